// How the book looks. Its fonts come with Typst; the system's fonts supply other scripts.

#let ink = rgb("#1c2521")
#let soft = rgb("#55625c")
#let faint = rgb("#cfd7d3")
#let panel = rgb("#f4f7f5")
#let accent = rgb("#14694b")
#let placeholder-fill = rgb("#fdf0c8")
#let mono-font = "DejaVu Sans Mono"
#let status-colours = (
  passed: rgb("#17753a"),
  failed: rgb("#c02420"),
  ambiguous: rgb("#a12f82"),
  undefined: rgb("#8f5e00"),
  pending: rgb("#8f5e00"),
  outdated: rgb("#6c45b5"),
  skipped: rgb("#33688c"),
  not-run: rgb("#666666"),
)
#let step-colours = (given: rgb("#1f5cab"), when: rgb("#7a3cab"), then: rgb("#0b6b63"))

// Typst keeps every layout that it tries, and lays out a link to a label again whenever the label
// moves. So the book is set twice: once for `survey`, and once with links to the places found.
// Nothing that depends on this file may change the layout.
#let surveyed = json("survey.json")

// Words

#let mono(body) = text(font: mono-font, size: 0.82em, body)
#let value = text.with(fill: rgb("#8a4a00"))
#let placeholder(body) = highlight(fill: placeholder-fill, emph(body))
#let aside = text.with(fill: soft, size: 0.85em)
#let keyword = text.with(fill: soft, weight: "regular")
#let step-keyword(kind, body) = text(fill: step-colours.at(kind, default: soft), strong(body))
#let linked = text.with(fill: accent)
// It lets a line break, and leaves the text as it is. A single box would cling to a quote or a comma.
#let gap = box() + box()
// Typst's time for a paragraph grows with the square of its boxes.
#let breakable(pieces) = pieces.split(" ").chunks(1000).map(run => run.join(gap)).join(parbreak())
// Words that keep their own order within a line of the other direction.
#let isolated(dir, body) = [#if dir == rtl [\u{2067}] else [\u{2066}]#body\u{2069}]
#let place-of(target) = {
  let (page, x, y) = if surveyed == none { (1, 0, 0) } else { surveyed.places.at(str(target)) }
  (page: page, x: x * 1pt, y: y * 1pt)
}
#let goto(target, body) = if target == none { body } else { link(place-of(target), body) }
#let page-of(target, wording) = if target != none {
  context [ #box(aside(wording.replace("{number}", str(locate(target).page()))))]
}
#let chip(fill, body) = box(fill: fill, radius: 2pt, inset: (x: 3pt), outset: (y: 2pt), body)
#let tag(body, dir: ltr) = chip(rgb("#e4edf9"), text(size: 0.85em, dir: dir, body))
#let badge(status, words, dir) = {
  let colour = status-colours.at(status, default: soft)
  let (icon, ..rest) = words.split(" ")
  let label = [#text(font: mono-font, icon) #rest.join(" ")]
  chip(colour.lighten(90%), text(fill: colour, size: 0.82em, dir: dir, label))
}

// Blocks

// Neither takes the full width, which would stretch a table across the page.
#let leftward(body) = align(right, block({ set text(dir: rtl); body }))
// It keeps to the right margin, as the lines around it do.
#let rightward(body) = align(right, block({ set text(dir: ltr); body }))
#let in-language(language, dir, body) = {
  set text(lang: language) if language != ""
  set text(dir: dir)
  body
}
// The side at which lines start.
#let near() = if text.dir == rtl { "right" } else { "left" }
#let centered(body) = align(center, body)
#let flush-right(body) = align(right, body)
#let inset(body, width: auto) = context block(
  width: width, inset: ((near()): 1.2em), spacing: 0.7em, body,
)
#let rubric(body) = block(sticky: true, above: 1.1em, below: 0.7em, strong(body))
#let lead-in(body) = block(sticky: true, below: 0.7em, body)
#let media-type(body) = block(sticky: true, below: 0.4em, aside(body))
#let rule() = line(length: 100%, stroke: 0.5pt + faint)
#let barred(stroke, body, ..more) = context block(
  width: 100%, stroke: ((near()): stroke), inset: ((near()): 9pt, y: 3pt), ..more, body,
)
#let quotation(body) = barred(1pt + faint, body)
#let message(status, body) = barred(1.5pt + status-colours.at(status, default: faint), body)
#let scenario(status, body) = barred(
  2pt + status-colours.at(status, default: faint), above: 1.5em, below: 1.5em, body,
)
#let step(body) = block(spacing: 0.65em, {
  set par(hanging-indent: 1.5em, spacing: 0.65em)
  body
  parbreak()
})
#let links(body, width: auto) = {
  set text(size: 0.88em, fill: soft)
  block(width: width, spacing: 0.65em, body)
}
#let entry(body) = block(width: 100%, stroke: (top: 0.5pt + faint), inset: (top: 7pt), body)

#let admonition(kind, title, body) = {
  let colour = if kind in ("error", "danger") { status-colours.failed } else if (
    kind in ("warning", "caution", "attention", "important")
  ) { status-colours.pending } else { step-colours.given }
  barred(2pt + colour, fill: colour.lighten(93%), inset: 8pt, {
    lead-in(text(fill: colour, strong(title)))
    body
  })
}

#let listing(source, language) = block(width: 100%, fill: panel, inset: 6pt, radius: 2pt, {
  set par(hanging-indent: 0pt, leading: 0.55em)
  set text(dir: ltr)
  raw(source, block: true, lang: if language != "none" { language })
})
#let with-placeholders(pattern, body) = {
  show regex(pattern): highlight.with(fill: placeholder-fill)
  body
}

#let header(..cells) = table.header(..cells.pos().map(cell => {
  if cell.func() == table.cell { cell } else { table.cell(fill: panel, strong(cell)) }
}))
#let data(size, columns, ..cells) = {
  set text(size: size)
  set par(hanging-indent: 0pt)
  table(columns: columns, stroke: 0.5pt + faint, inset: size * 0.44, ..cells)
}

// At the size that it asks for, or at its own, but never larger than the page.
#let picture(file, alt: "", width: auto, height: auto, inline: false) = {
  let sized(room) = {
    let own = measure(image(file))
    let ratio = own.width / own.height
    let wanted = if type(width) == length { width } else if width != auto {
      room * width
    } else if type(height) == length { height * ratio } else { own.width * 0.75 }
    image(file, alt: alt, width: calc.min(wanted, room, 560pt * ratio))
  }
  if inline { context box(sized(420pt)) } else { layout(room => sized(room.width)) }
}

// The anchors stay with the heading when it moves to the next page.
#let title-of(anchors, body, level: 1, listed: true, kind: "part", dir: ltr) = {
  let (size, above) = if kind == "scenario" { (11.5pt, 0pt) } else if kind == "part" {
    (13pt, 20pt)
  } else { ((21pt, 16pt).at(level - 1, default: 14.5pt), 28pt) }
  show heading: set text(size: size)
  show heading: set block(above: 0pt, below: 0pt)
  set text(dir: dir)
  block(width: 100%, sticky: true, breakable: false, above: above, below: size * 0.8, {
    anchors
    // The supplement is never shown; it carries the direction to the contents.
    heading(level: level, outlined: listed, bookmarked: true, supplement: repr(dir), body)
  })
}

// Pages

#let top-margin = 2.4cm
#let landscape(body) = { set page(flipped: true); body }
#let names-pages(title, dir, feature: false) = {
  [#metadata((title: title, dir: dir, feature: feature))<page-head>]
}

// For each page, the first feature that has a part on it, or else the first title of any other kind.
#let heads(pages) = {
  let marks = query(<page-head>).map(mark => mark.value + mark.location().position())
  let next = 0
  for page in range(1, pages + 1) {
    let first = next
    while next < marks.len() and marks.at(next).page == page { next += 1 }
    let opens = first < next and marks.at(first).y < top-margin + 10pt
    let shown = marks.slice(if opens { first } else { calc.max(first - 1, 0) }, next)
    ((shown.filter(mark => mark.feature) + shown).first(default: none),)
  }
}

#let page-head() = if surveyed != none {
  context {
    let head = surveyed.heads.at(here().page() - 1, default: none)
    if head != none {
      set text(size: 8.5pt, fill: soft, dir: if head.dir == "rtl" { rtl } else { ltr })
      block(width: 100%, align(start, head.title))
    }
  }
}

#let page-foot(words) = if surveyed == none [#metadata("foot")<foot>] else {
  set text(size: 8.5pt, fill: soft)
  context [#words #h(1fr) #here().page()]
}

#let survey() = {
  let pages = query(<foot>).last().location().page()
  // Backwards, so that of an anchor in a table's repeated header, the first place is kept.
  let places = for anchor in query(metadata.where(value: none)).rev() {
    let (page, x, y) = anchor.location().position()
    ((str(anchor.label), (page, x.pt(), y.pt())),)
  }
  (pages: pages, places: (() + places).to-dict(), heads: heads(pages))
}

// The whole

#let cover(title, subtitle, version, authors, contributors, words) = page(header: none, footer: none, {
  v(1fr)
  line(length: 3cm, stroke: 4pt + accent)
  block(above: 22pt, text(size: 34pt, weight: "bold", title))
  if subtitle != "" { block(above: 20pt, text(size: 18pt, fill: soft, subtitle)) }
  if version != "" { block(above: 22pt, text(size: 13pt, fill: accent, words.version)) }
  block(above: 14pt, text(size: 13pt, fill: soft, words.date))
  v(2fr)
  if authors != () { block(text(size: 13pt, authors.join(", "))) }
  if contributors != () { block(text(fill: soft, words.contributors)) }
})

#let book(
  title: "", subtitle: "", version: "", authors: (), contributors: (),
  language: "en", dir: ltr, words: (:), body,
) = {
  // The keyword tells a later run that the file is its own to replace.
  set document(title: title, author: authors, keywords: "made-by-gherkindoc", date: none)
  set text(font: "Libertinus Serif", size: 10.5pt, fill: ink, lang: language, ligatures: false)
  set text(dir: dir)
  set par(spacing: 0.95em)
  show raw: set text(font: mono-font, size: 8pt)
  set page(paper: "a4", margin: (x: 2.3cm, y: top-margin), header: page-head())
  set page(footer: page-foot[#title #version])
  cover(title, subtitle, version, authors, contributors, words)

  [#metadata(survey)<survey>]
  title-of([], words.contents, kind: "page", listed: false, dir: dir)
  show outline.entry.where(level: 1): set block(above: 1.1em)
  show outline.entry.where(level: 1): set text(weight: "bold")
  set outline.entry(fill: text(fill: soft, weight: "regular", repeat(gap: 0.3em)[.]))
  show outline.entry: entry => {
    set text(dir: if entry.element.supplement == [rtl] { rtl } else { ltr })
    entry
  }
  outline(title: none, indent: 1.2em)
  body
}

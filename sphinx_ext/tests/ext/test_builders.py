"""The real builders for Word, Confluence, Markdown and LaTeX. Confluence's never publishes."""

import html
import json
import re
import zipfile
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from project import parse_html

pytestmark = pytest.mark.newest_sphinx

SETTINGS = """
    extensions += ['docxbuilder', 'sphinxcontrib.confluencebuilder', 'sphinx_markdown_builder']
    project = 'Tea'
    confluence_publish = False
    suppress_warnings = ['confluence.unsupported_code_lang']
"""
ODD = r"<b>x</b> *a* _b_ `c` [d](e) &amp; ~~f~~ $g$ \h"
TEA = f'''
    @hot
    Feature: Tea <pot>
      - no list
      # a comment
      1. nor this

      Background:
        Given a kettle

      Scenario: Boil water
        Given {ODD}
        And the prices:
          | price | note   |
          | 1.50  | a \\| b |
          | 007   | c\\nd   |
        And the order:
          """json
          {{"fence": "```"}}
          """

      Scenario Outline: Pour <cups> cups
        When I pour <cups> cups

        Examples: Few
          | cups |
          | 2    |
'''
COFFEE = """
    Feature: Coffee
      Background:
        Given a grinder

      Scenario: Boil water
        Given a kettle
"""
REPORT = """<testsuite name="Coffee">
    <testcase classname="Coffee" name="Boil water"><failure message="no &lt;power&gt;"/></testcase>
    <testcase classname="Tea &lt;pot&gt;" name="Boil water"/>
</testsuite>"""
INDEX = """
    Hot drinks
    ----------

    :gherkin:scenario:`Coffee.Boil water`, :gherkin:step:`a grinder`,
    :gherkin:feature:`Coffee`, :gherkin:examples:`Few`.

    .. gherkin:scenario-list::

    .. gherkin:history:: Earlier runs

       passed Monday
       failed Tuesday

    .. gherkin:autoscenario:: Coffee.Boil water
       :no-index:

    .. toctree::

       spec/gherkin
"""
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"


@pytest.fixture
def tea(project):
    files = {
        "../features/tea.feature": TEA,
        "../features/coffee.feature": COFFEE,
        "../report.xml": REPORT,
        "index.rst": INDEX,
    }
    project.configure(f"{SETTINGS}    gherkin_sources = '../features'").write(files)
    return project.generate("-G", "steps", "--results", "../report.xml", "../features", "spec")


def markdown_pages(out):
    from markdown_it import MarkdownIt

    reader = MarkdownIt().enable(["table", "strikethrough"])
    return {file: parse_html(reader.render(file.read_text("utf-8"))) for file in out.rglob("*.md")}


def markdown_links(out):
    """The anchors that links lead to, and those that exist."""
    links, anchors = set(), set()
    for file, page in markdown_pages(out).items():
        for link in page.all("a"):
            if "id" in link.attributes:
                anchors.add((file, link.attributes["id"]))
            elif "://" not in link.attributes["href"]:
                path, _, anchor = unquote(link.attributes["href"]).partition("#")
                links |= {((file.parent / path).resolve() if path else file, anchor)}
    return links, anchors | {(file, "") for file in out.rglob("*")}


def confluence_links(out):
    links, anchors = set(), set()
    for entry in json.loads((out / "scb-manifest.json").read_text("utf-8"))["pages"]:
        text, title = (out / entry["path"]).read_text("utf-8"), entry["title"]
        pattern = r'ac:name="anchor">\s*<ac:parameter ac:name="">(.*?)<'
        anchors |= {(title, anchor) for anchor in re.findall(pattern, text)}
        pattern = r'<ac:link ac:anchor="(.*?)">\s*(?:<ri:page ri:content-title="(.*?)")?'
        links |= {(html.unescape(page) or title, to) for to, page in re.findall(pattern, text)}
    return links, anchors


def word_document(out):
    with zipfile.ZipFile(next(out.glob("*.docx"))) as file:
        return ElementTree.fromstring(file.read("word/document.xml"))


def word_links(out):
    document = word_document(out)
    links = {link.get(f"{W}anchor") for link in document.iter(f"{W}hyperlink")} - {None}
    return links, {mark.get(f"{W}name") for mark in document.iter(f"{W}bookmarkStart")}


def word_lines(out):
    return ["".join(line.itertext()) for line in word_document(out).iter(f"{W}p")]


def lines(out, builder):
    """The paragraphs, as a reader sees them."""
    if builder == "docx":
        return word_lines(out)
    if builder == "markdown":
        pages = markdown_pages(out).values()
    else:
        pages = [parse_html(file.read_text("utf-8")) for file in out.rglob("*.conf")]
        for macro in (each for page in pages for each in page.all("ac:structured-macro")):
            macro.children = []
    return [" ".join(text.split()) for page in pages for text in page.texts("p")]


@pytest.mark.parametrize(
    ("builder", "read"),
    [
        ("markdown", markdown_links),
        ("confluence", confluence_links),
        ("singleconfluence", confluence_links),
        ("docx", word_links),
    ],
)
def test_every_link_has_its_anchor(tea, builder, read):
    assert tea.build(builder, markdown_anchor_sections=True) == []
    links, anchors = read(tea.out)
    assert len(links) > 15
    assert links - anchors == set()


def test_links_back_to_the_top_of_a_single_confluence_page(tea):
    cites = ":gherkin:feature:`Coffee` :gherkin:scenario:`Coffee.Boil water`"
    tea.write({"index.rst": f"{cites}\n\n.. toctree::\n\n   spec/gherkin"})
    assert tea.build("singleconfluence") == []
    assert (tea.out / "index.conf").read_text("utf-8").count('Cited by: <a href="#top">') == 2


def test_scenarios_of_one_name_stay_apart_on_a_single_confluence_page(tea):
    tea.build("singleconfluence")
    links, _ = confluence_links(tea.out)
    assert len({to for _, to in links if to.startswith("scenario-boil-water")}) == 2


@pytest.mark.parametrize("builder", ["markdown", "confluence", "docx"])
def test_text_stays_text_and_statuses_are_words(tea, builder):
    tea.build(builder)
    shown = lines(tea.out, builder)
    assert f"Given {ODD}" in shown
    assert "When I pour <cups> cups – not run" in shown
    assert "json" not in shown
    assert "Format: json" in shown
    assert "Earlier runs ✓ passed, ✕ failed" in shown
    assert "✓ 1 passed, – 1 not run, ✕ 1 failed" in shown


def test_a_message_cannot_be_taken_for_a_doc_string(tea):
    tea.build("docx")
    shown = word_lines(tea.out)
    before = {shown[at - 1] for at, line in enumerate(shown) if line == "no <power>"}
    assert before == {"✕ failed", "✕ failed Boil water (Coffee)"}


def test_markdown_keeps_titles_cells_and_code(tea):
    tea.build("markdown")
    pages = {file.name: page for file, page in markdown_pages(tea.out).items()}
    page = pages["features.tea.feature-file.md"]
    assert page.texts("h1") == ["Feature: Tea <pot>"]
    assert "Scenario Outline: Pour <cups> cups" in pages["index.md"].texts("a")
    assert page.by_id("scenario-boil-water").text == "Scenario: Boil water"
    assert page.all("li") == []
    assert page.texts("td")[:4] == ["1.50", "a | b", "007", "cd"]
    assert len(page.all("td")[3].all("br")) == 1
    assert page.texts("code.language-json") == ['{"fence": "```"}']
    assert "Given" in page.texts("strong")


def test_markdown_leaves_other_pages_as_they_are(project):
    page = "A <kbd>key</kbd>.\n\n.. container::\n   :name: box\n\n   Text."
    project.configure(SETTINGS).write({"index.rst": page}).build("markdown")
    project.build("markdown", out="plain", extensions=["sphinx_markdown_builder"])
    ours, plain = (project.root / out / "index.md" for out in ("out", "plain"))
    assert ours.read_text() == plain.read_text()


def test_markdown_has_the_images_of_descriptions(project):
    image = Path(__file__).parents[3] / "docs" / "page.png"
    page = ".. gherkin:description::\n   :rst:\n\n   .. image:: shot.png"
    project.configure(SETTINGS).write({"index.rst": "", "deep/a.rst": page})
    (project.source / "deep/shot.png").write_bytes(image.read_bytes())
    assert project.build("markdown") == []
    (shown,) = markdown_pages(project.out)[project.out / "deep/a.md"].all("img")
    assert (project.out / "deep" / shown.attributes["src"]).read_bytes() == image.read_bytes()


@pytest.mark.parametrize(("builder", "suffix"), [("markdown", "md"), ("confluence", "conf")])
def test_the_page_of_a_removed_feature_goes(tea, builder, suffix):
    tea.build(builder)
    page = tea.out / f"spec/features.tea.feature-file.{suffix}"
    assert page.exists()
    (tea.root / "features/tea.feature").unlink()
    tea.generate("-G", "steps", "../features", "spec").build(builder)
    assert not page.exists()


def test_keywords_are_bold_in_word_and_confluence(tea):
    tea.build("docx")
    every = word_document(tea.out).iter(f"{W}p")
    (step,) = [line for line in every if "".join(line.itertext()) == f"Given {ODD}"]
    assert [run.findtext(f"{W}t") for run in step.iterfind(f"{W}r/{W}rPr/{W}b/../..")] == ["Given"]
    tea.build("confluence")
    page = tea.out / "spec/features.tea.feature-file.conf"
    assert "<strong>Given</strong>" in page.read_text("utf-8")


@pytest.mark.parametrize("rows", [5, 40])
def test_a_wide_latex_table_wraps_and_breaks_across_pages(project, rows):
    table = "".join(f"   | {row} | {'many words ' * 20}| {'x' * 60} |\n" for row in range(rows))
    assert project.write({"index.rst": f".. gherkin:table::\n\n{table}"}).build("latex") == []
    tex = next(project.out.glob("*.tex")).read_text("utf-8")
    (columns,) = re.findall(r"\\begin\{longtable\}(.*)", tex)
    number, words, word = map(int, re.findall(r"\\X\{(\d+)\}", columns))
    assert 5 * number < min(words, word)
    assert "x" * 20 not in tex
    assert "many words " * 19 in tex


def test_a_narrow_latex_table_keeps_its_natural_width(project):
    project.write({"index.rst": ".. gherkin:table::\n\n   | a |\n   | 1 |"}).build("latex")
    assert r"\begin{tabulary}" in next(project.out.glob("*.tex")).read_text("utf-8")


def test_a_narrow_column_keeps_its_room_in_word(project):
    table = f".. gherkin:table::\n\n   | n | note |\n   | 1 | {'many words ' * 40}|"
    project.configure(SETTINGS).write({"index.rst": table}).build("docx")
    grid = [*word_document(project.out).iter(f"{W}tblGrid")][-1]
    number, note = (float(column.get(f"{W}w")) for column in grid)
    assert note / 30 < number < note / 5


def test_the_page_of_changes_has_only_signs_that_pdflatex_can_set(project):
    feature = "Feature: Tea\n  Scenario: Boil\n    Given a kettle\n      | litres |\n      | {} |"
    files = {"../old/a.feature": feature.format(1), "../new/a.feature": feature.format(2)}
    project.write({**files, "index.rst": ".. toctree::\n\n   spec/gherkin"})
    assert project.generate("--since", "../old", "../new", "spec").build("latex") == []
    tex = next(project.out.glob("*.tex")).read_text("utf-8")
    assert r"\textminus{}" in tex
    assert tex.isascii()


@pytest.mark.parametrize(
    ("builder", "struck", "code"),
    [
        ("docx", "~~free~~", r"    end\x04"),
        ("confluence", "<s>free</s>", "\tend\\x04"),
        ("markdown", "<del>free</del>", "\tend\\x04"),
        ("latex", r"\textasciitilde{}free", r"end\PYGZbs{}x04"),
    ],
)
def test_struck_text_and_control_characters_show(project, builder, struck, code):
    feature = 'Feature: Tea\n It is ~~free~~.\n Scenario: A\n  Given b\n"""\na\n\tend\x04\n"""'
    project.configure(SETTINGS).write({"../features/a.feature": feature})
    project.write({"index.rst": ".. toctree::\n\n   spec/gherkin"})
    assert (
        project.generate("--descriptions", "markdown", "../features", "spec").build(builder) == []
    )
    files = [*project.out.glob("spec/*"), *project.out.glob("*.tex")]
    parts = (
        word_lines(project.out)
        if builder == "docx"
        else [file.read_text("utf-8") for file in files]
    )
    assert struck in "".join(parts)
    assert code in "".join(parts)


def test_a_long_path_may_break_in_latex(project):
    step = ".. gherkin:given:: the file features/accounts/savings/interest.feature"
    project.write({"index.rst": step}).build("latex")
    tex = next(project.out.glob("*.tex")).read_text("utf-8")
    assert re.search(r"accounts/\S*\\penalty\S*savings/", tex)

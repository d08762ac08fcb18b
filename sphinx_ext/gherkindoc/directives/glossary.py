"""The entries of the step glossary, their wordings and definitions, and lists of links."""

from __future__ import annotations

import re

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.nodes import make_id

from ..catalog import ROLE_KINDS, STEP_TYPES
from ..escapes import unescape, unescape_role
from ..names import slug
from ..records import Target
from ..sections import FORMER_ANCHOR, PLACE
from ..views import box, defer
from ..views.glossary import DefinitionView, EntryTitleView, LinksView, ListedLink, WordingView
from .base import GherkinDirective, literal, url
from .reading import Scope

_TEXT = r"(?:\\.|[^\\`<])"
_LINK = re.compile(rf"[-*] :gherkin:([a-z]+):`({_TEXT}+?)(?: <({_TEXT}+)>)?`(?: (.*))?")


class LinksDirective(GherkinDirective):
    """A bullet list in which each line is a role of ours, and perhaps a literal note."""

    def run(self) -> list[nodes.Node]:
        return self.links(self.argument)

    def links(self, caption: str = "") -> list[nodes.Node]:
        matches = [_LINK.fullmatch(line) for line in self.content if line]
        if not matches or not all(match and match[1] in ROLE_KINDS for match in matches):
            body = nodes.container()
            self.parse_body(body)
            return [*([nodes.paragraph("", caption)] if caption else []), *body.children]
        reading = self.reading
        links = []
        for role, title, target, note in (match.groups("") for match in matches if match):
            title = unescape_role(title, parsed=False)
            target = unescape_role(target, parsed=False) or title
            links.append(ListedLink(role, title, target, unescape(note)))
            reading.page.questions.add(("find", role, target, reading.docname))
        return [self.deferred(LinksView(reading.docname, caption, links))]


class _GlossaryDirective(LinksDirective):
    def block(
        self, kind: str, anchor: str, types: tuple[str, ...]
    ) -> tuple[Target, nodes.container]:
        reading = self.reading
        anchor = reading.free_anchor(anchor.rstrip("-"), self.state.document)
        target = Target(kind, self.argument, reading.docname, anchor, tags=types)
        reading.page.glossary.append(target)
        block = box(kind)
        block["ids"].append(anchor)
        block[PLACE] = (reading.docname, anchor)
        self.state.document.ids[anchor] = block
        return target, block


class EntryDirective(_GlossaryDirective):
    option_spec = {
        "type": lambda value: directives.choice(value, STEP_TYPES),
        "uses": directives.nonnegative_int,
        "unmatched": lambda value: directives.choice(value, ("undefined", "unknown")),
    }

    def run(self) -> list[nodes.Node]:
        options = self.options
        types = (options["type"],) if "type" in options else ()
        anchor = f"{options.get('type', 'step')}-{slug(self.argument)}"
        target, entry = self.block("entry", anchor, types)
        entry += defer(
            EntryTitleView(self.argument, options.get("uses"), options.get("unmatched", ""))
        )
        with self.reading.inside(Scope(block=target)):
            self.parse_body(entry)
        wordings = [child for child in entry if isinstance(child, nodes.container)]
        if len(wordings) == 1 and wordings[0].get("gherkin:repeats-title"):
            del wordings[0][0]
        return [entry]


class WordingDirective(_GlossaryDirective):
    option_spec = {"types": lambda value: tuple((value or "").split())}

    def run(self) -> list[nodes.Node]:
        entry, text = self.reading.scope.block, self.argument
        types = self.options.get("types") or (entry.tags if entry else ())
        _, wording = self.block("wording", f"wording-{slug(text)}", types)
        wording[FORMER_ANCHOR] = make_id(self.env, self.state.document, "term", text)
        wording["gherkin:repeats-title"] = entry is not None and entry.name == text
        wording += [defer(WordingView(text)), *self.links()]
        return [wording]


class DefinitionDirective(GherkinDirective):
    option_spec = {
        "source": literal,
        "line": directives.positive_int,
        "listing": literal,
        "url": url,
    }

    def run(self) -> list[nodes.Node]:
        reading, options = self.reading, self.options
        path, line = options.get("source", ""), options.get("line", 0)
        entry = reading.scope.block
        listing = reading.listing(options.get("listing"))
        code = Scope(source=path, source_url=options.get("url", ""), listing=listing)
        source = reading.source_link(code, line, entry.anchor if entry else "") if line else None
        place = f"{path}:{line}" if line else path
        return [defer(DefinitionView(self.argument, self.literal_content, place, source))]

"""The entries of the step glossary, their wordings and definitions, and lists of links."""

from __future__ import annotations

import re
from functools import partial

from docutils.parsers.rst import directives
from sphinx.util.nodes import make_id

from ...ext.results.views import badge
from ..domain.escapes import unescape, unescape_role
from ..domain.names import slug
from ..domain.records import ROLE_KINDS, STEP_TYPES, Target
from ..views import Content, NodeSpec, anchored, box, paragraph, sentence, spaced, span
from ..views.glossary import former_anchor, link_list
from ..views.header import source_link
from ..views.text import ANY_NAME, paragraphs, with_parameters, with_values
from .base import GherkinDirective
from .current import Scope
from .options import language_option, literal, url

_TEXT = r"(?:\\.|[^\\`<])[^\\`<]*(?:\\.[^\\`<]*)*"
_LINK = re.compile(rf"[-*] :gherkin:([a-z]+):`({_TEXT})(?: <({_TEXT})>)?`(?: (.*))?")


class LinksDirective(GherkinDirective):
    """A bullet list in which each line is a role of ours, and perhaps a literal note."""

    def parts(self) -> list[Content]:
        return self.links(self.translated(self.argument))

    def links(self, caption: str = "") -> list[Content]:
        matches = [_LINK.fullmatch(line) for line in self.content if line]
        if not matches or not all(match and match[1] in ROLE_KINDS for match in matches):
            return [*([paragraph(caption)] if caption else []), *self.body()]
        current = self.current
        links: list[tuple[str, ...]] = []
        for role, title, target, note in (match.groups("") for match in matches if match):
            title = unescape_role(title, parsed=False)
            target = unescape_role(target, parsed=False) or title
            links.append((role, title, target, unescape(note)))
            current.page.queries.add(("find", role, target, current.docname))
        return [partial(link_list, current.docname, self.get_location(), caption, links)]


class EntriesDirective(GherkinDirective):
    """Holds entries, which are read far faster inside a directive of ours than by docutils."""

    optional_arguments = 0


class _GlossaryDirective(LinksDirective):
    def register(self, wanted: str, types: tuple[str, ...]) -> Target:
        current = self.current
        anchor = current.free_anchor(wanted.rstrip("-"), self.state.document)
        name = self.argument
        title = self.translated(name)
        target = Target(self.own_name, name, current.docname, anchor, tags=types, title=title)
        current.page.glossary.append(target)
        return target

    def block(self, target: Target, *parts: Content) -> list[Content]:
        classes = ["gherkin", f"gherkin-{target.kind}"]
        return [anchored((target.docname, target.anchor), classes, list(parts))]


def _wording_line(text: str) -> NodeSpec:
    return paragraph(*with_values(text, [ANY_NAME]), css="gherkin-step-content")


class EntryDirective(_GlossaryDirective):
    option_spec = {
        "type": lambda value: directives.choice(value, STEP_TYPES),
        "uses": directives.nonnegative_int,
        "unmatched": lambda value: directives.choice(value, ("undefined", "unknown")),
        "language": language_option,
    }

    def parts(self) -> list[Content]:
        options = self.options
        types = (options["type"],) if "type" in options else ()
        entry = self.register(f"{options.get('type', 'step')}-{slug(self.argument)}", types)
        with self.current.inside(Scope(block=entry)):
            body = self.body()
        wordings = [p for p in body if isinstance(p, NodeSpec) and "gherkin-wording" in p.classes]
        if len(wordings) == 1:
            # The title may have said it already.
            repeated = _wording_line(entry.title)
            rest = [part for part in wordings[0].children if part != repeated]
            body[body.index(wordings[0])] = wordings[0]._replace(children=rest)
        title: list[Content] = [NodeSpec("strong", with_parameters(entry.title))]
        if "uses" in options:
            title.append(span(self._("{count} uses", count=options["uses"]), "gherkin-count"))
        if options.get("unmatched") == "undefined":
            title.append(badge(self._, "undefined"))
        elif "unmatched" in options:
            title.append(span(self._("definition unknown"), "gherkin-note"))
        (block,) = self.block(entry, paragraph(*spaced(title), css="gherkin-entry-title"), *body)
        if "language" in options and isinstance(block, NodeSpec):
            block = block._replace(attributes=[("lang", options["language"])])
        return [block]


class WordingDirective(_GlossaryDirective):
    option_spec = {"types": lambda value: tuple((value or "").split())}

    def parts(self) -> list[Content]:
        entry, text = self.current.scope.block, self.argument
        types = self.options.get("types") or (entry.tags if entry else ())
        wording = self.register(f"wording-{slug(text)}", types)
        document = self.state.document
        former = self.current.free_anchor(make_id(self.env, document, "term", text), document)
        line = _wording_line(wording.title)
        return self.block(wording, partial(former_anchor, former), line, *self.links())


class DefinitionDirective(GherkinDirective):
    option_spec = {
        "source": literal,
        "line": directives.positive_int,
        "listing": literal,
        "url": url,
    }

    def parts(self) -> list[Content]:
        current, options = self.current, self.options
        path, line = options.get("source", ""), options.get("line", 0)
        entry = current.scope.block
        listing = current.listing(options.get("listing"))
        code = Scope(source=path, source_url=options.get("url", ""), listing=listing)
        source = current.source_link(code, line, entry.anchor if entry else "") if line else None
        place = span(f"{path}:{line}" if line else path, "gherkin-place")
        message = (
            "Defined" + " as {pattern}" * bool(self.argument) + " in {place}" * bool(path or line)
        )
        words = sentence(
            self._(message),
            pattern=span(self.argument, "gherkin-pattern"),
            place=partial(source_link, source, place),
        )
        comment = paragraphs(self.literal_content, self.translated)
        return [box("definition", paragraph(*words), *comment)]

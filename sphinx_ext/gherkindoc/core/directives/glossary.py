"""The entries of the step glossary, their wordings and definitions, and lists of links."""

from __future__ import annotations

import json
import re
from functools import partial
from html import escape
from typing import Any, cast

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.utils import escape2null
from sphinx.util.nodes import make_id

from ..domain.escapes import unescape
from ..domain.names import slug
from ..domain.records import ROLE_KINDS, STEP_TYPES, Target
from ..domain.references import queries_of
from ..views import Content, NodeSpec, anchored, box, html, paragraph, sentence, spaced, span
from ..views.glossary import former_anchor, link_list, wording_line
from ..views.text import ANY_NAME, badge, paragraphs, with_parameters
from .base import GherkinDirective
from .current import Scope, SourcePlace
from .options import language_option, literal, url, words

_LINK = re.compile(r"[-*] :gherkin:([a-z]+):`((?:\\.|[^\\`])+)`(?: (.*))?")


class LinksDirective(GherkinDirective):
    """A bullet list in which each line is a role of ours, and perhaps a literal note."""

    def parts(self) -> list[Content]:
        return self.links(self.translated(self.argument))

    def links(self, caption: str = "") -> list[Content]:
        matches = [_LINK.fullmatch(line) for line in self.content if line]
        if not matches or not all(match and match[1] in ROLE_KINDS for match in matches):
            return [*([paragraph(caption)] if caption else []), *self.body()]
        lines = (match.groups("") for match in matches if match)
        links = [(self._reference(role, text), unescape(note)) for role, text, note in lines]
        return [partial(link_list, caption, links)]

    def _reference(self, name: str, text: str) -> nodes.Element:
        """What the role itself makes of the text."""
        role: Any = self.env.get_domain("gherkin").role(name)
        (node,), _ = role(name, "", escape2null(text), self.lineno, self.state.inliner)
        self.current.page.queries.update(
            query for query, _ in queries_of(node, self.current.docname)
        )
        return cast(nodes.Element, node)


class EntriesDirective(GherkinDirective):
    """Holds entries, which are read far faster inside a directive of ours than by docutils."""

    optional_arguments = 0


class KeywordsDirective(GherkinDirective):
    """What the filter passes over at the start of a pasted step, as in ``Given |When |``."""

    def parts(self) -> list[Content]:
        listed = escape(json.dumps(list(filter(None, self.argument.split("|")))))
        return [html(f'<span hidden data-step-keywords="{listed}"></span>')]


class _GlossaryDirective(LinksDirective):
    def register(self, wanted: str, types: tuple[str, ...], name: str) -> Target:
        current = self.current
        anchor = current.free_anchor(wanted.rstrip("-"), self.state.document)
        title = self.translated(name)
        target = Target(self.own_name, name, current.docname, anchor, tags=types, title=title)
        current.page.glossary.append(target)
        return target

    def block(self, target: Target, *parts: Content, language: str = "") -> list[Content]:
        classes = ["gherkin", f"gherkin-{target.kind}"]
        attributes = [("lang", language)] if language else []
        return [anchored(target.place, classes, list(parts), attributes)]


class EntryDirective(_GlossaryDirective):
    option_spec = {
        "type": lambda value: directives.choice(value, STEP_TYPES),
        "formerly": literal,
        "uses": directives.nonnegative_int,
        "unmatched": lambda value: directives.choice(value, ("undefined", "unknown")),
        "language": language_option,
    }

    def parts(self) -> list[Content]:
        options = self.options
        types = (options["type"],) if "type" in options else ()
        names = [self.argument, *filter(None, [options.get("formerly")])]
        kind = options.get("type", "step")
        entry, *formers = (self.register(f"{kind}-{slug(name)}", types, name) for name in names)
        with self.current.inside(Scope(block=entry)):
            body = self.body()
        title: list[Content] = [NodeSpec("strong", with_parameters(entry.title))]
        if "uses" in options:
            title.append(span(self._("{count} uses", count=options["uses"]), "gherkin-count"))
        if options.get("unmatched") == "undefined":
            title.append(badge(self._, "undefined"))
        elif "unmatched" in options:
            title.append(span(self._("definition unknown"), "gherkin-note"))
        line = paragraph(*spaced(title), css="gherkin-entry-title")
        anchors = (anchored(former.place, [], []) for former in formers)
        return self.block(entry, *anchors, line, *body, language=options.get("language", ""))


class WordingDirective(_GlossaryDirective):
    option_spec = {"types": words, "columns": words}

    def parts(self) -> list[Content]:
        entry, text = self.current.scope.block, self.argument
        types = self.options.get("types") or (entry.tags if entry else ())
        wording = self.register(f"wording-{slug(text)}", types, text)
        document = self.state.document
        former = self.current.free_anchor(make_id(self.env, document, "term", text), document)
        # An entry's only wording need not repeat its title.
        wordings = self.current.scope.wordings
        wordings.append(wording.title)
        is_title = bool(entry and entry.kind == "entry" and entry.title == wording.title)
        columns = self.options.get("columns", [ANY_NAME])
        line = partial(wording_line, wording.title, columns, wordings if is_title else [])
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
        back = entry.anchor if entry else ""
        code = SourcePlace(path, line, options.get("url", ""), options.get("listing", ""), back)
        place = span(f"{path}:{line}" if line else path, "gherkin-place")
        link = self.source_link(code, place) if line else None
        message = (
            "Defined" + " as {pattern}" * bool(self.argument) + " in {place}" * bool(path or line)
        )
        parts = sentence(
            self._(message),
            pattern=span(self.argument, "gherkin-pattern"),
            place=link or place,
        )
        comment = paragraphs(self.literal_content, self.translated)
        return [box("definition", paragraph(*parts), *comment)]

"""The step glossary."""

from __future__ import annotations

from typing import NamedTuple

from docutils import nodes

from ..catalog import ROLE_KINDS
from ..links import link
from ..references import warn_ambiguous, warn_missing
from . import Context, box, deferred, spaced, span
from .header import SourceLink
from .results import badge
from .text import paragraphs, with_parameters, with_values


class EntryTitleView(NamedTuple):
    title: str
    uses: int | None
    unmatched: str

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        parts: list[nodes.Node] = [nodes.strong("", "", *with_parameters(self.title))]
        if self.uses is not None:
            parts.append(
                span(f"{self.uses} {'use' if self.uses == 1 else 'uses'}", "gherkin-count")
            )
        if self.unmatched == "undefined":
            parts.append(badge("undefined"))
        elif self.unmatched:
            parts.append(span("definition unknown", "gherkin-note"))
        return [nodes.paragraph("", "", *spaced(parts), classes=["gherkin-entry-title"])]


class WordingView(NamedTuple):
    text: str

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        marked = with_values(self.text, outline=True)
        return [nodes.paragraph("", "", *marked, classes=["gherkin-step-content"])]


class DefinitionView(NamedTuple):
    pattern: str
    comment: str
    place: str
    source: SourceLink | None

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        place = span(self.place, "gherkin-place")
        words: list[nodes.Node] = [nodes.Text("Defined")]
        if self.pattern:
            words += [nodes.Text("as"), span(self.pattern, "gherkin-pattern")]
        if self.place:
            words += [nodes.Text("in"), (self.source and self.source.to(context, place)) or place]
        return [
            box("definition", nodes.paragraph("", "", *spaced(words)), *paragraphs(self.comment))
        ]


class ListedLink(NamedTuple):
    role: str
    title: str
    target: str
    note: str


class LinksView(NamedTuple):
    """References that skip docutils' inline parser and Sphinx's resolver, for their number."""

    docname: str
    caption: str
    links: list[ListedLink]

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        items = [nodes.list_item("", self._line(context, node, each)) for each in self.links]
        listed = nodes.bullet_list("", *items, bullet="-", classes=["gherkin-links"])
        if not self.caption:
            # The filter box narrows lists of steps.
            listed["classes"] += ["gherkin-step-list"] * (ROLE_KINDS[self.links[0].role] == "step")
            return [listed]
        return [box("related", nodes.paragraph("", self.caption), listed)]

    def _line(self, context: Context, node: deferred, listed: ListedLink) -> nodes.paragraph:
        role, title, text, note = listed
        found = context.catalog.find(role, text, self.docname)
        content: nodes.Node = nodes.Text(title)
        if len(found) == 1:
            content = link(context.builder, context.docname, found[0], content)
        elif found:
            names = [context.catalog.index(match.kind).unique_name(match) for match in found]
            warn_ambiguous(role, text, names, node)
        else:
            warn_missing(context.catalog, role, text, node)
        # The stylesheet sets the note apart, so it needs no node of its own.
        return nodes.paragraph("", "", content, *([nodes.Text(f" {note}")] if note else []))

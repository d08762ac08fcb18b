"""What stands under a block's title: its source link, result and tags."""

from __future__ import annotations

from typing import NamedTuple
from urllib.parse import quote

from docutils import nodes

from ..links import link, writes_pages
from ..names import tag_class
from . import Context, deferred, spaced, span
from .results import TotalsView, Verdict


class SourceLink(NamedTuple):
    """A line in the user's repository if there is a URL, else on a source page."""

    url: str
    pagename: str
    line: int

    def to(self, context: Context, content: nodes.Node) -> nodes.reference | None:
        if self.url:
            return nodes.reference("", "", content, refuri=self.url, internal=False)
        if self.pagename and writes_pages(context.builder):
            page = context.builder.get_relative_uri(context.docname, self.pagename)
            return nodes.reference("", "", content, refuri=f"{page}#L{self.line}", internal=True)
        return None


def fill_template(template: str, path: str, line: int) -> str:
    return template.replace("{line}", str(line)).replace("{path}", quote(path))


class HeaderView(NamedTuple):
    docname: str
    tags: tuple[str, ...]
    inherited: tuple[str, ...]
    source: SourceLink | None
    verdict: Verdict
    totals: TotalsView | None

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        parts: list[nodes.Node] = []
        source = self.source and context.html and self.source.to(context, nodes.Text("[source]"))
        if source:
            parts.append(nodes.paragraph("", "", source, classes=["gherkin-source", "no-search"]))
        if self.totals:
            parts += self.totals.render(context, node)
        elif self.verdict.status:
            words = spaced(self.verdict.parts())
            parts.append(nodes.paragraph("", "", *words, classes=["gherkin-verdict"]))
        chips = [self._chip(context, tag) for tag in (*self.tags, *self.inherited)]
        if chips:
            words = spaced([span("Tagged:", "gherkin-tag-keyword"), *chips])
            parts.append(nodes.paragraph("", "", *words, classes=["gherkin-tags"]))
        return parts

    def _chip(self, context: Context, tag: str) -> nodes.Element:
        note = context.catalog.tag_note(tag, self.docname)
        chip = span(tag, "gherkin-tag", "gherkin-tag-content", tag_class(tag))
        if tag not in self.tags:
            chip["classes"].append("gherkin-inherited")
        if note.meaning:
            chip += [nodes.Text(" "), span(note.meaning, "gherkin-tag-meaning")]
        if note.url:
            return nodes.reference("", "", chip, refuri=note.url, internal=False)
        entry = context.catalog.tag_entry(tag)
        return link(context.builder, context.docname, entry, chip) if entry else chip

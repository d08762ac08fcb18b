"""Data tables and Examples."""

from __future__ import annotations

from typing import NamedTuple

from docutils import nodes

from . import Context, deferred, spaced
from .results import Verdict
from .text import lines_node, with_placeholders


def table_of(rows: list[nodes.row], widths: list[int], css_class: str) -> nodes.container:
    """The first row is the header, unless it is the only one. A wide table scrolls in its box."""
    group = nodes.tgroup(cols=len(widths))
    group += [nodes.colspec(colwidth=max(width, 1)) for width in widths]
    if len(rows) > 1:
        group += nodes.thead("", rows[0])
    group += nodes.tbody("", *(rows[1:] or rows))
    table = nodes.table("", group, classes=["gherkin", css_class, "colwidths-auto"], align="left")
    return nodes.container("", table, classes=["gherkin-scroll"])


def cell(*content: nodes.Node) -> nodes.entry:
    return nodes.entry("", nodes.paragraph("", "", *content))


class TableView(NamedTuple):
    rows: list[list[str]]
    #: One for each row below the header, or none.
    verdicts: list[Verdict]
    outline: bool

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        rows = [nodes.row("", *map(self._cell, texts)) for texts in self.rows]
        widths = [max(map(len, column)) for column in zip(*self.rows, strict=True)]
        if self.verdicts:
            rows[0] += cell(nodes.Text("Result"))
            widths.append(30)
            for row, verdict in zip(rows[1:], self.verdicts, strict=True):
                row += cell(*spaced(verdict.parts()))
                row["classes"] += verdict.classes
        return [table_of(rows, widths, "gherkin-table")]

    def _cell(self, text: str) -> nodes.entry:
        lines = [with_placeholders(line, outline=self.outline) for line in text.split("\n")]
        return nodes.entry("", lines_node(lines))

"""Data tables and Examples."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from . import Content, Context, NodeSpec
from .text import Columns, lines_of, with_placeholders


class Table(NamedTuple):
    texts: list[list[str]]
    header: bool
    columns: Columns
    #: In Examples, the place of each row below the header.
    places: Sequence[tuple[str, str]]


def _entry(kind: str, content: Content) -> NodeSpec:
    # A screen reader would announce an empty heading for each cell below it.
    is_blank_head = kind == "head" and content == ""
    return NodeSpec(kind, (content,), attributes=[("role", "cell")] if is_blank_head else ())


def rows_of(rows: Sequence[Sequence[Content]], header: bool) -> list[NodeSpec]:
    """A row that is the only one is never a header."""
    kinds = ["head" if header and len(rows) > 1 else "cell", *["cell"] * len(rows)]
    return [
        NodeSpec("row", [_entry(kind, content) for content in row])
        for kind, row in zip(kinds, rows, strict=False)
    ]


def boxed(rows: Sequence[NodeSpec], *classes: str) -> NodeSpec:
    """A wide table scrolls in its box."""
    table = NodeSpec("table", rows, ("gherkin", *classes))
    return NodeSpec("container", (table,), ("gherkin-scroll",))


def _cell(text: str, columns: Columns) -> Content:
    if "\n" not in text and not (columns and "<" in text):
        return text
    return lines_of([with_placeholders(line, columns) for line in text.split("\n")])


def table_rows(table: Table, context: Context) -> list[NodeSpec]:
    cells = [[_cell(text, table.columns) for text in row] for row in table.texts]
    rows = rows_of(cells, table.header)
    for at, place in enumerate(table.places if context.html else (), 1):
        rows[at] = rows[at]._replace(place=place)
    return rows


def data_table(table: Table, context: Context) -> list[Content]:
    return [boxed(table_rows(table, context), "gherkin-table")]

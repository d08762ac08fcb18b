"""A table in Typst, as `columns` lays it out."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from docutils import nodes
from gherkindoc.interface import Translator

from .columns import Part, lay_out
from .landscape import WIDE
from .syntax import call, content, string, wrap

#: Takes a cell, and the length of the words that need no breaking there.
CellWriter = Callable[[nodes.Element, int], str]


def table(node: nodes.tgroup, write_cell: CellWriter, translate: Translator) -> str:
    rows = [
        row
        for part in node.children
        if isinstance(part, (nodes.thead, nodes.tbody))
        for row in part.children
        if isinstance(row, nodes.row)
    ]
    texts: list[list[str]] = [[] for _ in range(node["cols"])]
    for row in rows:
        for column, cell in zip(texts, row.children, strict=False):
            column.append(cell.astext())
    is_regular = all(len(row) == len(texts) for row in rows)
    is_landscape, parts = lay_out(texts, divisible=is_regular)
    tables = []
    for part in parts:
        is_whole = len(part.columns) == len(texts)
        caption = "" if is_whole else _caption(part.columns, len(texts), translate)
        tables.append(caption + _part(rows, part, write_cell, numbered=not is_whole))
    return WIDE * is_landscape + "\n\n".join(tables)


def _caption(columns: range, total: int, _: Translator) -> str:
    span = {"first": columns.start + 1, "last": columns.stop, "total": total}
    return call("media-type", string(_("Columns {first} to {last} of {total}", **span)))


def _part(rows: list[nodes.row], part: Part, write_cell: CellWriter, *, numbered: bool) -> str:
    columns, (size, tracks, letters) = part
    head: list[str] = []
    body: list[str] = []
    numbers = count(1)
    for row in rows:
        cells = head if isinstance(row.parent, nodes.thead) else body
        if numbered:
            cells.append(wrap("aside", "" if cells is head else str(next(numbers)))[1:])
        own = row.children[columns.start : columns.stop]
        for limit, cell in zip(letters[1:] if numbered else letters, own, strict=False):
            assert isinstance(cell, nodes.Element)
            cells.append(_spanning(cell, content(write_cell(cell, limit))))
    header = [f"header({', '.join(head)})"] if head else []
    return call("data", f"{size}pt", f"({', '.join(tracks)},)", *header, *body)


def _spanning(cell: nodes.Element, body: str) -> str:
    across, down = cell.get("morecols", 0) + 1, cell.get("morerows", 0) + 1
    if across == down == 1:
        return body
    return f"table.cell(colspan: {across}, rowspan: {down}, {body})"

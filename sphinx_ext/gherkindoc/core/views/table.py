"""Data tables and Examples."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...ext.results.views import Result
from . import Content, Context, NodeSpec, paragraph, spaced
from .text import Columns, lines_of, with_placeholders


class ExampleRows(NamedTuple):
    """Each has an item for each row below the header, or none."""

    results: Sequence[Result]
    #: The statuses of the steps, in words, for the script.
    steps: Sequence[str]
    places: Sequence[tuple[str, str]]


def _rows(rows: Sequence[Sequence[Content]], header: bool) -> list[NodeSpec]:
    """A row that is the only one is never a header."""
    kinds = ["head" if header and len(rows) > 1 else "cell", *["cell"] * len(rows)]
    return [
        NodeSpec("row", [NodeSpec(kind, (content,)) for content in row])
        for kind, row in zip(kinds, rows, strict=False)
    ]


def _boxed(rows: Sequence[NodeSpec], *classes: str) -> NodeSpec:
    """A wide table scrolls in its box."""
    table = NodeSpec("table", rows, ("gherkin", *classes))
    return NodeSpec("container", (table,), ("gherkin-scroll",))


def table_of(rows: Sequence[Sequence[Content]], css_class: str) -> NodeSpec:
    return _boxed(_rows(rows, header=True), css_class)


def _cell(text: str, columns: Columns) -> Content:
    if "\n" not in text and not (columns and "<" in text):
        return text
    return lines_of([with_placeholders(line, columns) for line in text.split("\n")])


def data_table(
    texts: list[list[str]], header: bool, columns: Columns, examples: ExampleRows, context: Context
) -> list[Content]:
    cells = [[_cell(text, columns) for text in row] for row in texts]
    results, steps, places = examples
    if results:
        cells[0].insert(0, context.translate("Result"))
        for row, result in zip(cells[1:], results, strict=True):
            row.insert(0, paragraph(*spaced(result.parts(context.translate))))
    rows = _rows(cells, header)
    for at in range(len(results or places)):
        rows[at + 1] = NodeSpec(
            "row",
            rows[at + 1].children,
            results[at].classes if results else (),
            place=places[at] if places and context.html else None,
            attributes=[("data-steps", steps[at])] if steps else (),
        )
    return [_boxed(rows, "gherkin-table", *["gherkin-with-results"] * bool(results))]

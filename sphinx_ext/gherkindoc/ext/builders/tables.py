"""Shares the width of a sheet of paper between the columns of a table."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from docutils import nodes

from .ours import is_ours

#: Widths are counted in characters. The margins of a column take this many.
MARGINS = 3


class Measured(NamedTuple):
    table: nodes.table
    specs: list[nodes.colspec]
    #: The width of each column if no cell wraps.
    wanted: list[int]

    def share_width(self, room: int) -> None:
        """Narrow columns get what they want, and the others share the rest evenly."""
        if "colwidths-given" in self.table["classes"]:
            return
        wanted = self.wanted
        for done, at in enumerate(sorted(range(len(wanted)), key=wanted.__getitem__)):
            self.specs[at]["colwidth"] = max(1, min(wanted[at], room // (len(wanted) - done)))
            room -= self.specs[at]["colwidth"]
        kept = [name for name in self.table["classes"] if name != "colwidths-auto"]
        self.table["classes"] = [*kept, "colwidths-given"]


def our_tables(doctree: nodes.document) -> Iterator[Measured]:
    """Leaves out a table with spanning cells, which a person has laid out."""
    for group in list(filter(is_ours, doctree.findall(nodes.tgroup))):
        specs = [child for child in group.children if isinstance(child, nodes.colspec)]
        rows = [row.children for part in group.children[len(specs) :] for row in part.children]
        if isinstance(group.parent, nodes.table) and all(len(row) == len(specs) for row in rows):
            columns = zip(*rows, strict=True)
            lines = ("\n".join(cell.astext() for cell in cells).split("\n") for cells in columns)
            yield Measured(group.parent, specs, [max(map(len, each)) + MARGINS for each in lines])

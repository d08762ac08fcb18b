"""What each block says, untranslated and without markup.

The directives only note their values in `Page.texts`. A page's notes are put together here, when
one of its blocks is first asked for.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..core.domain.catalog import Catalog
from ..core.domain.records import Page, Target

Rows = Sequence[Sequence[str]]


@dataclass
class Step:
    #: With the space after it, in a language that has one.
    keyword: str
    text: str
    #: Whether it is a background's step that is shown in the scenario.
    from_background: bool = False
    table: Rows = ()
    doc_string: str | None = None
    media_type: str = ""

    @property
    def lines(self) -> list[str]:
        quoted = []
        if self.doc_string is not None:
            quoted = [f'"""{self.media_type}', *self.doc_string.split("\n"), '"""']
        return [self.keyword + self.text, *_table_lines(self.table), *quoted]


@dataclass
class Text:
    """A block's own text, without its title and without the blocks in it."""

    description: list[str] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    #: The table of Examples, with its header.
    rows: Rows = ()
    #: The blocks that stand directly in it.
    children: list[Target] = field(default_factory=list)

    @property
    def lines(self) -> list[str]:
        steps = (line for step in self.steps for line in step.lines)
        return [*self.description, *steps, *_table_lines(self.rows)]

    def add(self, kind: str, value: Any) -> None:
        """Takes in a note of `Page.texts`."""
        if kind == "description":
            self.description += [line for line in value.split("\n") if line.strip()]
        elif kind == "step":
            self.steps.append(Step(*value))
        elif kind == "table" and self.steps:
            self.steps[-1].table = [*self.steps[-1].table, *value]
        elif kind == "table":
            self.rows = [*self.rows, *value]
        elif kind == "docstring" and self.steps:
            self.steps[-1].doc_string, self.steps[-1].media_type = value
        elif kind == "docstring":
            self.description += value[0].split("\n")


def _table_lines(rows: Rows) -> list[str]:
    """Cells are not padded, so that a longer value changes only its own line."""
    escapes = str.maketrans({"\\": "\\\\", "|": "\\|", "\n": "\\n"})
    return [f"| {' | '.join(cell.translate(escapes) for cell in row)} |" for row in rows]


def _read(page: Page) -> dict[str, Text]:
    texts: dict[str, Text] = defaultdict(Text)
    for block in page.blocks:
        if block.parent and block.parent.anchor:
            texts[block.parent.anchor].children.append(block)
    for anchor, kind, value in page.texts:
        texts[anchor].add(kind, value)
    return texts


def _pages_read(catalog: Catalog) -> dict[str, dict[str, Text]]:
    return {}


def text_of(catalog: Catalog, block: Target) -> Text:
    """Empty for a block that only gives context to an embedded one."""
    read = catalog.derived(_pages_read)
    if block.docname not in read:
        read[block.docname] = _read(catalog.pages[block.docname])
    return read[block.docname][block.anchor]


def backgrounds_of(catalog: Catalog, block: Target) -> list[Target]:
    """Those that are shown with a scenario or a rule and run before it, the feature's first."""
    beside = (each for above in block.ancestors[::-1] for each in text_of(catalog, above).children)
    is_run = block.kind in ("scenario", "rule")
    return [each for each in beside if each.kind == "background"] if is_run else []


def with_inner_blocks(catalog: Catalog, block: Target) -> Iterator[Target]:
    yield block
    for child in text_of(catalog, block).children:
        yield from with_inner_blocks(catalog, child)


def lines_of(catalog: Catalog, block: Target) -> list[str]:
    """All that a block says: its backgrounds, itself and the blocks in it, each under its title."""
    lines: list[str] = []
    for each in (*backgrounds_of(catalog, block), *with_inner_blocks(catalog, block)):
        lines += [f"{each.keyword}: {each.name}".rstrip(), *text_of(catalog, each).lines]
    return lines

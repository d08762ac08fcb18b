"""The one way to find the scenarios that mention something: a topic, a term or an API object."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple, TypeVar

from ...core.domain.catalog import Catalog
from ...core.domain.records import Page, Target
from ..order import in_page_order
from ..texts import text_of

_Subject = TypeVar("_Subject")


class Passage(NamedTuple):
    """A block with its description or rows, or a step with its table."""

    target: Target
    #: The name comes first. A doc string is left out, as it is mostly data or code.
    texts: list[str]
    #: Those whose plurals count, without a region.
    languages: tuple[str, ...]


def _languages(catalog: Catalog, target: Target) -> tuple[str, ...]:
    """English keywords also serve text in the project's language, unless that is a translation."""
    top = (target, *target.ancestors)[-1]
    tags = (top.language or "en", catalog.builder.config.language)
    own, project = (re.split("[-_]", tag.lower())[0] for tag in tags)
    is_translated = top.name and top.title != top.name
    return (own, project) if own == "en" != project and not is_translated else (own,)


def _passages_of(catalog: Catalog, page: Page) -> Iterator[Passage]:
    steps = defaultdict(list)
    for step in page.steps:
        steps[step.holder.anchor].append(step)
    in_blocks = [(block, steps.pop(block.anchor, [])) for block in page.blocks]
    for step in chain(*steps.values()):
        yield Passage(step, [step.name], _languages(catalog, step))
    for block, own_steps in in_blocks:
        text, languages = text_of(catalog, block), _languages(catalog, block)
        # A phrase may run over the end of a line.
        yield Passage(
            block, [block.name, " ".join(text.description), *chain(*text.rows)], languages
        )
        for step, said in zip(own_steps, text.steps, strict=True):
            yield Passage(step, [step.name, *chain(*said.table)], languages)


def _passages(catalog: Catalog) -> list[Passage]:
    every = (each for page in catalog.pages.values() for each in _passages_of(catalog, page))
    by_place = {passage.target.place: passage for passage in every}
    targets = catalog.once(passage.target for passage in by_place.values())
    return [by_place[target.place] for target in in_page_order(catalog, targets)]


def find_uses(
    catalog: Catalog, subjects_in: Callable[[Passage], Iterable[_Subject]]
) -> dict[_Subject, list[Target]]:
    """The blocks and steps that mention each subject, as a reader meets them."""
    uses = defaultdict(list)
    for passage in catalog.derived(_passages):
        for subject in dict.fromkeys(subjects_in(passage)):
            uses[subject].append(passage.target)
    return dict(uses)


class Reach:
    """Tells which scenarios a use counts for. Get it with `Catalog.derived`."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._blocks = in_page_order(catalog, catalog.blocks)
        # These hold positions in `_blocks`.
        self._itself: dict[tuple[str, str], int] = {}
        self._below: dict[tuple[str, str], list[int]] = defaultdict(list)
        for position, block in enumerate(self._blocks):
            self._itself[block.place] = position
            for above in (block, *block.ancestors) if block.kind == "scenario" else ():
                self._below[self._identity(above)].append(position)
        self._known: dict[tuple[tuple[str, str], bool], list[int]] = {}

    def blocks_using(self, uses: Iterable[Target], *, inherit: bool = False) -> list[Target]:
        """Scenarios in reading order, and features and rules whose own words are the use.

        With ``inherit``, the scenarios of those stand for them.
        """
        positions: set[int] = set()
        for use in uses:
            if (key := (use.place, inherit)) not in self._known:
                self._known[key] = self._reached(use, inherit)
            positions.update(self._known[key])
        return [self._blocks[position] for position in sorted(positions)]

    def _reached(self, use: Target, inherit: bool) -> list[int]:
        if use.kind in ("feature", "rule") and not inherit:
            return [self._itself[use.place]]
        holder = use.holder
        # A background counts for all that it runs before, and Examples for their outline.
        block = holder.parent if holder.kind in ("background", "examples") else holder
        return self._below.get(self._identity(block), []) if block else []

    def _identity(self, block: Target) -> tuple[str, str]:
        """Equal for all showings of a block. One that only gives context equals embedded ones."""
        original = self._catalog.original(block)
        return (original.file, original.full_name) if original.file else original.place

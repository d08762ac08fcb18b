"""Chooses the scenarios of a live list."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Collection
from functools import cache
from importlib import import_module
from typing import Any

from ...core.domain.catalog import Catalog
from ...core.domain.names import with_at
from ...core.domain.records import Target
from ..order import in_page_order
from .mentions import Reach
from .tag_index import TagIndex
from .topics import uses_of

#: Each operator may nest the expression one level deeper, and the library recurses.
_MAX_OPERATORS = 500


@cache
def _parser() -> Any:
    """Loaded on first use: the book commands run in any Python that has Sphinx."""
    try:
        library = import_module("cucumber_tag_expressions.parser")
    except ImportError:
        raise ValueError("reading it needs `pip install cucumber-tag-expressions`") from None

    class Parser(library.TagExpressionParser):  # type: ignore[misc, name-defined]
        @classmethod
        def make_operand(cls, text: str) -> Any:
            return super().make_operand(with_at(text))

    return Parser


def tag_test(expression: str) -> Callable[[Collection[str]], bool]:
    """Raises ValueError, which says what is wrong. A tag's ``@`` may be left out."""
    parsed = parsed_tags(expression)
    return lambda tags: bool(parsed.evaluate(tags))


def parsed_tags(expression: str) -> Any:
    if (len(expression) - len(expression.rstrip("\\"))) % 2:
        raise ValueError("it ends in a backslash")
    operators = sum(word in ("and", "or", "not") for word in re.split(r"[\s()]+", expression))
    if operators > _MAX_OPERATORS:
        count = f"it has {operators} operators; the limit is {_MAX_OPERATORS}"
        raise ValueError(f"it is nested too deep: {count}")
    parser = _parser()
    try:
        # The library takes any space but the plain one for a tag.
        return parser.parse(" ".join(expression.split()))
    except Exception as error:
        # What follows the reason is a drawing, or the library's own objects.
        raise ValueError(re.split(r"\n| \(expressions=", str(error))[0]) from None


def chosen_scenarios(
    catalog: Catalog, expressions: tuple[str, ...], topic: str, statuses: tuple[str, ...]
) -> list[Target]:
    scenarios, index = catalog.derived(_tagged_scenarios)
    chosen = (scenarios[at] for at in index.matching([*map(parsed_tags, expressions)]))
    if topic:
        using = catalog.derived(Reach).blocks_using(uses_of(catalog, topic))
        places = {block.place for block in using}
        chosen = (scenario for scenario in chosen if scenario.place in places)
    listed = (each for each in chosen if not statuses or (each.status or "not-run") in statuses)
    return in_page_order(catalog, listed)


def _tagged_scenarios(catalog: Catalog) -> tuple[list[Target], TagIndex]:
    """Tags are inherited, and an outline also matches by those of any of its Examples."""
    tables = defaultdict(list)
    # A showing that was filtered by tags has only some of an outline's Examples.
    for table in catalog.index("examples").targets:
        if table.parent:
            tables[catalog.original(table.parent).place].append(table.tags)

    def cases(scenario: Target) -> list[set[str]]:
        tags = {tag for block in (scenario, *scenario.ancestors) for tag in block.tags}
        return [tags.union(own) for own in tables.get(scenario.place, [()])]

    scenarios = [block for block in catalog.blocks if block.kind == "scenario"]
    return scenarios, TagIndex(map(cases, scenarios))

"""Chooses what a topic and a live list show. It knows nothing of Sphinx."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from ...core.domain.records import Page, Target
from . import tag_expression


def in_reading_order(page: Page) -> list[Target]:
    """A page's scenarios, each followed by its steps, among the steps of its backgrounds."""
    order = {block.anchor: place for place, block in enumerate(page.blocks)}
    scenarios = [block for block in page.blocks if block.kind == "scenario"]
    return sorted([*scenarios, *page.steps], key=lambda each: order.get(each.holder.anchor, -1))


def with_tags(
    scenarios: list[Target], expression: str, examples: list[tuple[Target, tuple[str, ...]]]
) -> Iterator[Target]:
    """Tags are inherited, and an outline also matches by those of any of its Examples."""
    matches = tag_expression.parse(expression)
    tables = defaultdict(list)
    for outline, own in examples:
        tables[outline.place].append(own)
    for scenario in scenarios:
        tags = {tag for block in (scenario, *scenario.ancestors) for tag in block.tags}
        if any(matches(tags.union(own)) for own in tables.get(scenario.place, [()])):
            yield scenario


def on_topic(
    scenarios: Iterable[Target], uses: list[Target], identity: Callable[[Target], object]
) -> Iterator[Target]:
    """A background's step counts for all that the background runs before."""
    holders = (use.holder for use in uses)
    blocks = {identity(h.parent if h.kind == "background" and h.parent else h) for h in holders}
    return (s for s in scenarios if not blocks.isdisjoint(map(identity, (s, *s.ancestors))))

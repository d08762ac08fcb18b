"""Finds the scenarios that meet a tag expression, without trying it on all of them."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Any

from ...core.domain.lookup import grouped


class TagIndex:
    """A scenario has one set of tags, or one for each of its Examples."""

    def __init__(self, scenarios: Iterable[list[set[str]]]) -> None:
        self._cases = list(scenarios)
        self._by_tag = grouped(
            (tag, at) for at, cases in enumerate(self._cases) for tag in set().union(*cases)
        )

    def matching(self, terms: Sequence[Any]) -> list[int]:
        """The positions of those that meet every parsed expression with one set, in order."""
        candidates = min(map(self._candidates, terms), key=len, default=range(len(self._cases)))
        return [
            at
            for at in sorted(candidates)
            if any(all(term.evaluate(case) for term in terms) for case in self._cases[at])
        ]

    def _candidates(self, term: Any) -> Collection[int]:
        """No other scenario can meet the term. It recurses no deeper than the library does."""
        kind = type(term).__name__
        if kind == "Literal":
            return self._by_tag.get(term.name, ())
        if kind not in ("And", "Or"):
            return range(len(self._cases))
        sides = []
        for side in term.terms:
            sides.append(self._candidates(side))
        return min(sides, key=len) if kind == "And" else set().union(*sides)

"""Cucumber's tag expressions, for lists that also cover pages written by hand."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection

from ...core.domain.names import with_at

TagTest = Callable[[Collection[str]], bool]

_TOKEN = re.compile(r"[()]|(?:\\.|[^\s()\\])+|\\")


def parse(expression: str) -> TagTest:
    """Raises ValueError, which says what is wrong. A tag's ``@`` may be left out."""
    tokens = _TOKEN.findall(expression)[::-1]

    def fail(expected: str) -> ValueError:
        found = f'"{tokens[-1]}"' if tokens else "the end"
        return ValueError(f'expected {expected} but found {found} in "{expression}"')

    def take(token: str) -> bool:
        return tokens[-1:] == [token] and bool(tokens.pop())

    def series(operator: str, part: Callable[[], TagTest]) -> TagTest:
        parts = [part()]
        while take(operator):
            parts.append(part())
        combine = all if operator == "and" else any
        return lambda tags: combine(test(tags) for test in parts)

    def either() -> TagTest:
        return series("or", lambda: series("and", operand))

    def operand() -> TagTest:
        if take("not"):
            negated = operand()
            return lambda tags: not negated(tags)
        if take("("):
            inner = either()
            if not take(")"):
                raise fail('")"')
            return inner
        if not tokens or tokens[-1] in {"and", "or", ")", "\\"}:
            raise fail("a tag")
        tag = with_at(re.sub(r"\\(.)", r"\1", tokens.pop()))
        return lambda tags: tag in tags

    if not tokens:
        return lambda tags: True
    test = either()
    if tokens:
        raise fail('"and" or "or"')
    return test

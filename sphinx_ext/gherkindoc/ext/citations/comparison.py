"""Tells how what is cited differs from what was accepted. It knows nothing of Sphinx."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from difflib import unified_diff

from .lock import Part

_MAX_LINES = 40

Pair = tuple[Part, Part]


def _same_fingerprint(old: Part, new: Part) -> bool:
    return bool(old.fingerprint) and old.fingerprint == new.fingerprint


def _same_text(old: Part, new: Part) -> bool:
    """It decides where a side has no fingerprint, as before a page is generated anew."""
    return not (old.fingerprint and new.fingerprint) and old.lines == new.lines


def _take_pairs(
    old: list[Part], new: list[Part], belong_together: Callable[[Part, Part], bool]
) -> list[Pair]:
    pairs = []
    for part in list(old):
        if partner := next((each for each in new if belong_together(part, each)), None):
            old.remove(part)
            new.remove(partner)
            pairs.append((part, partner))
    return pairs


def differences(accepted: Sequence[Part], now: Sequence[Part]) -> list[str]:
    """Lines for a message; none if the two say the same, in any order and under any titles."""
    old, new = list(accepted), list(now)
    for is_same in (_same_fingerprint, _same_text):
        # Of twins, those of one title go first, so that the one left is the one that changed.
        _take_pairs(old, new, lambda a, b: a.title == b.title and is_same(a, b))  # noqa: B023
        _take_pairs(old, new, is_same)
    changed = _take_pairs(old, new, lambda a, b: a.title == b.title)
    if len(old) == len(new) == 1:
        changed.append((old.pop(), new.pop()))
    lines = [line for pair in changed for line in _changes(*pair)]
    for sign, parts in (("-", old), ("+", new)):
        lines += (f"{sign} {line}" for part in parts for line in _whole(part))
    if len(lines) > _MAX_LINES:
        lines[_MAX_LINES:] = [f"  ... and {len(lines) - _MAX_LINES} more lines"]
    return lines


def _whole(part: Part) -> list[str]:
    return [part.title, *(f"  {line}" for line in part.lines)]


def _changes(old: Part, new: Part) -> Iterator[str]:
    yield f"  {new.title}"
    if old.lines == new.lines:
        yield "    (in something that the page does not show, such as a background)"
    # The first three lines of a diff are its header.
    for line in list(unified_diff(old.lines, new.lines, n=2))[3:]:
        yield "    ..." if line.startswith("@@") else f"{line[0]}   {line[1:]}"

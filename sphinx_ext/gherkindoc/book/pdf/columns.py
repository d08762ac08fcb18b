"""Fits a table to the page: first by wrapping its widest columns, then with smaller type."""

from __future__ import annotations

from typing import NamedTuple
from unicodedata import east_asian_width

#: In points: the room inside a scenario's frame, and the padding of a cell.
_ROOM = 430
_PADDING = 8
#: The width of a broad letter or digit, in ems.
_LETTER = 0.56
_SIZES = (9.0, 8.0, 7.0, 6.0, 5.0)
#: A longer word is no reason for smaller type.
_WHOLE_WORD = 14


class Fit(NamedTuple):
    size: float
    #: Typst's track sizes.
    tracks: list[str]
    #: For each column, the letters that surely fit on a line.
    letters: list[int]


def _width(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (east_asian_width(c) == "W") for c in text)


def fit(columns: list[list[str]]) -> Fit:
    """Takes the texts of each column."""
    lines = [max([1, *(_width(s) for t in texts for s in t.split("\n"))]) for texts in columns]
    least = [
        min(_WHOLE_WORD, max([1, *(_width(word) for text in texts for word in text.split())]))
        for texts in columns
    ]
    for size in _SIZES:
        padding = _PADDING / (_LETTER * 9)
        room = _ROOM / (_LETTER * size) - padding * len(columns)
        if sum(lines) <= room:
            return Fit(size, ["auto"] * len(columns), lines)
        if sum(least) <= room:
            break
    shares = _share(room, least, lines)
    tracks = [f"{share + padding:.2f}fr" for share in shares]
    return Fit(size, tracks, [max(1, int(share)) for share in shares])


def _share(room: float, least: list[int], most: list[int]) -> list[float]:
    """Each column has its longest word. The rest goes evenly to those that can use it."""
    if sum(least) > room:
        return [max(1.0, width * room / sum(least)) for width in least]
    shares = [float(width) for width in least]
    spare = room - sum(least)
    by_need = sorted(range(len(least)), key=lambda index: most[index] - least[index])
    for served, index in enumerate(by_need):
        extra = min(most[index] - least[index], spare / (len(least) - served))
        shares[index] += extra
        spare -= extra
    return shares

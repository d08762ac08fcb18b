"""Typst source. A document's text only ever stands in a string, so none of it is code."""

from __future__ import annotations

import re

from .whole_numbers import SPACED_NUMBER, pieces_of

_SPECIAL = re.compile(r'["\\\x00-\x1f\x7f-\x9f\u2028\u2029]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "    "}

_PLAIN_TEXT = re.compile(r'#"(?:[^"\\]|\\.)*"')


def string(text: str) -> str:
    return '"' + _SPECIAL.sub(lambda found: _ESCAPES.get(found[0], "\ufffd"), text) + '"'


def content(markup: str) -> str:
    return f"[{markup}]"


def argument(markup: str) -> str:
    """Plain text goes as a string, which takes Typst less memory than markup does."""
    return markup[1:] if _PLAIN_TEXT.fullmatch(markup) else content(markup)


def call(function: str, *arguments: str, **named: str) -> str:
    pairs = (f"{name}: {value}" for name, value in named.items())
    return f"#{function}({', '.join((*arguments, *pairs))})"


def wrap(function: str, markup: str, **named: str) -> str:
    return call(function, argument(markup), **named)


def words(text: str, longest: int) -> str:
    """Text in which a word of more than `longest` letters may be broken, but no number."""
    return "".join(
        call("box", string(part)) if index % 2 else _words(part, longest)
        for index, part in enumerate(SPACED_NUMBER.split(text))
    )


def _words(text: str, longest: int) -> str:
    if len(text) <= longest:
        return f"#{string(text)}"
    # Scripts that join their letters, or that break by themselves, are left whole.
    parts = re.split(rf"([!-~\u00a1-\u02ff\u0370-\u052f]{{{longest + 1},}})", text)
    return "".join(
        _breakable(part, longest) if index % 2 else f"#{string(part)}"
        for index, part in enumerate(parts)
        if part
    )


def _breakable(word: str, longest: int) -> str:
    """Each place to break costs memory, so they are few. `word` has no space of its own."""
    size = max(1, longest // 5)
    pieces = [
        piece
        for part in re.split(r"(?<=/)(?!(?<=\d/)\d)", word)
        for piece in ([part] if len(part) <= longest else pieces_of(part, size))
    ]
    return call("breakable", string(" ".join(filter(None, pieces))))


_POINTS = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835, "em": 10.5}


def length(css: str) -> str:
    found = re.fullmatch(r"(\d+(?:\.\d+)?) ?([a-z]*|%)", css.strip())
    if found and found[2] == "%":
        return f"{min(float(found[1]), 100):.1f}%"
    return (
        f"{float(found[1]) * _POINTS[found[2]]:.1f}pt" if found and found[2] in _POINTS else "auto"
    )

"""Which way a text runs, and the attributes such as ``dir`` that stock nodes lack in HTML."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from html import escape
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from . import ATTRIBUTES

#: The attribute of a block, or of a `directed_text`: its language tag, which may be empty.
LANGUAGE = "gherkin:language"
#: Beside it: ``ltr`` or ``rtl``.
DIRECTION = "gherkin:direction"

_RIGHT_TO_LEFT = re.compile(r"(?:ar|fa|he|ur)\b")
_QUOTED = re.compile(r'"[^"]*"|“[^“”]*”')


def is_right_to_left(text: str) -> bool:
    """Whether its first word does, or most that are not quoted: Hebrew may open with "Visa"."""
    if text.isascii():
        return False
    if _word_directions(text)[:1] == [True]:
        return True
    words = _word_directions(_QUOTED.sub(" ", text))
    return 2 * sum(words) > len(words)


def _word_directions(text: str) -> list[bool]:
    kinds = (map(unicodedata.bidirectional, word) for word in text.split())
    firsts = (next((kind for kind in word if kind in ("L", "R", "AL")), "") for word in kinds)
    return [kind != "L" for kind in firsts if kind]


class _WithAttributes(nodes.Element):
    """Sphinx's writer cannot give a stock node an attribute, so this amends what it wrote."""

    def walkabout(self, visitor: Any) -> bool:
        if not isinstance(visitor, HTML5Translator):
            return super().walkabout(visitor)
        body, start = visitor.body, len(visitor.body)
        stop = super().walkabout(visitor)
        more = "".join(f' {name}="{escape(value)}"' for name, value in self[ATTRIBUTES])
        body[start : start + 1] = [
            tag.replace(">", f"{more}>", 1) for tag in body[start : start + 1]
        ]
        return stop


@cache
def _with_attributes(stock: type[nodes.Element]) -> type[nodes.Element]:
    """Of the same name, so that every visitor treats it as the stock node."""
    return type(stock.__name__, (_WithAttributes, stock), {})


def give_attributes(node: nodes.Element, attributes: Sequence[tuple[str, str]]) -> None:
    if attributes:
        stock: Any = type(node)
        node.__class__, node[ATTRIBUTES] = _with_attributes(stock), attributes


class directed_text(_WithAttributes, nodes.inline):
    """A title's text. Toctrees copy it, so it keeps its direction in every theme's sidebar."""


def mark_language(block: nodes.Element, title: nodes.title, language: str, keyword: str) -> None:
    """Where no language is stated, the keyword still shows a script that runs right to left."""
    is_leftward = _RIGHT_TO_LEFT.match(language) if language else is_right_to_left(keyword)
    if language or is_leftward:
        text = directed_text("", "", *title.children, classes=["gherkin-directed"])
        title[:] = [text]
        direction = "rtl" if is_leftward else "ltr"
        for node in (block, text):
            node[LANGUAGE], node[DIRECTION] = language, direction
            node[ATTRIBUTES] = [("dir", direction), *[("lang", language)] * bool(language)]


def setup(app: Sphinx) -> None:
    app.add_node(directed_text)

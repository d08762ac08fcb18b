"""Which way a text runs, and the ``dir`` and ``lang`` that say so in HTML."""

from __future__ import annotations

import re
import unicodedata
from html import escape

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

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


class directed_text(nodes.inline):
    """A title's text. Toctrees copy it, so it keeps its direction in every theme's sidebar."""


def mark_language(block: nodes.Element, title: nodes.title, language: str, keyword: str) -> None:
    """Where no language is stated, the keyword still shows a script that runs right to left."""
    is_leftward = _RIGHT_TO_LEFT.match(language) if language else is_right_to_left(keyword)
    if language or is_leftward:
        text = directed_text("", "", *title.children, classes=["gherkin-directed"])
        title[:] = [text]
        for node in (block, text):
            node[LANGUAGE], node[DIRECTION] = language, "rtl" if is_leftward else "ltr"


# Sphinx's writer has no way to give a stock node an attribute.
class directed_section(nodes.section):
    pass


class directed_container(nodes.container):
    pass


def _visit(translator: HTML5Translator, node: nodes.Element) -> None:
    start = len(translator.body)
    getattr(translator, f"visit_{type(node).__bases__[0].__name__}")(node)
    language = f' lang="{escape(node[LANGUAGE])}"' if node[LANGUAGE] else ""
    opening = translator.body[start]
    translator.body[start] = opening.replace(">", f' dir="{node[DIRECTION]}"{language}>', 1)


def _depart(translator: HTML5Translator, node: nodes.Element) -> None:
    getattr(translator, f"depart_{type(node).__bases__[0].__name__}")(node)


def direct_block(block: nodes.Element) -> None:
    """For HTML: replaces a block that has a direction with a node that writes it."""
    twins = {nodes.section: directed_section, nodes.container: directed_container}
    if DIRECTION in block.attributes and type(block) in twins:
        block.parent.replace(block, twins[type(block)]("", *block.children, **block.attributes))


def setup(app: Sphinx) -> None:
    for node in (directed_text, directed_section, directed_container):
        app.add_node(node, html=(_visit, _depart))

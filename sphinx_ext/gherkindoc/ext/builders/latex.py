"""Fits tables to the paper, and our signs to pdflatex."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from docutils import nodes

from .ours import our_texts, replace_text
from .tables import MARGINS, our_tables

#: About as many characters fit on a line.
_LINE = 90
#: A longer word may break anywhere.
_LONG_WORD = 16
#: Outside a table, such as the place of a step in the glossary.
_LONG_PATH = re.compile(r"(\S{30,})")
#: TeX takes such a break only where nothing else fits.
_BREAK = r"\hfil\penalty500\hfilneg{}"
#: "What changed" has these, and pdflatex stops at them.
_SIGNS = {"\u2003": r"\hspace*{1em}", "\u2212": r"\textminus{}"}


def adapt_to_latex(doctree: nodes.document) -> None:
    _replace(doctree, re.compile(f"([{''.join(_SIGNS)}])"), lambda sign: [_raw(_SIGNS[sign])])
    # Left alone, a table of over 30 rows wraps no cell, and a shorter one stays on one page.
    for measured in our_tables(doctree):
        table = measured.table
        if sum(measured.wanted) > _LINE or table.next_node(nodes.line_block):
            measured.share_width(_LINE)
            table["classes"].append("longtable")
            longest = max(2, min(_LONG_WORD, _LINE // len(measured.specs) - MARGINS))
            _replace(table, re.compile(rf"(\S{{{longest + 1},}})"), _breakable)
    _replace(doctree, _LONG_PATH, _breakable_at_signs)


def _raw(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def _breakable(pieces: Iterable[str]) -> list[nodes.Node]:
    parts: list[nodes.Node] = [n for piece in pieces for n in (_raw(_BREAK), nodes.Text(piece))]
    return parts[1:]


def _breakable_at_signs(word: str) -> list[nodes.Node]:
    return _breakable(re.split(r"(?<=[/_.|,])(?=.)", word))


def _replace(
    tree: nodes.Element, pattern: re.Pattern[str], make: Callable[[str], list[nodes.Node]]
) -> None:
    """Replaces what the pattern's one group matches in our running text."""
    for text in our_texts(tree, pattern):
        if _may_hold_commands(text):
            parts = enumerate(pattern.split(text.astext()))
            made = (make(part) if at % 2 else [nodes.Text(part)] for at, part in parts)
            replace_text(text, *(node for run in made for node in run))


def _may_hold_commands(text: nodes.Text) -> bool:
    """A title is also a bookmark, and code is set as it stands."""
    holder = text.parent
    while isinstance(holder, (nodes.inline, nodes.strong, nodes.emphasis)):
        holder = holder.parent
    return not isinstance(holder, (nodes.FixedTextElement, nodes.raw, nodes.math, nodes.title))

"""Fits tables to the paper, and our signs to pdflatex."""

from __future__ import annotations

import re
from collections.abc import Callable

from docutils import nodes

from .ours import is_ours
from .tables import LINE, MARGINS, our_tables

#: A longer word may break anywhere.
_LONG_WORD = 16
#: TeX takes such a break only where nothing else fits.
_BREAK = r"\hfil\penalty500\hfilneg{}"
#: "What changed" has these, and pdflatex stops at them.
_SIGNS = {"\u2003": r"\hspace*{1em}", "\u2212": r"\textminus{}"}


def adapt_to_latex(doctree: nodes.document) -> None:
    _replace(doctree, re.compile(f"([{''.join(_SIGNS)}])"), lambda sign: [_raw(_SIGNS[sign])])
    # Left alone, a table of over 30 rows wraps no cell, and a shorter one stays on one page.
    for measured in our_tables(doctree):
        table = measured.table
        if sum(measured.wanted) > LINE or table.next_node(nodes.line_block):
            measured.share_width()
            table["classes"].append("longtable")
            longest = max(2, min(_LONG_WORD, LINE // len(measured.specs) - MARGINS))
            _replace(table, re.compile(rf"(\S{{{longest + 1},}})"), _breakable)


def _raw(code: str) -> nodes.raw:
    return nodes.raw("", code, format="latex")


def _breakable(word: str) -> list[nodes.Node]:
    parts: list[nodes.Node] = [part for sign in word for part in (_raw(_BREAK), nodes.Text(sign))]
    return parts[1:]


def _replace(
    tree: nodes.Element, pattern: re.Pattern[str], make: Callable[[str], list[nodes.Node]]
) -> None:
    """Replaces what the pattern's one group matches in our running text."""
    for text in list(tree.findall(nodes.Text)):
        holder, parts = text.parent, pattern.split(text.astext())
        is_verbatim = isinstance(holder, (nodes.FixedTextElement, nodes.raw, nodes.math))
        if len(parts) > 1 and not is_verbatim and is_ours(text):
            made = (make(part) if at % 2 else [nodes.Text(part)] for at, part in enumerate(parts))
            # Not `replace`, which finds its place by equality, and texts are equal as strings.
            at = next(at for at, child in enumerate(holder.children) if child is text)
            holder[at : at + 1] = [node for run in made for node in run]

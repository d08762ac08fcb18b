"""Turns the pages that hold a wide table.

Typst cannot turn a page from inside a frame, so a table only leaves a mark, and the whole scenario
or block around it is turned.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby

from .syntax import wrap

#: No text of a document can hold it: `syntax.string` replaces control characters.
WIDE = "\x02"
#: Stands first on each turned page, until the book is put together.
TURN = "\x03"
#: A string, alone or as the first argument of a function that shows it.
_SHOWN_TEXT = re.compile(r'#(?!in-language)(?:[\w-]+\()?"')


def led_into(title: str, following: str) -> str | None:
    """If `following` opens on a turned page, puts `title` there, where it does not stand alone."""
    before, turn, rest = following.partition(TURN)
    if not turn or _SHOWN_TEXT.search(before) or TURN in title:
        return None
    return f"{before}{TURN}{title}\n\n{rest}"


def turned_where_wide(blocks: Sequence[str], opening: int = 0) -> str:
    """The first `opening` blocks, a title and its text, go with a wide block right after them."""
    if any(WIDE in block for block in blocks[: opening + 1]):
        blocks = [WIDE + block for block in blocks[:opening]] + list(blocks[opening:])
    elif 0 < opening < len(blocks) and (
        joined := led_into("\n\n".join(blocks[:opening]), blocks[opening])
    ):
        blocks = [joined, *blocks[opening + 1 :]]
    runs = []
    for is_wide, run in groupby(filter(None, blocks), lambda block: WIDE in block):
        markup = "\n\n".join(run)
        runs.append(wrap("landscape", TURN + markup.replace(WIDE, "")) if is_wide else markup)
    return "\n\n".join(runs)

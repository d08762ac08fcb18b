"""The order of lists and indices. Names and labels never depend on it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence


def natural_key(text: str) -> tuple[str, str]:
    """1, 2, 10, apple, Zebra, on every machine. The rule is that of ``model/reading-order.ts``."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).lower()
    words = re.sub(r"[\s_./-]+", "\x01", plain)
    return re.sub("0*([0-9]+)", lambda number: f"{len(number[1]):04}{number[1]}", words), text


def page_places(
    docnames: Iterable[str], root: str, toctrees: Mapping[str, Sequence[str]]
) -> dict[str, int]:
    """Pages as the toctrees lead to them, then the others by name."""
    places: dict[str, int] = {}
    pending = [*sorted(docnames, key=natural_key, reverse=True), root]
    while pending:
        docname = pending.pop()
        if docname not in places:
            places[docname] = len(places)
            pending += reversed(toctrees.get(docname, ()))
    return places

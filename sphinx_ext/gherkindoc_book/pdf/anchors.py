"""Labels for links inside the book.

Typst refuses a link to a label that is missing or repeated, and pays for each label. So both ends
are marks until every page is written; then only the labels in use remain.
"""

from __future__ import annotations

import re

from .syntax import argument

_MARK = re.compile(r"\x01([@>])(\d+)\x01")


class Anchors:
    def __init__(self) -> None:
        self._numbers: dict[tuple[str, str], int] = {}

    def here(self, docname: str, anchor: str = "") -> str:
        return f"\x01@{self._number(docname, anchor)}\x01"

    def link(self, docname: str, anchor: str, markup: str) -> str:
        return f"#goto(\x01>{self._number(docname, anchor)}\x01, {argument(markup)})"

    def page_number(self, docname: str, anchor: str, wording: str) -> str:
        """`wording` is a Typst string that holds ``{number}``."""
        return f"#page-of(\x01>{self._number(docname, anchor)}\x01, {wording})"

    def resolve(self, source: str) -> str:
        marks = set(_MARK.findall(source))
        placed = {number for kind, number in marks if kind == "@"}
        unplaced = {number for kind, number in marks if kind == ">"}

        def resolved(mark: re.Match[str]) -> str:
            kind, number = mark.groups()
            if kind == ">":
                return f"<a{number}>" if number in placed else "none"
            if number not in unplaced:
                return ""
            unplaced.remove(number)
            return f"#[#metadata(none)<a{number}>]"

        return _MARK.sub(resolved, source)

    def _number(self, docname: str, anchor: str) -> int:
        return self._numbers.setdefault((docname, anchor), len(self._numbers))

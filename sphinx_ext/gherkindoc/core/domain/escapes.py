r"""Undoes the markup's one escape: ``\u{hex}`` is a character, and ``\u{}`` is nothing."""

from __future__ import annotations

import re

_CODE = r"u\{([0-9a-fA-F]{0,6})\}"
_IN_TEXT = re.compile(rf"\\{_CODE}")
_IN_ROLE = re.compile(rf"[\\\x00](?:{_CODE}|(.))", re.DOTALL)
_IN_PARSED_ROLE = re.compile(rf"\x00(?:{_CODE}|(.))", re.DOTALL)
_IN_CELL = re.compile(rf"\\(?:{_CODE}|([\\|n]))")
_CELL = re.compile(r"((?:\\.|[^\\|])*)\|")


def _character(match: re.Match[str]) -> str:
    code = int(match[1] or "0", 16)
    if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF:
        return match[0]
    return chr(code) if code else ""


def unescape(text: str) -> str:
    return _IN_TEXT.sub(_character, text) if "\\" in text else text


def unescape_role(text: str, *, parsed: bool) -> str:
    """Also undoes rST's backslash, which docutils has made a zero byte in ``parsed`` text."""

    def replace(match: re.Match[str]) -> str:
        return _character(match) if match[2] is None else match[2].strip()

    return (_IN_PARSED_ROLE if parsed else _IN_ROLE).sub(replace, text)


def split_row(line: str) -> list[str] | None:
    """The cells of a row in Gherkin's notation, or None if it is not one."""
    row = line.strip()
    if not row.startswith("|") or len(row) < 2:
        return None
    if "\\" not in row:
        return [cell.strip() for cell in row[1:-1].split("|")] if row.endswith("|") else None

    def replace(match: re.Match[str]) -> str:
        return _character(match) if match[2] is None else match[2].replace("n", "\n")

    cells, position = [], 1
    while cell := _CELL.match(row, position):
        cells.append(_IN_CELL.sub(replace, cell[1].strip()))
        position = cell.end()
    return cells if position == len(row) else None

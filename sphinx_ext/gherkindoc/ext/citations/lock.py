"""The text of ``gherkin.lock``. It knows nothing of Sphinx.

An entry is a run of plain lines that names its own page, so that a merge by lines cannot hand it to
another page, and a pull request shows the text that was accepted.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

NAME = "gherkin.lock"
FORMAT = 1
MAX_BYTES = 64 * 1024 * 1024

_HEADER = (
    "# What each page cited when it was last reread. `sphinx-build -b gherkin-accept` writes this."
)
_NO_FINGERPRINT = "-"
_CONTROLS = re.compile("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_LINE = re.compile(r"(?P<word>page|cites|project|says): (?P<value>.+)|  >(?: (?P<text>.*))?")
_SAYS = re.compile(r"(-|fp-[0-9a-f]+)(?: (.*))?")
#: What may come after each kind of line. An empty word stands for the end.
_NEXT = {
    "format": ("page", ""),
    "page": ("cites",),
    "cites": ("project", "says"),
    "project": ("says",),
    "says": (">", "says", "page", ""),
    ">": (">", "says", "page", ""),
}


class Part(NamedTuple):
    """A scenario, or the own text of a feature, rule or background."""

    #: Empty where the page gives none.
    fingerprint: str
    title: str
    lines: tuple[str, ...]


class Entry(NamedTuple):
    #: Its name in ``intersphinx_mapping``, unless it is this project.
    project: str
    parts: tuple[Part, ...]


#: A page, and a citation as that page writes it.
Key = tuple[str, str]


class DamagedLock(Exception):
    def __init__(self, line: int, problem: str) -> None:
        super().__init__(problem)
        self.line = line


def one_line(text: str) -> str:
    """As the lock holds a text. Editors trim lines, and a terminal would obey a control code."""
    return _CONTROLS.sub(lambda found: f"\\u{{{ord(found[0]):x}}}", text).rstrip()


def write_lock(entries: Mapping[Key, Entry]) -> bytes:
    lines = [_HEADER, f"format: {FORMAT}"]
    for (page, written), entry in sorted(entries.items()):
        lines += ["", f"page: {page}", f"cites: {written}"]
        lines += [f"project: {entry.project}"] * bool(entry.project)
        for part in entry.parts:
            lines.append(f"says: {part.fingerprint or _NO_FINGERPRINT} {part.title}")
            lines += (f"  > {line}" for line in part.lines)
    return "".join(f"{one_line(line)}\n" for line in lines).encode()


def read_lock(content: bytes) -> dict[Key, Entry]:
    """Raises `DamagedLock`."""
    entries: dict[Key, Entry] = {}
    page, key = "", ("", "")
    for number, word, value in _fields(content):
        if word == "page":
            page = value
        elif word == "cites":
            if (key := (page, value)) in entries:
                raise DamagedLock(number, f'the page "{page}" has this citation twice')
            entries[key] = Entry("", ())
        elif word == "project":
            entries[key] = Entry(value, ())
        elif word == "says":
            if not (says := _SAYS.fullmatch(value)):
                raise DamagedLock(number, "this is not a fingerprint")
            part = Part(says[1].removeprefix(_NO_FINGERPRINT), says[2] or "", ())
            entries[key] = entries[key]._replace(parts=(*entries[key].parts, part))
        else:
            *earlier, part = entries[key].parts
            part = part._replace(lines=(*part.lines, value))
            entries[key] = entries[key]._replace(parts=(*earlier, part))
    return entries


def _fields(content: bytes) -> Iterator[tuple[int, str, str]]:
    """The lines after the format, each with its number, its kind and its value."""
    last, number = "", 1
    for number, line in _lines(content):
        if line.startswith(("<<<<<<<", "|||||||", "=======", ">>>>>>>")):
            raise DamagedLock(number, "a merge left a conflict here")
        if not last:
            _check_format(number, line)
            last = "format"
            continue
        found = _LINE.fullmatch(line)
        if not found or (word := found["word"] or ">") not in _NEXT[last]:
            expected = " or ".join(f'"{each}:"' for each in _NEXT[last] if each.isalpha())
            raise DamagedLock(number, f"expected {expected}")
        yield number, word, found["value"] or found["text"] or ""
        last = word
    if "" not in _NEXT.get(last, ()):
        raise DamagedLock(number, "the file ends too early")


def _check_format(number: int, line: str) -> None:
    if not (found := re.fullmatch(r"format: ([1-9][0-9]{0,8})", line)):
        raise DamagedLock(number, f'expected "format: {FORMAT}"')
    if int(found[1]) > FORMAT:
        raise DamagedLock(number, f"format {found[1]} needs a newer gherkindoc")


def _lines(content: bytes) -> Iterator[tuple[int, str]]:
    """Without blank lines and comments. An editor's byte order mark and line ends do no harm."""
    for number, raw in enumerate(content.splitlines(), 1):
        try:
            line = raw.decode("utf-8-sig").rstrip()
        except UnicodeDecodeError:
            raise DamagedLock(number, "this is not UTF-8") from None
        if line and not line.startswith("#"):
            yield number, line

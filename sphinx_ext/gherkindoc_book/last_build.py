"""Tells whether a work folder still holds what the last build left, so that it can be built on."""

from __future__ import annotations

import json
import os
import shutil
import zlib
from collections.abc import Iterator
from pathlib import Path

_PARTS = ("doctrees", "built")
#: These are written between builds, and anew before each use.
_NEVER_REUSED = {os.path.join("built", name) for name in ("search.html", "survey.json", "book.pdf")}

Stamps = dict[str, tuple[int, int]]


class LastBuild:
    def __init__(self, folder: Path) -> None:
        self._folder, self._record = folder, folder / "finished"
        self._stamps = self._stamps_now()
        try:
            self._fingerprint, self._sums = json.loads(self._record.read_bytes())
            is_whole = all(self._sum(name) == known for name, known in self._sums.items())
        except (OSError, ValueError, TypeError, AttributeError):
            is_whole = False
        if not is_whole:
            self._fingerprint, self._sums = None, {}

    def keep_only_if_made_with(self, fingerprint: str) -> None:
        if fingerprint != self._fingerprint:
            self.discard()

    def discard(self) -> None:
        self.note_unfinished()
        for name in _PARTS:
            shutil.rmtree(self._folder / name, ignore_errors=True)
        self._sums, self._stamps = {}, {}

    def is_untouched(self) -> bool:
        """Since this process last looked. One of ``serve`` may have waited for hours."""
        return self._stamps.items() <= self._stamps_now().items()

    def note_written_ahead(self, docnames: list[str]) -> None:
        """A change to any other file in that time is damage, and stays to be noticed."""
        changed = self._stamps_now().items() - self._stamps.items()
        own = {name: stamp for name, stamp in changed if Path(name).stem in docnames}
        self._accept(self._stamps | own)

    def _accept(self, now: Stamps) -> None:
        self._sums = {n: it for n, it in self._sums.items() if now.get(n) == self._stamps.get(n)}
        self._stamps = now

    def note_unfinished(self) -> None:
        self._record.unlink(missing_ok=True)

    def note_finished(self, fingerprint: str) -> None:
        self._accept(self._stamps_now())
        sums = {name: self._sums.get(name) or self._sum(name) for name in self._stamps}
        self._record.write_text(json.dumps([fingerprint, sums]))

    def _sum(self, name: str) -> int:
        with open(os.path.join(self._folder, name), "rb") as file:
            return zlib.crc32(file.read())

    def _stamps_now(self) -> Stamps:
        parts = (part for part in _PARTS if (self._folder / part).is_dir())
        return dict(stamp for part in parts for stamp in self._stamps_in(part))

    def _stamps_in(self, part: str) -> Iterator[tuple[str, tuple[int, int]]]:
        for entry in os.scandir(self._folder / part):
            name = os.path.join(part, entry.name)
            if entry.is_dir():
                yield from self._stamps_in(name)
            elif name not in _NEVER_REUSED:
                yield name, (entry.stat().st_size, entry.stat().st_mtime_ns)

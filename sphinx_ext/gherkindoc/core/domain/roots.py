"""The folders that a path in a reference counts from. It knows nothing of Sphinx."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

Folder = str | os.PathLike[str]

_PATH = re.compile(r"(.+?\.(?:feature\.md|feature|bddoc))(?:[:.](.+))?", re.IGNORECASE)


def split_path(text: str) -> tuple[str, str]:
    """The path that a reference starts with, if any, and the names after it."""
    parts = _PATH.fullmatch(text)
    return (parts[1].replace("\\", "/"), parts[2] or "") if parts else ("", text)


class Roots(NamedTuple):
    folders: tuple[str, ...] = ()
    #: For each folder, the names by which a path may start.
    names: tuple[tuple[str, ...], ...] = ()

    @staticmethod
    def of(sources: Folder | Iterable[Folder] | Mapping[str, Folder] | None, base: Folder) -> Roots:
        """From a setting such as ``gherkin_sources``."""
        sources = sources or base
        if isinstance(sources, (str, os.PathLike)):
            sources = [sources]
        named = sources.items() if isinstance(sources, Mapping) else [("", s) for s in sources]
        folders = [(name, Path(os.path.abspath(Path(base, folder)))) for name, folder in named]
        return Roots(
            tuple(str(folder) for _, folder in folders),
            tuple((name,) if name else (path.name, path.resolve().name) for name, path in folders),
        )

    def places(self, typed: str) -> list[str]:
        path = typed.replace("\\", "/")
        places = [path] if os.path.isabs(path) else []
        for folder, names in zip_longest(self.folders, self.names):
            places.append(os.path.join(folder, path))
            for name in names or ():
                if path.startswith(f"{name}/"):
                    places.append(os.path.join(folder, path[len(name) + 1 :]))
        return list(dict.fromkeys(map(os.path.normpath, places)))

    def locate(self, typed: str) -> str | None:
        return next(filter(os.path.isfile, self.places(typed)), None)

    def files_called(self, source: str) -> set[str]:
        """The files that would have this ``:source:``, which starts with their folder's name."""
        start, _, rest = source.partition("/")
        paths = (Path(folder, rest) for folder in self.folders if Path(folder).name == start)
        return {os.path.realpath(path) for path in paths if path.is_file()}

"""The folders that a path in a reference counts from. It knows nothing of Sphinx."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from ...core.domain.lookup import NameIndex, path_tails
from ...core.domain.names import name_key
from ...core.domain.records import Target

Folder = str | os.PathLike[str]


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


class RootedIndex(NameIndex):
    """Also finds objects by a path that counts from a root."""

    def __init__(self, targets: Iterable[Target], roots: Roots) -> None:
        super().__init__(targets)
        self._roots = roots

    def readings_of(self, path: str) -> list[tuple[str, NameIndex]]:
        file = self._roots.locate(path)
        sources = dict.fromkeys([*self._sources_of(file), path])
        return [(source, self._without_other_files(source, file)) for source in sources]

    @cached_property
    def _by_source(self) -> dict[str, list[Target]]:
        return self._indexed(lambda target: [name_key(target.source)])

    def _sources_of(self, file: str | None) -> list[str]:
        """What a file is called in targets, which start at their suite's folder."""
        files = [file, os.path.realpath(file)] if file else []
        tails = [tail for each in files for tail in path_tails(name_key(each.replace(os.sep, "/")))]
        return [tail for tail in tails if tail in self._by_source][:1]

    def _without_other_files(self, source: str, file: str | None) -> NameIndex:
        """Two suites with one folder name call their files alike; only embedding tells which."""
        if not file or len(self._roots.files_called(source)) < 2:
            return self
        real = os.path.realpath(file)
        return NameIndex(
            target for target in self._by_source.get(source, ()) if target.file == real
        )

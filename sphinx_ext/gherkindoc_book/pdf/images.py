"""The images of the book."""

from __future__ import annotations

import shutil
from pathlib import Path

from .trials import errors_in, own_fonts


class Images:
    """Copies images to where Typst may read them."""

    def __init__(self, sources: Path, doctrees: Path, out: Path) -> None:
        self._sources, self._out = sources, out
        # Sphinx unpacks the images of data: URLs among the doctrees.
        self._allowed = (sources.resolve(), doctrees.resolve())
        self._names: dict[Path, str | None] = {}
        shutil.rmtree(out / "images", ignore_errors=True)
        (out / "images").mkdir(parents=True)

    def name_of(self, uri: str) -> str | None:
        """None for a file that cannot be shown."""
        file = (self._sources / uri).resolve()
        if file not in self._names:
            self._names[file] = self._copy_if_readable(file)
        return self._names[file]

    def _copy_if_readable(self, file: Path) -> str | None:
        if not (file.is_file() and any(map(file.is_relative_to, self._allowed))):
            return None
        # With no ending, Typst goes by the content: many a .png is a JPEG.
        name = f"images/{len(self._names)}{'.svg' * (file.suffix.lower() == '.svg')}"
        shutil.copyfile(file, self._out / name)
        # One damaged image would stop the whole book, so each is tried alone.
        return None if errors_in(f'#image("{name}")', self._out, font_paths=own_fonts()) else name

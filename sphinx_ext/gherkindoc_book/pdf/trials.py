"""Tries a small source in Typst, to learn beforehand what the book could not show."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any


def errors_in(source: str, folder: Path, **options: Any) -> str:
    """Typst's reasons why it cannot set the source, if it has any."""
    trial = folder / "trial.typ"
    trial.write_text(source, "utf-8")
    try:
        # Only the PDF needs Typst, and the site loads this module too.
        import_module("typst").compile(str(trial), root=str(folder), **options)
    except RuntimeError as error:
        return str(getattr(error, "diagnostic", error))
    return ""


@cache
def own_fonts() -> object:
    """They spare a trial the search for the system's fonts."""
    return import_module("typst").Fonts(include_system_fonts=False)

"""Warns of characters for which there is no font, which Typst prints as boxes in silence."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from pathlib import Path

from sphinx.util import logging

from .syntax import string
from .trials import errors_in

logger = logging.getLogger(__name__)

#: One font must have all the parts of a keycap emoji. Typst's own fonts hold all of Latin, and
#: the mark that asks for an emoji's colours has no shape.
_DOUBTFUL = re.compile("[0-9#*]\ufe0f?\u20e3|[^\x00-\u017f\ufe0f]")
_NO_GLYPH = re.compile(r'`"(?:\\u\{([0-9a-f]+)\}|(.))"` could not be displayed')
_MOST_NAMED = 12


def warn_of_missing_fonts(pages: Mapping[str, str], folder: Path) -> None:
    """Takes each page's source. A character is named for the first page that has it."""
    used = {docname: dict.fromkeys(_DOUBTFUL.findall(text)) for docname, text in pages.items()}
    missing = _without_font({letter for letters in used.values() for letter in letters}, folder)
    for docname, letters in used.items():
        if own := [letter for letter in letters if letter in missing]:
            missing.difference_update(own)
            names = [f"{letter} (U+{ord(letter[-1]):04X})" for letter in own[:_MOST_NAMED]]
            more = f" and {len(own) - _MOST_NAMED} more" if len(own) > _MOST_NAMED else ""
            logger.warning(
                "no font has %s, so the PDF shows a box for each; "
                "install a font that has them, such as one of the Noto family",
                ", ".join(names) + more,
                location=docname,
            )


def _without_font(letters: Iterable[str], folder: Path) -> set[str]:
    """PDF/A allows no such box, so Typst names each character of a trial that would be one."""
    visible = [c for c in sorted(letters) if unicodedata.category(c[0]) not in ("Cf", "Zl", "Zp")]
    if not visible:
        return set()
    source = "\n".join(f"#par({string(letter)})" for letter in visible)
    errors = errors_in(source, folder, pdf_standards=["a-2b"])
    named = {letter or chr(int(code, 16)) for code, letter in _NO_GLYPH.findall(errors)}
    return {letter for letter in visible if letter[-1] in named}

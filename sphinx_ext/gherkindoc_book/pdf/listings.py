"""Code and doc strings in Typst."""

from __future__ import annotations

import re
from collections.abc import Iterable

from docutils import nodes

from .syntax import call, content, string
from .whole_numbers import pieces_of

_LONG_RUN = re.compile(r"\S{60,}")
_ARABIC = re.compile("[\u0600-\u06ff]")


def listing(node: nodes.Element) -> str:
    text = _LONG_RUN.sub(lambda run: "\u200b".join(pieces_of(run[0], 10)), node.astext())
    placeholders = node.get("placeholders")
    # Highlighting cuts a text into tokens, which parts placeholders and Arabic letters.
    is_plain = placeholders or _ARABIC.search(text)
    language = "none" if is_plain else node.get("language", "none")
    markup = call("listing", string(text.expandtabs(4)), string(language))
    if not placeholders:
        return markup
    return call("with-placeholders", string(_any_of(placeholders)), content(markup))


def _any_of(texts: Iterable[str]) -> str:
    """A regular expression of Typst. A long run may have been given places to break."""
    return "|".join("\u200b?".join(f"\\x{{{ord(c):x}}}" for c in text) for text in texts)

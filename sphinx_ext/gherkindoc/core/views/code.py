"""Chooses the highlighting of a doc string, without letting it alter the text."""

from __future__ import annotations

import re
from functools import cache
from html import escape
from itertools import groupby, islice

from docutils import nodes
from pygments.lexers import get_all_lexers, get_lexer_by_name
from pygments.token import STANDARD_TYPES

from . import Content, Context, NodeSpec, html, span
from .text import Columns, with_placeholders

BEFORE_CODE = '<div class="highlight-{} notranslate"><div class="highlight"><pre><span></span>'
AFTER_CODE = "</pre></div></div>\n"


@cache
def _lexer_names() -> dict[str, str]:
    return {
        name: aliases[0] if name not in aliases else name
        for _, aliases, _, media_types in get_all_lexers(plugins=False)
        if aliases
        for name in (*media_types, *aliases)
    }


def _language(text: str, media_type: str) -> str:
    name = media_type.lower().partition(";")[0].strip()
    # Sphinx would swap in another lexer for what looks like a Python session.
    if not name or text.startswith(">>>"):
        return "none"
    known = _lexer_names()
    language = known.get(name) or known.get(re.split(r"[/+]", name)[-1])
    if language is None:
        return "none"
    # Lexers drop blank lines at both ends, and some rewrite or skip what they do not expect.
    lexed = "".join(value for _, value in get_lexer_by_name(language).get_tokens(text))
    return language if lexed == f"{text}\n" else "none"


def code_block(text: str, media_type: str, context: Context, **more: object) -> list[Content]:
    language = _language(text, media_type)
    # Pygments takes a last line break for the end of the last line.
    shown = f"{text}\n" if text.endswith("\n") else text
    return [nodes.literal_block(shown, shown, language=language, force=True, linenos=False, **more)]


def doc_string(text: str, media_type: str, columns: Columns, context: Context) -> list[Content]:
    """Sphinx's highlighter cannot mark placeholders, so a text with any is highlighted here."""
    parts = with_placeholders(text, columns)
    marked = sorted({str(part.children[0]) for part in parts if isinstance(part, NodeSpec)})
    if not marked:
        return code_block(text, media_type, context)
    if not context.html:
        return code_block(text, media_type, context, placeholders=marked)
    language = _language(text, media_type)
    tokens = [] if language == "none" else get_lexer_by_name(language).get_tokens(text)
    styles = iter([STANDARD_TYPES.get(kind) for kind, value in tokens for _ in value] or text)
    shown: list[Content] = []
    for part in parts:
        written = str(part.children[0] if isinstance(part, NodeSpec) else part)
        letters = list(zip(islice(styles, len(written)), written, strict=True))
        if isinstance(part, NodeSpec) or not tokens:
            shown.append(part)
            continue
        for style, run in groupby(letters, lambda letter: letter[0]):
            piece = "".join(letter for _, letter in run)
            shown.append(span(piece, style) if style else piece)
    return [html(BEFORE_CODE.format(escape(language))), *shown, "\n", html(AFTER_CODE)]

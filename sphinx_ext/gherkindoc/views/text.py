"""Literal text: descriptions, doc strings, and the values inside a step."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from docutils import nodes
from pygments.lexers import get_all_lexers

from . import Context, box, deferred, span

_PLACEHOLDER = re.compile(r"(<[^<>\s][^<>]*>)")
_VALUE = re.compile(r"""("[^"]*"|(?<![\w'])'[^']*'(?![\w'])|“[^“”]*”|«[^«»]*»|「[^「」]*」)""")
_PARAMETER = re.compile(r"(\{[^{}]*\})")

# These lexers rewrite or drop parts of their input.
_LOSSY_LEXERS = {"raw", "robotframework", "http", "mime", "email", "eml"}


def _marked(text: str, pattern: re.Pattern[str], css_class: str) -> list[nodes.Node]:
    return [
        span(part, css_class) if index % 2 else nodes.Text(part)
        for index, part in enumerate(pattern.split(text))
        if part
    ]


def with_placeholders(text: str, *, outline: bool) -> list[nodes.Node]:
    if outline and "<" in text:
        return _marked(text, _PLACEHOLDER, "gherkin-placeholder")
    return [nodes.Text(text)] if text else []


def with_values(text: str, *, outline: bool) -> list[nodes.Node]:
    marked: list[nodes.Node] = []
    for index, part in enumerate(_VALUE.split(text)):
        inner = with_placeholders(part, outline=outline)
        marked += [nodes.inline("", "", *inner, classes=["gherkin-value"])] if index % 2 else inner
    return marked


def with_parameters(text: str) -> list[nodes.Node]:
    return _marked(text, _PARAMETER, "gherkin-placeholder")


def lines_node(lines: list[list[nodes.Node]]) -> nodes.Element:
    if len(lines) == 1:
        return nodes.paragraph("", "", *lines[0])
    return nodes.line_block("", *(nodes.line("", "", *line) for line in lines))


def paragraphs(text: str) -> list[nodes.Element]:
    """Plain text with its line breaks."""
    return [
        lines_node([[nodes.Text(line)] for line in paragraph.split("\n")])
        for paragraph in re.split(r"\n{2,}", text.strip("\n"))
        if paragraph
    ]


@cache
def _lexer_names() -> dict[str, str]:
    return {
        name: aliases[0] if name not in aliases else name
        for _, aliases, _, media_types in get_all_lexers(plugins=False)
        if aliases and _LOSSY_LEXERS.isdisjoint(aliases)
        for name in (*media_types, *aliases)
    }


def code_block(text: str, media_type: str = "") -> nodes.literal_block:
    name = media_type.lower().partition(";")[0].strip()
    language = "none"
    # Lexers drop blank lines at both ends.
    if name and text == text.strip("\n") and not text.startswith(">>>"):
        known = _lexer_names()
        language = known.get(name) or known.get(re.split(r"[/+]", name)[-1], "none")
    # Pygments takes a last line break for the end of the last line.
    shown = f"{text}\n" if text.endswith("\n") else text
    return nodes.literal_block(shown, shown, language=language, force=True, linenos=False)


class ProseView(NamedTuple):
    text: str
    classes: tuple[str, ...]

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        return [nodes.container("", *paragraphs(self.text), classes=list(self.classes))]


class DocStringView(NamedTuple):
    text: str
    media_type: str

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        docstring = box("docstring", code_block(self.text, self.media_type))
        if self.media_type:
            docstring.insert(
                0, nodes.paragraph("", self.media_type, classes=["gherkin-media-type"])
            )
        return [docstring]

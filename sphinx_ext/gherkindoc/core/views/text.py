"""Literal text, with its line breaks kept and its values marked."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Sequence

from docutils import nodes

from ...locale import Translator
from ..domain.statuses import ICONS
from . import Content, NodeSpec, span

#: The names that are placeholders.
Columns = Collection[str]
#: Among them where the Examples are not known, so that any name may be one.
ANY_NAME = "\0"

_PLACEHOLDER = re.compile(r"(<[^<>\s][^<>]*>)")
_VALUE = re.compile(r"""("[^"]*"|(?<![\w'])'[^']*'(?![\w'])|“[^“”]*”|«[^«»]*»|「[^「」]*」)""")
_PARAMETER = re.compile(r"(\{[^{}]*\})")


def _marked(text: str, pattern: re.Pattern[str]) -> list[Content]:
    return [
        span(part, "gherkin-placeholder") if index % 2 else part
        for index, part in enumerate(pattern.split(text))
        if part
    ]


def with_placeholders(text: str, columns: Columns) -> list[Content]:
    if "<" in text and ANY_NAME in columns:
        return _marked(text, _PLACEHOLDER)
    if "<" in text and columns:
        return _marked(text, re.compile(f"(<(?:{'|'.join(map(re.escape, sorted(columns)))})>)"))
    return [text] if text else []


def with_values(text: str, columns: Columns) -> list[Content]:
    marked: list[Content] = []
    for index, part in enumerate(_VALUE.split(text)):
        inner = with_placeholders(part, columns)
        marked += [NodeSpec("inline", inner, ("gherkin-value",))] if index % 2 else inner
    return marked


def with_parameters(text: str) -> list[Content]:
    return _marked(text, _PARAMETER)


def lines_of(lines: Sequence[Sequence[Content]]) -> NodeSpec:
    if len(lines) == 1:
        return NodeSpec("paragraph", lines[0])
    return NodeSpec("line_block", [NodeSpec("line", line) for line in lines])


def paragraphs(text: str, translate: Callable[[str], str]) -> list[Content]:
    blocks = map(translate, filter(None, re.split(r"\n{2,}", text.strip("\n"))))
    return [lines_of([[line] for line in block.split("\n")]) for block in blocks]


def plain_text(node: nodes.Node) -> str:
    """Only what any page shows: no comment or raw HTML, nor what ``only`` and the like may hide."""
    if not isinstance(node, nodes.Element):
        return node.astext()
    is_stock = type(node).__module__ == nodes.__name__ or isinstance(node, nodes.Inline)
    is_shown = is_stock and (not isinstance(node, nodes.Special) or node.tagname == "target")
    return node.child_text_separator.join(map(plain_text, node.children)) if is_shown else ""


def badge(_: Translator, status: str, amount: int | None = None) -> NodeSpec:
    words = [ICONS[status], *([] if amount is None else [str(amount)]), _(status.replace("-", " "))]
    return span(" ".join(words), "gherkin-status", f"gherkin-{status}")

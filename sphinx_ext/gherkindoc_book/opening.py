"""Reads the words that a page opens with back from its views."""

from __future__ import annotations

from collections.abc import Iterator

from docutils import nodes
from gherkindoc.interface import Content, NodeSpec, pending_view

_DESCRIPTION = "gherkin-feature-description"


def opening_lines(doctree: nodes.document) -> list[str]:
    """The first paragraph of a feature's description, or of a page that is no feature."""
    return next(_paragraphs(doctree, is_prose=True), "").split("\n")


def _paragraphs(parent: nodes.Element, *, is_prose: bool) -> Iterator[str]:
    for node in parent.children:
        if isinstance(node, pending_view):
            for spec in node["contents"]:
                if isinstance(spec, NodeSpec) and _DESCRIPTION in spec.classes:
                    yield from map(_text, spec.children)
        elif isinstance(node, (nodes.paragraph, nodes.line_block)):
            if is_prose and not any(node.findall(nodes.image)):
                yield node.astext()
        elif isinstance(node, nodes.Element):
            classes = node["classes"]
            if _DESCRIPTION in classes:
                yield from _paragraphs(node, is_prose=True)
            elif "gherkin-feature" in classes:
                yield from _paragraphs(node, is_prose=False)
            elif isinstance(node, nodes.section) and is_prose:
                yield from _paragraphs(node, is_prose=True)


def _text(content: Content) -> str:
    if isinstance(content, NodeSpec):
        return ("\n" if content.kind == "line_block" else "").join(map(_text, content.children))
    return content if isinstance(content, str) else ""

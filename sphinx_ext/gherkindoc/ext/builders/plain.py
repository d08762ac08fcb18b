"""Says with bold type and punctuation what the stylesheet says on a site."""

from __future__ import annotations

import re

from docutils import nodes

from ...core.domain.statuses import ICONS
from ...locale import translator
from .ours import our_texts, replace_text

_BOLD = {"gherkin-step-keyword", "gherkin-status"}
#: What would else read as the end of the text before it.
_ASIDES = {"gherkin-note", "gherkin-tag-meaning", "gherkin-count", "gherkin-duration"}
#: Neither XML nor TeX can hold these.
_CONTROL = re.compile(r"[\x01-\x08\x0b\x0c\x0e-\x1f\x7f]")


def spell_controls(doctree: nodes.document) -> None:
    for text in our_texts(doctree, _CONTROL):
        spelt = _CONTROL.sub(lambda match: f"\\x{ord(match[0]):02x}", text.astext())
        replace_text(text, nodes.Text(spelt))


def strike_with_class(doctree: nodes.document) -> None:
    for node in _struck(doctree):
        node["classes"].append("strike")


def strike_with_tildes(doctree: nodes.document) -> None:
    """For a builder that draws no line through text, which unmarked would say the opposite."""
    for node in _struck(doctree):
        node[:] = [nodes.Text("~~"), *node.children, nodes.Text("~~")]


def _struck(doctree: nodes.document) -> list[nodes.inline]:
    return [node for node in doctree.findall(nodes.inline) if "gherkin-struck" in node["classes"]]


def label_code(doctree: nodes.document) -> None:
    """Without their frames, a doc string and a failure's message look alike."""
    _ = translator(doctree.settings.env.config.language)
    for box in list(doctree.findall(nodes.container)):
        classes, first = box["classes"], box.next_node(nodes.TextElement)
        if first is None:
            continue
        if "gherkin-docstring" in classes and "gherkin-media-type" in first["classes"]:
            # Alone and above the text, it would read as a part of the step.
            box.remove(first)
            label = _("Format: {type}", type=first.astext())
            box += nodes.paragraph("", "", nodes.emphasis("", label))
        elif "gherkin-message" in classes and not _has_status(box):
            for status in (each for each in ICONS if f"gherkin-{each}" in classes):
                label = f"{ICONS[status]} {_(status.replace('-', ' '))}"
                box.insert(0, nodes.paragraph("", "", nodes.strong("", label)))


def _has_status(message: nodes.container) -> bool:
    """In its caption, or above it in the list of failures."""
    is_listed = "gherkin-failure" in message.parent["classes"]
    return is_listed or message.next_node(_is_status) is not None


def replace_styles(doctree: nodes.document) -> None:
    for node in list(doctree.findall(nodes.TextElement)):
        classes, parent = set(node["classes"]), node.parent
        if "gherkin-pattern" in classes:
            node[:] = [nodes.literal("", node.astext())]
        elif classes & _BOLD and not isinstance(parent, nodes.strong):
            node[:] = [nodes.strong("", "", *node.children)]
        elif classes & _ASIDES and _runs_on(node):
            node[:] = [nodes.Text("("), *node.children, nodes.Text(")")]
        _separate_statuses(node)


def _runs_on(node: nodes.Element) -> bool:
    follows_text = isinstance(node, nodes.inline) and node.parent[0] is not node
    return follows_text and not node.astext().startswith("(")


def _separate_statuses(line: nodes.Element) -> None:
    """In "6 passed ? 1 undefined", the icon would read as a question mark."""
    for at in range(1, len(line) - 1):
        before, between, after = line.children[at - 1 : at + 2]
        if _is_status(before) and _is_status(after) and between.astext() == " ":
            line[at] = nodes.Text(", ")


def _is_status(node: nodes.Node) -> bool:
    return isinstance(node, nodes.inline) and "gherkin-status" in node["classes"]

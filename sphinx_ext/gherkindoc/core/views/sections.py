"""Blocks are sections where a section may stand, and containers with a rubric elsewhere."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes

from . import Content, Context
from .text import Columns, with_placeholders

#: A title's attribute: its styled form. Until written it is one text, which toctrees copy.
STYLED_TITLE = "gherkin:styled"


def block_name(name: str, columns: Columns, context: Context) -> list[Content]:
    return with_placeholders(name, columns)


def as_container(section: nodes.Element) -> nodes.container:
    title, *body = section.children
    assert isinstance(title, nodes.title)
    heading = nodes.rubric("", "", *title.children, **title.attributes)
    heading["classes"].append("gherkin-title")
    block = nodes.container("", heading, *body, **section.attributes)
    block.source, block.line = section.source, section.line
    return block


def demote_if_nested(section: nodes.section) -> nodes.Element:
    """Returns what then stands in the tree."""
    parent = section.parent
    while isinstance(parent, addnodes.only):
        parent = parent.parent
    may_stand = isinstance(parent, (nodes.document, nodes.section, addnodes.start_of_file))
    if may_stand or "gherkin" not in section["classes"] + parent["classes"]:
        return section
    block = as_container(section)
    section.parent.replace(section, block)
    return block

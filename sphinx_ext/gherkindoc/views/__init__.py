"""What the elements look like.

While a document is read, a step, table or list is one `deferred` node that holds a view. It
becomes stock docutils nodes just before it is written. So Sphinx's many passes over the tree,
smart quotes among them, never see its text; doctrees stay small; and a view can suit the builder.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

from docutils import nodes
from sphinx.builders import Builder

from ..catalog import Catalog


@dataclass
class Context:
    builder: Builder
    catalog: Catalog
    #: The document that is being written, which may join many.
    docname: str

    @property
    def html(self) -> bool:
        return self.builder.format == "html"


class View(Protocol):
    def render(self, context: Context, node: deferred) -> list[nodes.Node]: ...


class deferred(nodes.General, nodes.Element):
    """Its children are the element's body, and are transformed as usual."""


def defer(view: View, *body: nodes.Node) -> deferred:
    return deferred("", *body, view=view)


def span(text: str, *classes: str) -> nodes.inline:
    return nodes.inline("", text, classes=list(classes))


def box(kind: str, *children: nodes.Node) -> nodes.container:
    return nodes.container("", *children, classes=["gherkin", f"gherkin-{kind}"])


def spaced(parts: list[nodes.Node]) -> list[nodes.Node]:
    return [each for part in parts for each in (nodes.Text(" "), part)][1:]


def html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


def mark_anchor(block: nodes.container, context: Context) -> None:
    """LaTeX makes labels of sections and targets, but not of containers."""
    if context.builder.format in ("latex", "texinfo") and block["ids"]:
        block.insert(0, nodes.target("", "", ids=block["ids"]))
        block["ids"] = []

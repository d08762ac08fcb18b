"""What the elements look like.

Directives describe steps, tables and links in `NodeSpec`s, and leave each run of them in the
doctree as one `pending_view`. A post-transform expands it, as Sphinx resolves a ``pending_xref``.
So Sphinx's many passes over the tree, smart quotes among them, never see the text, and doctrees
stay small.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from docutils import nodes
from sphinx.builders import Builder

from ...locale import Translator
from ..domain.catalog import Catalog
from ..domain.records import Target

#: A node's attribute: the document and anchor of the target that it stands for.
PLACE = "gherkin:place"
#: A node's attribute: further attributes of its HTML element.
ATTRIBUTES = "gherkin:attributes"


class NodeSpec(NamedTuple):
    """The description of a docutils node, at a small part of a node's cost."""

    #: The node's name; or ``html``, ``cell``, ``head``, which is a cell of a header.
    #: A cell's one child may be a text, which then is its paragraph.
    kind: str
    children: Sequence[Content]
    classes: Sequence[str] = ()
    #: For a reference: an object, or a URL.
    to: Target | str = ""
    tooltip: str = ""
    place: tuple[str, str] | None = None
    #: Further attributes, which only a site's HTML has.
    attributes: Sequence[tuple[str, str]] = ()


class Context(NamedTuple):
    builder: Builder
    catalog: Catalog
    #: The document that is being written, which may join many.
    docname: str
    translate: Translator

    @property
    def html(self) -> bool:
        return self.builder.format == "html"


#: Content that waits for the builder or the whole project: a `partial` of a function in here.
View = Callable[[Context], Sequence["Content"]]
Content = NodeSpec | View | str | nodes.Node


class pending_view(nodes.General, nodes.Element):
    """Holds ``contents``."""


def defer(parts: Iterable[Content]) -> list[nodes.Node]:
    """Puts each run of what is not yet a node into one."""
    found: list[nodes.Node] = []
    for is_node, run in groupby(parts, lambda part: isinstance(part, nodes.Node)):
        group: list[Any] = list(run)
        found += group if is_node else [pending_view(contents=group)]
    return found


def anchored(
    place: tuple[str, str],
    classes: list[str],
    parts: list[Content],
    attributes: Sequence[tuple[str, str]] = (),
) -> Content:
    """A container with an id. Ordinary rST in it must be in the tree, for Sphinx to process."""
    if not any(isinstance(part, nodes.Node) for part in parts):
        return NodeSpec("container", parts, classes, place=place, attributes=attributes)
    container = nodes.container("", *defer(parts), ids=[place[1]], classes=classes)
    container[PLACE], container[ATTRIBUTES] = place, attributes
    return container


def span(text: str, *classes: str) -> NodeSpec:
    return NodeSpec("inline", (text,), classes)


def paragraph(*children: Content, css: str = "") -> NodeSpec:
    return NodeSpec("paragraph", children, css.split())


def box(kind: str, *children: Content) -> NodeSpec:
    return NodeSpec("container", children, ("gherkin", f"gherkin-{kind}"))


def bullets(items: Iterable[Sequence[Content]], *classes: str) -> NodeSpec:
    listed = [NodeSpec("list_item", item) for item in items]
    return NodeSpec("bullet_list", listed, ("gherkin-links", *classes))


def has_header(table: Any) -> bool:
    return bool(table.children[0].children[0].kind == "head")


def holds_text(spec: NodeSpec) -> bool:
    """Whether its own words decide which way it runs. A step runs as its feature does."""
    is_line = spec.kind in ("paragraph", "line", "reference")
    return is_line and "gherkin-step-line" not in spec.classes


def link_to(destination: Target | str | None, content: Content) -> Content:
    return NodeSpec("reference", (content,), (), destination) if destination else content


def html(markup: str) -> NodeSpec:
    """Other builders leave it out."""
    return NodeSpec("html", (markup,))


def spaced(parts: Sequence[Content]) -> list[Content]:
    return [each for part in parts for each in (" ", part)][1:]


def sentence(message: str, **values: Content) -> list[Content]:
    """A message with content in place of each ``{name}``."""
    parts = re.split(r"\{(\w+)\}", message)
    return [values[part] if index % 2 else part for index, part in enumerate(parts) if part]

"""Turns views into stock nodes, as the last step before a document is written."""

from __future__ import annotations

from docutils import nodes
from sphinx.application import Sphinx

from ..links import written_id
from ..sections import PLACE
from ..store import store_of
from . import Context, deferred, mark_anchor


def expand_views(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    context = Context(app.builder, store_of(app.env).catalog, docname)
    _expand(doctree, context, set())


def _expand(parent: nodes.Element, context: Context, seen_ids: set[str]) -> None:
    children: list[nodes.Node] = []
    for child in parent.children:
        if isinstance(child, nodes.Element) and not isinstance(child, nodes.TextElement):
            _expand(child, context, seen_ids)
        if not isinstance(child, deferred):
            children.append(child)
            continue
        rendered = child["view"].render(context, child)
        if rendered and isinstance(first := rendered[0], nodes.Element):
            # From a label or a `rst-class` before the directive.
            first.update_basic_atts(child)
        for node in rendered:
            parent.setup_child(node)
        children += rendered
    parent.children = children
    if PLACE in parent:
        _settle_ids(parent, context, seen_ids)


def _settle_ids(block: nodes.Element, context: Context, seen_ids: set[str]) -> None:
    written = written_id(context.builder, *block[PLACE])
    if written not in block["ids"]:
        block["ids"] = [written, *(id_ for id_ in block["ids"] if id_ not in seen_ids)]
        seen_ids.update(block["ids"])
    if isinstance(block, nodes.container):
        mark_anchor(block, context)

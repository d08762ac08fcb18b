"""Turns each `pending_view` into nodes that the builder knows."""

from __future__ import annotations

import json
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform

from ...locale import translator
from ..domain.catalog import catalog_of
from ..domain.links import written_id
from ..domain.statuses import ICONS
from . import ATTRIBUTES, PLACE, Context, pending_view
from .direction import give_attributes
from .sections import STYLED_TITLE, demote_if_nested
from .text import badge
from .to_nodes import flatten_nested_tables, mark_anchor, to_nodes


def expand_views(tree: nodes.Element, builder: Builder, docname: str) -> None:
    _ = translator(builder.config.language)
    context = Context(builder, catalog_of(builder.env), docname, _)
    seen_ids: set[str] = set()
    for node in list(tree.findall(nodes.Element)):
        if isinstance(node, pending_view):
            # Taken out, so that they are freed now and not by the cycle collector.
            contents = node.attributes.pop("contents")
            expanded = to_nodes(contents, context)
            if node["ids"] or node["classes"]:
                # A label or a `rst-class` stood before the directive.
                wrapper = nodes.container("", *expanded, ids=node["ids"], classes=node["classes"])
                expanded = [wrapper]
            parent = node.parent
            parent.replace(node, expanded)
            if builder.format in ("text", "man", "texinfo", "markdown"):
                flatten_nested_tables(parent)
        elif STYLED_TITLE in node.attributes:
            node[:] = to_nodes(node.attributes.pop(STYLED_TITLE), context)
        elif PLACE in node.attributes:
            _place_block(node, context, seen_ids)
            if context.html:
                give_attributes(node, node.attributes.get(ATTRIBUTES, ()))


def _place_block(block: nodes.Element, context: Context, seen_ids: set[str]) -> None:
    docname, anchor = block.attributes.pop(PLACE)
    written = written_id(context.builder, docname, anchor)
    if written not in block["ids"]:
        first = block["ids"][0]
        block["ids"] = [written, *(id_ for id_ in block["ids"] if id_ not in seen_ids)]
        seen_ids.update(block["ids"])
        # Sphinx looks a section's number up by its first id.
        numbers = context.builder.env.toc_secnumbers.get(docname, {})
        if f"#{first}" in numbers:
            numbers[f"#{written}"] = numbers[f"#{first}"]
    if not isinstance(block, nodes.section):
        mark_anchor(block, context)


def _add_static_files(app: Sphinx, config: Config) -> None:
    # In front, so that a project's own file of the same name replaces ours.
    config.html_static_path = [str(Path(__file__).parents[2] / "static"), *config.html_static_path]
    _ = translator(config.language)
    words = {
        "data-filter": _("Filter steps"),
        "data-found": _("{count} found"),
        "data-hint": _("Choose a row to see its values in the steps."),
        "data-example": _("Example {number}"),
        "data-chosen": _("Example {number} of {total}"),
        "data-reset": _("Show placeholders"),
        "data-enlarge": _("Enlarge"),
        "data-close": _("Close"),
        "data-badges": json.dumps({status: badge(_, status).children[0] for status in ICONS}),
    }
    app.add_js_file("gherkindoc.js", 500, "defer", **words)
    app.add_js_file("gherkindoc-place.js", 500, "defer")


def setup(app: Sphinx) -> None:
    class ExpandViews(SphinxPostTransform):
        # Before what reads links: `latex_show_urls` and linkcheck.
        default_priority = 399

        def run(self, **kwargs: object) -> None:
            # Other extensions copy content as it was parsed, before any transform.
            for section in list(self.document.findall(nodes.section)):
                demote_if_nested(section)
            expand_views(self.document, app.builder, self.env.docname)

    app.add_post_transform(ExpandViews)
    app.add_node(pending_view)
    app.add_css_file("gherkindoc.css")
    app.connect("config-inited", _add_static_files)

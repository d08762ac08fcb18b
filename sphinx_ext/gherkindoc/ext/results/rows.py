"""Links to a row of an outline's Examples, which the page's script then chooses."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.links import link
from ...core.domain.records import Target, current_page
from ...core.domain.references import SCOPE, GherkinRole
from ...core.views import Content, Context, link_to

#: In `Page.texts`, the kind of a table's rows: the anchor and the status of each.
ROWS = "row-results"
#: A reference's attribute: the arguments of `find_row`.
_ROW = "gherkin:row"
_NUMBER = re.compile(r"\s+#(\d+)(?=>?$)")

Place = tuple[str, str]


def _rows_by_block(catalog: Catalog) -> dict[Place, list[Target]]:
    rows: dict[Place, list[Target]] = defaultdict(list)
    for docname, page in catalog.pages.items():
        tables = [(anchor, value) for anchor, kind, value in page.texts if kind == ROWS]
        parents = {block.anchor: block.parent for block in page.blocks} if tables else {}
        for anchor, table in tables:
            own = [Target("row", "", docname, row, status=status) for row, status in table]
            rows[docname, anchor] += own
            if outline := parents.get(anchor):
                rows[outline.place] += own
    return rows


def rows_of(catalog: Catalog, block: Target) -> list[Target]:
    return catalog.derived(_rows_by_block).get(block.place, [])


def _numbered(catalog: Catalog, outline: Target, number: int) -> Target | None:
    """Only HTML gives rows an anchor."""
    rows = rows_of(catalog, outline) if catalog.builder.format == "html" else []
    return rows[number - 1] if 0 < number <= len(rows) else None


def find_row(
    catalog: Catalog, number: int, outline: str, docname: str, scope: tuple[str, ...] = ()
) -> Target | None:
    found = catalog.find("scenario", outline, docname, scope)
    return _numbered(catalog, found[0], number) if len(found) == 1 else None


def row_link(text: str, number: int, outline: Target | str, context: Context) -> list[Content]:
    if isinstance(outline, Target):
        return [link_to(_numbered(context.catalog, outline, number), text)]
    return [link_to(find_row(context.catalog, number, outline, context.docname), text)]


class RowRole(GherkinRole):
    """``Outline #2``. It is a reference to the outline wherever the row cannot be reached."""

    def __call__(
        self, name: str, rawtext: str, text: str, *args: Any, **kwargs: Any
    ) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        outline = _NUMBER.sub("", text)
        made, messages = super().__call__("gherkin:scenario", rawtext, outline, *args, **kwargs)
        if (number := _NUMBER.search(text)) and isinstance(node := made[0], pending_xref):
            node[_ROW] = (int(number[1]), node["reftarget"], self.env.docname, node[SCOPE])
            current_page(self.env).queries.add((find_row, *node[_ROW]))
        return made, messages


def setup(app: Sphinx) -> None:
    class ResolveRows(SphinxPostTransform):
        # Before Sphinx resolves them as outlines.
        default_priority = 8

        def run(self, **kwargs: object) -> None:
            for node in list(self.document.findall(pending_xref)):
                if _ROW in node.attributes and (row := find_row(catalog_of(self.env), *node[_ROW])):
                    node.replace_self(link(app.builder, node["refdoc"], row, *node.children))

    app.add_role_to_domain("gherkin", "row", RowRole())
    app.add_post_transform(ResolveRows)

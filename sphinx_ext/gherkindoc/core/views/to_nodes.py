"""From specs to docutils nodes, for every builder."""

from __future__ import annotations

from collections.abc import Iterable

from docutils import nodes

from ..domain.links import link, written_id
from ..domain.records import Target
from . import Content, Context, NodeSpec, has_header, holds_text
from .direction import give_attributes, is_right_to_left


def to_nodes(contents: Iterable[Content], context: Context) -> list[nodes.Node]:
    found: list[nodes.Node] = []
    for content in contents:
        if isinstance(content, nodes.Node):
            found.append(content)
        elif isinstance(content, str):
            found.append(nodes.Text(content))
        elif not isinstance(content, NodeSpec):
            found += to_nodes(content(context), context)
        elif content.kind != "html":
            found.append(_node(content, context))
        elif context.html:
            found.append(nodes.raw("", str(content.children[0]), format="html"))
    return found


def mark_anchor(block: nodes.Element, context: Context) -> nodes.Element:
    """LaTeX makes labels of sections and targets, but not of containers."""
    if context.builder.format in ("latex", "texinfo") and block["ids"]:
        # A label that stands before the block is a target already.
        beside = block.parent.children if block.parent else ()
        labels = {node.get("refid") for node in beside if isinstance(node, nodes.target)}
        block.insert(0, nodes.target("", "", ids=[i for i in block["ids"] if i not in labels]))
        block["ids"] = []
    return block


def flatten_nested_tables(holder: nodes.Element) -> None:
    """For the writers that cannot set a table in a table."""
    above = holder
    while above is not None and not isinstance(above, nodes.entry):
        above = above.parent
    for table in list(holder.findall(nodes.table)) if above is not None else ():
        rows = ([cell.astext() for cell in row.children] for row in table.findall(nodes.row))
        lines = [nodes.line("", f"| {' | '.join(row)} |") for row in rows]
        table.parent.replace(table, nodes.line_block("", *lines))


def _node(spec: NodeSpec, context: Context) -> nodes.Node:
    element = _element(spec, to_nodes(spec.children, context), context)
    element["classes"] += spec.classes
    if spec.tooltip:
        element["reftitle"] = spec.tooltip
    if spec.place:
        element["ids"].append(written_id(context.builder, *spec.place))
    if context.html:
        give_attributes(element, _html_attributes(spec, element))
    return mark_anchor(element, context)


def _html_attributes(spec: NodeSpec, element: nodes.Element) -> list[tuple[str, str]]:
    attributes = [("title", spec.tooltip)] if spec.tooltip and not spec.to else []
    if holds_text(spec):
        texts = (
            text for text in element.findall(nodes.Text) if not isinstance(text.parent, nodes.raw)
        )
        attributes += [("dir", "rtl")] * is_right_to_left("".join(texts))
    return [*attributes, *spec.attributes]


def _element(spec: NodeSpec, children: list[nodes.Node], context: Context) -> nodes.Element:
    if isinstance(spec.to, Target):
        return link(context.builder, context.docname, spec.to, *children)
    if spec.kind == "reference":
        return nodes.reference("", "", *children, refuri=spec.to, internal=False)
    if spec.kind == "table":
        return _table(children, has_header(spec))
    if spec.kind in ("cell", "head"):
        text = spec.children[0]
        return nodes.entry("", nodes.paragraph("", text) if isinstance(text, str) else children[0])
    element: nodes.Element = getattr(nodes, spec.kind)()
    element += children
    if spec.kind == "bullet_list":
        element["bullet"] = "-"
    return element


def _table(rows: list[nodes.Node], header: bool) -> nodes.table:
    columns = zip(*(row.children for row in rows), strict=True)
    widths = [max(len(cell.astext()) for cell in column) for column in columns]
    group = nodes.tgroup(cols=len(widths))
    group += [nodes.colspec(colwidth=max(width, 1)) for width in widths]
    if header:
        group += nodes.thead("", rows[0])
    group += nodes.tbody("", *rows[header:])
    return nodes.table("", group, classes=["colwidths-auto"], align="left")

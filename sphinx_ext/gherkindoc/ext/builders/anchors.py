"""The writers for Confluence and Markdown make anchors of targets, but not of our blocks' ids."""

from __future__ import annotations

from docutils import nodes

from .ours import is_ours


def mark_links_to_top(doctree: nodes.document) -> None:
    """Confluence's single page has no anchor for its title, and mends only the first link to it."""
    root = doctree.get("docname")
    for link in doctree.findall(nodes.reference) if root else ():
        is_to_root = link.get("refuri", "").partition("#")[2] == root
        if is_to_root and "gherkin-cited-by" in link.parent["classes"]:
            link["top-reference"] = True


def add_targets(doctree: nodes.document) -> None:
    # Confluence takes this title out of the page, and shows it above.
    top = doctree.next_node(nodes.section)
    for block in list(doctree.findall(nodes.Element)):
        if not (isinstance(block, (nodes.section, nodes.container)) and block["ids"]):
            continue
        if not is_ours(block):
            continue
        target = nodes.target("", "", ids=block["ids"], classes=["gherkin-anchor"])
        first = block.children[0] if block.children else None
        if block is top:
            block.insert(1, target)
        elif isinstance(first, (nodes.title, nodes.rubric, nodes.paragraph)):
            first.insert(0, target)
        else:
            block.insert(0, target)

"""The step glossary."""

from __future__ import annotations

from docutils import nodes
from docutils.utils import new_document
from sphinx.addnodes import pending_xref
from sphinx.transforms.post_transforms import ReferencesResolver

from ..domain.links import written_id
from ..domain.records import ROLE_KINDS
from ..domain.references import look_up
from . import Content, Context, box, bullets, html, link_to, paragraph, span
from .text import Columns, with_values

_SHOWN_USES = 5


def former_anchor(anchor: str, context: Context) -> list[Content]:
    """The anchor of a term in sphinx-gherkindoc, where documents have pages of their own."""
    has_page = written_id(context.builder, "", anchor) == anchor
    return [html(f'<span id="{anchor}"></span>')] if has_page else []


def wording_line(
    text: str, columns: Columns, repeats_title_among: list[str], context: Context
) -> list[Content]:
    line = paragraph(*with_values(text, columns), css="gherkin-step-content")
    return [] if len(repeats_title_among) == 1 else [line]


def link_list(
    caption: str, links: list[tuple[nodes.Element, str]], context: Context
) -> list[Content]:
    """Each link is the node of a role, and a note."""
    items = []
    for reference, note in links:
        link = _link(reference, context)
        line = paragraph(link, " ", span(note, "gherkin-note")) if note else paragraph(link)
        items.append([line])
    if caption:
        return [box("related", paragraph(caption), bullets(items))]
    if ROLE_KINDS.get(links[0][0].get("reftype")) == "step":
        # The filter box narrows lists of steps.
        return [bullets(items, "gherkin-step-list")]
    if not context.html or len(items) <= 2 * _SHOWN_USES:
        return [bullets(items)]
    more = context.translate("{count} more", count=len(items) - _SHOWN_USES)
    fold = html(f'<details class="gherkin-more"><summary>{more}</summary>')
    return [bullets(items[:_SHOWN_USES]), fold, bullets(items[_SHOWN_USES:]), html("</details>")]


def _link(node: nodes.Element, context: Context) -> Content:
    if not isinstance(node, pending_xref):
        return node.astext()
    found, text = look_up(context.catalog, node["reftype"], node, context.docname)
    if len(found) == 1:
        text = text or node.astext()
        return link_to(found[0], (text == found[0].name and found[0].title) or text)
    # Sphinx then asks other projects and extensions, and warns as it does for any reference.
    document = new_document(node.source or "")
    document.settings.env = context.builder.env
    document += (holder := nodes.inline("", "", node.deepcopy()))
    ReferencesResolver(document).run()
    return holder

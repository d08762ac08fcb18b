"""The step glossary."""

from __future__ import annotations

from ..domain.links import written_id
from ..domain.records import ROLE_KINDS
from ..domain.references import warn_ambiguous, warn_missing
from . import Content, Context, box, bullets, html, link_to, paragraph, span

_SHOWN_USES = 5


def former_anchor(anchor: str, context: Context) -> list[Content]:
    """The anchor of a term in sphinx-gherkindoc, where documents have pages of their own."""
    has_page = written_id(context.builder, "", anchor) == anchor
    return [html(f'<span id="{anchor}"></span>')] if has_page else []


def link_list(
    docname: str, location: str, caption: str, links: list[tuple[str, ...]], context: Context
) -> list[Content]:
    """References that skip docutils' inline parser and Sphinx's resolver, for their number."""
    items = []
    for role, title, text, note in links:
        link = _link(role, title, text, docname, location, context)
        line = paragraph(link, " ", span(note, "gherkin-note")) if note else paragraph(link)
        items.append([line])
    if caption:
        return [box("related", paragraph(caption), bullets(items))]
    if ROLE_KINDS[links[0][0]] == "step":
        # The filter box narrows lists of steps.
        return [bullets(items, "gherkin-step-list")]
    if not context.html or len(items) <= 2 * _SHOWN_USES:
        return [bullets(items)]
    more = context.translate("{count} more", count=len(items) - _SHOWN_USES)
    fold = html(f'<details class="gherkin-more"><summary>{more}</summary>')
    return [bullets(items[:_SHOWN_USES]), fold, bullets(items[_SHOWN_USES:]), html("</details>")]


def _link(role: str, title: str, text: str, docname: str, where: str, context: Context) -> Content:
    found = context.catalog.find(role, text, docname)
    if len(found) == 1:
        translated = found[0].title if title == found[0].name else ""
        return link_to(found[0], translated or title)
    if found:
        names = [context.catalog.index(match.kind).unique_name(match) for match in found]
        warn_ambiguous(role, text, names, where)
    else:
        warn_missing(context.catalog, role, text, where)
    return title

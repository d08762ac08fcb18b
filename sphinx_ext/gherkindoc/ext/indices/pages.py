"""The pages of the tag and topic indices."""

from __future__ import annotations

from html import escape
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ...core.domain.catalog import catalog_of
from ...core.domain.names import index_anchor
from ...core.domain.statuses import ICONS
from ...locale import translator
from ..lists.topics import TOPIC_INDEX
from .groups import TAG_INDEX


def lay_out_index(
    app: Sphinx,
    pagename: str,
    template: str,
    context: dict[str, Any],
    doctree: nodes.document | None,
) -> str | None:
    """Sphinx's index page is made for single letters, with no escapes or meanings."""
    if pagename not in (TAG_INDEX, TOPIC_INDEX):
        return None
    catalog = catalog_of(app.env)
    _ = translator(app.config.language)
    statuses = {block.place: block.status for block in catalog.blocks}
    retried = {block.place for block in catalog.blocks if block.retried}
    uris: dict[str, str] = {}
    jumps, sections = [], []
    for heading, entries in context["content"]:
        is_tag = pagename == TAG_INDEX
        anchor = index_anchor("tag", heading[1:]) if is_tag else index_anchor("topic", heading)
        meaning = catalog.tag_note(heading).meaning if is_tag else ""
        items = []
        for entry in entries:
            if entry.docname not in uris:
                uris[entry.docname] = escape(app.builder.get_relative_uri(pagename, entry.docname))
            status = statuses.get((entry.docname, entry.anchor), "")
            word = f"{ICONS[status]} {_(status.replace('-', ' '))}" if status else ""
            badge = word and f'<span class="gherkin-status gherkin-{status}">{escape(word)}</span> '
            if (entry.docname, entry.anchor) in retried:
                badge += f'<span class="gherkin-retried">{escape(_("retried"))}</span> '
            items.append(
                f"<li>{badge}"
                f'<a class="reference internal" href="{uris[entry.docname]}#{entry.anchor}">'
                f"{escape(entry.name)}</a> "
                f'<span class="gherkin-note">{escape(entry.extra)}</span></li>'
            )
        jumps.append(f'<a href="#{anchor}"><span class="gherkin-tag">{escape(heading)}</span></a>')
        sections.append(
            f'<section id="{anchor}"><h2>{escape(heading)}</h2>'
            + (f'<p class="gherkin-tag-meaning">{escape(meaning)}</p>' if meaning else "")
            + f'<ul class="simple gherkin-links">{"".join(items)}</ul></section>'
        )
    context["title"] = title = context["indextitle"]
    context["body"] = (
        f'<section class="gherkin gherkin-index"><h1>{title}</h1>'
        f'<p class="gherkin-tags">{" ".join(jumps)}</p>{"".join(sections)}</section>'
    )
    return "page.html"

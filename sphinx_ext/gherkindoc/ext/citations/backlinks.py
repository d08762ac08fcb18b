"""Lists the sections of hand-written pages that cite a feature, rule or scenario."""

from __future__ import annotations

from collections import defaultdict

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.builders.singlehtml import SingleFileHTMLBuilder
from sphinx.errors import NoUri
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.nodes import clean_astext, make_refnode

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.conditions import is_shown
from ...core.domain.records import Page, current_page
from ...core.views import PLACE
from ...locale import translator
from ..autolink.views import add_after_own_text
from ..order import page_places
from .records import Section, citing_pages, section_around
from .targets import cited_block, main_block

#: For each anchor, the citing sections with their labels.
Backlinks = dict[str, dict[Section, str]]


def _find_backlinks(catalog: Catalog) -> dict[str, Backlinks]:
    found: dict[str, Backlinks] = defaultdict(dict)
    builder = catalog.builder
    pages = citing_pages(builder.env) if builder.config.gherkin_backlinks else {}
    places = catalog.derived(page_places) if pages else {}
    for docname in sorted(pages, key=lambda name: (places.get(name, len(places)), name)):
        for citation in pages[docname].citations:
            is_seen = is_shown(Page(conditions=citation.conditions), builder)
            cited = cited_block(catalog, citation) if is_seen else None
            if cited and (block := main_block(catalog, cited)):
                sections = found[block.docname].setdefault(block.anchor, {})
                sections[citation.section] = _label(builder, citation.section)
    return found


def _label(builder: Builder, section: Section) -> str:
    page = clean_astext(builder.env.titles[section.docname])
    # That is Sphinx's title for a page that has none.
    page = section.docname if page == "<no title>" else page
    return f"{page} \N{EN DASH} {section.title}" if section.title else page


def backlinks_on(catalog: Catalog, docname: str) -> Backlinks:
    return catalog.derived(_find_backlinks).get(docname, {})


def _cited_by(builder: Builder, docname: str, sections: dict[Section, str]) -> nodes.paragraph:
    _ = translator(builder.config.language)
    classes = ["gherkin-subjects", "gherkin-cited-by", "no-search"]
    line = nodes.paragraph("", _("Cited by:"), classes=classes)
    for at, (section, label) in enumerate(sections.items()):
        line += nodes.Text("; " if at else " ")
        line += _link(builder, docname, section, nodes.inline("", label))
    return line


def _link(builder: Builder, docname: str, section: Section, text: nodes.inline) -> nodes.Element:
    # On a single page, Sphinx has no anchor for the root document, and gives a section two.
    is_root = section.docname == builder.config.root_doc
    if isinstance(builder, SingleFileHTMLBuilder) and (section.title or is_root):
        link = nodes.reference("", "", text, internal=True, refid=section.anchor)
        return link if section.anchor else text
    anchor = section.anchor if section.title else ""
    try:
        return make_refnode(builder, docname, section.docname, anchor, text)
    except NoUri:
        return text


def _note_query(app: Sphinx, doctree: nodes.document) -> None:
    if any(part.blocks for part in app.env.domaindata["gherkin"]["pages"].get(app.env.docname, ())):
        current_page(app.env).queries.add((backlinks_on, app.env.docname))


def setup(app: Sphinx) -> None:
    class AddBacklinks(SphinxPostTransform):
        # After a block's terms, and before views are written.
        default_priority = 391

        def run(self, **kwargs: object) -> None:
            catalog = catalog_of(self.env)
            if not catalog.derived(_find_backlinks):
                return
            for block in list(self.document.findall(nodes.Element)):
                docname, anchor = block.get(PLACE, ("", ""))
                if sections := dict(backlinks_on(catalog, docname).get(anchor, {})):
                    # The reader is already there.
                    sections.pop(section_around(block, docname), None)
                if sections:
                    line = _cited_by(app.builder, self.env.docname, sections)
                    add_after_own_text(block, line)

    app.connect("doctree-read", _note_query)
    app.add_post_transform(AddBacklinks)

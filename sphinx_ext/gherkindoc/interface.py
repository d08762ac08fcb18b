"""All that the book, or another builder with navigation of its own, asks of the extension."""

from __future__ import annotations

from collections.abc import Mapping

from docutils import nodes
from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment

from . import __version__
from .core.domain.catalog import catalog_of
from .core.domain.records import Target as Target
from .core.domain.statuses import ICONS as ICONS
from .core.views import Content as Content
from .core.views import Context
from .core.views import NodeSpec as NodeSpec
from .core.views import pending_view as pending_view
from .core.views.direction import DIRECTION as DIRECTION
from .core.views.direction import LANGUAGE as LANGUAGE
from .core.views.direction import directed_text
from .core.views.direction import is_right_to_left as is_right_to_left
from .ext.direct_html import HtmlWriter
from .ext.indices.groups import TAG_INDEX
from .ext.lists.topics import TOPIC_INDEX, topics_of
from .ext.results.rows import rows_of
from .ext.results.views import totals_bar
from .ext.source_pages import FOLDER
from .locale import Translator as Translator
from .locale import translator as translator

VERSION = __version__
#: The folder of a site that holds the listings of feature files and step definitions.
SOURCE_PAGES = FOLDER
#: An element with a test result has the class ``gherkin-<status>``. From best to worst.
STATUSES = tuple(ICONS)


class SeparateNavigation:
    """For a builder whose sidebar is a file of its own, so a new title outdates few pages."""

    pages_hold_navigation = False
    #: Only the files that the builder names are published, so stale ones need no removing.
    publishes_outdir = False


def has_gherkin(env: BuildEnvironment, docname: str) -> bool:
    """When such a page changes, the extension outdates the pages that list its headings."""
    page = catalog_of(env).pages.get(docname)
    return bool(page and page.blocks)


def feature_name(env: BuildEnvironment, docname: str) -> str | None:
    """The name of the feature that a page opens with, without its keyword."""
    page = catalog_of(env).pages.get(docname)
    if page and page.blocks and page.blocks[0].kind == "feature":
        return page.blocks[0].label
    return None


def title_language(env: BuildEnvironment, docname: str) -> tuple[str, str]:
    """The ``lang`` and ``dir`` of a page's title. Each is empty where it is not stated."""
    text = next(env.titles[docname].findall(directed_text), None)
    return ("", "") if text is None else (text[LANGUAGE], text[DIRECTION])


def blocks_by_id(env: BuildEnvironment) -> dict[str, list[tuple[str, str, str]]]:
    """For each id, without ``@id:``: the page, anchor and name of the blocks that have it."""
    return {
        key.removeprefix("@id:"): [(b.docname, dict(b.ids)[key], b.label) for b in blocks]
        for key, blocks in sorted(catalog_of(env).ids.items())
    }


def index_pages(env: BuildEnvironment) -> dict[str, str]:
    """The page name and title of each of the domain's indices that has entries."""
    catalog = catalog_of(env)
    _ = translator(env.config.language)
    indices = (
        ("gherkin-keywordindex", _("Features and scenarios"), catalog.blocks),
        (TAG_INDEX, _("Tags"), catalog.objects("tag")),
        (TOPIC_INDEX, _("Topics"), topics_of(catalog)),
    )
    return {name: title for name, title, entries in indices if entries}


def blocks_by_page(env: BuildEnvironment) -> dict[str, list[Target]]:
    """Features, rules, backgrounds, scenarios and Examples, in the order of each page."""
    pages: dict[str, list[Target]] = {}
    for block in catalog_of(env).blocks:
        pages.setdefault(block.docname, []).append(block)
    return pages


def example_rows(env: BuildEnvironment, block: Target) -> list[Target]:
    """The rows with a result, of an outline or of one of its Examples."""
    return rows_of(catalog_of(env), block)


def totals_nodes(builder: Builder, docname: str, cases: Mapping[str, int]) -> list[nodes.Node]:
    """A bar of totals for an HTML page whose views are already expanded."""
    _ = translator(builder.config.language)
    counts = [(status, cases[status]) for status in STATUSES if cases.get(status)]
    context = Context(builder, catalog_of(builder.env), docname, _)
    return HtmlWriter(context).to_nodes([totals_bar(_, counts)])

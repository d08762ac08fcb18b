"""What lists and indices share, above all their order. Names and labels never depend on it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from sphinx.builders import Builder

from ..core.domain.catalog import Catalog
from ..core.domain.links import writes_pages
from ..core.domain.records import Target


def natural_key(text: str) -> tuple[str, str]:
    """1, 2, 10, apple, Zebra, on every machine. The rule is that of ``reading-order.ts``."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text)).lower()
    words = re.sub(r"[\s_./-]+", "\x01", plain)
    return re.sub("0*([0-9]+)", lambda number: f"{len(number[1]):04}{number[1]}", words), text


def page_places(catalog: Catalog) -> dict[str, int]:
    """Pages as the toctrees lead to them, then the others by name."""
    root, toctrees = catalog.builder.config.root_doc, catalog.builder.env.toctree_includes
    places: dict[str, int] = {}
    pending = [*sorted(catalog.pages, key=natural_key, reverse=True), root]
    while pending:
        docname = pending.pop()
        if docname not in places:
            places[docname] = len(places)
            pending += reversed(toctrees.get(docname, ()))
    return places


def in_page_order(catalog: Catalog, targets: Iterable[Target]) -> list[Target]:
    """As a reader meets them. Those of one page keep their order."""
    places = catalog.derived(page_places)
    return sorted(targets, key=lambda target: places[target.docname])


def has_index(builder: Builder, pagename: str) -> bool:
    """Whether this build writes one of the domain's indices."""
    names = [f"gherkin-{index.name}" for index in builder.env.get_domain("gherkin").indices]
    wanted = builder.config.html_domain_indices
    is_wanted = wanted if isinstance(wanted, bool) else pagename in wanted
    return pagename in names and is_wanted and writes_pages(builder)

"""Links to feature files and step code: in a repository, or on pages made from listings."""

from __future__ import annotations

import json
import os
import posixpath
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from docutils import nodes
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, get_lexer_for_filename
from pygments.util import ClassNotFound
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.util import logging

from ..core import METADATA
from ..core.directives.base import GherkinDirective
from ..core.directives.current import SourcePlace
from ..core.domain import events
from ..core.domain.catalog import Catalog, catalog_of
from ..core.domain.links import writes_pages
from ..core.domain.records import Listing, Target
from ..core.views import Content, Context, link_to, paragraph
from ..locale import translator

logger = logging.getLogger(__name__)

FOLDER = "_gherkin"
_CLASSES = "gherkin gherkin-listing"


def _link(
    app: Sphinx, directive: GherkinDirective, place: SourcePlace, label: Content | None
) -> Content | None:
    if not (source := _destination(directive, place)):
        return None
    return partial(source_link, source, label) if label else partial(source_line, source)


def _destination(directive: GherkinDirective, place: SourcePlace) -> Target | str | None:
    """The URL of a line in the user's repository, or its place on a source page."""
    config, line = directive.config, place.line or 1
    if not config.gherkin_source_links or not place.path:
        return None
    if template := str(config.gherkin_source_url or place.url):
        return template.replace("{line}", str(line)).replace("{path}", quote(place.path))
    if not (listing := _listing(directive, place.listing)):
        return None
    page = directive.current.page
    back = page.listings.setdefault(listing, {})
    if place.back:
        back.setdefault(line, place.back)
    # A source page is written along with the pages that it links back to.
    page.queries.add((_back_links, listing))
    return Target("source", "", listing.pagename, f"L{line}")


def _listing(directive: GherkinDirective, name: str) -> Listing | None:
    """From a ``:listing:`` option. A page that was copied without its own has none."""
    is_embedded = os.path.isabs(name)
    folder = "" if is_embedded else posixpath.dirname(directive.current.docname)
    file = name if is_embedded else posixpath.join(folder, name)
    path = Path(directive.env.srcdir, file)
    if not name or not path.is_file():
        return None
    directive.env.note_dependency(str(path))
    flat = posixpath.join(folder, path.stem).replace("/", ".")
    return Listing(f"{FOLDER}/{flat}", file)


def _users(catalog: Catalog) -> dict[Listing, dict[str, dict[int, str]]]:
    """For each listing, the documents that link to it, with the anchor for each line."""
    users: dict[Listing, dict[str, dict[int, str]]] = defaultdict(dict)
    for docname, page in catalog.pages.items():
        for listing, anchors in page.listings.items():
            users[listing][docname] = anchors
    return dict(users)


def _back_links(catalog: Catalog, listing: Listing) -> object:
    return catalog.derived(_users).get(listing)


def source_link(source: Target | str, content: Content, context: Context) -> list[Content]:
    """To a line in the user's repository, or on a source page if the builder makes those."""
    if isinstance(source, Target) and not writes_pages(context.builder):
        return [content]
    if isinstance(source, str) and context.builder.name == "linkcheck":
        # Code hosts make the anchors of lines by script, so linkcheck would never find them.
        config, page = context.builder.config, re.escape(source.partition("#")[0])
        config.linkcheck_anchors_ignore_for_url = {*config.linkcheck_anchors_ignore_for_url, page}
    return [link_to(source, content)]


def source_line(source: Target | str, context: Context) -> list[Content]:
    label = context.translate("[source]")
    link = source_link(source, label, context)
    shown = link != [label] and (context.html or context.builder.name == "linkcheck")
    return [paragraph(*link, css="gherkin-source no-search")] if shown else []


class SourcePages:
    """Writes a source page only along with a document that links to it, or when it is missing."""

    def __init__(self) -> None:
        self._written: set[str] = set()
        self._toctree: Callable[..., str] | None = None

    def note_written(self, app: Sphinx, doctree: nodes.document, docname: str) -> None:
        self._written.add(docname)

    def collect(self, app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
        builder = app.builder
        if not (isinstance(builder, StandaloneHTMLBuilder) and writes_pages(builder)):
            return
        users = catalog_of(app.env).derived(_users)
        files = {listing: Path(builder.get_outfilename(listing.pagename)) for listing in users}
        _remove_stale(builder, set(files.values()))

        for listing, documents in users.items():
            if files[listing].exists() and self._written.isdisjoint(documents):
                continue
            back = {
                line: f"{builder.get_relative_uri(listing.pagename, docname)}#{anchor}"
                for docname, anchors in documents.items()
                for line, anchor in anchors.items()
            }
            source, lines = _read_listing(Path(app.srcdir, listing.file))
            body = _body(source, lines, back, translator(app.config.language)("[docs]"))
            context = {"title": escape(source), "body": body}
            yield listing.pagename, context, "page.html"
        self._written.clear()
        self._toctree = None

    def share_navigation(
        self, app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: object
    ) -> None:
        """Source pages lie side by side and in no toctree, so one sidebar serves them all."""
        if doctree is not None or not pagename.startswith(f"{FOLDER}/") or "toctree" not in context:
            return
        self._toctree = context["toctree"] = self._toctree or cache(context["toctree"])


def _remove_stale(builder: StandaloneHTMLBuilder, wanted: set[Path]) -> None:
    """A project may keep documents and files of its own in a folder of the same name."""
    documents = (name for name in builder.env.found_docs if name.startswith(f"{FOLDER}/"))
    kept = wanted.union(Path(builder.get_outfilename(name)) for name in documents)
    for file in list(Path(builder.outdir, FOLDER).rglob(f"*{builder.out_suffix}")):
        if file not in kept and file.is_file() and _CLASSES.encode() in file.read_bytes():
            file.unlink()
            # `dirhtml` gives each page a folder of its name.
            if not any(file.parent.iterdir()):
                file.parent.rmdir()


def _highlighted(source: str, text: str) -> list[str]:
    try:
        lexer = get_lexer_for_filename(source.replace(".bddoc", ".xml"), stripnl=False)
    except ClassNotFound:
        lexer = TextLexer(stripnl=False)
    return highlight(text, lexer, HtmlFormatter(nowrap=True)).removesuffix("\n").split("\n")


def _read_listing(file: Path) -> tuple[str, list[str]]:
    """The name of the source, and its lines as HTML. A damaged listing has no lines."""
    with suppress(OSError, ValueError, RecursionError):
        match json.loads(file.read_bytes()):
            case {"source": str(source), "html": [_, *_] as lines}:
                if all(isinstance(line, str) for line in lines):
                    return source, lines
            case {"source": str(source), "text": str(text)}:
                return source, _highlighted(source, text)
    message = "this listing is damaged, so its source page is empty; generate the pages again"
    logger.warning(message, location=f"{file}:", type="gherkin", subtype="input")
    return file.stem, []


def _body(source: str, lines: list[str], back: dict[int, str], label: str) -> str:
    rows = []
    for number, line in enumerate(lines, 1):
        docs = ""
        if number in back:
            docs = f'<a class="gherkin-docs" href="{escape(back[number])}">{label}</a>'
        rows.append(f'<span class="gherkin-line" id="L{number}">{docs}{line}\n</span>')
    return (
        f'<section class="{_CLASSES}"><h1>{escape(source)}</h1>'
        '<div class="highlight-gherkin notranslate"><div class="highlight">'
        f"<pre>{''.join(rows)}</pre></div></div></section>"
    )


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    app.connect(events.SOURCE_LINK, _link)
    pages = SourcePages()
    app.connect("doctree-resolved", pages.note_written)
    app.connect("html-page-context", pages.share_navigation, priority=100)
    app.connect("html-collect-pages", pages.collect)
    return METADATA

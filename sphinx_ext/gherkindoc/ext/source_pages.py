"""The pages behind ``[source]``, made from the listings that the generator writes."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, get_lexer_for_filename
from pygments.util import ClassNotFound
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

from ..core.domain.catalog import catalog_of
from ..core.domain.links import writes_pages
from ..core.domain.records import Listing
from ..locale import translator

FOLDER = "_gherkin"
_CLASSES = "gherkin gherkin-listing"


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
        users: dict[Listing, dict[str, dict[int, str]]] = defaultdict(dict)
        for docname, page in catalog_of(app.env).pages.items():
            for listing, anchors in page.listings.items():
                users[listing][docname] = anchors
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
            content = json.loads(Path(app.srcdir, listing.file).read_text("utf-8"))
            body = _body(content, back, translator(app.config.language)("[docs]"))
            context = {"title": escape(content["source"]), "body": body}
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
    for file in Path(builder.outdir, FOLDER).rglob(f"*{builder.out_suffix}"):
        if file not in kept and file.is_file() and _CLASSES.encode() in file.read_bytes():
            file.unlink()


def _highlighted(source: str, text: str) -> list[str]:
    try:
        lexer = get_lexer_for_filename(source.replace(".bddoc", ".xml"), stripnl=False)
    except ClassNotFound:
        lexer = TextLexer(stripnl=False)
    return highlight(text, lexer, HtmlFormatter(nowrap=True)).removesuffix("\n").split("\n")


def _body(content: dict[str, Any], back: dict[int, str], label: str) -> str:
    lines = content.get("html") or _highlighted(content["source"], content["text"])
    rows = []
    for number, line in enumerate(lines, 1):
        docs = ""
        if number in back:
            docs = f'<a class="gherkin-docs" href="{escape(back[number])}">{label}</a>'
        rows.append(f'<span class="gherkin-line" id="L{number}">{docs}{line}\n</span>')
    return (
        f'<section class="{_CLASSES}"><h1>{escape(content["source"])}</h1>'
        '<div class="highlight-gherkin notranslate"><div class="highlight">'
        f"<pre>{''.join(rows)}</pre></div></div></section>"
    )


def setup(app: Sphinx) -> None:
    pages = SourcePages()
    app.connect("doctree-resolved", pages.note_written)
    app.connect("html-page-context", pages.share_navigation, priority=100)
    app.connect("html-collect-pages", pages.collect)

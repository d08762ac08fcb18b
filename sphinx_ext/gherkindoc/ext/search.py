"""Has Sphinx's search page show names such as ``Eat <n> & go`` as they are written.

Sphinx escapes the names of objects and pages in its index, but not the titles of sections. Its
search script shows all three as HTML before Sphinx 9, and all three as text since.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from html import escape, unescape
from typing import Any

from sphinx import version_info
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.search import languages
from sphinx.search.en import SearchEnglish

from ..core import METADATA
from ..core.domain.catalog import catalog_of


def _escape_once(index: dict[str, Any], env: BuildEnvironment) -> dict[str, Any]:
    pages = catalog_of(env).pages
    ours = {number: name for number, name in enumerate(index["docnames"]) if name in pages}
    if version_info < (9,):
        sections: dict[str, list[Any]] = {}
        for title, places in index["alltitles"].items():
            # An incremental build starts from the index as it was written.
            escaped = escape(unescape(title), quote=False)
            for place in places:
                sections.setdefault(escaped if place[0] in ours else title, []).append(place)
        return {**index, "alltitles": sections}
    titles = [
        env.longtitles[ours[number]].astext() if title and number in ours else title
        for number, title in enumerate(index["titles"])
    ]
    objects: dict[str, list[Any]] = {}
    for prefix, entries in index["objects"].items():
        for *fields, name in entries:
            plain = unescape if index["objnames"][fields[1]][0] == "gherkin" else str
            objects.setdefault(plain(prefix), []).append((*fields, plain(name)))
    return {**index, "titles": titles, "objects": objects}


def _without_old_words(index: dict[str, Any]) -> dict[str, Any]:
    """Sphinx keeps the words of a removed page, which would publish what a filter now hides."""
    for key in ("terms", "titleterms"):
        index[key] = {word: pages for word, pages in index[key].items() if pages != []}
    return index


def _wrap_indexer(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    """No event comes later than ``html-collect-pages`` and before the index is written."""
    if indexer := getattr(app.builder, "indexer", None):
        freeze = indexer.freeze
        indexer.freeze = lambda: _escape_once(_without_old_words(freeze()), app.env)
    yield from ()


class _CachedEnglish(SearchEnglish):
    """Steps repeat their words on page after page, and Sphinx stems them anew for each."""

    def __init__(self, options: dict[str, str]) -> None:
        super().__init__(options)
        self.stem = cache(self.stem)  # type: ignore[method-assign]


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.connect("html-collect-pages", _wrap_indexer)
    if languages["en"] is SearchEnglish:
        app.add_search_language(_CachedEnglish)
    return METADATA

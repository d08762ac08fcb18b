"""Makes an incremental build equal a clean one.

Sphinx writes a page again when its source is newer. Our pages also show feature files and what
other pages hold, and another builder may have read those changes first. So each output folder
keeps a digest of what each of its pages was written from.
"""

from __future__ import annotations

import json
from hashlib import sha256
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .catalog import catalog_of
from .records import Page, Target


class WrittenPages:
    """A digest is dropped before its page is written, and stored once the build has finished."""

    def __init__(self) -> None:
        self._stored: dict[str, str] = {}
        self._pending: dict[str, str] = {}

    def get_outdated(self, app: Sphinx, env: BuildEnvironment) -> list[str]:
        try:
            stored = dict(json.loads(_record(app).read_bytes()))
        except (OSError, ValueError, TypeError):
            stored = {}
        now = _digests(app, env)
        self._stored = {name: digest for name, digest in now.items() if stored.get(name) == digest}
        self._pending = {name: digest for name, digest in now.items() if name not in self._stored}
        self.save(app, None)
        return sorted(self._pending)

    def note_written(self, app: Sphinx, doctree: nodes.document, docname: str) -> None:
        if docname in self._pending:
            self._stored[docname] = self._pending[docname]

    def save(self, app: Sphinx, error: Exception | None) -> None:
        if self._pending and error is None:
            _record(app).write_text(json.dumps(self._stored))


def _record(app: Sphinx) -> Path:
    """It lies beside the environment, as the output folder gets published."""
    output = _digest((app.builder.name, str(app.outdir)))
    return Path(app.doctreedir, f"gherkin-written-{output}.json")


def _digests(app: Sphinx, env: BuildEnvironment) -> dict[str, str]:
    catalog = catalog_of(env)
    shown: dict[str, list[object]] = {name: [time] for name, time in env.all_docs.items()}
    # What a sidebar has of our pages, and of those that list them.
    navigation: dict[str, str] = {}
    for docname, page in catalog.pages.items():
        answers = sorted(f"{query[1:]}{_visible(catalog.answer(query))}" for query in page.queries)
        shown[docname].append(_digest(answers))
        if page.blocks or page.glossary or page.topics:
            contents = _contents(docname, page, env)
            for name in (docname, *_ancestors(docname, env)):
                shown[name].append(contents)
                navigation.setdefault(name, "")
            navigation[docname] = contents if docname in env.toctree_includes else ""
    sidebar = []
    for name, contents in sorted(navigation.items()):
        children = [child for child in env.toctree_includes.get(name, ()) if child in navigation]
        sidebar.append((name, env.titles[name].astext(), contents, children))
    indices = bool(catalog.blocks), bool(catalog.objects("tag")), bool(catalog.objects("topic"))
    # A builder whose sidebar is a file of its own says so with this attribute.
    in_pages = getattr(app.builder, "pages_hold_navigation", app.builder.format == "html")
    shared = _digest((sidebar, indices)) if in_pages else ""
    return {name: _digest((parts, shared)) for name, parts in shown.items()}


def _contents(docname: str, page: Page, env: BuildEnvironment) -> str:
    """A digest of the page's entries in tables of contents."""
    sections = [*page.blocks, *(topic for topic, _ in page.topics)]
    headings = [(section.anchor, section.keyword, section.label) for section in sections]
    return _digest(
        (docname, env.titles[docname].astext(), headings, env.toc_secnumbers.get(docname))
    )


def _ancestors(docname: str, env: BuildEnvironment) -> set[str]:
    """The documents whose toctrees reach this one, at any depth."""
    found: set[str] = set()
    pending = [docname]
    while pending:
        parents = env.files_to_rebuild.get(pending.pop(), set()) - found
        found |= parents
        pending.extend(parents)
    return {name for name in found if name in env.all_docs}


def _visible(answer: object) -> object:
    """An answer without what no page shows of it, such as line numbers."""
    if isinstance(answer, Target):
        above = [(block.label, block.anchor) for block in answer.ancestors]
        return answer.docname, answer.anchor, answer.label, answer.status, answer.retried, above
    return [_visible(item) for item in answer] if isinstance(answer, list) else answer


def _digest(value: object) -> str:
    return sha256(repr(value).encode()).hexdigest()[:24]


def _drop_cached_doctree(app: Sphinx, env: BuildEnvironment, docname: str) -> None:
    """Sphinx 7.2 saves these caches, and would write the old tree after a parallel reading."""
    for cache in ("_pickled_doctree_cache", "_write_doc_doctree_cache"):
        getattr(env, cache, {}).pop(docname, None)


def setup(app: Sphinx) -> None:
    app.connect("env-purge-doc", _drop_cached_doctree)
    written = WrittenPages()
    # After Sphinx has numbered the sections.
    app.connect("env-get-updated", written.get_outdated, priority=900)
    app.connect("doctree-resolved", written.note_written)
    app.connect("build-finished", written.save)

"""Sphinx's HTML builder, with its reading and writing shared between processes that last."""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from contextlib import ExitStack

from sphinx import version_info
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util.docutils import new_document

from .forks import jobs_for, shared_with_forks

#: An older Sphinx lacks `write_documents`, and sends doctrees along with each environment.
_HAS_OWN_FORKS = version_info >= (8, 1)


class ForkingBuilder(StandaloneHTMLBuilder):
    def init(self) -> None:
        super().init()
        self.max_jobs = 1
        self.pages_read: list[str] = []
        self.writers = ExitStack()
        #: This process's part of the pages, once their writing has started.
        self.share: Iterator[str] | None = None

    def read_pages(self, app: Sphinx, docnames: Sequence[str]) -> None:
        for docname in docnames:
            app.emit("env-purge-doc", self.env, docname)
            self.env.clear_doc(docname)

        def read(share: Iterator[str]) -> tuple[list[str], BuildEnvironment]:
            done = []
            for docname in share:
                # A tree takes some twenty times the memory of its file, from which it soon loads.
                self.read_doc(docname, _cache=False)
                done.append(docname)
            return done, self.env

        def merge(result: tuple[list[str], BuildEnvironment]) -> None:
            self.env.merge_info_from(*result, app)

        jobs = jobs_for(len(docnames), self.max_jobs)
        # Packing an environment takes about a fifteenth of the time that its pages took to read.
        with shared_with_forks(docnames, jobs, read, merge, len(docnames) // jobs // 15) as share:
            read(share)

    def write_page(self, docname: str) -> None:
        doctree = self.env.get_and_resolve_doctree(docname, self)
        self.write_doc_serialized(docname, doctree)
        self.write_doc(docname, doctree)

    def start_writers(self, docnames: Set[str]) -> Iterator[str]:
        def write(share: Iterator[str]) -> dict[str, str]:
            for docname in share:
                self.write_page(docname)
            return self.images

        jobs = jobs_for(len(docnames), self.max_jobs)
        forks = shared_with_forks(sorted(docnames), jobs, write, self.images.update)
        return self.writers.enter_context(forks)

    def write_documents(self, docnames: Set[str]) -> None:
        for docname in docnames:
            # The extension learns from this event what is written, and a fork cannot tell it.
            self.events.emit("doctree-resolved", new_document(docname), docname)
        with self.writers:
            self.share = self.share or self.start_writers(docnames)
            # The indices and source pages need no other page, so they do not wait for the forks.
            super().finish()
            for docname in self.share:
                self.write_page(docname)

    def finish(self) -> None:
        if self.share:
            self.copy_image_files()
        else:
            super().finish()


def _read(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    if isinstance(app.builder, ForkingBuilder):
        app.builder.pages_read = list(docnames)
        if _HAS_OWN_FORKS:
            app.builder.read_pages(app, docnames)
            docnames.clear()


def _pages_read(app: Sphinx, env: BuildEnvironment) -> list[str]:
    return app.builder.pages_read if isinstance(app.builder, ForkingBuilder) else []


def _start_writing_all(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Where every page is due, the forks need not wait while the environment is saved."""
    builder, pages = app.builder, env.found_docs
    if _HAS_OWN_FORKS and isinstance(builder, ForkingBuilder) and pages == {*builder.pages_read}:
        builder.prepare_writing(pages)
        # A page names the checksum of a script.
        builder.copy_static_files()
        builder.share = builder.start_writers(pages)
    return []


def _end_writers(app: Sphinx, error: Exception | None) -> None:
    if error and isinstance(app.builder, ForkingBuilder):
        app.builder.writers.__exit__(type(error), error, error.__traceback__)


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", _read, priority=900)
    app.connect("env-updated", _pages_read)
    # After Sphinx has numbered the sections, and before the extension looks for outdated pages.
    app.connect("env-get-updated", _start_writing_all, priority=800)
    app.connect("build-finished", _end_writers, priority=0)

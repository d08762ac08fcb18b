"""Reads a site's new and changed pages, in several processes where that pays."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .forks import shared_with_forks


def read_pages(app: Sphinx, docnames: Sequence[str], jobs: int) -> None:
    for docname in docnames:
        app.emit("env-purge-doc", app.env, docname)
        app.env.clear_doc(docname)

    def read(share: Iterator[str]) -> tuple[list[str], BuildEnvironment]:
        done = []
        for docname in share:
            app.builder.read_doc(docname)
            done.append(docname)
        return done, app.env

    def merge(result: tuple[list[str], BuildEnvironment]) -> None:
        app.env.merge_info_from(*result, app)

    # Packing an environment takes about a fifteenth of the time that its pages took to read.
    with shared_with_forks(docnames, jobs, read, merge, len(docnames) // jobs // 15) as share:
        read(share)

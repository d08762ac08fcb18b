"""Runs Python's cycle collector less often during a build.

Sphinx keeps every doctree and table of contents alive, and each full collection walks them all to
free little. With the default thresholds that is about a quarter of a large build.
"""

from __future__ import annotations

import gc

from sphinx.application import Sphinx

_ALLOCATIONS_BETWEEN_RUNS = 20_000


def setup(app: Sphinx) -> None:
    usual = gc.get_threshold()
    # A project that has turned the collector off, or slowed it further, keeps its choice.
    if 0 < usual[0] < _ALLOCATIONS_BETWEEN_RUNS:
        app.connect("env-before-read-docs", lambda *_: gc.set_threshold(_ALLOCATIONS_BETWEEN_RUNS))
        app.connect("build-finished", lambda *_: gc.set_threshold(*usual))

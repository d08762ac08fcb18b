"""Spares a build most of the work of Python's cycle collector.

Sphinx keeps every doctree and table of contents alive. With the default thresholds, walking them
again and again is a quarter of a large build, and freeing them at exit a quarter of a small one.
"""

from __future__ import annotations

import atexit
import gc
import io
from itertools import compress
from types import FunctionType

from sphinx.application import Sphinx

#: Young objects are still collected often, while the processor's cache holds them; old ones seldom.
_THRESHOLDS = (3_000, 10, 1_000)
_WRITERS = {io.BufferedWriter, io.BufferedRandom}


def _raise_thresholds() -> None:
    # A project that has turned the collector off, or slowed it further, keeps its choice.
    if 0 < gc.get_threshold()[0] < _THRESHOLDS[0]:
        gc.set_threshold(*_THRESHOLDS)
        atexit.unregister(_skip_last_collection)
        atexit.register(_skip_last_collection)


def _restore(thresholds: tuple[int, int, int]) -> None:
    if gc.get_threshold()[0] != _THRESHOLDS[0]:
        return
    if not gc.get_freeze_count():
        # This resets the counts, by which the usual thresholds would start a collection at once.
        gc.freeze()
        gc.unfreeze()
    gc.set_threshold(*thresholds)


def _skip_last_collection() -> None:
    """Unless another extension counts on it, to run a finalizer or to finish writing a file."""
    objects = gc.get_objects()
    try:
        bases = {base for kind in set(map(type, objects)) for base in kind.__mro__}
    except TypeError:  # A metaclass may make its classes unhashable.
        return
    if any(isinstance(vars(base).get("__del__"), FunctionType) for base in bases):
        return
    files = (each.raw for each in compress(objects, map(_WRITERS.__contains__, map(type, objects))))
    left_open = {getattr(file, "name", "") for file in files if file and not file.closed}
    if left_open <= {"<stdout>", "<stderr>"}:
        gc.freeze()


def setup(app: Sphinx) -> None:
    usual = gc.get_threshold()
    # Once now, since Sphinx loads its environment next, and again for each later build.
    _raise_thresholds()
    app.connect("env-before-read-docs", lambda *_: _raise_thresholds())
    app.connect("build-finished", lambda *_: _restore(usual))

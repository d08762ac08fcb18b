"""Ends a build for a fault that the user can mend."""

from __future__ import annotations

import sys
from typing import NoReturn

from sphinx.errors import SphinxError
from sphinx.util import logging

logger = logging.getLogger(__name__)

_COMMAND = "sphinx.cmd.build"


class GherkindocError(SphinxError):
    category = "gherkindoc"


def _is_sphinx_build() -> bool:
    """Its script takes ``main`` from that module, unless it is that module."""
    script = vars(sys.modules["__main__"])
    origin = getattr(script.get("main"), "__module__", "")
    return _COMMAND in (origin, getattr(script.get("__spec__"), "name", ""))


def stop(message: str) -> NoReturn:
    """Call it in the main process only: Sphinx takes any end of a ``-j`` worker for a crash."""
    # sphinx-build answers every exception with a crash report; any other program can catch one.
    if _is_sphinx_build():
        logger.error("gherkindoc: %s", message)
        raise SystemExit(2)
    raise GherkindocError(message)

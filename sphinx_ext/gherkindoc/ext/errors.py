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


def stop(message: str) -> NoReturn:
    """Call it in the main process only: Sphinx takes any end of a ``-j`` worker for a crash."""
    # sphinx-build answers every exception with a crash report; any other program can catch one.
    if getattr(getattr(sys.modules.get("__main__"), "main", None), "__module__", "") == _COMMAND:
        logger.error("gherkindoc: %s", message)
        raise SystemExit(2)
    raise GherkindocError(message)

"""Ends a build for a fault that the user can mend."""

from __future__ import annotations

import traceback
from typing import NoReturn

from sphinx.errors import SphinxError
from sphinx.util import logging

logger = logging.getLogger(__name__)


class GherkindocError(SphinxError):
    category = "gherkindoc"


def stop(message: str) -> NoReturn:
    """Call it in the main process only: Sphinx takes any end of a ``-j`` worker for a crash."""
    # sphinx-build answers every exception with a crash report; Sphinx's API lets it through.
    if any(frame.f_code.co_name == "build_main" for frame, _ in traceback.walk_stack(None)):
        logger.error("gherkindoc: %s", message)
        raise SystemExit(2)
    raise GherkindocError(message)

"""Runs ``gherkin_generate`` before a build."""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx
from sphinx.util import logging

from ..core import METADATA
from .bridge.pipe import Refusal, bridge_of, close_bridge, report
from .errors import GherkindocError, stop

logger = logging.getLogger(__name__)


def _generate_pages(app: Sphinx) -> None:
    if app.config.gherkin_generate:
        try:
            answer = bridge_of(app.env).call("generate", True)
        except (Refusal, GherkindocError) as error:
            close_bridge(app)
            stop(str(error))
        report(answer["diagnostics"], app.confdir)
        # Not warnings, or taking over an unedited folder would fail under `-W`.
        for notice in answer["notices"]:
            logger.info("%s", notice)


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    app.connect("builder-inited", _generate_pages)
    app.connect("build-finished", close_bridge)
    return METADATA

"""Runs ``gherkin_generate`` before a build."""

from __future__ import annotations

import os
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util import logging

from .. import settings
from ..errors import GherkindocError, stop
from . import library
from .bridge import Refusal, bridge_of, close_bridge, report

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


def setup(app: Sphinx) -> None:
    # `settings.py` checks them; these types only keep Sphinx from warning.
    types = (str, list, tuple, dict, type(Path()), type(None))
    app.add_config_value("gherkin_command", None, "", types)
    app.add_config_value("gherkin_generate", None, "", types)
    app.add_config_value("gherkin_sources", None, "env", types)
    app.add_config_value("gherkinfile_dirs", [], "env", types)
    app.add_config_value("gherkin_embed_options", {}, "env")
    # Directives cannot reach the application, so they find conf.py's folder here.
    app.add_config_value("gherkin_confdir", os.fspath(app.confdir), "")
    app.connect("builder-inited", _generate_pages)
    app.connect("build-finished", close_bridge)
    for part in (settings, library):
        part.setup(app)

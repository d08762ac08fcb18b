"""Runs ``gherkin_generate`` before a build."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ..core import METADATA
from .bridge.pipe import Refusal, about_paths, bridge_of, close_bridge, report
from .errors import GherkindocError, stop

logger = logging.getLogger(__name__)

_FEATURE_FILES = "gherkin_feature_files"


def feature_file_of(env: BuildEnvironment, docname: str) -> str | None:
    """The file from which ``gherkin_generate`` last made a page."""
    files: dict[str, str] = vars(env).get(_FEATURE_FILES, {})
    return files.get(docname)


def _generate_pages(app: Sphinx) -> None:
    if app.config.gherkin_generate:
        try:
            answer = bridge_of(app.env).call("generate", True)
        except (Refusal, GherkindocError) as error:
            close_bridge(app)
            stop(f"{error}{about_paths(app.env) if isinstance(error, Refusal) else ''}")
        report(answer["diagnostics"], app.srcdir)
        vars(app.env)[_FEATURE_FILES] = {
            Path(page).relative_to(app.srcdir).with_suffix("").as_posix(): file
            for page, file in answer["featureFiles"].items()
            if Path(page).is_relative_to(app.srcdir)
        }
        # Not warnings, or taking over an unedited folder would fail under `-W`.
        for notice in answer["notices"]:
            logger.info("%s", notice)


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    app.connect("builder-inited", _generate_pages)
    app.connect("build-finished", close_bridge)
    return METADATA

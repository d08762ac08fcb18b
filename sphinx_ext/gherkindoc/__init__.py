"""The Sphinx domain for Gherkin."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .generator.node import version

if TYPE_CHECKING:
    from sphinx.application import Sphinx

__version__ = version()


def setup(app: Sphinx) -> dict[str, Any]:
    # Imported here, so that the command starts without loading Sphinx.
    from . import collector, directives
    from .domain import gherkin
    from .generator import generate
    from .views import direction, english_anchors, expand, index_pages

    app.require_sphinx("7.2")
    for part in (
        gherkin,
        directives,
        index_pages,
        expand,
        direction,
        english_anchors,
        generate,
        collector,
    ):
        part.setup(app)
    return {
        "version": __version__,
        "env_version": 2,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }

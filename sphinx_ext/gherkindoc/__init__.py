"""The Sphinx extension for Gherkin: `core`, and all the extensions in `ext`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .node import version

if TYPE_CHECKING:
    from sphinx.application import Sphinx

__version__ = version()

EXTENSIONS = (
    "gherkindoc.core",
    "gherkindoc.ext.results",
    "gherkindoc.ext.lists",
    "gherkindoc.ext.autolink",
    "gherkindoc.ext.manifest",
    "gherkindoc.ext.indices",
    "gherkindoc.ext.source_pages",
    "gherkindoc.ext.embedding",
    "gherkindoc.ext.citations",
    "gherkindoc.ext.generation",
    "gherkindoc.ext.stale_files",
    "gherkindoc.ext.stored_pages",
    "gherkindoc.ext.video",
    "gherkindoc.ext.search",
    "gherkindoc.ext.builders",
    "gherkindoc.ext.short_bodies",
    "gherkindoc.ext.direct_html",
)


def setup(app: Sphinx) -> dict[str, Any]:
    # Imported here, so that the command starts without loading Sphinx.
    from .core import METADATA

    for name in EXTENSIONS:
        app.setup_extension(name)
    return METADATA

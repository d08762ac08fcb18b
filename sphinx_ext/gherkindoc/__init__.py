"""The Sphinx domain for Gherkin.

Read the folders in this order:

- ``domain`` remembers the objects, and resolves references to them. Start with ``records.py``,
  ``gherkin.py`` and ``lookup.py``.
- ``views`` describe what an element shows, and turn that into what the builder writes. Start with
  ``__init__.py``.
- ``directives`` read the markup. They note each object in the domain, and leave its views.
- ``generator`` runs the ``gherkindoc`` command, if the project generates pages or embeds features.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .node import version

if TYPE_CHECKING:
    from sphinx.application import Sphinx

__version__ = version()


def setup(app: Sphinx) -> dict[str, Any]:
    # Imported here, so that the command starts without loading Sphinx.
    from .core import directives, settings
    from .core.domain import gherkin, outdated
    from .core.views import direction, english_anchors, expand
    from .ext import collector, search, source_pages
    from .ext import generation as generate
    from .ext.embedding import library
    from .ext.indices import pages as index_pages

    app.require_sphinx("7.2")
    views = (index_pages, expand, search, source_pages, direction, english_anchors)
    for part in (settings, gherkin, outdated, directives, *views, generate, library, collector):
        part.setup(app)
    return {
        "version": __version__,
        "env_version": 2,
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }

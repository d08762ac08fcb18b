"""The ``gherkin`` domain: features, steps and their glossary, references, and objects.inv.

Read the folders in this order:

- ``domain`` remembers the objects, and resolves references to them. Start with ``records.py``,
  ``gherkin.py`` and ``lookup.py``.
- ``views`` describe what an element shows, and turn that into what the builder writes.
- ``directives`` read the markup. They note each object in the domain, and leave its views.
"""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx

from .. import __version__
from . import directives
from .domain import events, gherkin, outdated
from .views import direction, expand

#: What the ``setup`` of each of our extensions returns.
METADATA: dict[str, Any] = {
    "version": __version__,
    "parallel_read_safe": True,
    "parallel_write_safe": True,
}


def setup(app: Sphinx) -> dict[str, Any]:
    app.require_sphinx("7.2")
    for part in (events, gherkin, outdated, directives, expand, direction):
        part.setup(app)
    # Raise it when anything changes that the environment or a doctree holds, in `ext` too.
    return {**METADATA, "env_version": 3}

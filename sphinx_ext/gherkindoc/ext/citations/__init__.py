"""What hand-written pages cite: links back, statuses beside the links, and the lock.

Start with ``records.py``.
"""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx

from ...core import METADATA
from . import backlinks, records, status, suspects


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    app.setup_extension("gherkindoc.ext.manifest")
    for part in (records, backlinks, status, suspects):
        part.setup(app)
    return {**METADATA, "env_version": 3}

"""What hand-written pages cite: links back to them, and the status beside a citation.

Start with ``records.py``.
"""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx

from ...core import METADATA
from . import backlinks, records, status


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    for part in (records, backlinks, status):
        part.setup(app)
    return {**METADATA, "env_version": 1}

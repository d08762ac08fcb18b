"""The theme and the builders behind the commands ``html``, ``serve`` and ``pdf``.

Only the ``conf.py`` beside this file loads it.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from gherkindoc.interface import VERSION
from sphinx.application import Sphinx

from . import forking_builder, formulas, outdated, site_builder
from .pdf import PdfBuilder


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc")
    app.add_config_value("gherkin_book", {}, "")
    app.add_html_theme("gherkindoc", str(Path(__file__).with_name("theme")))
    app.add_builder(PdfBuilder)
    forking_builder.setup(app)
    formulas.setup(app)
    outdated.setup(app)
    site_builder.setup(app)
    return {"version": VERSION, "parallel_read_safe": True, "parallel_write_safe": True}

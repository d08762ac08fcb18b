"""Features and their parts on a page of the project's own, read from their files."""

from __future__ import annotations

from typing import Any, cast

from sphinx.application import Sphinx

from ...core import METADATA
from ...core.domain.gherkin import GherkinDomain
from ...core.domain.records import ROLE_KINDS
from . import library
from .directives import AutoDirective, GherkinFileDirective
from .repeats import CatalogWithRepeats


def _use_catalog(app: Sphinx) -> None:
    cast(GherkinDomain, app.env.get_domain("gherkin")).catalog_class = CatalogWithRepeats


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    # An embedded part shows the results of `gherkin_generate`.
    app.setup_extension("gherkindoc.ext.results")
    app.setup_extension("gherkindoc.ext.video")
    for name in ROLE_KINDS.keys() - {"tag", "topic"}:
        app.add_directive_to_domain("gherkin", f"auto{name}", AutoDirective)
    app.add_directive("gherkinfile", GherkinFileDirective)
    app.connect("builder-inited", _use_catalog, priority=0)
    library.setup(app)
    return METADATA

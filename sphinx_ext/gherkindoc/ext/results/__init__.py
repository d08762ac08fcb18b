"""Test results on features, scenarios, steps and rows."""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx

from ...core import METADATA
from ...core.directives import DIRECTIVES
from . import directives, rows

_EXTENDED = (
    directives.ResultFeature,
    directives.ResultBlock,
    directives.ResultStep,
    directives.ResultTable,
)
_OWN = {
    "message": directives.MessageDirective,
    "log": directives.LogDirective,
    "history": directives.HistoryDirective,
    "run": directives.RunDirective,
    "totals": directives.TotalsDirective,
}


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    # Each class takes the place of the core's class that it extends.
    extended = {directive.__bases__[-1]: directive for directive in _EXTENDED}
    for name, plain in DIRECTIVES.items():
        if plain in extended:
            app.add_directive_to_domain("gherkin", name, extended[plain], override=True)
    for name, directive in _OWN.items():
        app.add_directive_to_domain("gherkin", name, directive)
    app.add_role_to_domain("gherkin", "status", directives.StatusRole())
    rows.setup(app)
    return METADATA

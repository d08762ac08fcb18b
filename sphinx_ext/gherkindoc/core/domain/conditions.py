"""Keeps the objects inside ``only`` and ``ifconfig`` out of the builds that do not show them.

Builders share what was read, so an object is noted with the conditions around it, and each builder
decides for itself.
"""

from __future__ import annotations

from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.config import Config

from .records import CONDITIONS, Page


def watch_directives(app: Sphinx, config: Config) -> None:
    """Extends the two directives, whichever extension supplies them."""
    for name in ("only", "ifconfig") if "sphinx.ext.ifconfig" in app.extensions else ("only",):
        registered, _ = directives.directive(name, None, None)  # type: ignore[arg-type]
        app.add_directive(name, _watched(name, registered), override=True)


def _watched(name: str, directive: Any) -> Any:
    class Watched(directive):  # type: ignore[misc]
        def run(self) -> list[nodes.Node]:
            context = self.state.document.settings.env.temp_data
            outer = context.get(CONDITIONS, ())
            context[CONDITIONS] = (*outer, (name, self.arguments[0]))
            try:
                return list(super().run())
            finally:
                context[CONDITIONS] = outer

    return Watched


def is_shown(page: Page, builder: Builder) -> bool:
    return all(_holds(name, expression, builder) for name, expression in page.conditions)


def _holds(name: str, expression: str, builder: Builder) -> bool:
    try:
        if name == "only":
            return builder.tags.eval_condition(expression)
        settings = {setting.name: setting.value for setting in builder.config}
        return bool(eval(expression, {**settings, **vars(builder.config), "builder": builder.name}))
    except Exception:
        # Sphinx reports the mistake; it then shows an `only`, and drops an `ifconfig`.
        return name == "only"

"""Lists that follow the project: of scenarios by tag, topic or status, and of a topic's uses."""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx

from ...core import METADATA
from ...core.domain import events
from ...core.domain.catalog import Catalog
from ...core.domain.records import Target
from .directives import ScenarioListDirective, TopicDirective
from .topics import topic_targets


def _listed(app: Sphinx, catalog: Catalog, kind: str) -> list[Target] | None:
    return list(topic_targets(catalog)) if kind == "topic" else None


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    app.setup_extension("gherkindoc.ext.manifest")
    app.add_directive_to_domain("gherkin", "scenario-list", ScenarioListDirective)
    app.add_directive_to_domain("gherkin", "topic", TopicDirective)
    app.connect(events.LISTED, _listed)
    return METADATA

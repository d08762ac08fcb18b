"""The indices of features and scenarios, of tags and of topics, and the general index."""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from ...core import METADATA
from ...core.domain import events
from ...core.domain.catalog import Catalog
from ...core.domain.records import Target
from . import general
from .groups import KeywordIndex, TagIndex, TopicIndex, tag_targets, translated
from .pages import lay_out_index


def _add_indices(app: Sphinx, config: Config) -> None:
    topics = [TopicIndex] if "gherkindoc.ext.lists" in app.extensions else []
    for index in (KeywordIndex, TagIndex, *topics):
        app.add_index_to_domain("gherkin", translated(index, config.language))


def _listed(app: Sphinx, catalog: Catalog, kind: str) -> list[Target] | None:
    return list(tag_targets(catalog)) if kind == "tag" else None


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    # After other extensions have had their say on the language.
    app.connect("config-inited", _add_indices, priority=900)
    app.connect("html-page-context", lay_out_index, priority=100)
    app.connect(events.LISTED, _listed)
    general.setup(app)
    return METADATA

"""Live lists of scenarios, and the uses of a topic."""

from __future__ import annotations

from itertools import groupby

from sphinx.util import logging

from ...core.domain.names import name_key
from ...core.domain.records import Target
from ...core.views import Content, Context, NodeSpec, box, bullets, link_to, paragraph, spaced, span
from ...core.views.table import boxed, rows_of
from ...core.views.text import badge
from .selection import chosen_scenarios
from .topics import topics_of, uses_of

logger = logging.getLogger(__name__)


def _link(target: Target | None) -> Content:
    return link_to(target if target.anchor else None, target.label) if target else ""


def _feature_of(target: Target) -> Target | None:
    return next((block for block in target.ancestors if block.kind == "feature"), None)


def _line(target: Target) -> NodeSpec:
    feature = _feature_of(target)
    note = [span(feature.label, "gherkin-note")] if feature else []
    return paragraph(*spaced([_link(target), *note]))


def _or_nothing(items: list[list[NodeSpec]], context: Context) -> NodeSpec:
    nothing = paragraph(context.translate("Nothing matches."), css="gherkin-note")
    return bullets(items) if items else nothing


def scenario_list(
    location: str,
    expressions: tuple[str, ...],
    topic: str,
    statuses: tuple[str, ...],
    context: Context,
) -> list[Content]:
    if topic and name_key(topic) not in topics_of(context.catalog):
        message = 'there is no topic "%s"'
        logger.warning(message, topic, location=location, type="gherkin", subtype="missing")
    scenarios = chosen_scenarios(context.catalog, expressions, topic, statuses)
    if not any(scenario.status for scenario in scenarios):
        return [box("scenario-list", _or_nothing([[_line(each)] for each in scenarios], context))]
    _ = context.translate
    cells = [[paragraph(title) for title in (_("Scenario"), _("Feature"), _("Result"))]]
    for each in scenarios:
        retried = [span(_("retried"), "gherkin-retried")] if each.retried else []
        result = paragraph(*spaced([badge(_, each.status or "not-run"), *retried]))
        cells.append([paragraph(_link(each)), paragraph(_link(_feature_of(each))), result])
    return [box("scenario-list", boxed(rows_of(cells, header=True), "gherkin-traces"))]


def topic_uses(name: str, context: Context) -> list[Content]:
    items = []
    for holder, uses in groupby(uses_of(context.catalog, name), lambda use: use.holder):
        steps = [[paragraph(_link(use))] for use in uses if use is not holder]
        items.append([_line(holder), bullets(steps)] if steps else [_line(holder)])
    return [_or_nothing(items, context)]

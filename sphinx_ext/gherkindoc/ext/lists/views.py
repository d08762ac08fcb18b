"""Live lists of scenarios, and the uses of a topic."""

from __future__ import annotations

from itertools import groupby

from sphinx.util import logging

from ...core.domain.names import name_key
from ...core.domain.records import Target
from ...core.views import Content, Context, NodeSpec, box, bullets, link_to, paragraph, spaced, span
from ...core.views.table import boxed, rows_of
from ..results.views import Result
from .projects import lacks_projects
from .selection import chosen_scenarios
from .topics import topics_of, uses_of

logger = logging.getLogger(__name__)


def label_link(target: Target | None) -> Content:
    return link_to(target if target.anchor else None, target.label) if target else ""


def feature_of(target: Target) -> Target | None:
    return next((block for block in target.ancestors if block.kind == "feature"), None)


def _line(target: Target) -> NodeSpec:
    feature = feature_of(target)
    note = [span(feature.label, "gherkin-note")] if feature else []
    return paragraph(*spaced([label_link(target), *note]))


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
    if statuses and (doubt := lacks_projects(location, context)):
        return doubt
    scenarios = chosen_scenarios(context.catalog, expressions, topic, statuses)
    if not any(scenario.status for scenario in scenarios):
        return [box("scenario-list", _or_nothing([[_line(each)] for each in scenarios], context))]
    _ = context.translate
    cells = [[paragraph(title) for title in (_("Scenario"), _("Feature"), _("Result"))]]
    for each in scenarios:
        result = paragraph(*spaced(Result(each.status or "not-run", "", each.retried).parts(_)))
        cells.append([paragraph(label_link(each)), paragraph(label_link(feature_of(each))), result])
    return [box("scenario-list", boxed(rows_of(cells, header=True), "gherkin-traces"))]


def _holder(use: Target) -> Target:
    """Examples stand under their outline, as its steps do."""
    return use.parent if use.kind == "examples" and use.parent else use.holder


def topic_uses(name: str, context: Context) -> list[Content]:
    items = []
    for holder, uses in groupby(uses_of(context.catalog, name), _holder):
        steps = [[paragraph(label_link(use))] for use in uses if use.place != holder.place]
        items.append([_line(holder), bullets(steps)] if steps else [_line(holder)])
    return [_or_nothing(items, context)]

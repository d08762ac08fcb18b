"""Live lists of scenarios, and the uses of a topic."""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

from docutils import nodes
from sphinx.util import logging

from ..catalog import holder_of
from ..links import link
from ..names import name_key
from ..records import Target
from . import Context, box, deferred, spaced, span
from .results import badge
from .table import cell, table_of

logger = logging.getLogger(__name__)


def _link(context: Context, target: Target) -> nodes.Node:
    text = nodes.Text(target.label)
    return link(context.builder, context.docname, target, text) if target.anchor else text


def _feature_of(target: Target) -> Target | None:
    return next((block for block in target.ancestors if block.kind == "feature"), None)


def _item(context: Context, target: Target) -> nodes.list_item:
    feature = _feature_of(target)
    words = [_link(context, target), *([span(feature.label, "gherkin-note")] if feature else [])]
    return nodes.list_item("", nodes.paragraph("", "", *spaced(words)))


def _bullets(items: list[nodes.list_item]) -> nodes.Element:
    if not items:
        return nodes.paragraph("", "Nothing matches.", classes=["gherkin-note"])
    return nodes.bullet_list("", *items, bullet="-", classes=["gherkin-links"])


class ScenarioListView(NamedTuple):
    expression: str
    topic: str
    statuses: tuple[str, ...]

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        if self.topic and name_key(self.topic) not in context.catalog.topics:
            message = 'there is no topic "%s"'
            logger.warning(message, self.topic, location=node, type="gherkin", subtype="missing")
        scenarios = context.catalog.scenarios(*self)
        if not any(scenario.status for scenario in scenarios):
            return [box("scenario-list", _bullets([_item(context, each) for each in scenarios]))]
        titles = ("Scenario", "Feature", "Result")
        rows = [nodes.row("", *(cell(nodes.Text(title)) for title in titles))]
        for scenario in scenarios:
            feature = _feature_of(scenario)
            rows.append(
                nodes.row(
                    "",
                    cell(_link(context, scenario)),
                    cell(_link(context, feature)) if feature else cell(),
                    cell(badge(scenario.status or "not-run")),
                )
            )
        return [box("scenario-list", table_of(rows, [40, 30, 12], "gherkin-traces"))]


class TopicView(NamedTuple):
    name: str

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        items = []
        for holder, uses in groupby(context.catalog.topic_uses(self.name), holder_of):
            item = _item(context, holder)
            steps = [use for use in uses if use is not holder]
            if steps:
                lines = [nodes.paragraph("", "", _link(context, step)) for step in steps]
                item += _bullets([nodes.list_item("", line) for line in lines])
            items.append(item)
        return [_bullets(items)]

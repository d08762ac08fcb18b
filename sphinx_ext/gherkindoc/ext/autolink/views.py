"""The scenarios under a term or an API object, and the terms and objects under a scenario."""

from __future__ import annotations

from collections import Counter
from functools import partial
from itertools import groupby

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.links import written_id
from ...core.domain.records import Target
from ...core.domain.statuses import ICONS, severity
from ...core.views import (
    PLACE,
    Content,
    Context,
    NodeSpec,
    bullets,
    html,
    link_to,
    paragraph,
    pending_view,
    spaced,
    span,
)
from ...core.views.text import badge
from ..lists.views import feature_of, label_link
from ..results.views import Result
from .api import FOREIGN
from .subjects import TERM, Mentions, Place, blocks_mentioning

logger = logging.getLogger(__name__)

#: Paper has no folds, and a common term would fill many pages.
_MOST_UNFOLDED = 20
_INNER_BLOCKS = {"gherkin-rule", "gherkin-background", "gherkin-scenario"}


def add_after_own_text(holder: nodes.Element, view: nodes.Element, start: int = 0) -> None:
    """Before the members of a class, the sections of a module, or the blocks in a feature."""
    for position, child in enumerate(holder.children[start:], start):
        is_block = isinstance(child, nodes.Element) and _INNER_BLOCKS & set(child["classes"])
        if is_block or isinstance(child, (nodes.section, addnodes.desc)):
            # A label belongs to what follows it.
            while position > start and isinstance(holder[position - 1], nodes.Invisible):
                position -= 1
            holder.insert(position, view)
            return
    holder += view


def _by_feature(blocks: list[Target], has_results: bool, context: Context) -> NodeSpec:
    def line(block: Target) -> NodeSpec:
        status = block.status or ("not-run" if has_results else "")
        result = Result(status, "", block.retried).parts(context.translate)
        # Or a reader would count a rule among the scenarios.
        kind = [span(context.translate("rule"), "gherkin-note")] * (block.kind == "rule")
        return paragraph(*spaced([label_link(block), *kind, *result]), css="no-search")

    items = []
    for feature, group in groupby(blocks, lambda block: feature_of(block) or block):
        inner = [[line(block)] for block in group if block.place != feature.place]
        heading = paragraph(label_link(feature), css="no-search")
        items.append([heading, bullets(inner)] if inner else [line(feature)])
    return bullets(items)


def mention_list(places: tuple[Place, ...], context: Context) -> list[Content]:
    _, blocks = context.translate, blocks_mentioning(context.catalog, places)
    if not blocks:
        return []
    scenarios = [block for block in blocks if block.kind == "scenario"]
    has_results = any(block.status for block in blocks)
    statuses = Counter(each.status or "not-run" for each in scenarios if has_results)
    features = {(feature_of(block) or block).place for block in blocks}
    size = (
        _("{count} scenarios", count=len(scenarios))
        if scenarios
        else _("{count} features", count=len(features))
    )
    summary = spaced([size, *(badge(_, each, statuses[each]) for each in ICONS if statuses[each])])
    parts: list[Content]
    if context.html:
        parts = [html("<details><summary>"), NodeSpec("inline", summary, ["no-search"])]
        parts += [html("</summary>"), _by_feature(blocks, has_results, context), html("</details>")]
    else:
        worst = sorted(blocks, key=lambda block: -severity(block.status))[:_MOST_UNFOLDED]
        parts = [
            paragraph(*summary),
            _by_feature([b for b in blocks if b in worst], has_results, context),
        ]
        if len(blocks) > len(worst):
            parts.append(paragraph(_("{count} more", count=len(blocks) - len(worst))))
    return [NodeSpec("container", parts, ("gherkin", "gherkin-mentions", "no-search"))]


def _subject_link(subject: Target, context: Context) -> Content:
    if subject.kind == FOREIGN:
        # As in intersphinx, a relative address counts from the top of the site.
        is_relative = "://" not in subject.anchor and not subject.anchor.startswith("/")
        depth = context.builder.get_target_uri(context.docname).count("/") if context.html else 0
        return link_to("../" * depth * is_relative + subject.anchor, subject.name)
    if written_id(context.builder, *subject.place) == subject.anchor:
        return link_to(subject, subject.name)
    # On a single page, only our own anchors are renamed.
    link = nodes.reference("", subject.name, internal=True, refid=subject.anchor)
    return nodes.inline("", "", link)


def _subject_lines(subjects: list[Target], context: Context) -> list[Content]:
    _ = context.translate
    # A term that two glossaries define is named once.
    terms = {each.name.casefold(): each for each in subjects if each.kind == TERM}.values()
    objects = [each for each in subjects if each.kind != TERM]
    lines: list[Content] = []
    for label, group in ((_("Terms:"), terms), (_("API:"), objects)):
        if links := [part for each in group for part in (", ", _subject_link(each, context))][1:]:
            lines.append(paragraph(label, " ", *links, css="gherkin-subjects no-search"))
    return lines


def _warn(catalog: Catalog, node: nodes.Element, problems: list[str]) -> None:
    """At the line of the feature file, which is where a tag is mended."""
    docname, anchor = node[PLACE]
    block = next(each for each in catalog.pages[docname].blocks if each.anchor == anchor)
    place = f"{block.file or block.source}:{block.line}" if block.source and block.line else node
    for problem in problems:
        logger.warning("%s", problem, location=place, type="gherkin", subtype="api")


class LinkFromBlocks(SphinxPostTransform):
    # Before views are written.
    default_priority = 390

    def run(self, **kwargs: object) -> None:
        if not self.config.gherkin_autolink:
            return
        catalog = catalog_of(self.env)
        mentions = catalog.derived(Mentions)
        if not mentions.subjects and not mentions.problems:
            return
        for node in list(self.document.findall(nodes.Element)):
            if place := node.get(PLACE):
                if problems := mentions.problems.get(place):
                    _warn(catalog, node, problems)
                if subjects := mentions.subjects.get(place):
                    view = pending_view(contents=[partial(_subject_lines, subjects)])
                    add_after_own_text(node, view)

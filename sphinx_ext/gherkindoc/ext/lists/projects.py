"""A list of scenarios from several projects. What it cannot know never reads as "no failures"."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from sphinx.util import logging

from ...core.domain.catalog import Catalog
from ...core.domain.inventory import inventory_of
from ...core.domain.records import Target
from ...core.views import Content, Context, NodeSpec, box, link_to, paragraph, spaced, span
from ...core.views.table import boxed, rows_of
from ...core.views.text import badge
from ...locale import Translator
from ..manifest.foreign import gherkin_projects, manifest_of
from ..manifest.records import Record, named_blocks, own_manifest
from ..results.views import Result
from .selection import tag_test

logger = logging.getLogger(__name__)

EVERY_PROJECT = "*"


class Link(NamedTuple):
    text: str
    to: Target | str | None


class Part(NamedTuple):
    """What the list shows of one project."""

    project: str
    is_known: bool = True
    has_results: bool = False
    started_at: str = ""
    scenarios: tuple[tuple[Link, Link, Result], ...] = ()
    #: Each with its status, and the feature that it belongs to.
    problems: tuple[tuple[str, Link | None, str], ...] = ()
    gaps: tuple[str, ...] = ()
    blind_spots: tuple[str, ...] = ()
    #: Whether a report or a feature could not be read, so that failures may be missing.
    is_partial: bool = False


class Choice(NamedTuple):
    projects: tuple[str, ...]
    expressions: tuple[str, ...]
    statuses: tuple[str, ...]
    location: str


def chosen_parts(catalog: Catalog, choice: Choice) -> list[Part]:
    env, parts = catalog.builder.env, []
    names = [name for name in choice.projects if name != EVERY_PROJECT]
    if EVERY_PROJECT in choice.projects:
        own, named = catalog.derived(own_manifest), catalog.derived(named_blocks)
        if own["scenarios"] or own["run"]:
            parts.append(_part(own["project"], own, choice, lambda k, it: named[k][it["target"]]))
    everyone = gherkin_projects(env) if EVERY_PROJECT in choice.projects else []
    for name in dict.fromkeys([*names, *everyone]):
        manifest = manifest_of(env, name, choice.location)
        if manifest is None:
            parts.append(Part(name, is_known=False))
        elif name in names or manifest.scenarios or manifest.run:
            url = manifest.url
            parts.append(_part(name, manifest.content, choice, lambda _, it, url=url: url(it)))
    return parts


def _part(
    project: str, manifest: Record, choice: Choice, place_of: Callable[..., Target | str | None]
) -> Part:
    tests = [tag_test(expression) for expression in choice.expressions]
    features = {feature["target"]: feature for feature in manifest["features"]}
    holders = features | {it["target"]: features.get(it["parent"]) for it in manifest["rules"]}

    def is_tagged(scenario: Record) -> bool:
        tables = [table["tags"] for table in scenario["examples"]] or [[]]
        return any(all(test({*scenario["tags"], *own}) for test in tests) for own in tables)

    def is_wanted(record: Record) -> bool:
        return not choice.statuses or (record["status"] or "not-run") in choice.statuses

    def link(kind: str, record: Record | None) -> Link:
        if record is None:
            return Link("", None)
        return Link(record["name"].strip() or record["keyword"], place_of(kind, record))

    tagged = [scenario for scenario in manifest["scenarios"] if is_tagged(scenario)]
    scenarios = [
        (
            link("scenario", each),
            link("feature", holders.get(each["parent"])),
            Result(each["status"] or "", "", each["retried"], each["manual"]),
        )
        for each in filter(is_wanted, tagged)
    ]
    run = manifest["run"] or {}
    concerned = {it["target"]: it for each in tagged if (it := holders.get(each["parent"]))}
    problems = [
        (problem["status"], link("feature", holder) if holder is not run else None, problem["text"])
        for holder in (run, *(concerned if tests else features).values())
        for problem in filter(is_wanted, holder.get("problems", ()))
    ]
    # Only a list by status is read for what it lacks.
    gaps = run.get("gaps", ()) if choice.statuses else ()
    blind_spots = run.get("blindSpots", ()) if choice.statuses else ()
    started = run.get("startedAt") or ""
    shown = tuple(scenarios), tuple(problems), tuple(gaps), tuple(blind_spots)
    return Part(project, True, bool(run), started, *shown, bool(gaps and run["unusableReports"]))


def project_list(choice: Choice, context: Context) -> list[Content]:
    _, parts = context.translate, chosen_parts(context.catalog, choice)
    doubts = [each for part in parts for each in _doubts(part, choice, context)]
    titles = (_("Scenario"), _("Feature"), _("Project"), _("Result"), _("Run"))
    cells = [[paragraph(title) for title in titles]]
    for part in parts:
        when = _moment(_, part.started_at) or (_("Cannot tell") if part.has_results else "")
        for scenario, feature, result in part.scenarios:
            links = (_link(scenario, context), _link(feature, context))
            manual = [span(_("Manual result"), "gherkin-note")] if result.manual else []
            row: list[list[Content]] = [
                *([link] for link in links),
                [part.project],
                spaced([*result.parts(_), *manual]),
                [when],
            ]
            cells.append([paragraph(*cell) for cell in row])
    if not any(part.has_results for part in parts):
        cells = [row[:3] for row in cells]
    table = [boxed(rows_of(cells, header=True), "gherkin-traces")] if len(cells) > 1 else []
    notes = [each for part in parts for each in _notes(part, choice, _)]
    nothing = [] if parts else [paragraph(_("Nothing matches."), css="gherkin-note")]
    return [box("scenario-list", *doubts, *table, *notes, *nothing)]


def lacks_projects(location: str, context: Context) -> list[Content]:
    """For a handbook with no scenarios of its own, whose list by status names no project."""
    builder = context.builder
    has_others = "gherkin:scenario" in inventory_of(builder.env, None)
    if not has_others or context.catalog.with_hidden.objects("scenario"):
        return []
    message = "this project has no scenarios; to list those of others, add :from: *"
    logger.warning(message, location=location, type="gherkin", subtype="missing")
    return [box("scenario-list", _no_results(builder.config.project, context.translate))]


def _no_results(project: str, _: Translator) -> NodeSpec:
    text = _("Cannot tell: {project} has no test results.", project=project)
    return _message("undefined", NodeSpec("strong", [text]))


def _doubts(part: Part, choice: Choice, context: Context) -> list[NodeSpec]:
    """What stands above the table, as the table alone would mislead."""
    _, project = context.translate, part.project
    if not part.is_known:
        text = _("Cannot tell: the scenarios of {project} could not be read.", project=project)
        return [_message("undefined", NodeSpec("strong", [text]))]
    if choice.statuses and not part.has_results:
        return [_no_results(project, _)]
    said = f"{project}: {' '.join(part.gaps)}"
    messages = [_message("undefined", NodeSpec("strong", [said]))] if part.is_partial else []
    for status, feature, text in part.problems:
        where = [", ", _link(feature, context)] if feature else []
        messages.append(_message(status, badge(_, status), " ", project, *where, ": ", text))
    return messages


def _message(status: str, *words: Content) -> NodeSpec:
    classes = ("gherkin", "gherkin-message", f"gherkin-{status}")
    return NodeSpec("container", [paragraph(*words)], classes)


def _notes(part: Part, choice: Choice, _: Translator) -> list[NodeSpec]:
    sentences = [*(() if part.is_partial else part.gaps), *part.blind_spots]
    can_tell = part.is_known and (part.has_results or not choice.statuses)
    if can_tell and not part.scenarios:
        if part.started_at:
            sentences.insert(0, _("The run started on {first}.", first=_moment(_, part.started_at)))
        if not part.problems and not part.is_partial:
            sentences.insert(0, _("Nothing matches."))
    words = span(f"{part.project}: {' '.join(sentences)}")
    return [paragraph(words, css="gherkin-note")] if sentences else []


def _moment(_: Translator, stamp: str) -> str:
    """As ``moment`` in the generator's ``labels.ts`` words it."""
    date, _t, time = re.sub(r"\.\d+", "", stamp).partition("T")
    return _("{date} at {time}", date=date, time=re.sub("Z$", " UTC", time)) if time else date


def _link(link: Link, context: Context) -> Content:
    (text, to), builder = link, context.builder
    if isinstance(to, Target):
        return link_to(to if to.anchor else None, text)
    if to and "://" not in to and not to.startswith("/") and builder.format == "html":
        to = "../" * builder.get_target_uri(context.docname).partition("#")[0].count("/") + to
    return link_to(to, text)

"""What the contents, the sidebar and the filter say of each page and scenario."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, TypedDict

from docutils import nodes
from gherkindoc.interface import STATUSES, Target, blocks_by_page, example_rows
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .navigation import Branch
from .opening import opening_lines

#: Written by the generator when there are results.
_CASE_COUNTS = ".gherkindoc/case-counts.json"
_SENTENCE = "gherkin:sentence"
_MAX_SENTENCE = 240
_PROBLEMS = STATUSES[STATUSES.index("pending") :]
# A stop after a single letter, as in "e.g.", ends no sentence; nor does one before a small letter.
_SENTENCE_END = re.compile(r"(?<!\b\w)[.!?\u061f][\"'”»)]?(?= [^a-zà-ÿ])|[\u3002\uff01\uff1f]")
_CLAUSE = re.compile(r"(?:As an?|I|In order|So that|We)\b")


class _OtherSite(TypedDict):
    """A suite that is known by its manifest, so that no page holds its scenarios."""

    name: str
    features: int
    scenarios: int
    cases: dict[str, int]


class _Page(TypedDict, total=False):
    """What the generator says of a feature or a folder."""

    status: str
    #: It passed, but needed a retry.
    retried: bool
    #: Of a feature's own hooks, if they went wrong.
    own: str
    #: By the line of a scenario or of its Examples.
    counts: dict[str, dict[str, int]]
    elsewhere: _OtherSite


class Scenario(NamedTuple):
    """Or a feature that went wrong outside its scenarios."""

    #: The anchor of its rule, if it has one.
    rule: str
    status: str
    #: Of the scenario, or of each of its Examples: all the tags, the cases by status, and the
    #: anchor of the first row with each status that needs attention.
    groups: list[tuple[list[str], dict[str, int], dict[str, str]]]
    retried: bool = False
    is_feature: bool = False
    #: The anchors of those that run before it.
    backgrounds: Sequence[str] = ()


@dataclass
class Summary:
    """Of a page, with all the pages below it."""

    sentence: str = ""
    features: int = 0
    scenarios: int = 0
    #: Empty where there are no results.
    status: str = ""
    retried: bool = False
    cases: Counter[str] = field(default_factory=Counter)
    #: The suites among them that have sites of their own.
    other_sites: list[str] = field(default_factory=list)
    #: The page's own, by anchor.
    blocks: dict[str, Target] = field(default_factory=dict, repr=False)
    own_scenarios: dict[str, Scenario] = field(default_factory=dict, repr=False)


def summarise(env: BuildEnvironment, tree: Branch) -> dict[str, Summary]:
    file = Path(env.srcdir, _CASE_COUNTS)
    pages: dict[str, _Page] = json.loads(file.read_bytes()) if file.exists() else {}
    blocks = blocks_by_page(env)
    summaries: dict[str, Summary] = {}

    def visit(branch: Branch) -> Summary:
        docname = branch.link.docname
        summary = _of_page(env, blocks.get(docname, []), pages.get(docname, {}))
        summary.sentence = env.metadata.get(docname, {}).get(_SENTENCE, "")
        for child in branch.children:
            part = visit(child)
            if child.link.docname.lower().endswith(".readme"):
                summary.sentence = summary.sentence or part.sentence
            summary.features += part.features
            summary.scenarios += part.scenarios
            summary.cases += part.cases
            summary.other_sites += part.other_sites
        if docname:
            summaries[docname] = summary
        return summary

    visit(tree)
    return summaries


def _of_page(env: BuildEnvironment, blocks: list[Target], page: _Page) -> Summary:
    summary = Summary(status=page.get("status", ""), retried=page.get("retried", False))
    if site := page.get("elsewhere"):
        summary.features, summary.scenarios = site["features"], site["scenarios"]
        summary.cases.update(site["cases"])
        summary.other_sites.append(site["name"])
        return summary
    summary.blocks = {block.anchor: block for block in blocks}
    counts = page.get("counts", {})
    tables: dict[str, list[Target]] = {}
    backgrounds: dict[str, str] = {}
    for block in blocks:
        if block.kind == "examples" and block.parent:
            tables.setdefault(block.parent.anchor, []).append(block)
        elif block.kind == "background" and block.parent:
            backgrounds[block.parent.anchor] = block.anchor
    for block in (block for block in blocks if block.kind == "scenario"):
        parts = tables.get(block.anchor, [])
        parts = [block] if not parts or str(block.line) in counts else parts
        groups = [
            (_all_tags(part), counts.get(str(part.line), {}), _first_problems(env, part))
            for part in parts
        ]
        rule = next((above.anchor for above in block.ancestors if above.kind == "rule"), "")
        before = [backgrounds[up.anchor] for up in block.ancestors if up.anchor in backgrounds]
        scenario = Scenario(rule, block.status, groups, block.retried, backgrounds=before)
        summary.own_scenarios[block.anchor] = scenario
        for _, cases, _ in groups:
            summary.cases.update(cases)
    summary.features = sum(block.kind == "feature" for block in blocks)
    summary.scenarios = len(summary.own_scenarios)
    if "own" in page and blocks:
        # It affects every scenario, so a search by any of their tags finds it.
        tags = [names for each in summary.own_scenarios.values() for names, *_ in each.groups]
        own = Scenario("", page["own"], [(names, {}, {}) for names in tags], is_feature=True)
        summary.own_scenarios[blocks[0].anchor] = own
    return summary


def _first_problems(env: BuildEnvironment, examples: Target) -> dict[str, str]:
    rows = reversed(example_rows(env, examples))
    return {row.status: row.anchor for row in rows if row.status in _PROBLEMS}


def _all_tags(block: Target) -> list[str]:
    return list(dict.fromkeys(tag for each in (*block.ancestors[::-1], block) for tag in each.tags))


def first_sentence(lines: Iterable[str]) -> str:
    """The lines of a user story have no stops, so commas join them."""
    text = ""
    for line in filter(None, (" ".join(line.split()) for line in lines)):
        if text[-1:].isalnum() and _CLAUSE.match(line):
            text += ", " + (line if line.startswith("I ") else line[0].lower() + line[1:])
        else:
            text = f"{text} {line}".lstrip()
    end = _SENTENCE_END.search(text)
    text = text[: end.end()] if end else text
    return f"{text[:_MAX_SENTENCE].rsplit(' ', 1)[0]} …" if len(text) > _MAX_SENTENCE else text


def note_sentence(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx purges and merges a page's metadata itself."""
    app.env.metadata[app.env.docname][_SENTENCE] = first_sentence(opening_lines(doctree))

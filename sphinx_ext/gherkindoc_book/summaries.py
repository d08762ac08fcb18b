"""What the contents, the sidebar and the filter say of each page and scenario."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from docutils import nodes
from gherkindoc.interface import STATUSES, Target, blocks_by_page
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .navigation import Branch
from .opening import opening_lines

#: Written by the generator when there are results.
_CASE_COUNTS = ".gherkindoc/case-counts.json"
_SENTENCE = "gherkin:sentence"
_MAX_SENTENCE = 240
# A stop after a single letter, as in "e.g.", ends no sentence; nor does one before a small letter.
_SENTENCE_END = re.compile(r"(?<!\b\w)[.!?\u061f][\"'”»)]?(?= [^a-zà-ÿ])|[\u3002\uff01\uff1f]")
_CLAUSE = re.compile(r"(?:As an?|I|In order|So that|We)\b")


class Scenario(NamedTuple):
    #: The anchor of its rule, if it has one.
    rule: str
    status: str
    #: All the tags, and the cases by status: of the scenario, or of each of its Examples.
    groups: list[tuple[list[str], dict[str, int]]]


@dataclass
class Summary:
    """Of a page, with all the pages below it."""

    sentence: str = ""
    features: int = 0
    scenarios: int = 0
    #: The worst; empty where there are no results.
    status: str = ""
    cases: Counter[str] = field(default_factory=Counter)
    #: The page's own, by anchor.
    blocks: dict[str, Target] = field(default_factory=dict, repr=False)
    own_scenarios: dict[str, Scenario] = field(default_factory=dict, repr=False)


def summarise(env: BuildEnvironment, tree: Branch) -> dict[str, Summary]:
    file = Path(env.srcdir, _CASE_COUNTS)
    counts = json.loads(file.read_bytes()) if file.exists() else {}
    blocks = blocks_by_page(env)
    summaries: dict[str, Summary] = {}

    def visit(branch: Branch) -> Summary:
        docname = branch.link.docname
        summary = _of_page(blocks.get(docname, []), counts.get(docname) or {})
        summary.sentence = env.metadata.get(docname, {}).get(_SENTENCE, "")
        if counts.get(docname, {}) is None:
            # A feature that cannot be read keeps its folder from passing.
            summary.status = "not-run"
        for child in branch.children:
            part = visit(child)
            if child.link.docname.lower().endswith(".readme"):
                summary.sentence = summary.sentence or part.sentence
            summary.features += part.features
            summary.scenarios += part.scenarios
            summary.cases += part.cases
            summary.status = _worst([summary.status, part.status])
        if docname:
            summaries[docname] = summary
        return summary

    visit(tree)
    return summaries


def _of_page(blocks: list[Target], counts: dict[str, dict[str, int]]) -> Summary:
    summary = Summary(blocks={block.anchor: block for block in blocks})
    tables: dict[str, list[Target]] = {}
    for block in blocks:
        if block.kind == "examples" and block.parent:
            tables.setdefault(block.parent.anchor, []).append(block)
    for block in (block for block in blocks if block.kind == "scenario"):
        parts = tables.get(block.anchor, [])
        parts = [block] if not parts or str(block.line) in counts else parts
        groups = [(_all_tags(part), counts.get(str(part.line), {})) for part in parts]
        rule = next((above.anchor for above in block.ancestors if above.kind == "rule"), "")
        summary.own_scenarios[block.anchor] = Scenario(rule, block.status, groups)
        for _, cases in groups:
            summary.cases.update(cases)
    summary.features = sum(block.kind == "feature" for block in blocks)
    summary.scenarios = len(summary.own_scenarios)
    summary.status = _worst(block.status for block in blocks)
    return summary


def _all_tags(block: Target) -> list[str]:
    return list(dict.fromkeys(tag for each in (*block.ancestors[::-1], block) for tag in each.tags))


def _worst(statuses: Iterable[str]) -> str:
    return max(filter(None, statuses), key=STATUSES.index, default="")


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

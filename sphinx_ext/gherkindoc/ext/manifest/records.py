"""This project's manifest, made from what its pages show. ``manifest.schema.json`` has its form."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from sphinx.builders.singlehtml import SingleFileHTMLBuilder

from ...core.domain.catalog import Catalog
from ...core.domain.links import written_id
from ...core.domain.names import name_key
from ...core.domain.records import MAIN_KINDS, Target
from ...core.domain.statuses import ICONS
from ..order import in_page_order
from ..results.views import Result
from ..texts import Step, Text, backgrounds_of, text_of

FILE_NAME = "gherkin.json"
FORMAT = 1

Record = dict[str, Any]
Place = tuple[str, str]

#: The kinds of `Page.texts` that are no text of a block.
_FACTS = {"fingerprint", "fingerprints", "outline", "manual"}
_FACTS |= {"results", "added-rows", "unknown-row", "problem", "run"}


def own_manifest(catalog: Catalog) -> Record:
    config, named = catalog.builder.config, catalog.derived(named_blocks)
    features = [
        block_record(catalog, each) | {"problems": _problems(_noted(catalog, each, "problem"))}
        for each in named["feature"].values()
    ]
    return {
        "format": FORMAT,
        "project": str(config.project),
        "version": str(config.version or config.release),
        "run": _run(catalog),
        "features": features,
        "rules": [block_record(catalog, each) for each in named["rule"].values()],
        "scenarios": [scenario_record(catalog, each) for each in named["scenario"].values()],
    }


def named_blocks(catalog: Catalog) -> dict[str, dict[str, Target]]:
    """By kind, then by the name in objects.inv, in the order of the pages."""
    named: dict[str, dict[str, Target]] = {kind: {} for kind in MAIN_KINDS}
    for block in (block for block in catalog.blocks if block.kind in MAIN_KINDS):
        name = block.full_name
        is_taken = name in named[block.kind]
        named[block.kind][name_key(f"{block.docname}:{name}") if is_taken else name] = block
    # An embedded scenario's feature and rule may have no heading anywhere.
    for scenario in named["scenario"].values():
        for above in scenario.ancestors:
            if not above.anchor and above.kind in ("feature", "rule"):
                named[above.kind].setdefault(above.full_name, above._replace(status=""))
    for kind, blocks in named.items():
        names = {id(block): name for name, block in blocks.items()}
        named[kind] = {names[id(each)]: each for each in in_page_order(catalog, blocks.values())}
    return named


def _names_by_place(catalog: Catalog) -> dict[Place, str]:
    named = catalog.derived(named_blocks).values()
    return {each.place: name for blocks in named for name, each in blocks.items() if each.anchor}


def _name_of(catalog: Catalog, block: Target) -> str:
    return catalog.derived(_names_by_place).get(catalog.original(block).place) or block.full_name


def _facts(catalog: Catalog) -> dict[tuple[str, str, str], list[Any]]:
    facts = defaultdict(list)
    for docname, page in catalog.pages.items():
        for anchor, kind, value in page.texts:
            if kind in _FACTS:
                facts[docname, anchor, kind].append(value)
    return dict(facts)


def _noted(catalog: Catalog, block: Target, kind: str) -> list[Any]:
    return catalog.derived(_facts).get((block.docname, block.anchor, kind), [])


def fingerprint_of(catalog: Catalog, scenario: Target) -> str:
    """Empty on a page that is written by hand, or by a release before 2.0."""
    return "".join(_noted(catalog, scenario, "fingerprint"))


def row_fingerprints(catalog: Catalog, table: Target) -> list[str]:
    return " ".join(_noted(catalog, table, "fingerprints")).replace(",", " ").split()


def _url(catalog: Catalog, block: Target) -> str | None:
    builder = catalog.builder
    if not block.anchor or builder.format != "html":
        return None
    if isinstance(builder, SingleFileHTMLBuilder):
        page = builder.config.root_doc + builder.link_suffix
    else:
        page = builder.get_target_uri(block.docname)
    return f"{page}#{written_id(builder, *block.place)}"


def _result(result: Result) -> Record:
    return {"status": result.status or None, "retried": result.retried, "manual": result.manual}


def _problems(problems: Iterable[tuple[str, str]]) -> list[Record]:
    return [{"status": status, "text": text} for status, text in dict.fromkeys(problems)]


def block_record(catalog: Catalog, block: Target) -> Record:
    tags = (tag for each in (*block.ancestors[::-1], block) for tag in each.tags)
    return {
        "name": block.name,
        "keyword": block.keyword,
        "target": _name_of(catalog, block),
        "parent": block.parent and _name_of(catalog, block.parent),
        "source": block.source or None,
        "line": block.line or None,
        "ids": [key for key, _ in block.ids],
        "url": _url(catalog, block),
        "tags": list(dict.fromkeys(tags)),
        "description": text_of(catalog, block).description,
        **_result(Result(block.status, "", block.retried, any(_noted(catalog, block, "manual")))),
    }


def scenario_record(catalog: Catalog, scenario: Target) -> Record:
    text = text_of(catalog, scenario)
    titles = {each.kind: each.name for each in scenario.ancestors}
    before = [step for step in text.steps if step.from_background] or [
        step for each in backgrounds_of(catalog, scenario) for step in text_of(catalog, each).steps
    ]
    tables = catalog.derived(_tables)
    own = tables.get(catalog.original(scenario).place, [])
    is_outline = bool(own or _noted(catalog, scenario, "outline"))
    record = block_record(catalog, scenario) | {
        "feature": titles.get("feature"),
        "rule": titles.get("rule"),
        "outline": is_outline,
        "fingerprint": fingerprint_of(catalog, scenario) or None,
        "background": [_step(step) for step in before],
        "steps": [_step(step) for step in text.steps if not step.from_background],
        "examples": [_examples(catalog, table) for table in own],
    }
    shared = [table for above in scenario.ancestors for table in tables.get(above.place, [])]
    if shared and is_outline:
        record["sharedExamples"] = [_examples(catalog, table) for table in shared]
    for status in _noted(catalog, scenario, "unknown-row"):
        record["unknownRowStatus"] = status
    return record


def _tables(catalog: Catalog) -> dict[Place, list[Target]]:
    """By their holder. A showing that was filtered by tags has only some of an outline's."""
    tables = defaultdict(list)
    for block in catalog.blocks:
        if block.kind == "examples" and block.parent and block.parent.anchor:
            tables[catalog.original(block.parent).place].append(block)
    return dict(tables)


def _step(step: Step) -> Record:
    record: Record = {"keyword": step.keyword, "text": step.text}
    if step.table:
        record["table"] = step.table
    if step.doc_string is not None:
        record["docString"] = step.doc_string
    if step.media_type:
        record["mediaType"] = step.media_type
    return record


def _examples(catalog: Catalog, table: Target) -> Record:
    text = text_of(catalog, table)
    header, *rows = text.rows or [[]]
    prints = row_fingerprints(catalog, table)
    results = [each for noted in _noted(catalog, table, "results") for each in noted]
    record = {
        "name": table.name,
        "keyword": table.keyword,
        "line": table.line or None,
        "tags": list(dict.fromkeys(table.tags)),
        "description": text.description,
        "header": header,
        "rows": [
            {
                "cells": cells,
                "fingerprint": prints[at] if len(prints) == len(rows) else None,
                **_result(results[at] if len(results) == len(rows) else Result()),
            }
            for at, cells in enumerate(rows)
        ],
    }
    for added in _noted(catalog, table, "added-rows"):
        record["addedRows"] = [_result(each) for each in added]
    return record


def _run(catalog: Catalog) -> Record | None:
    """A project may hold several runs. Each embedded part tells of its run anew."""
    facts = catalog.derived(_facts)
    runs = [run for docname in catalog.pages for run in facts.get((docname, "", "run"), ())]
    if not runs and not any(block.status for block in catalog.blocks):
        return None
    times = [time for options, _ in runs for key, time in options.items() if "started" in key]
    said = dict.fromkeys(line for _, lines in runs for line in lines)
    unread = {str(options): options.get("unread", 0) for options, _ in runs}
    return {
        "startedAt": min(times, default=None),
        "lastStartedAt": max(times, default=None),
        "problems": _problems(line for line in said if line[0] in ICONS),
        "unusableReports": sum(unread.values()),
        "hidesFailures": any(options.get("hidden") for options, _ in runs),
        "gaps": [text for word, text in said if word == "gap"],
        "blindSpots": [text for word, text in said if word == "blind-spot"],
    }


def record_lines(scenario: Record) -> list[str]:
    """What a scenario of any project says, as plain lines with no titles or tags."""
    steps = [
        Step(
            step["keyword"],
            step["text"],
            table=step.get("table", ()),
            doc_string=step.get("docString"),
            media_type=step.get("mediaType", ""),
        )
        for step in (*scenario["background"], *scenario["steps"])
    ]
    lines = Text(scenario["description"], steps).lines
    for table in (*scenario["examples"], *scenario.get("sharedExamples", ())):
        rows = [table["header"], *(row["cells"] for row in table["rows"])]
        lines += Text(table["description"], rows=rows if table["header"] else ()).lines
    return lines

"""What each citation of each page says now, in the form in which the lock holds it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field

from sphinx.environment import BuildEnvironment

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.names import name_key
from ...core.domain.records import Target
from ..embedding.library import unindexed_notes
from ..manifest.foreign import Manifest, manifest_of
from ..manifest.records import Record, fingerprint_of, record_lines, scenario_record
from ..texts import Text, backgrounds_of, text_of, with_inner_blocks
from .abroad import Foreign, cited_abroad, holder_of, record_of
from .lock import Entry, Key, Part, one_line
from .records import Citation, citing_pages
from .targets import cited_block, matches

_SENTENCE_END = re.compile(r"(?<=[.!?]) |(?<=\u3002)")


@dataclass
class Watched:
    """All the places on a page that cite in the same words."""

    locations: list[str] = field(default_factory=list)
    project: str = ""
    #: Empty if it is not found or its project does not tell.
    parts: list[Part] = field(default_factory=list)
    #: Whether it leads nowhere, and not merely to something that is not Gherkin.
    is_broken: bool = False

    @property
    def entry(self) -> Entry:
        return Entry(self.project, tuple(self.parts))


def watched_citations(env: BuildEnvironment, accepted: Collection[Key]) -> dict[Key, Watched]:
    """Also those under a false ``only``, since all builders share one lock."""
    catalog = catalog_of(env).with_hidden
    found: dict[Key, Watched] = {}
    for docname, page in sorted(citing_pages(env).items()):
        for citation in page.citations:
            block = cited_block(catalog, citation)
            foreign = None if block else cited_abroad(catalog, citation)
            keys = [(one_line(docname), written) for written in _spellings(citation)]
            if cited := block or foreign or citation.embedded:
                key = keys[-1] if _is_named_in_full(cited.name, citation) else keys[0]
            elif not (key := next((each for each in keys[::-1] if each in accepted), ("", "")))[0]:
                continue
            watched = found.setdefault(key, Watched())
            watched.locations += {citation.location} - {*watched.locations}
            if not cited:
                candidates = matches(catalog, citation)
                watched.is_broken = candidates is None or len(candidates) > 1
            if foreign:
                watched.project = foreign.project
            parts = _parts(catalog, block) if block else _foreign_parts(catalog, foreign)
            if citation.embedded and not block:
                parts = _unindexed_parts(env, docname, citation.embedded)
            # Inside two features, the same words may mean two scenarios.
            watched.parts += [part for part in parts if part not in watched.parts]
    return {key: Watched([key[0]]) for key in accepted if _went_unread(env, key)} | found


def _went_unread(env: BuildEnvironment, key: Key) -> bool:
    """Sphinx drops a role that names a project while that project's inventory cannot be had."""
    docname, written = key
    inventories = getattr(env, "intersphinx_named_inventory", ())
    lost = (
        name for name in getattr(env.config, "intersphinx_mapping", ()) if name not in inventories
    )
    return docname in env.all_docs and any(written.startswith(f"external+{name}:") for name in lost)


def _spellings(citation: Citation) -> list[str]:
    """By its target, so that the link's text may change; then with that text, if it has one."""
    target = citation.attributes.get("reftarget", citation.text).removeprefix("~")
    names = [
        target,
        *[f"{citation.text} <{target}>"] * bool(citation.attributes.get("refexplicit")),
    ]
    return [one_line(name_key(f"{citation.markup} {name}")) for name in names]


def _is_named_in_full(name: str, citation: Citation) -> bool:
    """rST takes the name ``Eat <n>`` for a text and a target."""
    return f"<{citation.attributes.get('reftarget')}>" in name


def _parts(catalog: Catalog, cited: Target) -> Iterator[Part]:
    """A feature or a rule stands for its description and for all its scenarios."""
    for block in with_inner_blocks(catalog, cited):
        if block.kind == "scenario":
            # A scenario that is embedded alone lacks the background, which its original may show.
            original = catalog.original(block)
            is_same = fingerprint_of(catalog, original) == fingerprint_of(catalog, block)
            shown = original if is_same else block
            backgrounds = (text_of(catalog, each) for each in backgrounds_of(catalog, shown))
            before = [line for each in backgrounds for line in _sentences(each.description)]
            yield _scenario(scenario_record(catalog, shown), before)
        elif block is cited or (block.kind == "rule" and text_of(catalog, block).lines):
            yield _part("", block.keyword, block.name, _unwrapped(text_of(catalog, block)))


def _unindexed_parts(env: BuildEnvironment, docname: str, embedded: Target) -> Iterator[Part]:
    """No page has its block, so it is known by what was noted while it was embedded."""
    blocks: dict[int, tuple[Target, Text]] = {}
    fingerprints = {}
    for block, kind, value in unindexed_notes(env, docname, embedded):
        blocks.setdefault(id(block), (block, Text()))[1].add(kind, value)
        if kind == "fingerprint":
            fingerprints[id(block)] = value
    parts: list[Part] = []
    for key, (block, text) in blocks.items():
        part = _part(fingerprints.get(key, ""), block.keyword, block.name, _unwrapped(text))
        if block.kind == "examples" and parts and parts[-1].fingerprint:
            parts[-1] = parts[-1]._replace(lines=parts[-1].lines + part.lines)
        elif part.fingerprint or part.lines:
            parts.append(part)
    yield from parts


def _unwrapped(text: Text) -> list[str]:
    return [*_sentences(text.description), *text.lines[len(text.description) :]]


def _foreign_parts(catalog: Catalog, cited: Foreign | None) -> Iterator[Part]:
    manifest = manifest_of(catalog.builder.env, cited.project) if cited else None
    if not cited or not manifest:
        return
    if cited.kind == "background":
        yield from _foreign_background(manifest, cited)
    if not (record := record_of(catalog, cited)):
        return
    if "steps" in record:
        yield _scenario(record)
        return
    yield _part("", record["keyword"], record["name"], _sentences(record.get("description", ())))
    inside = {record["target"]}
    for rule in (rule for rule in manifest.content["rules"] if rule["parent"] == record["target"]):
        inside.add(rule["target"])
        if description := _sentences(rule.get("description", ())):
            yield _part("", rule["keyword"], rule["name"], description)
    yield from (_scenario(each) for each in manifest.scenarios if each["parent"] in inside)


def _foreign_background(manifest: Manifest, cited: Foreign) -> Iterator[Part]:
    """A manifest has its steps only in the scenarios that it runs before."""
    if not (holder := holder_of(manifest, cited)):
        return
    rules = (rule for rule in manifest.content["rules"] if rule["parent"] == holder["target"])
    inside = {each["target"] for each in (holder, *rules)}
    lists = [each["background"] for each in manifest.scenarios if each["parent"] in inside]
    steps: list[Record] = min(lists, key=len, default=[])
    lines = record_lines({"description": [], "background": steps, "steps": [], "examples": []})
    yield _part("", holder["keyword"], holder["name"], lines)


def _scenario(record: Record, before: Iterable[str] = ()) -> Part:
    """`before` is what the descriptions of its backgrounds say."""
    examples = [{**it, "description": _sentences(it["description"])} for it in record["examples"]]
    unwrapped = {**record, "description": _sentences(record["description"]), "examples": examples}
    lines = [*before, *record_lines(unwrapped)]
    if not record["steps"] and not record["description"]:
        lines.append(name_key(record["name"]))  # Its title is all that it says.
    return _part(record["fingerprint"] or "", record["keyword"], record["name"], lines)


def _sentences(description: Iterable[str]) -> list[str]:
    """Where the lines of prose break is layout."""
    return [each.strip() for each in _SENTENCE_END.split(name_key(" ".join(description))) if each]


def _part(fingerprint: str, keyword: str, name: str, lines: Iterable[str]) -> Part:
    return Part(fingerprint, one_line(f"{keyword}: {name}"), tuple(map(one_line, lines)))

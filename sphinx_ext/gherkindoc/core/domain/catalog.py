"""The objects that one builder shows. It is made anew whenever a document changes."""

from __future__ import annotations

import posixpath
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, cast

from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment

from ...ext.embedding.repeats import find_originals
from ...ext.lists.selection import in_reading_order, on_topic, with_tags
from ...ext.lists.topics import Classifier
from .conditions import is_shown
from .links import writes_pages
from .lookup import NameIndex, folder_of, is_exact
from .names import fingerprint, index_anchor, name_key, with_at
from .order import natural_key, page_places
from .records import BLOCK_KINDS, MAIN_KINDS, ROLE_KINDS, Page, Query, TagNote, Target
from .roots import Roots
from .statuses import severity

TAG_INDEX = "gherkin-tagindex"
TOPIC_INDEX = "gherkin-topicindex"


class Catalog:
    def __init__(
        self, parts: Mapping[str, list[Page]], builder: Builder, *, with_hidden: bool = False
    ) -> None:
        self._parts, self._builder = parts, builder
        # Sorted, so that the order in which documents were read leaves no trace.
        self.pages = {
            docname: Page.join([p for p in parts[docname] if with_hidden or is_shown(p, builder)])
            for docname in sorted(parts)
        }
        self._roots = Roots.of(builder.config.gherkin_sources, builder.srcdir)
        self._originals = find_originals(self.pages.values(), self._roots)
        self._indices: dict[str, NameIndex] = {}

    def answer(self, query: Query) -> Any:
        return getattr(self, str(query[0]))(*query[1:])

    @cached_property
    def with_hidden(self) -> Catalog:
        """Also has what stands under a false ``only`` or ``ifconfig``."""
        return Catalog(self._parts, self._builder, with_hidden=True)

    def _has_index(self, name: str) -> bool:
        wanted = self._builder.config.html_domain_indices
        enabled = wanted if isinstance(wanted, bool) else name in wanted
        return enabled and writes_pages(self._builder)

    def _original(self, target: Target) -> Target:
        return self._originals.get(target.place, target)

    def _identity(self, target: Target) -> tuple[str, str]:
        """Equal for all showings of a block. One that only gives context equals embedded ones."""
        original = self._original(target)
        return (original.file, original.full_name) if original.file else original.place

    def _once(self, targets: Iterable[Target]) -> list[Target]:
        """Leaves out the embedded repeats."""
        return [target for target in targets if target.place not in self._originals]

    @cached_property
    def _places(self) -> dict[str, int]:
        root = self._builder.config.root_doc
        return page_places(self.pages, root, self._builder.env.toctree_includes)

    def in_page_order(self, targets: Iterable[Target]) -> list[Target]:
        """As a reader meets them. Those of one page keep their order."""
        return sorted(targets, key=lambda target: self._places[target.docname])

    @cached_property
    def blocks(self) -> list[Target]:
        """Showings that are filtered by tags may differ in their result, and the worst counts."""
        showings = [block for page in self.pages.values() for block in page.blocks]
        blocks = {block.place: block for block in self._once(showings)}
        for repeat in showings if self._originals else ():
            original = blocks[self._original(repeat).place]
            # A pass may be that of a few rows, so it is never handed on.
            if severity(repeat.status) > severity(original.status or "passed"):
                blocks[original.place] = original._replace(status=repeat.status)
        return list(blocks.values())

    def objects(self, kind: str) -> list[Target]:
        return self._once(self.index(kind).targets)

    def index(self, kind: str) -> NameIndex:
        if kind not in self._indices:
            self._indices[kind] = NameIndex(self._targets(kind), self._roots)
        return self._indices[kind]

    def _targets(self, kind: str) -> Iterable[Target]:
        if kind in ("tag", "topic"):
            return self._tags() if kind == "tag" else self._topics()
        noted = (page.steps if kind == "step" else page.blocks for page in self.pages.values())
        return (target for targets in noted for target in targets if target.kind == kind)

    def find(self, role: str, text: str, docname: str, scope: tuple[str, ...] = ()) -> list[Target]:
        """One target, none, or the candidates of an ambiguous reference."""
        if role == "any" and (block := self.labelled(text.lower())):
            return [block]
        if role == "any":
            kinds = (*BLOCK_KINDS, "step", "topic", *(["tag"] if text.startswith("@") else []))
            found = [each for kind in kinds for each in self.find(kind, text, docname, scope)]
            return [target for target in found if is_exact(text, target)] or found
        kind = ROLE_KINDS[role]
        if kind == "step" and (entry := self.glossary_target(text, role, docname, "entry")):
            return [entry]
        found = self.index(kind).find(with_at(text) if kind == "tag" else text, docname, scope)
        return self._without_repeats(found, text, docname) if self._originals else found

    def _without_repeats(self, matches: list[Target], text: str, docname: str) -> list[Target]:
        """A repeat is meant if its document is named, or on its own page if none was generated."""
        meant: dict[tuple[str, str], Target] = {}
        # Backwards, so that the first showing on a page wins.
        for match in reversed(matches):
            original = self._original(match)
            if text.startswith(f"{match.docname}:") or (original.file and match.docname == docname):
                meant[original.place] = match
            else:
                meant.setdefault(original.place, original)
        return list(meant.values())[::-1]

    @cached_property
    def labels(self) -> dict[str, Target]:
        """The names for ``:ref:``. Sphinx lowers them, and may drop one that has a space."""
        labels: dict[str, Target] = {}
        for block in (block for block in self.blocks if block.kind in MAIN_KINDS):
            label = f"{'-'.join(block.docname.lower().split())}:{block.anchor}"
            labels[f"{label}_{fingerprint(block.docname)}" if label in labels else label] = block
        return labels | {key: found[0] for key, found in self.ids.items() if len(found) == 1}

    @cached_property
    def ids(self) -> dict[str, list[Target]]:
        """The blocks that have each id; more than one is a mistake."""
        index = defaultdict(list)
        for block in self.blocks:
            for key, _ in block.ids:
                index[key].append(block)
        return dict(index)

    def labelled(self, label: str) -> Target | None:
        return self.labels.get(label)

    @cached_property
    def glossary(self) -> dict[str, list[Target]]:
        """Entries and wordings by name, in lower case."""
        index = defaultdict(list)
        for page in self.pages.values():
            for target in page.glossary:
                index[name_key(target.name).lower()].append(target)
        return dict(index)

    def glossary_target(
        self, text: str, step_type: str, docname: str, prefer: str, glossary: str = ""
    ) -> Target | None:
        """The entry or wording for a step: of its own run, spelling and type, if any."""
        candidates = self.glossary.get(name_key(text).lower())
        if not candidates or len(candidates) == 1:
            return candidates[0] if candidates else None
        folder = folder_of(docname)
        home = posixpath.join(folder, glossary) if glossary else docname
        return max(
            candidates,
            key=lambda target: (
                folder_of(target.docname) == folder,
                target.docname == home
                or (bool(glossary) and target.docname.startswith(f"{home}-")),
                target.name == text,
                step_type in target.tags or not target.tags,
                target.kind == prefer,
            ),
        )

    @cached_property
    def carriers(self) -> dict[str, list[Target]]:
        """The blocks that each tag is written on, with the tags in natural order."""
        index = defaultdict(list)
        for block in self.in_page_order(self.blocks):
            for tag in dict.fromkeys(block.tags):
                index[tag].append(block)
        return {tag: index[tag] for tag in sorted(index, key=natural_key)}

    def _tags(self) -> Iterator[Target]:
        for tag, (first, *_) in self.carriers.items():
            in_index = (TAG_INDEX, index_anchor("tag", tag[1:]))
            yield Target("tag", tag, *(in_index if self._has_index(TAG_INDEX) else first.place))

    @cached_property
    def _tag_notes(self) -> dict[str, TagNote]:
        pages = reversed(self.pages.values())
        return {tag: note for page in pages for tag, note in page.tag_notes.items()}

    def tag_note(self, tag: str, docname: str = "") -> TagNote:
        own = self.pages[docname].tag_notes if docname in self.pages else {}
        return own.get(tag) or self._tag_notes.get(tag) or TagNote()

    def tag_entry(self, tag: str) -> Target | None:
        """Where a tag's chip leads: nowhere, in a format that has no tag index."""
        entries = self.index("tag").by_full_name.get(tag)
        return entries[0] if entries and entries[0].docname == TAG_INDEX else None

    @cached_property
    def topics(self) -> dict[str, list[Target]]:
        """The scenarios and steps of each topic, in the order of their pages."""
        declared = [(t.name, words) for page in self.pages.values() for t, words in page.topics]
        config = self._builder.config
        classifier = Classifier(config.gherkin_topics, declared, config.gherkin_topic_hook)
        uses: dict[str, list[Target]] = {name: [] for name in classifier.patterns}
        for page in self.pages.values() if classifier else ():
            for target in self._once(in_reading_order(page)):
                for name in classifier.topics_of(target.name):
                    uses.setdefault(name, []).append(target)
        return {name: self.in_page_order(uses[name]) for name in sorted(uses, key=natural_key)}

    def topic_uses(self, name: str) -> list[Target]:
        return self.topics.get(name_key(name), [])

    def _topics(self) -> Iterator[Target]:
        pages = reversed(self.pages.values())
        listed = {name_key(topic.name): topic for page in pages for topic, _ in page.topics}
        for name, uses in self.topics.items():
            if name in listed:
                yield listed[name]
            elif self._has_index(TOPIC_INDEX):
                yield Target("topic", name, TOPIC_INDEX, index_anchor("topic", name))
            elif uses:
                yield Target("topic", name, uses[0].docname, uses[0].anchor)

    def scenarios(self, expression: str, topic: str, statuses: tuple[str, ...]) -> list[Target]:
        # A showing that was filtered by tags has only some of an outline's Examples.
        tables = self.index("examples").targets
        tags = [(self._original(table.parent), table.tags) for table in tables if table.parent]
        chosen = with_tags([b for b in self.blocks if b.kind == "scenario"], expression, tags)
        if topic:
            chosen = on_topic(chosen, self.topic_uses(topic), self._identity)
        return self.in_page_order(
            each for each in chosen if not statuses or (each.status or "not-run") in statuses
        )


def catalog_of(env: BuildEnvironment) -> Catalog:
    domain: Any = env.get_domain("gherkin")
    return cast(Catalog, domain.catalog)

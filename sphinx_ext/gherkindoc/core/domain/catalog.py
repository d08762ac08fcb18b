"""The objects that one builder shows. It is made anew whenever a document changes."""

from __future__ import annotations

import posixpath
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, TypeVar, cast

from sphinx.builders import Builder
from sphinx.environment import BuildEnvironment

from . import events
from .conditions import is_shown
from .lookup import NameIndex, folder_of, grouped, is_exact
from .names import fingerprint, name_key, with_at
from .records import BLOCK_KINDS, MAIN_KINDS, ROLE_KINDS, Page, Query, TagNote, Target

_Derived = TypeVar("_Derived")


class Catalog:
    def __init__(
        self, parts: Mapping[str, list[Page]], builder: Builder, *, with_hidden: bool = False
    ) -> None:
        self._parts, self.builder = parts, builder
        # Sorted, so that the order in which documents were read leaves no trace.
        self.pages = {
            docname: Page.join([p for p in parts[docname] if with_hidden or is_shown(p, builder)])
            for docname in sorted(parts)
        }
        self._indices: dict[str, NameIndex] = {}
        self._derived: dict[object, Any] = {}

    def answer(self, query: Query) -> Any:
        return query[0](self, *query[1:])

    def derived(self, derive: Callable[[Catalog], _Derived]) -> _Derived:
        """Works a thing out once for this catalog."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        return cast(_Derived, self._derived[derive])

    @cached_property
    def with_hidden(self) -> Catalog:
        """Also has what stands under a false ``only`` or ``ifconfig``."""
        return type(self)(self._parts, self.builder, with_hidden=True)

    def original(self, target: Target) -> Target:
        """What an object repeats, or else itself. Only embedding makes repeats."""
        return target

    def once(self, targets: Iterable[Target]) -> list[Target]:
        """Leaves out the repeats."""
        return [target for target in targets if self.original(target) is target]

    @cached_property
    def blocks(self) -> list[Target]:
        return [block for page in self.pages.values() for block in page.blocks]

    def objects(self, kind: str) -> list[Target]:
        return self.once(self.index(kind).targets)

    def index(self, kind: str) -> NameIndex:
        if kind not in self._indices:
            self._indices[kind] = self.name_index(self._targets(kind))
        return self._indices[kind]

    def name_index(self, targets: Iterable[Target]) -> NameIndex:
        return NameIndex(targets)

    def _targets(self, kind: str) -> Iterable[Target]:
        if kind in ("tag", "topic"):
            listed = self.builder.events.emit_firstresult(events.LISTED, self, kind)
            return listed or (self._tags() if kind == "tag" else ())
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
        return self.index(kind).find(with_at(text) if kind == "tag" else text, docname, scope)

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
        return grouped((key, block) for block in self.blocks for key, _ in block.ids)

    def labelled(self, label: str) -> Target | None:
        return self.labels.get(label)

    @cached_property
    def glossary(self) -> dict[str, list[Target]]:
        """Entries and wordings by name, in lower case."""
        targets = (target for page in self.pages.values() for target in page.glossary)
        return grouped((name_key(target.name).lower(), target) for target in targets)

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

    def _tags(self) -> Iterable[Target]:
        """Each leads to the first block that has it."""
        places = {tag: block.place for block in reversed(self.blocks) for tag in block.tags}
        return [Target("tag", tag, *places[tag]) for tag in sorted(places)]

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
        return entries[0] if entries and entries[0].docname not in self.pages else None


def catalog_of(env: BuildEnvironment) -> Catalog:
    domain: Any = env.get_domain("gherkin")
    return cast(Catalog, domain.catalog)

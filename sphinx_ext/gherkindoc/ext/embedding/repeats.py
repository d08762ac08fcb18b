"""Tells which embedded objects repeat another."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

from ...core.domain.catalog import Catalog
from ...core.domain.lookup import NameIndex
from ...core.domain.names import name_key
from ...core.domain.records import Page, Target
from ...core.domain.statuses import severity
from ..generation import feature_file_of
from ..manifest.records import fingerprint_of, row_fingerprints
from ..texts import text_of
from .roots import RootedIndex, Roots


class CatalogWithRepeats(Catalog):
    @cached_property
    def _roots(self) -> Roots:
        return Roots.of(self.builder.config.gherkin_sources, self.builder.srcdir)

    @cached_property
    def _originals(self) -> dict[tuple[str, str], Target]:
        return _find_originals(self.pages.values(), self._is_same_file)

    def original(self, target: Target) -> Target:
        return self._originals.get(target.place, target)

    @cached_property
    def _showings(self) -> dict[object, list[Target]]:
        index = defaultdict(list)
        for block in (block for page in self.pages.values() for block in page.blocks):
            index[_names(block)].append(block)
        return index

    def showings_of(self, part: Target, docname: str) -> list[Target]:
        """The blocks that show a part of a file: on the given page, then generated, then others."""
        namesakes = self._showings.get(_names(part), [])
        found = (block for block in namesakes if self._is_same_file(part, block))
        return sorted(found, key=lambda block: (block.docname != docname, bool(block.file)))

    def name_index(self, targets: Iterable[Target]) -> NameIndex:
        return RootedIndex(targets, self._roots)

    @cached_property
    def blocks(self) -> list[Target]:
        """A filter may hide from one showing a part that another shows, and the worst counts."""
        showings = [block for page in self.pages.values() for block in page.blocks]
        blocks = {block.place: block for block in self.once(showings)}
        embedded = [block for block in showings if block.file and block.status]
        namesakes = defaultdict(list)
        for block in blocks.values() if embedded else ():
            namesakes[_names(block)].append(block.place)
        for part in embedded:
            for whole in (part, *part.ancestors):
                for place in namesakes[_names(whole)]:
                    if self._is_same_file(whole, blocks[place]):
                        blocks[place] = _with_result_of(part, blocks[place])
        return list(blocks.values())

    def find(self, role: str, text: str, docname: str, scope: tuple[str, ...] = ()) -> list[Target]:
        found = super().find(role, text, docname, scope)
        # For `:any:`, each kind has been through here already.
        if role == "any" or not self._originals:
            return found
        return self._without_repeats(found, text, docname)

    def _is_same_file(self, embedded: Target, other: Target) -> bool:
        """Another version of a suite has the same names, and is no repeat."""
        if not other.file and (generated := feature_file_of(self.builder.env, other.docname)):
            return embedded.file == os.path.realpath(generated)
        if not other.file and self._says_otherwise(embedded, other):
            return False
        return _may_be_same_file(embedded, other, self._roots)

    def _says_otherwise(self, embedded: Target, other: Target) -> bool:
        """A stored page names no file, so only its content tells that it is of another version."""
        if embedded.kind != "scenario" or not (embedded.anchor and other.anchor):
            return False
        ours, theirs = (
            [step.lines for step in text_of(self, each).steps if not step.from_background]
            for each in (embedded, other)
        )
        return ours != theirs or _differ(self._fingerprints(embedded), self._fingerprints(other))

    def _fingerprints(self, scenario: Target) -> dict[object, list[str]]:
        """An outline's are by table, since a filter may hide other tables from each showing."""
        blocks = self.pages[scenario.docname].blocks if scenario.docname in self.pages else ()
        tables = [each for each in blocks if each.parent and each.parent.place == scenario.place]
        by_table: dict[object, list[str]] = {
            (each.name, each.occurrence): row_fingerprints(self, each) for each in tables
        }
        return by_table or {"": fingerprint_of(self, scenario).split()}

    def _without_repeats(self, matches: list[Target], text: str, docname: str) -> list[Target]:
        """A repeat is meant if its document is named, or on its own page if none was generated."""
        meant: dict[tuple[str, str], Target] = {}
        # Backwards, so that the first showing on a page wins.
        for match in reversed(matches):
            original = self.original(match)
            if text.startswith(f"{match.docname}:") or (original.file and match.docname == docname):
                meant[original.place] = match
            else:
                meant.setdefault(original.place, original)
        return list(meant.values())[::-1]


def _differ(ours: dict[object, list[str]], theirs: dict[object, list[str]]) -> bool:
    """Pages of release 1 have no fingerprints."""
    return any(ours[key] and theirs.get(key) and ours[key] != theirs[key] for key in ours)


def _with_result_of(part: Target, block: Target) -> Target:
    # A pass may be that of a few rows, so it is never handed on.
    is_worse = severity(part.status) > severity(block.status or "passed")
    status = part.status if is_worse else block.status
    return block._replace(status=status, retried=block.retried or (part.retried and bool(status)))


def _find_originals(
    pages: Iterable[Page], is_same_file: Callable[[Target, Target], bool]
) -> dict[tuple[str, str], Target]:
    """For the place of each embedded repeat: the generated object, or else the first embedded."""
    objects = [each for page in pages for each in (*page.blocks, *page.steps) if each.source]
    if not any(target.file for target in objects):
        return {}
    namesakes: dict[object, list[Target]] = defaultdict(list)
    originals = {}
    for target in sorted(objects, key=lambda target: bool(target.file)):
        known = namesakes[_names(target)]
        same = (other for other in known if is_same_file(target, other))
        if target.file and (original := next(same, None)):
            originals[target.place] = original
        else:
            known.append(target)
    return originals


def _names(target: Target) -> object:
    """Equal for all showings of it, and for its namesake in a file of the same name."""
    names = [(t.kind, name_key(t.name), t.occurrence) for t in (target, *target.ancestors)]
    return target.source.rpartition("/")[2], tuple(names)


def _may_be_same_file(embedded: Target, other: Target, roots: Roots) -> bool:
    """A page from an earlier run has only its ``:source:``, which may count from another folder."""
    file, source = embedded.file, other.source
    if other.file:
        return file == other.file
    if len(roots.files_called(source)) > 1:
        return False
    if embedded.source == source or file.replace("\\", "/").endswith(f"/{source}"):
        return True
    # The generator's input may have been a symlink.
    return any(os.path.realpath(place) == file for place in roots.places(source))

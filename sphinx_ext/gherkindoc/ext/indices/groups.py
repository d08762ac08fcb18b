"""The keyword, tag and topic indices."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

from sphinx.application import Sphinx
from sphinx.domains import Index, IndexEntry
from sphinx.environment import BuildEnvironment

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.names import name_key
from ...core.domain.order import natural_key
from ...core.domain.records import MAIN_KINDS, Target
from ...locale import translator

Content = tuple[list[tuple[str, list[IndexEntry]]], bool]


class _GherkinIndex(Index):
    def groups(self, catalog: Catalog) -> Mapping[str, list[Target]]:
        raise NotImplementedError

    def generate(self, docnames: Iterable[str] | None = None) -> Content:
        wanted = None if docnames is None else set(docnames)
        content = [
            (heading, [self._entry(t) for t in targets if wanted is None or t.docname in wanted])
            for heading, targets in self.groups(catalog_of(self.domain.env)).items()
        ]
        return [group for group in content if group[1] or wanted is None], False

    def _entry(self, target: Target) -> IndexEntry:
        _ = translator(self.domain.env.config.language)
        holder = target.parent if target.kind == "step" else next(reversed(target.ancestors), None)
        kind = _(target.kind)
        where = _("{kind} in {holder}", kind=kind, holder=holder.label) if holder else kind
        return IndexEntry(target.label, 0, target.docname, target.anchor, where, "", "")


class KeywordIndex(_GherkinIndex):
    name = "keywordindex"
    localname = "Features and scenarios"
    shortname = "scenarios"

    def groups(self, catalog: Catalog) -> Mapping[str, list[Target]]:
        listed = catalog.in_page_order(b for b in catalog.blocks if b.kind in MAIN_KINDS)
        symbols = translator(self.domain.env.config.language)("Symbols")
        letters = defaultdict(list)
        for block in sorted(listed, key=lambda block: natural_key(name_key(block.label))):
            letter = name_key(block.label)[0].upper()
            # The page's template does not escape these headings.
            letters[letter if letter.isalpha() else symbols].append(block)
        return letters


class TagIndex(_GherkinIndex):
    name = "tagindex"
    localname = "Tags"
    shortname = "tags"

    def groups(self, catalog: Catalog) -> Mapping[str, list[Target]]:
        return catalog.carriers


class TopicIndex(_GherkinIndex):
    name = "topicindex"
    localname = "Topics"
    shortname = "topics"

    def groups(self, catalog: Catalog) -> Mapping[str, list[Target]]:
        return catalog.topics


def translated(index: type[Index], language: str) -> type[Index]:
    """Sphinx reads an index's titles from its class."""
    _ = translator(language)
    titles = {"localname": _(index.localname), "shortname": _(index.shortname or "")}
    return type(index.__name__, (index,), titles)


def filter_general_index(app: Sphinx, env: BuildEnvironment) -> None:
    """Sphinx collects the entries of hidden blocks and of embedded repeats too."""
    entries = env.domaindata["index"]["entries"]
    listed = {block.place for block in catalog_of(env).blocks}
    for docname, parts in env.domaindata["gherkin"]["pages"].items():
        if any(part.conditions or any(block.file for block in part.blocks) for part in parts):
            first = parts[0]
            first.index_entries = first.index_entries or entries[docname]
            unlisted = {b.anchor for part in parts for b in part.blocks if b.place not in listed}
            entries[docname] = [entry for entry in first.index_entries if entry[2] not in unlisted]

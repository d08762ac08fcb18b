"""The keyword, tag and topic indices."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from sphinx.domains import Index, IndexEntry

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.names import index_anchor, name_key
from ...core.domain.records import MAIN_KINDS, Target
from ...locale import translator
from ..lists.topics import topics_of
from ..order import has_index, in_page_order, natural_key

TAG_INDEX = "gherkin-tagindex"

Content = tuple[list[tuple[str, list[IndexEntry]]], bool]


def carriers(catalog: Catalog) -> dict[str, list[Target]]:
    """The blocks that each tag is written on, with the tags in natural order."""
    index = defaultdict(list)
    for block in in_page_order(catalog, catalog.blocks):
        for tag in dict.fromkeys(block.tags):
            index[tag].append(block)
    return {tag: index[tag] for tag in sorted(index, key=natural_key)}


def tag_targets(catalog: Catalog) -> Iterator[Target]:
    is_written = has_index(catalog.builder, TAG_INDEX)
    for tag, (first, *_) in catalog.derived(carriers).items():
        in_index = (TAG_INDEX, index_anchor("tag", tag[1:]))
        yield Target("tag", tag, *(in_index if is_written else first.place))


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
        listed = in_page_order(catalog, (b for b in catalog.blocks if b.kind in MAIN_KINDS))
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
        return catalog.derived(carriers)


class TopicIndex(_GherkinIndex):
    name = "topicindex"
    localname = "Topics"
    shortname = "topics"

    def groups(self, catalog: Catalog) -> Mapping[str, list[Target]]:
        return topics_of(catalog)


def translated(index: type[Index], language: str) -> type[Index]:
    """Sphinx reads an index's titles from its class."""
    _ = translator(language)
    titles = {"localname": _(index.localname), "shortname": _(index.shortname or "")}
    return type(index.__name__, (index,), titles)

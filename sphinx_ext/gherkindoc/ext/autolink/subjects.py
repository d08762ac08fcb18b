"""Which scenarios mention which terms and API objects."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ...core.domain.catalog import Catalog
from ...core.domain.lookup import ambiguous_among
from ...core.domain.records import Target
from ..lists.mentions import Passage, Reach, find_uses
from ..lists.words import Vocabulary
from ..order import natural_key
from .api import OBJECT as OBJECT
from .api import ApiObjects, dotted_names

TERM = "term"
_TAG = "@api:"

Place = tuple[str, str]


def _defined(catalog: Catalog, kind: str) -> list[tuple[Target, tuple[str, ...]]]:
    return [each for page in catalog.pages.values() for each in page.topics if each[0].kind == kind]


class Mentions:
    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        #: The blocks that mention each term and object, by its place.
        self.uses: dict[Place, list[Target]] = {}
        #: The terms and objects of each showing of a scenario, rule or feature, by its place.
        self.subjects: dict[Place, list[Target]] = defaultdict(list)
        #: What is wrong with the tags of each block.
        self.problems: dict[Place, list[str]] = defaultdict(list)
        self._link(self._term_uses(), inherit=False)
        # Scenarios inherit tags, and a feature that is named after an object is all about it.
        self._link(self._object_uses(), inherit=True)
        for block in (block for page in catalog.pages.values() for block in page.blocks):
            if self.subjects and (original := catalog.original(block).place) in self.subjects:
                self.subjects[block.place] = self.subjects[original]

    def _link(self, uses: dict[Target, list[Target]], inherit: bool) -> None:
        for subject in sorted(uses, key=lambda each: (natural_key(each.name), each)):
            blocks = self._catalog.derived(Reach).blocks_using(uses[subject], inherit=inherit)
            self.uses[subject.place] = blocks
            for block in blocks:
                self.subjects[block.place].append(subject)

    def _term_uses(self) -> dict[Target, list[Target]]:
        terms = defaultdict(list)
        for term, spellings in _defined(self._catalog, TERM):
            for spelling in spellings:
                terms[spelling].append(term)
        if not terms:
            return {}
        spellings_in = cache(Vocabulary(terms).longest_in)

        def terms_in(passage: Passage) -> Iterator[Target]:
            for text in passage.texts:
                for spelling in spellings_in(text, passage.languages):
                    yield from terms[spelling]

        return find_uses(self._catalog, terms_in)

    def _object_uses(self) -> dict[Target, list[Target]]:
        catalog = self._catalog
        domains = set(catalog.builder.config.gherkin_autolink) - {TERM}
        if not domains:
            return {}
        objects = ApiObjects(catalog.builder.env, domains)
        hidden = {target.place for target, _ in _defined(catalog.with_hidden, OBJECT)}
        hidden -= {target.place for target, _ in _defined(catalog, OBJECT)}

        def objects_in(passage: Passage) -> Iterator[Target]:
            block = passage.target
            # What is embedded alone speaks for its rule and feature, which are not shown.
            unseen = (above for above in block.ancestors if not above.anchor)
            for each in () if block.kind == "step" else (block, *unseen):
                for name in dotted_names(each.name):
                    if len(found := objects.find(name)) == 1:
                        yield from found
                for tag in (tag for tag in each.tags if tag.startswith(_TAG)):
                    if len(found := objects.find(tag.removeprefix(_TAG).removesuffix("()"))) == 1:
                        yield from found
                    elif each is block or not (block.parent and block.parent.anchor):
                        self.problems[block.place].append(_problem(tag, found))

        uses = find_uses(catalog, objects_in)
        return {target: used for target, used in uses.items() if target.place not in hidden}


def _problem(tag: str, found: list[Target]) -> str:
    if found:
        return f"the tag {tag} {ambiguous_among([each.name for each in found], '`')}"
    return f"the tag {tag} names no documented object"


def blocks_mentioning(catalog: Catalog, places: tuple[Place, ...]) -> list[Target]:
    """In reading order, for the terms or objects at these places."""
    uses = catalog.derived(Mentions).uses
    lists = [uses[place] for place in places if place in uses]
    if len(lists) < 2:
        return lists[0] if lists else []
    return catalog.derived(Reach).blocks_using(block for blocks in lists for block in blocks)


def links_on_page(catalog: Catalog, docname: str) -> list[tuple[str, list[object], list[str]]]:
    """All that `views.LinkFromBlocks` shows and says for a page."""
    mentions, shown = catalog.derived(Mentions), []
    for block in catalog.pages[docname].blocks if mentions.subjects or mentions.problems else ():
        subjects = mentions.subjects.get(block.place, ())
        links: list[object] = [(subject.name, subject.place) for subject in subjects]
        if (problems := mentions.problems.get(block.place, [])) or links:
            shown.append((block.anchor, links, problems))
    return shown

"""What the domain remembers of each document between builds."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sphinx.environment import BuildEnvironment

from .names import name_key, segment

BLOCK_KINDS = ("feature", "rule", "background", "scenario", "examples")
#: The kinds that the keyword index and the search list, and that have a label.
MAIN_KINDS = ("feature", "rule", "scenario")
STEP_TYPES = ("given", "when", "then")

#: The kind of object that each role refers to.
ROLE_KINDS = {
    **{kind: kind for kind in (*BLOCK_KINDS, "tag", "topic")},
    **dict.fromkeys(("example", "outline", "template"), "scenario"),
    "scenarios": "examples",
    **dict.fromkeys(("step", *STEP_TYPES, "and", "but"), "step"),
}

#: The key in ``env.temp_data`` of the conditions around the directive that is being read.
CONDITIONS = "gherkin:conditions"


class Target(NamedTuple):
    """Something that a reference can lead to."""

    #: A block's kind, ``step``, the glossary's ``entry`` or ``wording``, ``tag`` or ``topic``.
    kind: str
    name: str
    docname: str
    #: Empty for a feature or rule that only gives context to an embedded scenario.
    anchor: str
    parent: Target | None = None
    keyword: str = ""
    occurrence: int = 1
    #: A block's own tags; in the glossary, the step types.
    tags: tuple[str, ...] = ()
    source: str = ""
    line: int = 0
    status: str = ""
    #: The translated name, which is shown but never looked up.
    title: str = ""
    #: Its ``@id:`` tags, shown or not, each in lower case and with an anchor of its own.
    ids: tuple[tuple[str, str], ...] = ()
    #: If it is embedded, the real path of its feature file.
    file: str = ""
    retried: bool = False
    #: The language that its feature states.
    language: str = ""

    @property
    def label(self) -> str:
        name = self.title or self.name
        return name if name_key(name) else self.keyword or self.kind.capitalize()

    @property
    def place(self) -> tuple[str, str]:
        return self.docname, self.anchor

    @property
    def ancestors(self) -> list[Target]:
        """From the parent up."""
        return [self.parent, *self.parent.ancestors] if self.parent else []

    @property
    def holder(self) -> Target:
        """A step's scenario or background; anything else stands for itself."""
        return self.parent if self.kind == "step" and self.parent else self

    @property
    def full_name(self) -> str:
        """``features/a.feature:Rule.Scenario``, or ``Feature.Rule.Scenario`` with no source."""
        own = segment(self.kind, self.name, self.occurrence)
        if self.kind == "feature" and self.source:
            return segment(self.kind, self.source, self.occurrence)
        if self.parent is None:
            return own
        in_file = self.parent.kind == "feature" and self.parent.source
        return f"{self.parent.full_name}{':' if in_file else '.'}{own}"


class TagNote(NamedTuple):
    meaning: str = ""
    url: str = ""


class Listing(NamedTuple):
    """A source page, and the JSON file that the generator wrote for it."""

    pagename: str
    file: str


#: Something that a page shows of other pages: a function of the `Catalog`, and its other arguments.
Query = tuple[Any, ...]


@dataclass
class Page:
    """The objects of a document, or of a stretch of it that stands under the same conditions."""

    blocks: list[Target] = field(default_factory=list)
    steps: list[Target] = field(default_factory=list)
    glossary: list[Target] = field(default_factory=list)
    #: What the blocks say, as written: a block's anchor, a kind and a value. See ``ext/texts.py``.
    texts: list[tuple[str, str, Any]] = field(default_factory=list)
    tag_notes: dict[str, TagNote] = field(default_factory=dict)
    #: Each topic, term or API object whose uses the page lists, with the words that it gives.
    topics: list[tuple[Target, tuple[str, ...]]] = field(default_factory=list)
    #: For each listing, the lines that link back here, with their anchors.
    listings: dict[Listing, dict[int, str]] = field(default_factory=dict)
    queries: set[Query] = field(default_factory=set)
    #: The ``only`` and ``ifconfig`` directives around it, with their expressions.
    conditions: tuple[tuple[str, str], ...] = ()
    #: All the document's entries in the general index, of which a builder may show fewer.
    index_entries: list[Any] = field(default_factory=list)

    @staticmethod
    def join(parts: list[Page]) -> Page:
        whole = Page()
        for part in parts:
            whole.blocks += part.blocks
            whole.steps += part.steps
            whole.glossary += part.glossary
            whole.texts += part.texts
            whole.topics += part.topics
            whole.tag_notes |= part.tag_notes
            whole.queries |= part.queries
            for listing, anchors in part.listings.items():
                whole.listings[listing] = anchors | whole.listings.get(listing, {})
        return whole


def current_page(env: BuildEnvironment) -> Page:
    """Where a directive notes its objects."""
    parts: list[Page] = env.domaindata["gherkin"]["pages"].setdefault(env.docname, [])
    conditions = env.temp_data.get(CONDITIONS) or ()
    if not parts or parts[-1].conditions != conditions:
        parts.append(Page(conditions=conditions))
    return parts[-1]

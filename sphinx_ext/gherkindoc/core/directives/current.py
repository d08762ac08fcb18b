"""What the directives know while one document is read."""

from __future__ import annotations

import gettext
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import ClassVar, NamedTuple

from docutils import nodes
from sphinx.environment import BuildEnvironment
from sphinx.util.i18n import docname_to_domain
from sphinx.util.nodes import is_translatable

from ..domain.records import Page, Target, current_page
from ..domain.references import SCOPE


class SourcePlace(NamedTuple):
    """A line of a feature file or of step code, as the options of a directive give it."""

    path: str
    line: int
    url: str
    listing: str
    #: The anchor that the line links back to, if any.
    back: str


@dataclass
class Scope:
    """What a block hands down to the directives in its body."""

    block: Target | None = None
    #: The block as numbered among its namesakes on the page, from which anchors are made. An
    #: embedded block is remembered with the number that it has in its file.
    on_page: Target | None = None
    #: The block's name in CSS classes, such as ``scenario-outline``.
    style: str = ""
    #: The names above, as they start the anchors below.
    slugs: tuple[str, ...] = ()
    tags: tuple[str, ...] = ()
    source: str = ""
    #: What fills ``{path}`` in the URL of the source.
    path: str = ""
    source_url: str = ""
    listing: str = ""
    glossary: str = ""
    background_format: str = ""
    no_index: bool = False
    #: The type of the step before, which And, But and ``*`` take.
    step_type: str = "given"
    #: The names that are placeholders. Examples add to them, and views read them later.
    columns: set[str] = field(default_factory=set)
    #: The columns of the feature's own Examples, which serve all its outlines.
    shared_columns: set[str] = field(default_factory=set)
    #: The wordings of a glossary entry. They too are read later.
    wordings: list[str] = field(default_factory=list)


class Namesakes:
    def __init__(self) -> None:
        #: For each name that is taken, the last occurrence that was tried.
        self._latest: dict[str, int] = {}

    def numbered(self, target: Target) -> Target:
        """The target with the first occurrence that no earlier one has."""
        name = wanted = f"{target.kind}:{target.full_name}"
        while name in self._latest:
            self._latest[wanted] += 1
            target = target._replace(occurrence=self._latest[wanted])
            name = f"{target.kind}:{target.full_name}"
        self._latest[name] = target.occurrence
        return target


@dataclass
class CurrentDocument:
    KEY: ClassVar[str] = "gherkin:document"

    env: BuildEnvironment
    docname: str
    scope: Scope = field(default_factory=Scope)
    #: For the gettext builder: each text, in a node whose message it takes verbatim.
    messages: list[nodes.literal_block] = field(default_factory=list)
    #: While an embedded part is read, the real path of its file.
    file: str = ""
    blocks: Namesakes = field(default_factory=Namesakes)
    steps: Namesakes = field(default_factory=Namesakes)
    _counts: dict[str, int] = field(default_factory=dict)

    @classmethod
    def of(cls, env: BuildEnvironment) -> CurrentDocument:
        if cls.KEY not in env.temp_data:
            env.temp_data[cls.KEY] = cls(env, env.docname)
        current: CurrentDocument = env.temp_data[cls.KEY]
        return current

    @property
    def page(self) -> Page:
        return current_page(self.env)

    @cached_property
    def is_extracted(self) -> bool:
        """Whether the builder is gettext, which alone sets this condition."""
        return self.env.versioning_condition is is_translatable

    @cached_property
    def translations(self) -> list[gettext.NullTranslations]:
        """The project's catalogs for this document, best first."""
        config, languages = self.env.config, [self.env.config.language]
        domain = docname_to_domain(self.docname, config.gettext_compact)
        folders = [Path(self.env.srcdir, folder) for folder in config.locale_dirs]
        found = [gettext.translation(domain, at, languages, fallback=True) for at in folders]
        return [catalog for catalog in found if isinstance(catalog, gettext.GNUTranslations)]

    @contextmanager
    def inside(self, scope: Scope) -> Iterator[None]:
        outer, self.scope = self.scope, scope
        anchors = self.env.ref_context.get(SCOPE, ())
        if scope.block and scope.block.anchor:
            self.env.ref_context[SCOPE] = (scope.block.anchor, *anchors)
        try:
            yield
        finally:
            self.scope = outer
            self.env.ref_context[SCOPE] = anchors

    @contextmanager
    def embedding(self, file: str) -> Iterator[None]:
        """Steps are numbered afresh, so that each showing of a step has the same name."""
        outer, self.file, self.steps = (self.file, self.steps), file, Namesakes()
        try:
            yield
        finally:
            self.file, self.steps = outer

    def is_taken(self, anchor: str, document: nodes.document) -> bool:
        return anchor in self._counts or anchor in document.ids

    def free_anchor(self, wanted: str, document: nodes.document) -> str:
        anchor = wanted
        while self.is_taken(anchor, document):
            self._counts[wanted] = self._counts.get(wanted, 1) + 1
            anchor = f"{wanted}_{self._counts[wanted]}"
        self._counts[anchor] = 1
        return anchor

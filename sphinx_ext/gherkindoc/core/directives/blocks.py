"""Features, rules, backgrounds, scenarios and Examples."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cached_property, partial

from docutils import nodes
from docutils.parsers.rst import directives

from ..domain.catalog import Catalog
from ..domain.names import fingerprint, id_anchor, ids_among, name_key, slug, tag_class
from ..domain.records import MAIN_KINDS, ROLE_KINDS, Target
from ..domain.statuses import status_classes
from ..views import PLACE, Content, NodeSpec, defer, pending_view, span
from ..views.direction import mark_language
from ..views.header import tag_line
from ..views.sections import STYLED_TITLE, as_container, block_name
from ..views.text import ANY_NAME, plain_text
from .base import GherkinDirective
from .current import Scope, SourcePlace
from .options import NO_INDEX_OPTIONS, language_option, literal, tags, url
from .transforms import FORMER_ANCHOR

#: The directives of outlines, with their default keywords.
_OUTLINES = {"outline": "Scenario Outline", "template": "Scenario Template"}


def _title(keyword: str, name: str) -> str:
    return f"{keyword}: {name}" if name else f"{keyword}:"


class BlockDirective(GherkinDirective):
    option_spec = {
        "keyword": literal,
        "tags": tags,
        "hidden-ids": tags,
        "line": directives.positive_int,
        "occurrence": directives.positive_int,
        "fingerprint": literal,
        "context-only": directives.flag,
        # sphinx-gherkin takes this option, and does nothing with it.
        "alias": literal,
        **NO_INDEX_OPTIONS,
    }

    def parts(self) -> list[Content]:
        current = self.current
        outer = current.scope
        scope = self.inner_scope(outer)
        block = scope.block
        assert block is not None
        section: nodes.Element = nodes.section()
        if block.anchor:
            section = self._section(block, scope, outer)
            if not scope.no_index:
                current.page.blocks.append(block)
        with current.inside(scope):
            self.note_text("fingerprint", self.options.get("fingerprint"))
            section += defer(body := self.body())
            # In a block that is written by hand, plain prose is the description.
            prose = (each for each in body if isinstance(each, (nodes.paragraph, nodes.Sequential)))
            self.note_text("description", not block.line and "\n".join(map(plain_text, prose)))
        # An embedded step comes without its Examples, and those written by hand may be any rST.
        if self._is_outline and not scope.columns and not (block.anchor and block.line):
            scope.columns.add(ANY_NAME)
        if block.kind == "background":
            outer.step_type = scope.step_type
        if not block.anchor:
            return list(section.children)
        if block.kind == "examples":
            section = as_container(section)
        self.state.document.ids.update(dict.fromkeys(section["ids"], section))
        return [section]

    def inner_scope(self, outer: Scope) -> Scope:
        kind, no_index = ROLE_KINDS[self.own_name], self.no_index
        block = Target(
            kind,
            self.argument,
            self.current.docname,
            "",
            parent=outer.block,
            keyword=self._keyword,
            occurrence=self.options.get("occurrence", 1),
            tags=tuple(map(name_key, self.options.get("tags", ()))),
            source=outer.source,
            line=self.options.get("line", 0),
            status=self.status,
            retried="retried" in self.options,
            # A block with no name is listed by its keyword.
            title=self._heading[1] or self._heading[0],
            file=self.current.file,
            language=self.options.get("language", outer.block.language if outer.block else ""),
        )
        shown = "context-only" not in self.options
        on_page = block._replace(parent=outer.on_page or outer.block)
        if shown and not no_index:
            on_page = self.current.blocks.numbered(on_page)
        own = slug(block.name) + (f"_{on_page.occurrence}" if on_page.occurrence > 1 else "")
        slugs = (*outer.slugs, own)
        if shown:
            occurrence = (block if block.file else on_page).occurrence
            block = block._replace(anchor=self._anchor(on_page, slugs), occurrence=occurrence)
        if shown and not no_index and kind in MAIN_KINDS:
            keys = dict.fromkeys(ids_among((*block.tags, *self.options.get("hidden-ids", ()))))
            free = partial(self.current.free_anchor, document=self.state.document)
            block = block._replace(ids=tuple((key, free(id_anchor(key))) for key in keys))
        columns = set(outer.shared_columns if self._is_outline else ())
        if kind == "examples":
            in_scenario = outer.block and outer.block.kind == "scenario"
            columns = outer.columns if in_scenario else outer.shared_columns
        return replace(
            outer,
            block=block,
            on_page=on_page,
            style="scenario-outline" if self._is_outline else kind,
            # Renaming a feature must not move the anchors of its scenarios.
            slugs=() if kind == "feature" else slugs,
            # Tags are handed down only until a heading shows them.
            tags=() if shown else (*outer.tags, *self.options.get("tags", ())),
            no_index=no_index,
            columns=columns,
        )

    def _anchor(self, block: Target, slugs: tuple[str, ...]) -> str:
        document = self.state.document
        wanted = f"{block.kind}-{'--'.join(slugs)}".rstrip("-")
        # A second showing leaves the plain anchor to the first, wherever on the page that is.
        if self.no_index:
            wanted += "_again"
        elif self.current.is_taken(wanted, document):
            wanted += f"_{fingerprint(block.full_name + block.name)}"
        return self.current.free_anchor(wanted, document)

    def _section(self, block: Target, scope: Scope, outer: Scope) -> nodes.section:
        style = f"gherkin-{scope.style}"
        keyword, name = self._heading
        styled: list[Content] = [span(f"{keyword}:", f"{style}-keyword")]
        if name:
            marked = [partial(block_name, name, scope.columns if block.kind == "scenario" else ())]
            styled += [" ", NodeSpec("inline", marked, (f"{style}-content",))]
        text = _title(keyword, name)
        title = nodes.title("", text, support_smartquotes=False, translatable=False)
        title[STYLED_TITLE] = styled

        classes = [
            "gherkin",
            f"gherkin-{block.kind}",
            *["gherkin-outline", style] * self._is_outline,
        ]
        classes += [*dict.fromkeys(map(tag_class, block.tags)), *status_classes(self.status)]
        anchors = [block.anchor, *dict(block.ids).values()]
        section = nodes.section("", title, ids=anchors, classes=classes)
        mark_language(section, title, block.language, keyword)
        section[PLACE] = (block.docname, block.anchor)
        section[FORMER_ANCHOR] = nodes.make_id(_title(block.keyword, block.name))
        self.set_source_info(section)
        self.set_source_info(title)

        section += pending_view(contents=self._header(block, scope, outer))
        return section

    @property
    def _is_outline(self) -> bool:
        return self.own_name in _OUTLINES

    @property
    def _keyword(self) -> str:
        return self.options.get("keyword") or _OUTLINES.get(self.own_name, self.own_name.title())

    @cached_property
    def _heading(self) -> tuple[str, str]:
        """The keyword and the name as shown. They are translated as one message."""
        original = _title(self._keyword, self.argument)
        translation = self.translated(original)
        if translation == original:
            return self._keyword, self.argument
        *keyword, name = re.split(r"\s*[:\uff1a]\s*", translation, maxsplit=1)
        if keyword:
            return keyword[0], name
        return (self._keyword, name) if self.argument else (name, "")

    def verdict(self) -> list[Content]:
        """What ``ext.results`` says under the title."""
        return []

    def _header(self, block: Target, scope: Scope, outer: Scope) -> list[Content]:
        current = self.current
        header: list[Content] = []
        if block.kind == "feature" or (block.kind == "scenario" and block.line):
            back = "" if scope.no_index else block.anchor
            place = SourcePlace(scope.path, block.line, scope.source_url, scope.listing, back)
            header += filter(None, [self.source_link(place)])
        header += self.verdict()
        above = () if block.kind in ("background", "examples") else outer.tags
        own = self.options.get("tags", ())
        inherited = tuple(tag for tag in dict.fromkeys(above) if tag not in own)
        inherited = tuple(tag for tag in inherited if not ids_among([tag]))
        for tag in map(name_key, (*own, *inherited)):
            current.page.queries.add((Catalog.tag_note, tag, block.docname))
            current.page.queries.add((Catalog.tag_entry, tag))
        if own or inherited:
            header.append(partial(tag_line, block.docname, own, inherited))
        return header


class FeatureDirective(BlockDirective):
    option_spec = {
        **BlockDirective.option_spec,
        "source": literal,
        "source-path": literal,
        "source-url": url,
        "listing": literal,
        "glossary": literal,
        "background-format": literal,
        "language": language_option,
    }

    def inner_scope(self, outer: Scope) -> Scope:
        options = self.options
        return super().inner_scope(
            Scope(
                source=options.get("source", ""),
                path=options.get("source-path") or options.get("source", ""),
                source_url=options.get("source-url", ""),
                listing=options.get("listing", ""),
                glossary=options.get("glossary", ""),
                background_format=options.get("background-format", ""),
            )
        )

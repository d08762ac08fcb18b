"""What all the directives share: literal arguments, translation, and the reading of a body."""

from __future__ import annotations

from functools import cached_property

from docutils import nodes
from docutils.statemachine import StringList
from sphinx.util.docutils import SphinxDirective

from ...locale import Translator, translator
from ..domain import events
from ..domain.escapes import unescape
from ..views import Content, defer
from .current import CurrentDocument, SourcePlace
from .options import NO_INDEX_OPTIONS, literal


class GherkinDirective(SphinxDirective):
    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    @property
    def own_name(self) -> str:
        return self.name.rpartition(":")[2].lower()

    @property
    def argument(self) -> str:
        return literal(self.arguments[0]) if self.arguments else ""

    @property
    def literal_content(self) -> str:
        return "\n".join(map(unescape, self.content))

    @cached_property
    def current(self) -> CurrentDocument:
        return CurrentDocument.of(self.env)

    @property
    def status(self) -> str:
        """Only the directives of ``ext.results`` take this option."""
        return str(self.options.get("status", ""))

    @property
    def no_index(self) -> bool:
        return self.current.scope.no_index or not NO_INDEX_OPTIONS.keys().isdisjoint(self.options)

    @property
    def _(self) -> Translator:
        """Translates our own words."""
        return translator(self.config.language)

    def translated(self, text: str) -> str:
        """Translates the user's text. Sphinx's own transform would read the result as rST."""
        if self.current.is_extracted:
            if any(map(str.isalpha, text)):
                self.current.messages.append(nodes.literal_block(text, text, translatable=True))
                self.set_source_info(self.current.messages[-1])
            return text
        for catalog in self.current.translations:
            if text and (translation := catalog.gettext(text)) != text:
                return translation
        return text

    def note_text(self, kind: str, value: object) -> None:
        """Remembers what the enclosing block says. An embedding takes what is not kept."""
        if (block := self.current.scope.block) and block.anchor and value and not self.no_index:
            self.current.page.texts.append((block.anchor, kind, value))
        elif block and value and (notes := self.env.temp_data.get("gherkin:unindexed")) is not None:
            notes.append((block, kind, value))

    def run(self) -> list[nodes.Node]:
        return defer(self.parts())

    def parts(self) -> list[Content]:
        """What the directive shows, as nodes only where Sphinx must see it while reading."""
        return self.body()

    def body(self) -> list[Content]:
        parts: list[Content] | None = self.env.events.emit_firstresult(events.BODY, self)
        return self.parse_lines(0, len(self.content)) if parts is None else parts

    def parse_lines(self, start: int, end: int) -> list[Content]:
        if start == end:
            return []
        holder = nodes.container()
        block = StringList(self.content.data[start:end], items=self.content.items[start:end])
        self.state.nested_parse(block, self.content_offset + start, holder)
        return list(holder.children)

    def source_link(self, place: SourcePlace, label: Content | None = None) -> Content | None:
        link: Content | None = self.env.events.emit_firstresult(
            events.SOURCE_LINK, self, place, label
        )
        return link

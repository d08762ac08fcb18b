"""What all the directives share: literal arguments, translation, and a quick way through a body."""

from __future__ import annotations

import re
from functools import cached_property
from typing import Any

from docutils import nodes
from docutils.parsers.rst import DirectiveError
from docutils.parsers.rst.states import RSTState
from docutils.statemachine import StringList
from sphinx.util.docutils import SphinxDirective

from ..domain.escapes import unescape
from ..locale import Translator, translator
from ..views import Content, defer
from ..views.results import Result
from .current import CurrentDocument
from .options import NO_INDEX_OPTIONS, literal

_HEAD = re.compile(r"\.\. gherkin:([a-z-]+)::(?: +([^:].*))?$")
_OPTION = re.compile(r":([a-z-]+):(?: +(.*))?$")
_INDENT = re.compile("^ +", re.MULTILINE)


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
    def result(self) -> Result:
        options = self.options
        return Result(options.get("status", ""), options.get("duration", ""), "retried" in options)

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

    def run(self) -> list[nodes.Node]:
        return defer(self.parts())

    def parts(self) -> list[Content]:
        """What the directive shows, as nodes only where Sphinx must see it while reading."""
        return self.body()

    def body(self) -> list[Content]:
        """Parses the content as docutils would, but runs plainly written directives of ours itself.

        docutils builds a state machine for each run of directives and for each list of options,
        which would be most of the time that a page takes to read.
        """
        lines = self.content.data
        parts: list[Content] = []
        start = index = 0
        # Under MyST the content is Markdown.
        while index < len(lines) and isinstance(self.state, RSTState):
            head = _HEAD.match(lines[index]) if index == start or not lines[index - 1] else None
            end = index + 1
            while end < len(lines) and lines[end][:1] in ("", " "):
                end += 1
            if head and (child := self._child(head, index, end)):
                before, own = self._ordinary(start, index), self._parts_of(child)
                # A label or a class before it is for this directive alone, not for a run of them.
                parts += [*before, *defer(own)] if before else own
                start = end
            index = end
        return parts + self._ordinary(start, len(lines))

    def _ordinary(self, start: int, end: int) -> list[Content]:
        if start == end:
            return []
        holder = nodes.container()
        block = StringList(self.content.data[start:end], items=self.content.items[start:end])
        self.state.nested_parse(block, self.content_offset + start, holder)
        return list(holder.children)

    def _parts_of(self, child: GherkinDirective) -> list[Content]:
        try:
            return child.parts()
        except DirectiveError as error:
            reporter = self.state.document.reporter
            return [reporter.system_message(error.level, error.msg, line=child.lineno)]

    def _child(self, head: re.Match[str], index: int, end: int) -> GherkinDirective | None:
        """None for anything unusual or wrong, which docutils then handles and reports."""
        kind: type[GherkinDirective] | None = self.current.directives.get(head[1])
        # A project's override may rely on anything that docutils does.
        if kind is None or not kind.__module__.startswith(f"{__package__}."):
            return None
        block = self.content.data[index + 1 : end]
        while block and not block[-1]:
            block.pop()
        margin = len(min(_INDENT.findall("\n".join(block)), default=""))
        options: dict[str, Any] = {}
        first = 0
        while first < len(block) and block[first]:
            option = _OPTION.match(block[first], margin)
            convert = option and (kind.option_spec or {}).get(option[1])
            if not option or not convert or option[1] in options:
                return None
            try:
                options[option[1]] = convert(option[2])
            except (ValueError, TypeError):
                return None
            first += 1
        while first < len(block) and not block[first]:
            first += 1
        if (head[2] and not kind.optional_arguments) or (block[first:] and not kind.has_content):
            return None
        items = self.content.items[index + 1 + first : index + 1 + len(block)]
        content = StringList([line[margin:] for line in block[first:]], items=items)
        offset = self.content_offset + index + 1
        name, words = f"gherkin:{head[1]}", [head[2]] if head[2] else []
        parser = (self.state, self.state_machine)
        child = kind(name, words, options, content, offset, offset + first, "", *parser)
        child.current = self.current
        return child

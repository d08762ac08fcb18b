"""Prose, doc strings and tables, and the directives that show nothing themselves."""

from __future__ import annotations

from functools import partial

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.statemachine import StringList
from sphinx.util.docutils import switch_source_input
from sphinx.util.nodes import nested_parse_with_titles

from ..domain.escapes import split_row
from ..domain.names import fingerprint, with_at
from ..domain.records import TagNote
from ..views import Content, NodeSpec, box, paragraph
from ..views.code import doc_string
from ..views.table import Table, data_table
from ..views.text import paragraphs, plain_text
from .base import GherkinDirective
from .options import literal, url


class ProseDirective(GherkinDirective):
    """A description or a comment: literal text, or with ``:rst:``, reStructuredText."""

    optional_arguments = 0
    option_spec = {"rst": directives.flag, "line": directives.positive_int}

    def parts(self) -> list[Content]:
        scope = self.current.scope
        classes = ["gherkin", f"gherkin-{self.own_name}"]
        if self.own_name == "description" and scope.block:
            styles = dict.fromkeys([scope.block.kind, scope.style])
            classes += [f"gherkin-{style}-description" for style in styles]
        if "rst" not in self.options:
            self.note_text(self.own_name, written := self.literal_content)
            text = paragraphs(written, self.translated)
            return [NodeSpec("container", text, (*classes, "gherkin-text"))]
        prose = nodes.container(classes=classes)
        if "line" in self.options and scope.source:
            # Mistakes are reported against the feature file, which is where they can be mended.
            file = self.current.file or scope.source
            places = [(file, self.options["line"] - 1 + row) for row in range(len(self.content))]
            content = StringList(self.content.data, items=places)
            with switch_source_input(self.state, content):
                nested_parse_with_titles(self.state, content, prose)
        else:
            self.state.nested_parse(self.content, self.content_offset, prose)
        for section in prose.findall(nodes.section):
            section["classes"].append("gherkin")
        self.note_text(self.own_name, plain_text(prose))
        return [prose]


class DocStringDirective(GherkinDirective):
    def parts(self) -> list[Content]:
        text, media_type = self.literal_content, self.argument
        self.note_text("docstring", (text, media_type))
        if "literal-block" in self.config.gettext_additional_targets:
            text = self.translated(text)
        label = [paragraph(media_type, css="gherkin-media-type")] if media_type else []
        code = partial(doc_string, text, media_type, self.current.scope.columns)
        return [box("docstring", *label, code)]


class TableDirective(GherkinDirective):
    optional_arguments = 0
    option_spec = {"no-header": directives.flag, "fingerprints": literal}

    def parts(self) -> list[Content]:
        self.assert_has_content()
        written: list[list[str]] = []
        for line in filter(None, self.content):
            cells = split_row(line)
            if cells is None:
                raise self.error(f'a row must start and end with "|": {line}')
            if written and len(cells) != len(written[0]):
                raise self.error(
                    f"this row has {len(cells)} cells, the first {len(written[0])}: {line}"
                )
            written.append(cells)
        self.note_text("table", written)
        rows = [[self.translated(cell) for cell in cells] for cells in written]
        scope, header = self.current.scope, "no-header" not in self.options
        if not scope.block or scope.block.kind != "examples":
            return [self.view(Table(rows, header, scope.columns, ()))]
        scope.columns.update(written[0], rows[0])
        self.note_text("fingerprints", self.options.get("fingerprints"))
        # By its values, so that a row keeps its link when others come and go.
        names = (fingerprint("\n".join([*scope.slugs[:-1], *row]), 7) for row in written[1:])
        free = partial(self.current.free_anchor, document=self.state.document)
        places = [(self.current.docname, free(f"example-{name}")) for name in names]
        return [self.view(Table(rows, header, (), places))]

    def view(self, table: Table) -> Content:
        return partial(data_table, table)


class TagDirective(GherkinDirective):
    """Says what a tag means and where it links. It shows nothing itself."""

    has_content = False
    option_spec = {"meaning": literal, "url": url}

    def parts(self) -> list[Content]:
        if not self.argument:
            raise self.error("name the tag")
        note = TagNote(
            self.translated(self.options.get("meaning", "")), self.options.get("url", "")
        )
        self.current.page.tag_notes[with_at(self.argument)] = note
        return []


class AnchorDirective(GherkinDirective):
    """One more anchor for the next heading. A label would have to be unique in the project."""

    has_content = False

    def parts(self) -> list[Content]:
        anchor, document = nodes.make_id(self.argument), self.state.document
        if not anchor or self.current.is_taken(anchor, document):
            return []
        document.ids[anchor] = target = nodes.target(ids=[anchor])
        return [target]

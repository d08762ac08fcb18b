"""What blocks and steps hold: prose, doc strings, tables and results."""

from __future__ import annotations

import re
from functools import partial
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.statemachine import StringList
from sphinx.util.docutils import switch_source_input
from sphinx.util.nodes import nested_parse_with_titles

from ...ext.results.views import Result, folded_log, history_strip, message_box, totals_bar
from ..domain.escapes import split_row
from ..domain.names import fingerprint, with_at
from ..domain.records import TagNote, Target
from ..domain.statuses import severity
from ..views import Content, NodeSpec, box, paragraph
from ..views.code import doc_string
from ..views.table import ExampleRows, data_table
from ..views.text import paragraphs
from .base import GherkinDirective
from .options import literal, status, url


def totals(value: str | None) -> list[tuple[str, int]]:
    """From text such as ``3 passed, 1 failed``."""
    counts = []
    for part in filter(str.strip, (value or "").split(",")):
        amount, _, name = part.strip().partition(" ")
        counts.append((status(name), directives.nonnegative_int(amount)))
    return counts


def row_results(value: str | None) -> list[Result]:
    """From text such as ``passed 3 ms, failed retried 1.2 s``."""
    parts = re.findall(r"\s*(not run|[\w-]+)( retried)?([^,]*),?", value or "")
    return [Result(status(name), time.strip(), bool(retried)) for name, retried, time in parts]


def step_results(value: str | None) -> list[str]:
    """From text such as ``passed, passed failed skipped``."""
    return [" ".join(map(status, row.split())) for row in (value or "").split(",")]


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
            text = paragraphs(self.literal_content, self.translated)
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
        return [prose]


class DocStringDirective(GherkinDirective):
    def parts(self) -> list[Content]:
        text, media_type = self.literal_content, self.argument
        if "literal-block" in self.config.gettext_additional_targets:
            text = self.translated(text)
        label = [paragraph(media_type, css="gherkin-media-type")] if media_type else []
        code = partial(doc_string, text, media_type, self.current.scope.columns)
        return [box("docstring", *label, code)]


class TableDirective(GherkinDirective):
    optional_arguments = 0
    option_spec = {
        "results": row_results,
        "step-results": step_results,
        "no-header": directives.flag,
    }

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
        rows = [[self.translated(cell) for cell in cells] for cells in written]
        results, steps = (self._for_each_row(name, rows) for name in ("results", "step-results"))
        scope, header = self.current.scope, "no-header" not in self.options
        if not scope.block or scope.block.kind != "examples":
            return [
                partial(data_table, rows, header, scope.columns, ExampleRows(results, steps, ()))
            ]
        scope.columns.update(written[0], rows[0])
        self._note_status(scope.block, results)
        # By its values, so that a row keeps its link when others come and go.
        names = (fingerprint("\n".join([*scope.slugs[:-1], *row]), 7) for row in written[1:])
        free = partial(self.current.free_anchor, document=self.state.document)
        places = [(self.current.docname, free(f"example-{name}")) for name in names]
        return [partial(data_table, rows, header, (), ExampleRows(results, steps, places))]

    def _note_status(self, examples: Target, results: list[Result]) -> None:
        """The tag index shows Examples with the worst status of their rows."""
        blocks = self.current.page.blocks
        if results and blocks and blocks[-1].place == examples.place:
            statuses = [blocks[-1].status, *(row.status for row in results)]
            blocks[-1] = blocks[-1]._replace(status=max(statuses, key=severity))

    def _for_each_row(self, option: str, rows: list[list[str]]) -> list[Any]:
        items: list[Any] = self.options.get(option, [])
        if items and len(items) != len(rows) - 1:
            raise self.error(f":{option}: needs one result for each of the {len(rows) - 1} rows")
        return items


class MessageDirective(GherkinDirective):
    option_spec = {"status": status, "row": directives.positive_int}

    def parts(self) -> list[Content]:
        outcome = self.options.get("status", "failed")
        message = message_box(self._, self.literal_content, outcome, self.argument)
        row = self.options.get("row")
        return [message._replace(attributes=[("data-row", str(row))]) if row else message]


class LogDirective(GherkinDirective):
    """Literal text, folded under its caption."""

    def parts(self) -> list[Content]:
        if not self.argument:
            raise self.error("give the log a caption")
        return [partial(folded_log, self.literal_content, self.argument)]


class HistoryDirective(GherkinDirective):
    """A line for each run: its status, then its name."""

    def parts(self) -> list[Content]:
        self.assert_has_content()
        lines = [line.strip().partition(" ") for line in self.content if line.strip()]
        try:
            runs = [(status(word), literal(name) if name else "") for word, _, name in lines]
        except ValueError as error:
            raise self.error(f"each line starts with a status: {error}") from None
        return [history_strip(self._, runs, self.argument)]


class TotalsDirective(GherkinDirective):
    has_content = False

    def parts(self) -> list[Content]:
        try:
            return [totals_bar(self._, totals(self.argument))]
        except ValueError as error:
            raise self.error(f'totals are written as "3 passed, 1 failed": {error}') from None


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

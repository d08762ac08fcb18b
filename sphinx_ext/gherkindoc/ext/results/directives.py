"""The core's directives with the options for results, and those that only results need."""

from __future__ import annotations

from functools import partial
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxRole

from ...core.directives.base import GherkinDirective
from ...core.directives.blocks import BlockDirective, FeatureDirective
from ...core.directives.content import TableDirective
from ...core.directives.options import literal
from ...core.directives.steps import StepDirective
from ...core.domain.statuses import ICONS, severity
from ...core.views import Content, NodeSpec, paragraph, spaced
from ...core.views.table import Table
from ...core.views.text import badge
from ...locale import translator
from .options import RESULT_OPTIONS, counted_results, row_results, status, step_results, totals
from .rows import ROWS, find_row, row_link
from .views import Result, folded_log, history_strip, message_box, result_table, totals_bar

_REMARKS = ("gap", "blind-spot")


def _result_of(directive: GherkinDirective) -> Result:
    options = directive.options
    return Result(directive.status, options.get("duration", ""), "retried" in options)


class ResultBlock(BlockDirective):
    option_spec = {
        **BlockDirective.option_spec,
        **RESULT_OPTIONS,
        "totals": totals,
        "added-rows": counted_results,
        "unknown-row": status,
        "manual": directives.flag,
    }

    def body(self) -> list[Content]:
        for name in ("added-rows", "unknown-row"):
            self.note_text(name, self.options.get(name))
        self.note_text("manual", "manual" in self.options)
        self.note_text("outline", self._is_outline)
        return super().body()

    def verdict(self) -> list[Content]:
        if "totals" in self.options:
            return [totals_bar(self._, self.options["totals"])]
        words = spaced(_result_of(self).parts(self._))
        return [paragraph(*words, css="gherkin-verdict")] if self.status else []


class ResultFeature(ResultBlock, FeatureDirective):
    option_spec = {**ResultBlock.option_spec, **FeatureDirective.option_spec}


class ResultStep(StepDirective):
    option_spec = {**StepDirective.option_spec, **RESULT_OPTIONS}

    def outcome(self) -> tuple[list[Content], str]:
        result, holder = _result_of(self), self.current.scope.block
        if not result.status:
            return [], ""
        # One mark says that a scenario passed, and its steps need not repeat it.
        calm = (
            holder and holder.anchor and (holder.status == "passed" or holder.kind == "background")
        )
        if calm and result.status == "passed":
            return [], result.duration
        return [" ", NodeSpec("inline", spaced(result.parts(self._)), ("gherkin-result",))], ""


class ResultTable(TableDirective):
    option_spec = {
        **TableDirective.option_spec,
        "results": row_results,
        "step-results": step_results,
    }

    def view(self, table: Table) -> Content:
        results, steps = (self._for_each_row(name, table) for name in ("results", "step-results"))
        self._note_status(results)
        rows = zip(table.places, results, strict=False)
        self.note_text(ROWS, [(anchor, result.status) for (_, anchor), result in rows])
        self.note_text("results", results)
        return partial(result_table, table, results, steps)

    def _note_status(self, results: list[Result]) -> None:
        """The tag index shows Examples with the worst status of their rows."""
        holder, blocks = self.current.scope.block, self.current.page.blocks
        is_noted = holder and blocks and blocks[-1].place == holder.place
        if results and is_noted and blocks[-1].kind == "examples":
            statuses = [blocks[-1].status, *(row.status for row in results)]
            retried = any(row.retried for row in results)
            blocks[-1] = blocks[-1]._replace(status=max(statuses, key=severity), retried=retried)

    def _for_each_row(self, option: str, table: Table) -> list[Any]:
        items: list[Any] = self.options.get(option, [])
        count = len(table.texts) - 1
        if items and len(items) != count:
            raise self.error(f":{option}: needs one result for each of the {count} rows")
        return items


class MessageDirective(GherkinDirective):
    option_spec = {"status": status, "row": directives.positive_int, "outline": literal}

    def parts(self) -> list[Content]:
        outcome = self.options.get("status", "failed")
        row, current = self.options.get("row"), self.current
        caption: Content = self.argument
        outline = self.options.get("outline") or current.scope.block
        if caption and row and outline:
            caption = partial(row_link, self.argument, row, outline)
            if isinstance(outline, str):
                current.page.queries.add((find_row, row, outline, current.docname))
        message = message_box(self._, self.literal_content, outcome, caption)
        if (block := self.current.scope.block) and block.kind == "feature":
            self.note_text("problem", (outcome, self.argument))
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


class RunDirective(GherkinDirective):
    """Tells the manifest of a run. Each line is a status or a kind of remark, then a sentence."""

    optional_arguments = 0
    option_spec = {
        "started": literal,
        "last-started": literal,
        "unread": directives.nonnegative_int,
        "hidden": directives.nonnegative_int,
    }

    def parts(self) -> list[Content]:
        lines = [line.strip().partition(" ") for line in self.content if line.strip()]
        try:
            said = [
                (word if word in _REMARKS else status(word), literal(text))
                for word, _, text in lines
            ]
        except ValueError as error:
            raise self.error(
                f'each line starts with a status, "gap" or "blind-spot": {error}'
            ) from None
        self.current.page.texts.append(("", "run", (self.options, said)))
        return []


class TotalsDirective(GherkinDirective):
    has_content = False

    def parts(self) -> list[Content]:
        try:
            return [totals_bar(self._, totals(self.argument))]
        except ValueError as error:
            raise self.error(f'totals are written as "3 passed, 1 failed": {error}') from None


class StatusRole(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        status = "-".join(self.text.split())
        if status in ICONS:
            spec = badge(translator(self.config.language), status)
            return [nodes.inline("", str(spec.children[0]), classes=list(spec.classes))], []
        message = f'unknown status "{self.text}"; use one of {", ".join(ICONS)}'
        error = self.inliner.reporter.error(message, line=self.lineno)
        return [nodes.Text(self.text)], [error]

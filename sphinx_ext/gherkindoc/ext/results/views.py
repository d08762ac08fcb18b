"""Test results: a status is always an icon and a word, as well as a colour."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import NamedTuple

from ...core.domain.statuses import ICONS, status_classes
from ...core.views import Content, Context, NodeSpec, box, html, paragraph, spaced, span
from ...core.views.code import code_block
from ...core.views.table import Table, boxed, table_rows
from ...core.views.text import badge
from ...locale import Translator

_FOLD_LINES = 8
_FOLD_LENGTH = 800


class Result(NamedTuple):
    status: str = ""
    duration: str = ""
    retried: bool = False
    #: A feature's page says so in words of its own, with the tester's name.
    manual: bool = False

    def parts(self, _: Translator) -> list[Content]:
        parts: list[Content] = [badge(_, self.status)] if self.status else []
        if self.retried:
            parts.append(span(_("retried"), "gherkin-retried"))
        if self.duration:
            parts.append(span(self.duration, "gherkin-duration"))
        return parts


def totals_bar(_: Translator, counts: list[tuple[str, int]]) -> NodeSpec:
    whole = sum(amount for status, amount in counts) or 1
    shares = "".join(
        f'<span class="gherkin-{status}" style="width:{amount / whole:.2%}"></span>'
        for status, amount in counts
        if amount
    )
    bar = html(f'<div class="gherkin-bar" aria-hidden="true">{shares}</div>')
    return box("totals", bar, paragraph(*spaced([badge(_, *count) for count in counts])))


def message_box(_: Translator, text: str, status: str, caption: Content) -> NodeSpec:
    parts: list[Content] = [partial(code_block, text, "")] if text else []
    lines = text.strip().split("\n")
    if len(lines) > _FOLD_LINES or len(text) > _FOLD_LENGTH:
        summary = f"<summary>{escape(lines[0][:160])} …</summary>"
        parts = [html(f"<details>{summary}"), *parts, html("</details>")]
    if caption:
        parts.insert(0, paragraph(badge(_, status), " ", caption))
    return NodeSpec("container", parts, ("gherkin", "gherkin-message", f"gherkin-{status}"))


def folded_log(text: str, caption: str, context: Context) -> list[Content]:
    code = partial(code_block, text, "")
    if not context.html:
        return [box("log", paragraph(span(caption, "gherkin-note")), code)]
    summary = html(f"<details><summary>{escape(caption)}</summary>")
    return [box("log", summary, code, html("</details>"))]


def _run_mark(status: str, run: str, context: Context) -> list[Content]:
    """A site makes the words the icon's label. Elsewhere, ten dates would bury each scenario."""
    _ = context.translate
    if not context.html:
        return [badge(_, status)]
    label = escape(": ".join(filter(None, [run, _(status.replace("-", " "))])))
    opening = html(f'<span role="img" aria-label="{label}" title="{label}">')
    return [opening, span(ICONS[status], "gherkin-status", f"gherkin-{status}"), html("</span>")]


def history_strip(_: Translator, runs: list[tuple[str, str]], caption: str) -> NodeSpec:
    parts: list[Content] = [span(caption, "gherkin-note")] if caption else []
    for status, name in runs:
        parts += [" ", partial(_run_mark, status, name)]
    return box("history", paragraph(*parts, css="no-search"))


def result_table(
    table: Table, results: list[Result], steps: list[str], context: Context
) -> list[Content]:
    """Each list has an item for each row below the header, or none."""
    _, rows = context.translate, table_rows(table, context)
    if results:
        column: list[Content] = [_("Result"), *(paragraph(*spaced(r.parts(_))) for r in results)]
        for at, content in enumerate(column):
            first = NodeSpec("head" if table.header and not at else "cell", (content,))
            classes = status_classes(results[at - 1].status) if at else []
            rows[at] = rows[at]._replace(children=[first, *rows[at].children], classes=classes)
    # The script shows the statuses of a row's steps when the reader chooses it.
    for at, statuses in enumerate(steps, 1):
        rows[at] = rows[at]._replace(attributes=[("data-steps", statuses)])
    return [boxed(rows, "gherkin-table", *["gherkin-with-results"] * bool(results))]

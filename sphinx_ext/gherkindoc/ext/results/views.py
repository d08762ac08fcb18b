"""Test results: a status is always an icon and a word, as well as a colour."""

from __future__ import annotations

from functools import partial
from html import escape
from typing import NamedTuple

from docutils import nodes
from sphinx.util.docutils import SphinxRole

from ...core.domain.statuses import ICONS
from ...core.views import Content, Context, NodeSpec, box, html, paragraph, spaced, span
from ...core.views.code import code_block
from ...locale import Translator, translator

_FOLD_LINES = 8
_FOLD_LENGTH = 800


def badge(_: Translator, status: str, amount: int | None = None) -> NodeSpec:
    words = [ICONS[status], *([] if amount is None else [str(amount)]), _(status.replace("-", " "))]
    return span(" ".join(words), "gherkin-status", f"gherkin-{status}")


class Result(NamedTuple):
    status: str = ""
    duration: str = ""
    retried: bool = False

    @property
    def classes(self) -> list[str]:
        return [f"gherkin-{self.status}"] if self.status else []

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


def message_box(_: Translator, text: str, status: str, caption: str) -> NodeSpec:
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


def history_strip(_: Translator, runs: list[tuple[str, str]], caption: str) -> NodeSpec:
    """There is no room for words, so each icon has them as its label."""
    parts: list[Content] = [span(caption, "gherkin-note")] if caption else []
    for status, name in runs:
        label = escape(": ".join(filter(None, [name, _(status.replace("-", " "))])))
        opening = html(f'<span role="img" aria-label="{label}" title="{label}">')
        icon = span(ICONS[status], "gherkin-status", f"gherkin-{status}")
        parts += [" ", opening, icon, html("</span>")]
    return box("history", paragraph(*parts, css="no-search"))


class StatusRole(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        status = "-".join(self.text.split())
        if status in ICONS:
            spec = badge(translator(self.config.language), status)
            return [nodes.inline("", str(spec.children[0]), classes=list(spec.classes))], []
        message = f'unknown status "{self.text}"; use one of {", ".join(ICONS)}'
        error = self.inliner.reporter.error(message, line=self.lineno)
        return [nodes.Text(self.text)], [error]

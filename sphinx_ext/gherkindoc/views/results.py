"""Test results: a status is always an icon and a word, as well as a colour."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from docutils import nodes
from sphinx.util.docutils import SphinxRole

from . import Context, box, deferred, html, spaced, span
from .text import code_block

ICONS = {
    "passed": "✓",
    "skipped": "»",
    "not-run": "○",
    "outdated": "≠",
    "pending": "…",
    "undefined": "?",
    "ambiguous": "!",
    "failed": "✗",
}

_FOLD_LINES = 8
_FOLD_LENGTH = 800


def badge(status: str, amount: int | None = None) -> nodes.inline:
    words = [ICONS[status], *([] if amount is None else [str(amount)]), status.replace("-", " ")]
    return span(" ".join(words), "gherkin-status", f"gherkin-{status}")


class Verdict(NamedTuple):
    status: str = ""
    duration: str = ""
    retried: bool = False

    @property
    def classes(self) -> list[str]:
        return [f"gherkin-{self.status}"] if self.status else []

    def parts(self) -> list[nodes.Node]:
        parts: list[nodes.Node] = [badge(self.status)] if self.status else []
        if self.retried:
            parts.append(span("retried", "gherkin-retried"))
        if self.duration:
            parts.append(span(self.duration, "gherkin-duration"))
        return parts


class TotalsView(NamedTuple):
    counts: tuple[tuple[str, int], ...]

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        badges = spaced([badge(status, amount) for status, amount in self.counts])
        totals = box("totals", nodes.paragraph("", "", *badges))
        if context.html and self.counts:
            whole = sum(amount for _, amount in self.counts) or 1
            bar = "".join(
                f'<span class="gherkin-{status}" style="width:{amount / whole:.2%}"></span>'
                for status, amount in self.counts
            )
            totals.insert(0, html(f'<div class="gherkin-bar" aria-hidden="true">{bar}</div>'))
        return [totals]


class MessageView(NamedTuple):
    text: str
    status: str
    caption: str

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        message = box("message")
        message["classes"].append(f"gherkin-{self.status}")
        if self.caption:
            message += nodes.paragraph("", "", *spaced([badge(self.status), span(self.caption)]))
        if not self.text:
            return [message]
        lines = self.text.strip().split("\n")
        if context.html and (len(lines) > _FOLD_LINES or len(self.text) > _FOLD_LENGTH):
            opening = html(f"<details><summary>{escape(lines[0][:160])} …</summary>")
            message += [opening, code_block(self.text), html("</details>")]
        else:
            message += code_block(self.text)
        return [message]


class StatusRole(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        status = "-".join(self.text.split())
        if status in ICONS:
            return [badge(status)], []
        message = f'unknown status "{self.text}"; use one of {", ".join(ICONS)}'
        error = self.inliner.reporter.error(message, line=self.lineno)
        return [nodes.Text(self.text)], [error]

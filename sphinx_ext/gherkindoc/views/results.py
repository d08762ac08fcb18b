"""Test results: a status is always an icon and a word, as well as a colour."""

from __future__ import annotations

from html import escape
from typing import NamedTuple

from docutils import nodes
from sphinx.util.docutils import SphinxRole

from . import Content, Context, Piece, box, html, paragraph, spaced, span
from .code import code_block

# All are characters that pdflatex can set.
ICONS = {
    "passed": "✓",
    "skipped": "»",
    "not-run": "–",
    "outdated": "~",
    "pending": "…",
    "undefined": "?",
    "ambiguous": "!",
    "failed": "✕",
}

_FOLD_LINES = 8
_FOLD_LENGTH = 800


def badge(status: str, amount: int | None = None) -> Piece:
    words = [ICONS[status], *([] if amount is None else [str(amount)]), status.replace("-", " ")]
    return span(" ".join(words), "gherkin-status", f"gherkin-{status}")


class Verdict(NamedTuple):
    status: str = ""
    duration: str = ""
    retried: bool = False

    @property
    def classes(self) -> list[str]:
        return [f"gherkin-{self.status}"] if self.status else []

    def parts(self) -> list[Content]:
        parts: list[Content] = [badge(self.status)] if self.status else []
        if self.retried:
            parts.append(span("retried", "gherkin-retried"))
        if self.duration:
            parts.append(span(self.duration, "gherkin-duration"))
        return parts


class TotalsView(NamedTuple):
    counts: tuple[tuple[str, int], ...]

    def render(self, context: Context, body: list[nodes.Node]) -> list[Content]:
        whole = sum(amount for _, amount in self.counts) or 1
        shares = "".join(
            f'<span class="gherkin-{status}" style="width:{amount / whole:.2%}"></span>'
            for status, amount in self.counts
            if amount
        )
        bar = html(f'<div class="gherkin-bar" aria-hidden="true">{shares}</div>')
        badges = paragraph(*spaced([badge(status, amount) for status, amount in self.counts]))
        return [box("totals", bar, badges) if context.html else box("totals", badges)]


class MessageView(NamedTuple):
    text: str
    status: str
    caption: str

    def render(self, context: Context, body: list[nodes.Node]) -> list[Content]:
        parts: list[Content] = [code_block(self.text)] if self.text else []
        lines = self.text.strip().split("\n")
        if context.html and (len(lines) > _FOLD_LINES or len(self.text) > _FOLD_LENGTH):
            summary = f"<summary>{escape(lines[0][:160])} …</summary>"
            parts = [html(f"<details>{summary}"), *parts, html("</details>")]
        if self.caption:
            parts.insert(0, paragraph(badge(self.status), " ", self.caption))
        return [Piece("container", parts, ("gherkin", "gherkin-message", f"gherkin-{self.status}"))]


class StatusRole(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        status = "-".join(self.text.split())
        if status in ICONS:
            _, (text,), classes, *_ = badge(status)
            return [nodes.inline("", str(text), classes=list(classes))], []
        message = f'unknown status "{self.text}"; use one of {", ".join(ICONS)}'
        error = self.inliner.reporter.error(message, line=self.lineno)
        return [nodes.Text(self.text)], [error]

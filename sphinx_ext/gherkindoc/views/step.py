"""A step on a feature's page."""

from __future__ import annotations

from typing import NamedTuple

from docutils import nodes

from ..links import link, written_id
from . import Context, box, deferred, html, mark_anchor, spaced, span
from .results import Verdict
from .text import with_values

#: Stands for the step in the parsed format of an integrated background.
STEP_SLOT = "STEPgoesHERE"


class StepView(NamedTuple):
    #: The directive's name.
    role: str
    keyword: str
    text: str
    docname: str
    anchor: str
    #: The arguments of `Catalog.glossary_target`.
    question: tuple[str, str, str, str, str]
    spaced: bool
    outline: bool
    background: bool
    #: Whether the node's first child is the parsed background format.
    formatted: bool
    url: str
    verdict: Verdict

    def render(self, context: Context, node: deferred) -> list[nodes.Node]:
        body = list(node.children)
        parts = self._words(context)
        line = nodes.paragraph("", "", classes=["gherkin-step-line"])
        line += _in_format(body.pop(0), parts) if self.formatted else parts
        if self.verdict.status:
            result = nodes.inline("", "", *spaced(self.verdict.parts()), classes=["gherkin-result"])
            line += [nodes.Text(" "), result]
        step = box("step", line, *body)
        step["classes"] += [self.role] if self.role != "step" else []
        step["classes"] += [*self.verdict.classes, *["gherkin-from-background"] * self.background]
        step["ids"].append(written_id(context.builder, self.docname, self.anchor))
        mark_anchor(step, context)
        return [step]

    def _words(self, context: Context) -> list[nodes.Node]:
        marked = with_values(self.text, outline=self.outline)
        content: nodes.Element = nodes.inline("", "", *marked, classes=["gherkin-step-content"])
        entry = context.catalog.glossary_target(*self.question)
        after: list[nodes.Node] = []
        if self.url:
            content = nodes.reference("", "", content, refuri=self.url, internal=False)
            if entry and context.html:
                # The stylesheet draws this link, so that the step's text stays as it is.
                marker = link(context.builder, context.docname, entry, html(""))
                marker["reftitle"] = "Glossary entry"
                marker["classes"].append("gherkin-glossary-link")
                after.append(marker)
        elif entry and self.text:
            content = link(context.builder, context.docname, entry, content)
        if not self.keyword:
            return [content, *after]
        keyword: nodes.Element = span(self.keyword, "gherkin-step-keyword")
        if context.builder.format in ("latex", "man", "texinfo"):
            keyword = nodes.strong("", "", keyword)
        return [keyword, *([nodes.Text(" ")] if self.spaced else []), content, *after]


def _in_format(template: nodes.Node, step: list[nodes.Node]) -> list[nodes.Node]:
    for text in template.findall(nodes.Text):
        before, slot, after = str(text).partition(STEP_SLOT)
        if slot:
            # Not `replace`, which finds its place by equality, and texts are equal as strings.
            place = next(i for i, child in enumerate(text.parent.children) if child is text)
            text.parent[place : place + 1] = [nodes.Text(before), *step, nodes.Text(after)]
            return list(template.children)
    return step

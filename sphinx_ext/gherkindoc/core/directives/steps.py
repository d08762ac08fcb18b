"""Given, When, Then, And, But, and the step with no keyword of its own."""

from __future__ import annotations

from functools import partial

from docutils import nodes
from docutils.parsers.rst import directives

from ..domain.catalog import Catalog
from ..domain.names import fingerprint, name_key
from ..domain.records import STEP_TYPES, Target
from ..domain.statuses import status_classes
from ..views import Content, NodeSpec, anchored, defer
from ..views.step import step_keyword, step_text
from ..views.text import ANY_NAME
from .base import GherkinDirective
from .options import NO_INDEX_OPTIONS, literal, url

#: Stands for the step while the format of an integrated background is parsed.
_SLOT = "STEPgoesHERE"


class StepDirective(GherkinDirective):
    option_spec = {
        "keyword": literal,
        "no-space": directives.flag,
        "background": directives.flag,
        "url": url,
        "alias": literal,
        **NO_INDEX_OPTIONS,
    }

    def parts(self) -> list[Content]:
        current, options = self.current, self.options
        scope, role, text = current.scope, self.own_name, self.argument
        if role in STEP_TYPES:
            scope.step_type = role
        keyword = options.get("keyword") or ("" if role == "step" else role.title())
        holder, page = scope.block, current.page
        identity = f"{holder.anchor if holder else ''}\n{name_key(text)}"
        anchor = current.free_anchor(f"step-{fingerprint(identity, 7)}", self.state.document)
        place, title = (current.docname, anchor), self.translated(text)
        if not self.no_index:
            step = Target("step", text, *place, holder, keyword, source=scope.source, title=title)
            page.steps.append(current.steps.numbered(step._replace(file=current.file)))

        query = (text, scope.step_type, current.docname, "wording", scope.glossary)
        page.queries.add((Catalog.glossary_target, *query))
        columns = set() if "background" in options else scope.columns if holder else {ANY_NAME}
        words: list[Content] = [partial(step_text, title, columns, options.get("url", ""), query)]
        space = "" if "no-space" in options or not keyword else " "
        self.note_text("step", (keyword + space, text, "background" in options))
        if keyword:
            words[:0] = [partial(step_keyword, self.translated(keyword)), space]
        after, tooltip = self.outcome()
        line: list[Content] = [
            NodeSpec("paragraph", [*words, *after], ["gherkin-step-line"], tooltip=tooltip)
        ]
        if "background" in options and "{}" in scope.background_format:
            line = self._in_format(scope.background_format, words, after) or line
        role = "and" if keyword == "*" else role
        classes = [
            "gherkin",
            "gherkin-step",
            *[role] * (role != "step"),
            *status_classes(self.status),
        ]
        classes += ["gherkin-from-background"] * ("background" in options)
        return [anchored(place, classes, [*line, *self.body()] if self.content else line)]

    def outcome(self) -> tuple[list[Content], str]:
        """What ``ext.results`` puts after the step's words, and in its tooltip."""
        return [], ""

    def _in_format(self, form: str, words: list[Content], after: list[Content]) -> list[Content]:
        parsed, messages = self.state.inline_text(form.replace("{}", _SLOT, 1), self.lineno)
        line = nodes.paragraph("", "", *parsed, *defer(after), translatable=False)
        line["classes"].append("gherkin-step-line")
        for text in line.findall(nodes.Text):
            before, slot, rest = str(text).partition(_SLOT)
            if slot:
                # Not `replace`, which finds its place by equality, and texts are equal as strings.
                at = next(i for i, child in enumerate(text.parent.children) if child is text)
                text.parent[at : at + 1] = [nodes.Text(before), *defer(words), nodes.Text(rest)]
                return [line, *messages]
        return []

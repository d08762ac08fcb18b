"""Lists that follow the project: scenarios by tag, topic or status, and a topic's uses."""

from __future__ import annotations

import re
from functools import partial

from docutils import nodes

from ...core.directives.base import GherkinDirective
from ...core.directives.options import literal
from ...core.domain.names import index_anchor, name_key
from ...core.domain.records import Target
from ...core.views import PLACE, Content, defer
from ..results.options import status
from .projects import Choice, chosen_parts, project_list
from .selection import chosen_scenarios, tag_test
from .topics import pattern_of, uses_of
from .views import scenario_list, topic_uses


def statuses(value: str | None) -> tuple[str, ...]:
    return tuple(map(status, re.findall(r"not run|[^\s,]+", value or "")))


def projects(value: str | None) -> tuple[str, ...]:
    if not (names := tuple(re.findall(r"[^\s,]+", value or ""))):
        raise ValueError("name projects of intersphinx_mapping, or write * for all")
    return names


class ScenarioListDirective(GherkinDirective):
    has_content = False
    option_spec = {"tags": literal, "topic": literal, "status": statuses, "from": projects}

    def parts(self) -> list[Content]:
        expressions = tuple(filter(None, (self.argument, self.options.get("tags"))))
        for text in expressions:
            try:
                tag_test(text)
            except ValueError as error:
                raise self.error(f'the tag expression "{text}" cannot be read: {error}') from None
        if "from" in self.options:
            return self._of_projects(expressions)
        query = (expressions, self.options.get("topic", ""), self.options.get("status", ()))
        self.current.page.queries.add((chosen_scenarios, *query))
        return [partial(scenario_list, self.get_location(), *query)]

    def _of_projects(self, expressions: tuple[str, ...]) -> list[Content]:
        if "topic" in self.options:
            raise self.error(":topic: cannot be used with :from:, as a topic is this project's own")
        wanted = self.options.get("status", ())
        choice = Choice(self.options["from"], expressions, wanted, self.get_location())
        self.current.page.queries.add((chosen_parts, choice))
        return [partial(project_list, choice)]


class TopicDirective(GherkinDirective):
    """Lists a topic's uses. Each line of its content is one more word or ``/pattern/``."""

    def parts(self) -> list[Content]:
        current, name = self.current, name_key(self.argument)
        if not name:
            raise self.error("name the topic")
        words = tuple(filter(None, map(str.strip, self.literal_content.split("\n"))))
        try:
            for word in words:
                pattern_of(word)
        except re.error as error:
            raise self.error(f"the pattern {error.pattern!r} is not valid: {error}") from None
        anchor = current.free_anchor(index_anchor("topic", name), self.state.document)
        current.page.topics.append((Target("topic", name, current.docname, anchor), words))
        current.page.queries.add((uses_of, name))

        title = nodes.title(
            "", self.translated(name), support_smartquotes=False, translatable=False
        )
        section = nodes.section("", title, *defer([partial(topic_uses, name)]), ids=[anchor])
        section["classes"] += ["gherkin", "gherkin-topic"]
        section[PLACE] = (current.docname, anchor)
        self.state.document.ids[anchor] = section
        return [section]

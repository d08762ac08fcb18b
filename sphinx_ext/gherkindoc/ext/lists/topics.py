"""The topics of a project, and their uses: by words, patterns or the user's hook."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Union

from ...core.domain.catalog import Catalog
from ...core.domain.names import index_anchor, name_key
from ...core.domain.records import Page, Target
from ..errors import stop
from ..order import has_index, in_page_order, natural_key

TOPIC_INDEX = "gherkin-topicindex"

Matcher = Union[str, "re.Pattern[str]"]
TopicHook = Callable[[str], "str | Iterable[str] | None"]

# Scripts that are written without spaces have no word boundary to ask for.
_UNSPACED = "\u0e00-\u0eff\u2e80-\u9fff"
_WORD_CHARACTER = rf"[^\W{_UNSPACED}]"


def compile_matcher(matcher: Matcher) -> re.Pattern[str]:
    """Text is a whole word or phrase in any case, and ``/text/`` a regular expression."""
    if not isinstance(matcher, str):
        return matcher
    if len(matcher) > 2 and matcher[0] == matcher[-1] == "/":
        return re.compile(matcher[1:-1], re.IGNORECASE)
    word = name_key(matcher)
    before = f"(?<!{_WORD_CHARACTER})" if re.match(_WORD_CHARACTER, word[:1]) else ""
    after = f"(?!{_WORD_CHARACTER})" if re.match(_WORD_CHARACTER, word[-1:]) else ""
    return re.compile(before + re.escape(word) + after, re.IGNORECASE)


class Classifier:
    def __init__(
        self,
        configured: Mapping[str, Matcher | Iterable[Matcher]],
        declared: Iterable[tuple[str, Iterable[str]]],
        hook: TopicHook | None,
    ) -> None:
        self.patterns: dict[str, list[re.Pattern[str]]] = defaultdict(list)
        self._hook = hook
        self._answers: dict[str, list[str]] = {}
        for name, matchers in [*configured.items(), *declared]:
            listed = [matchers] if isinstance(matchers, (str, re.Pattern)) else matchers
            try:
                self.patterns[name_key(name)].extend(compile_matcher(each) for each in listed)
            except (re.error, TypeError) as error:
                stop(f'gherkin_topics["{name}"] is not valid: {error}')

    def __bool__(self) -> bool:
        return bool(self.patterns or self._hook)

    def topics_of(self, text: str) -> list[str]:
        if text not in self._answers:
            key = name_key(text)
            names = [n for n, found in self.patterns.items() if any(p.search(key) for p in found)]
            self._answers[text] = list(dict.fromkeys([*names, *self._ask_hook(text)]))
        return self._answers[text]

    def _ask_hook(self, text: str) -> list[str]:
        try:
            answer = (self._hook(text) if self._hook else None) or []
            return [name_key(name) for name in ([answer] if isinstance(answer, str) else answer)]
        except Exception as error:
            stop(f'gherkin_topic_hook failed on "{text}": {error!r}')


def _in_reading_order(page: Page) -> list[Target]:
    """A page's scenarios, each followed by its steps, among the steps of its backgrounds."""
    order = {block.anchor: place for place, block in enumerate(page.blocks)}
    scenarios = [block for block in page.blocks if block.kind == "scenario"]
    return sorted([*scenarios, *page.steps], key=lambda each: order.get(each.holder.anchor, -1))


def _find_uses(catalog: Catalog) -> dict[str, list[Target]]:
    declared = [(t.name, words) for page in catalog.pages.values() for t, words in page.topics]
    config = catalog.builder.config
    classifier = Classifier(config.gherkin_topics, declared, config.gherkin_topic_hook)
    uses: dict[str, list[Target]] = {name: [] for name in classifier.patterns}
    for page in catalog.pages.values() if classifier else ():
        for target in catalog.once(_in_reading_order(page)):
            for name in classifier.topics_of(target.name):
                uses.setdefault(name, []).append(target)
    return {name: in_page_order(catalog, uses[name]) for name in sorted(uses, key=natural_key)}


def topics_of(catalog: Catalog) -> dict[str, list[Target]]:
    """The scenarios and steps of each topic, in the order of their pages."""
    return catalog.derived(_find_uses)


def uses_of(catalog: Catalog, name: str) -> list[Target]:
    return topics_of(catalog).get(name_key(name), [])


def topic_targets(catalog: Catalog) -> Iterator[Target]:
    """A topic is where a page lists it; else in the index, or at its first use."""
    pages = reversed(catalog.pages.values())
    listed = {name_key(topic.name): topic for page in pages for topic, _ in page.topics}
    for name, uses in topics_of(catalog).items():
        if name in listed:
            yield listed[name]
        elif has_index(catalog.builder, TOPIC_INDEX):
            yield Target("topic", name, TOPIC_INDEX, index_anchor("topic", name))
        elif uses:
            yield Target("topic", name, uses[0].docname, uses[0].anchor)

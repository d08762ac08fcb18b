"""The topics of a project, and their uses: by words, patterns or the user's hook."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import Union

from ...core.domain.catalog import Catalog
from ...core.domain.names import index_anchor, name_key
from ...core.domain.records import Target
from ..errors import stop
from ..order import has_index, natural_key
from .bounded_search import bounded_search
from .mentions import Passage, find_uses
from .words import Vocabulary

TOPIC_INDEX = "gherkin-topicindex"

Matcher = Union[str, "re.Pattern[str]"]
TopicHook = Callable[[str], "str | Iterable[str] | None"]


def pattern_of(matcher: Matcher) -> re.Pattern[str] | None:
    """``/text/`` is a regular expression, and any other text a word or phrase."""
    if not isinstance(matcher, str):
        return re.compile(matcher)
    is_pattern = len(matcher) > 2 and matcher[0] == matcher[-1] == "/"
    try:
        return re.compile(matcher[1:-1], re.IGNORECASE) if is_pattern else None
    except RecursionError:
        raise re.error("it is nested too deep", matcher[1:-1]) from None
    except OverflowError as error:
        raise re.error(str(error), matcher[1:-1]) from None


def _ask(hook: TopicHook | None, text: str) -> list[str]:
    try:
        answer = (hook(text) if hook else None) or []
        return [name_key(name) for name in ([answer] if isinstance(answer, str) else answer)]
    except Exception as error:
        stop(f'gherkin_topic_hook failed on "{text}": {error!r}')


def _declared(catalog: Catalog) -> list[tuple[Target, tuple[str, ...]]]:
    listed = (each for page in catalog.pages.values() for each in page.topics)
    return [(target, words) for target, words in listed if target.kind == "topic"]


def _matchers(catalog: Catalog) -> dict[str, list[Matcher]]:
    declared = [(topic.name, words) for topic, words in _declared(catalog)]
    matchers: dict[str, list[Matcher]] = defaultdict(list)
    for name, given in [*catalog.builder.config.gherkin_topics.items(), *declared]:
        matchers[name_key(name)] += [given] if isinstance(given, (str, re.Pattern)) else given
    return matchers


def _find_uses(catalog: Catalog) -> dict[str, list[Target]]:
    config, matchers = catalog.builder.config, _matchers(catalog)
    if not matchers and not config.gherkin_topic_hook:
        return {}
    ask_hook = cache(partial(_ask, config.gherkin_topic_hook))
    from_hook = find_uses(catalog, lambda each: ask_hook(each.texts[0]) if _is_named(each) else ())
    patterns, topics_by_word = [], defaultdict(list)
    for name, given in matchers.items():
        try:
            for matcher in given or ([] if name in from_hook else [name]):
                if given and (pattern := pattern_of(matcher)):
                    patterns.append((name, pattern))
                else:
                    topics_by_word[str(matcher)].append(name)
        except (re.error, TypeError) as error:
            stop(f'gherkin_topics["{name}"] is not valid: {error}')
    words_in = cache(Vocabulary(topics_by_word).all_in)
    found = _search(catalog, patterns)

    def topics_in(passage: Passage) -> Iterator[str]:
        for text in passage.texts:
            for word in words_in(text, passage.languages):
                yield from topics_by_word[word]
        if _is_named(passage):
            key = name_key(passage.target.name)
            yield from (name for name, keys in found if key in keys)
            yield from ask_hook(passage.target.name)

    uses = find_uses(catalog, topics_in)
    return {name: uses.get(name, []) for name in sorted({*matchers, *uses}, key=natural_key)}


def _search(
    catalog: Catalog, patterns: list[tuple[str, re.Pattern[str]]]
) -> list[tuple[str, set[str]]]:
    """Each pattern's topic, with the names that the pattern is found in."""
    if not patterns:
        return []
    keys = find_uses(catalog, lambda each: [name_key(each.target.name)] if _is_named(each) else ())
    found = bounded_search([pattern for _, pattern in patterns], list(keys))
    if len(found) < len(patterns):
        name, slow = patterns[len(found)]
        stop(
            f'the pattern /{slow.pattern}/ of the topic "{name}" takes too long; '
            "avoid a repeat inside a repeat, as in (a+)+"
        )
    return [(name, texts) for (name, _), texts in zip(patterns, found, strict=True)]


def _is_named(passage: Passage) -> bool:
    """Patterns and the hook are written for steps and the names of scenarios, and get no more."""
    return passage.target.kind in ("scenario", "step")


def topics_of(catalog: Catalog) -> dict[str, list[Target]]:
    """The blocks and steps of each topic, in the order of their pages."""
    return catalog.derived(_find_uses)


def uses_of(catalog: Catalog, name: str) -> list[Target]:
    return topics_of(catalog).get(name_key(name), [])


def topic_targets(catalog: Catalog) -> Iterator[Target]:
    """A topic is where a page lists it; else in the index, or at its first use."""
    listed = {name_key(topic.name): topic for topic, _ in reversed(_declared(catalog))}
    for name, uses in topics_of(catalog).items():
        if name in listed:
            yield listed[name]
        elif has_index(catalog.builder, TOPIC_INDEX):
            yield Target("topic", name, TOPIC_INDEX, index_anchor("topic", name))
        elif uses:
            yield Target("topic", name, uses[0].docname, uses[0].anchor)

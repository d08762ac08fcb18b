"""Which topics a text is about, by words, patterns or the user's hook."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Union

from ...core.domain.names import name_key
from ...core.errors import stop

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

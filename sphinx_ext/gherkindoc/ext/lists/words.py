"""Finds many words and phrases in a text at once: whole, in any letter case, and in the plural."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from importlib import import_module
from typing import NamedTuple

from babel import Locale

from ...core.domain.names import name_key

# Scripts that are written without spaces have no word boundary to ask for.
_UNSPACED = "\u0e00-\u0eff\u2e80-\u9fff"
# Accents and vowel signs, which Python does not count as parts of a word.
_MARKS = "\u0300-\u036f\u05b0-\u05bd\u064b-\u065f\u0900-\u0963\u0966-\u0dff"
_WORD = rf"(?:[^\W{_UNSPACED}]+|[{_MARKS}])+"
# A hyphen between two words is as good as a space.
_TOKEN = re.compile(rf"({_WORD})(?:-(?=\w))?|(\S)")

_IRREGULAR = {
    "child": "children",
    "criterion": "criteria",
    "foot": "feet",
    "mouse": "mice",
    "person": "people",
    "quiz": "quizzes",
    "schema": "schemata",
    "tooth": "teeth",
}
_PLURAL_ENDINGS = (
    ("(?<=[sxzo])$|(?<=[cs]h)$", "es"),
    ("(?<![aeiou])y$", "ies"),
    ("(?<=[la])f$|(?<=i)fe$", "ves"),
    ("(?<=s)is$", "es"),
    ("(?<=[dtr])[ei]x$", "ices"),
    ("man$", "men"),
)


def _tokens(text: str) -> list[str]:
    """Words, and each other character by itself. Sphinx curls the apostrophe of a term."""
    return [word or sign for word, sign in _TOKEN.findall(name_key(text).replace("\u2019", "'"))]


def _english_forms(written: str) -> set[str]:
    """Not stems, by which "order" would be found in "ordered", and "organ" in "organization"."""
    word = written.casefold()
    # "as" and "its" are no plurals, but "IDs" is one.
    if len(word) < (2 if written.isupper() else 3):
        return {word}
    plurals = {re.sub(ending, plural, word) for ending, plural in _PLURAL_ENDINGS}
    return {word, f"{word}s", _IRREGULAR.get(word, word), *plurals}


def _stemmer(language: str) -> Callable[[str], str] | None:
    """For the languages but English. Most change a noun in more ways than its plural."""
    library = import_module("snowballstemmer")
    name = Locale("en").languages.get(re.split("[-_]", language)[0], "").lower().partition(" ")[0]
    is_known = name != "english" and name in library.algorithms()
    return cache(library.stemmer(name).stemWord) if is_known else None


class _Phrase(NamedTuple):
    text: str
    words: list[str]
    #: For each word, what a text may have in its place.
    forms: list[set[str]]


class _Match(NamedTuple):
    start: int
    end: int
    is_exact: bool
    phrase: str


class Vocabulary:
    def __init__(self, phrases: Iterable[str], language: str) -> None:
        self._stem = _stemmer(language)
        self._by_first_word: dict[str, list[_Phrase]] = defaultdict(list)
        for text in dict.fromkeys(phrases):
            written = _tokens(text)
            words = [word.casefold() for word in written]
            forms = [
                {self._stem(w.casefold())} if self._stem else _english_forms(w) for w in written
            ]
            for form in forms[0] if forms else ():
                self._by_first_word[form].append(_Phrase(text, words, forms))

    def _matches(self, text: str) -> list[_Match]:
        words = _tokens(text.casefold())
        keys = list(map(self._stem, words)) if self._stem else words
        found = []
        for start, key in enumerate(keys):
            for phrase in self._by_first_word.get(key, ()):
                end = start + len(phrase.words)
                if end <= len(keys) and all(map(set.__contains__, phrase.forms, keys[start:end])):
                    found.append(_Match(start, end, words[start:end] == phrase.words, phrase.text))
        return found

    def all_in(self, text: str) -> list[str]:
        return [match.phrase for match in self._matches(text)]

    def longest_in(self, text: str) -> list[str]:
        """Where phrases overlap the longest wins, and then the one that is spelt as in the text."""
        matches = self._matches(text)
        won: set[tuple[int, int, bool]] = set()
        taken: set[int] = set()
        for match in sorted(matches, key=lambda each: (each.start - each.end, not each.is_exact)):
            if taken.isdisjoint(span := range(match.start, match.end)):
                taken.update(span)
                won.add(match[:3])
        return [match.phrase for match in matches if match[:3] in won]

"""Finds many words and phrases in a text at once: whole, in any letter case, and in the plural."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...core.domain.names import name_key
from .plurals import forms_of

# Scripts that are written without spaces have no word boundary to ask for.
_UNSPACED = "\u0e00-\u0eff\u2e80-\u9fff"
# Accents and vowel signs, which Python does not count as parts of a word.
_MARKS = "\u0300-\u036f\u05b0-\u05bd\u064b-\u065f\u0900-\u0963\u0966-\u0dff"
_WORD = rf"(?:[^\W{_UNSPACED}]+|[{_MARKS}])+"
# A hyphen between two words is as good as a space.
_TOKEN = re.compile(rf"({_WORD})(?:-(?=\w))?|(\S)")
# Sphinx curls the apostrophe of a term, and Russian is written with and without these dots.
_SAME = str.maketrans("\u2019\u0451\u0401", "'\u0435\u0415")


def _tokens(text: str) -> list[str]:
    """Words, and each other character by itself."""
    return [word or sign for word, sign in _TOKEN.findall(name_key(text).translate(_SAME))]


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
        language = re.split("[-_]", language)[0]
        self._by_first_word: dict[str, list[_Phrase]] = defaultdict(list)
        for text in dict.fromkeys(phrases):
            written = _tokens(text)
            words = [word.casefold() for word in written]
            forms = [
                forms_of(word, language, is_last=at == len(written))
                for at, word in enumerate(written, 1)
            ]
            for form in forms[0] if forms else ():
                self._by_first_word[form].append(_Phrase(text, words, forms))

    def _matches(self, text: str) -> list[_Match]:
        words = _tokens(text.casefold())
        found = []
        for start, word in enumerate(words):
            for phrase in self._by_first_word.get(word, ()):
                end = start + len(phrase.words)
                said = words[start:end]
                if end <= len(words) and all(map(set.__contains__, phrase.forms, said)):
                    found.append(_Match(start, end, said == phrase.words, phrase.text))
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

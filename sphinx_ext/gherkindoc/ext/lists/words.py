"""Finds many words and phrases in a text at once: whole, in any letter case, and in the plural."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ...core.domain.names import name_key
from .plurals import forms_of, is_form

# Scripts that are written without spaces have no word boundary to ask for.
_UNSPACED = "\u0e00-\u0eff\u2e80-\u9fff"
# Accents and vowel signs, which Python does not count as parts of a word.
_MARKS = "\u0300-\u036f\u05b0-\u05bd\u064b-\u065f\u0900-\u0963\u0966-\u0dff"
_WORD = rf"(?:[^\W{_UNSPACED}]+|[{_MARKS}])+"
# A hyphen between two words is as good as a space.
_TOKEN = re.compile(rf"({_WORD})(?:-(?=\w))?|(\S)")
# Sphinx curls the apostrophe of a term. Russian is written with and without these dots, and Arabic
# with and without its vowel signs.
_SAME = str.maketrans("\u2019\u0451\u0401", "'\u0435\u0415") | dict.fromkeys(range(0x64B, 0x653))


def _tokens(text: str) -> list[str]:
    """Words, and each other character by itself."""
    return [word or sign for word, sign in _TOKEN.findall(name_key(text).translate(_SAME))]


class _Phrase(NamedTuple):
    text: str
    words: list[str]

    def fits(self, said: list[str], language: str) -> bool:
        return len(said) == len(self.words) and all(
            is_form(said[at], word, language, is_last=at == len(said) - 1)
            for at, word in enumerate(self.words)
        )


class _Match(NamedTuple):
    start: int
    end: int
    is_exact: bool
    phrase: str


class Vocabulary:
    def __init__(self, phrases: Iterable[str]) -> None:
        self._phrases = [_Phrase(text, _tokens(text)) for text in dict.fromkeys(phrases)]
        self._by_first_word = cache(self._index)

    def _index(self, languages: tuple[str, ...]) -> dict[str, list[_Phrase]]:
        index = defaultdict(list)
        for phrase in filter(lambda each: each.words, self._phrases):
            first, *rest = phrase.words
            forms = (forms_of(first, language, is_last=not rest) for language in languages)
            for form in set().union(*forms):
                index[form].append(phrase)
        return index

    def _matches(self, text: str, languages: tuple[str, ...]) -> list[_Match]:
        words, index = _tokens(text), self._by_first_word(languages)
        found = []
        for start, word in enumerate(words):
            for phrase in index.get(word.casefold(), ()):
                end = start + len(phrase.words)
                said = words[start:end]
                if any(phrase.fits(said, language) for language in languages):
                    is_exact = " ".join(said).casefold() == " ".join(phrase.words).casefold()
                    found.append(_Match(start, end, is_exact, phrase.text))
        return found

    def all_in(self, text: str, languages: tuple[str, ...]) -> list[str]:
        return [match.phrase for match in self._matches(text, languages)]

    def longest_in(self, text: str, languages: tuple[str, ...]) -> list[str]:
        """Where phrases overlap the longest wins, and then the one that is spelt as in the text."""
        matches = self._matches(text, languages)
        won: set[tuple[int, int, bool]] = set()
        taken: set[int] = set()
        for match in sorted(matches, key=lambda each: (each.start - each.end, not each.is_exact)):
            if taken.isdisjoint(span := range(match.start, match.end)):
                taken.update(span)
                won.add(match[:3])
        return [match.phrase for match in matches if match[:3] in won]

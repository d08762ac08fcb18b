"""The plurals of a word, by rule.

Stems would find "order" in "ordered", "libro" in "libre" and "Lager" in "Lage". A rule may also
make a form that is no word, which does no harm.
"""

from __future__ import annotations

import re


def _each(pattern: str, endings: str) -> tuple[tuple[str, str], ...]:
    return tuple((pattern, ending) for ending in endings.split())


#: For each language, patterns and what takes their place.
_RULES = {
    "en": (
        ("$", "s"),
        ("(?<=[sxzo])$|(?<=[cs]h)$", "es"),
        ("(?<![aeiou])y$", "ies"),
        ("(?<=[la])f$|(?<=i)fe$", "ves"),
        ("(?<=s)is$", "es"),
        ("(?<=[dtr])[ei]x$", "ices"),
        ("man$", "men"),
        ("^child$", "children"),
        ("^criterion$", "criteria"),
        ("^foot$", "feet"),
        ("^mouse$", "mice"),
        ("^person$", "people"),
        ("^quiz$", "quizzes"),
        ("^schema$", "schemata"),
        ("^tooth$", "teeth"),
    ),
    # With the endings of the cases.
    "de": (
        ("$", "s"),
        ("(?<=e)$|(?<=e[lr])$", "n"),
        *_each("(?<!e)$", "e en er ern es"),
        ("(?<=in)$", "nen"),
        *_each("(?<=[iu]s)$", "se sen ses"),
        ("(?:[ao]|um|us)$", "en"),
        *(
            (f"{plain}(?<![ae]u)(u?[^aeiouäöü]+(?:e[lnr])?)$", rf"{umlaut}\1{ending}")
            for plain, umlaut in ("aä", "oö", "uü")
            for ending in ("", "n", "e", "en", "er", "ern")
        ),
    ),
    "es": (
        ("$", "s"),
        ("(?<![aeo])$", "es"),
        ("z$", "ces"),
        *((f"{acute}([ns])$", rf"{plain}\1es") for plain, acute in ("aá", "eé", "ií", "oó", "uú")),
        *(
            (f"{plain}([^aeiou]+en)$", rf"{acute}\1es")
            for plain, acute in ("aá", "eé", "ií", "oó", "uú")
        ),
    ),
    "fr": (("$", "s"), ("(?<=[aeo]u)$", "x"), ("ai?l$", "aux")),
    "it": (
        ("i?o$|e$|(?<=m)a$|(?<=ist)a$", "i"),
        ("a$", "e"),
        ("(?<=[cg])ia$", "e"),
        ("(?<=[cg])o$", "hi"),
        ("(?<=[cg])a$", "he"),
    ),
    "pt": (
        ("$", "s"),
        ("(?<=[rsz])$", "es"),
        ("ês$", "eses"),
        ("m$", "ns"),
        *_each("ão$", "ões ães"),
        ("(?<=[aeou])l$", "is"),
        *_each("il$", "is eis"),
        ("el$", "éis"),
        ("ol$", "óis"),
    ),
    # With the endings of the cases, without which a noun is seldom met.
    "ru": (
        *_each("(?<=[бвгдзклмнпрстфх])$", "а у ом е ы и ов ам ами ах"),
        *_each("(?<=[жцчшщ])$", "а у ом ем е ы и ов ев ей ам ами ах"),
        *_each("(?<=..)[ое]([кц])$", r"\1а \1у \1ом \1е \1и \1ы \1ов \1ам \1ами \1ах"),
        *_each("а$", "ы и е у ой ей ам ами ах"),
        *_each("о$", "а у ом е ам ами ах"),
        # The genitive plural of "банка" is "банок", and "банк" is another word.
        ("(?<![^аеиоуыэюя]к)[ао]$", ""),
        *_each("(?<=[^аеиоуыэюя])ка$", "ок ек"),
        *_each("[яьйе]$", "я и е ю ем ей ям ями ях"),
        *_each("(?<=и)[яйе]$", "й ев"),
        ("ь$", "ью"),
    ),
    # With the article, which is a part of the word.
    "ar": (
        *_each("^(?!ال)(.+)", r"ال\1"),
        *_each("^(?:ال)?(.+?)ة?$", r"\1ات ال\1ات"),
        *_each("^(?:ال)?(م.{3,})", r"\1ون \1ين ال\1ون ال\1ين"),
    ),
}
# A word with a plural is mostly a borrowed English one there.
_RULES |= dict.fromkeys(("ja", "ko", "zh"), _RULES["en"])
#: For the words before the last, where an adjective does not change as a noun does.
_ADJECTIVE_RULES = {
    "de": _each("e[mnrs]?$", "e em en er es"),
    "ru": _each(
        "(?:[ыио]й|[ая]я|[ое]е)$", "ого его ому ему ым им ом ем ой ей ую юю ые ие ых их ыми ими"
    ),
}


def forms_of(written: str, language: str, *, is_last: bool) -> set[str]:
    """The word and its plurals, without letter case. A language without rules has only the word."""
    word = written.casefold()
    # "as" and "its" are no plurals, but "IDs" is one.
    if len(word) < (2 if written.isupper() else 3):
        return {word}
    rules = (*_RULES.get(language, ()), *(() if is_last else _ADJECTIVE_RULES.get(language, ())))
    return {word, *(re.sub(pattern, plural, word) for pattern, plural in rules)}

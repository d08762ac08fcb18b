"""The plurals of a word, by rule.

Stems would find "order" in "ordered", "libro" in "libre" and "Lager" in "Lage". A rule may also
make a form that is no word, which does no harm.
"""

from __future__ import annotations

import re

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
        *(("(?<!e)$", ending) for ending in ("e", "en", "er", "ern", "es")),
        ("(?<=in)$", "nen"),
        *(("(?<=[iu]s)$", ending) for ending in ("se", "sen", "ses")),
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
        *(("ão$", ending) for ending in ("ões", "ães")),
        ("(?<=[aeou])l$", "is"),
        *(("il$", ending) for ending in ("is", "eis")),
        ("el$", "éis"),
        ("ol$", "óis"),
    ),
}
#: For the words before the last, where an adjective does not change as a noun does.
_ADJECTIVE_RULES = {"de": tuple(("e[mnrs]?$", f"e{end}") for end in ("", *"mnrs"))}

LANGUAGES = _RULES.keys()


def forms_of(written: str, language: str, *, is_last: bool) -> set[str]:
    """The word and its plurals, without letter case."""
    word = written.casefold()
    # "as" and "its" are no plurals, but "IDs" is one.
    if len(word) < (2 if written.isupper() else 3):
        return {word}
    rules = (*_RULES[language], *(() if is_last else _ADJECTIVE_RULES.get(language, ())))
    return {word, *(re.sub(pattern, plural, word) for pattern, plural in rules)}

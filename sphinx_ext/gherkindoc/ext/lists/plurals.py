"""The plurals of a word, by rule.

Stems would find "order" in "ordered", "libro" in "libre" and "Lager" in "Lage". A rule may also
make a form that is no word, which does no harm.
"""

from __future__ import annotations

import re
from functools import cache


def _each(pattern: str, endings: str) -> tuple[tuple[str, str], ...]:
    return tuple((pattern, ending) for ending in endings.split())


#: The German nouns with a plural in -er. After any other, that ending makes "Käufer" of "Kauf".
_WITH_ER = (
    "(?:bild|brett|feld|geld|geist|geschlecht|gesicht|kind|kleid|licht|lied|nest|rind|schild"
    "|amt|bad|band|blatt|buch|dach|dorf|fach|fass|gehalt|glas|grab|gut|haus|holz|huhn|irrtum"
    "|kraut|land|loch|mann|rad|rand|schloss|tal|tuch|volk|wald|wort)"
)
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
        *_each("(?<!e)$", "e en es"),
        *_each(f"({_WITH_ER})$", r"\1er \1ern"),
        ("(?<=in)$", "nen"),
        *_each("(?<=[iu]s)$", "se sen ses"),
        ("(?:[ao]|um|us)$", "en"),
        *(
            (f"^{nouns}(.*){plain}(u?[^aeiouäöü]+(?:e[lnr])?)$", rf"\1{umlaut}\2{ending}")
            for plain, umlaut in ("aä", "oö", ("(?<![ae])u", "ü"))
            for nouns, endings in (
                ("", ("", "n", "e", "en")),
                (f"(?=.*{_WITH_ER}$)", ("er", "ern")),
            )
            for ending in endings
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
        ("i?o$|e$|(?<=[eo]m)a$|(?<=amm)a$|(?<=..ist)a$", "i"),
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
        *_each("(?<=[бвгджзклмнпрстфхцчшщ])[ао]?$", "у е ам ами ах"),
        *_each("(?<=[бвгдзклмнпрстфх])$", "а ом ов"),
        *_each("(?<=[жцчшщ])$", "а ом ем ов ев ей"),
        # Spelling chooses between these two, so "почти" is not "почта".
        ("(?<=[бвдзлмнпрстфц])а?$", "ы"),
        ("(?<=[гжкхчшщ])а?$", "и"),
        *_each("(?<=..)[ое]([кц])$", r"\1а \1у \1ом \1е \1и \1ы \1ов \1ам \1ами \1ах"),
        ("а$", "ой"),
        ("(?<=[жцчшщ])а$", "ей"),
        *_each("о$", "а ом"),
        # The genitive plural of "банка" is "банок", and "банк" is another word.
        ("(?<![^аеиоуыэюя]к)[ао]$", ""),
        *_each("(?<=[^аеиоуыэюя])ка$", "ок ек"),
        *_each("[ьй]$|(?<![ма])я$|(?<![жцчшщы])е$", "я и е ю ем ей ям ями ях"),
        *_each("(?<=[жцчшщ])е$", "а у ем ам ами ах"),
        ("(?<=щ)е$", ""),
        *_each("(?<=м)я$", "ени енем ена ен енам енами енах"),
        # Adjectives that serve as nouns, such as "переменная" and "данные".
        *_each("(?<=..)ая$", "ой ую ые ых ым ыми"),
        *_each("ые$", "ых ым ыми"),
        *_each("(?<=и)[яйе]$", "й ев"),
        ("ь$", "ью"),
    ),
    # With the article, which is a part of the word, and so is "and", "by" or "for" before it.
    "ar": tuple(
        (pattern, rf"{article}\1{ending}")
        for pattern, ending in (
            ("^(?:ال)?(.{3,})", ""),
            ("^(?:ال)?(.{2,}?)ة?$", "ات"),
            *_each("^(?:ال)?(م.{3,})", "ون ين"),
        )
        for article in ("", "ال", "وال", "بال", "لل")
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
#: Where the rules make a form that is mostly another word.
_OTHER_WORDS = {
    "ar": "جامع:جامعات دور:دورات عمل:عملات عملي:عمليات مجموع:مجموعات مراجع:مراجعات "
    "مساعد:مساعدات مشارك:مشاركات مكتب:مكتبات مؤسس:مؤسسات منظم:منظمات وجه:وجهات",
    "de": "post:posten rat:rate rat:raten reis:reise reis:reisen",
    "en": "custom:customs doe:does economic:economics electronic:electronics good:goods "
    "len:lens mean:means new:news",
    "fr": "cour:cours fil:fils foi:fois mai:mais sou:sous ver:vers",
    "it": "dio:di pesca:pesce",
    "pt": "mail:mais mal:mais mão:mães",
    "ru": "друг:другом пол:поле путь:путем ряд:рядом тема:тем тема:теми",
}
_OTHER_NAMES = "ftp:ftps http:https"
#: An abbreviation that spells one of these, such as "IT", is known by its capitals.
_SMALL_WORDS = re.compile(
    "all|am|an|and|are|as|at|be|by|can|do|has|if|in|is|it|me|my|no|not|of|on|or|so|to|up|us|we|who"
)


@cache
def forms_of(written: str, language: str, *, is_last: bool) -> set[str]:
    """The word and its plurals, without letter case. A language without rules has only the word."""
    word = written.casefold()
    # "as" and "its" are no plurals, but "IDs" is one.
    if len(word) < (2 if written.isupper() else 3):
        return {word}
    rules = (*_RULES.get(language, ()), *(() if is_last else _ADJECTIVE_RULES.get(language, ())))
    pairs = (pair.split(":") for pair in f"{_OTHER_WORDS.get(language, '')} {_OTHER_NAMES}".split())
    # They may follow an Arabic article.
    others = tuple(other for each, other in pairs if each == word.removeprefix("ال"))
    forms = (re.sub(pattern, plural, word) for pattern, plural in rules)
    return {word, *(form for form in forms if not form.endswith(others))}


def is_form(said: str, written: str, language: str, *, is_last: bool) -> bool:
    """Letter case counts only where it shows that the text has another word."""
    word, form = written.casefold(), said.casefold()
    if written.isupper() and _SMALL_WORDS.fullmatch(word) and not said.startswith(written):
        return False
    if form == word:
        return True
    # "CSS" is no plural of "CS", and a German "buchen" is none of "Buch".
    is_other_name = len(word) < 4 and written.isupper() and said[-1].isupper()
    is_no_noun = language == "de" and is_last and written.istitle() and said.islower()
    return not (is_other_name or is_no_noun) and form in forms_of(
        written, language, is_last=is_last
    )

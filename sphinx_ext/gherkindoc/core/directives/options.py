"""Reads the values of the options that several directives have."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from docutils.parsers.rst import directives

from ..domain.escapes import unescape

OptionSpec = dict[str, Callable[[Any], Any]]

_SCRIPT_URL = re.compile(r"(?:javascript|vbscript|data):", re.IGNORECASE)


def literal(value: str | None) -> str:
    return unescape((value or "").replace("\n", " "))


def url(value: str | None) -> str:
    address = literal(value).strip()
    if _SCRIPT_URL.match(re.sub(r"[\0- ]", "", address)):
        raise ValueError("this URL would run a script")
    return address


def words(value: str | None) -> tuple[str, ...]:
    return tuple(map(literal, (value or "").split()))


def tags(value: str | None) -> tuple[str, ...]:
    return tuple(word if word.startswith("@") else f"@{word}" for word in words(value))


def language_option(value: str | None) -> str:
    if not re.fullmatch(r"[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*", value or ""):
        raise ValueError("expected a language tag, such as ar or pt-BR")
    return str(value)


NO_INDEX_OPTIONS: OptionSpec = {"no-index": directives.flag, "noindex": directives.flag}

"""Our own words, in the project's ``language``.

Each ``<language>.json`` maps an English message to its translation. A message with ``{count}`` may
map to its forms by CLDR plural category, which JavaScript's ``Intl.PluralRules`` names alike.
"""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path

from babel import Locale

_locale = cache(Locale.parse)


class Translator:
    """``_ = translator("de")``, then ``_("passed")`` or ``_("{count} uses", count=3)``."""

    def __init__(self, language: str) -> None:
        base = language.partition("_")[0]
        files = {file.stem: file for file in Path(__file__).parent.glob("*.json")}
        self._messages: dict[str, tuple[str, str | dict[str, str]]] = {}
        for name in filter(files.__contains__, ("en", base, language)):
            catalog = json.loads(files[name].read_text("utf-8"))
            self._messages.update({key: (name, text) for key, text in catalog.items()})

    def __call__(self, message: str, **values: object) -> str:
        language, text = self._messages.get(message, ("en", message))
        if isinstance(text, dict):
            category = _locale(language).plural_form(int(str(values["count"])))
            text = text.get(category, text["other"])
        return text.format(**values) if values else text

    def originals(self, text: str) -> list[str]:
        """The English messages that have this translation."""
        return [message for message, (_, own) in self._messages.items() if own == text]

    def for_scripts(self, *messages: str) -> dict[str, str | dict[str, str]]:
        """Each message's text, or its forms, of which a script picks by ``Intl.PluralRules``."""
        return {message: self._messages.get(message, ("en", message))[1] for message in messages}


@cache
def translator(language: str) -> Translator:
    return Translator(language.replace("-", "_"))

"""The generator runs that ``gherkin_generate`` asks for."""

from __future__ import annotations

from collections.abc import Mapping

from .command import split_words


def runs_of(setting: object) -> list[dict[str, object]]:
    """A run is a dict of options, a list of arguments, or those arguments in one string."""
    if not setting:
        return []
    if isinstance(setting, Mapping):
        return [{"options": dict(setting)}]
    if not isinstance(setting, (list, tuple)):
        return runs_of(split_words(str(setting), "gherkin_generate"))
    if any(isinstance(item, (Mapping, list, tuple)) for item in setting):
        return [run for item in setting for run in runs_of(item)]
    return [{"words": [str(word) for word in setting]}]

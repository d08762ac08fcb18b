"""The settings of conf.py. Each is checked before anything uses it."""

from __future__ import annotations

import os
import re
import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from pathlib import Path
from typing import Any, Literal, NamedTuple

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from ..core import METADATA
from .errors import stop

_PATH = (str, os.PathLike)
_PATTERN = (str, re.Pattern)
_MANY_FORMS = (str, list, tuple, dict, type(Path()), type(None))


def _one_or_many(value: object, *types: type) -> bool:
    is_many = isinstance(value, Iterable) and not isinstance(value, (Mapping, bytes))
    # A generator can be read only once, so its items are taken on trust.
    items = value if isinstance(value, (list, tuple, set, frozenset)) else ()
    return isinstance(value, types) or (is_many and all(isinstance(i, types) for i in items))


def _by_name(value: object, is_valid: Callable[[object], bool] = lambda _: True) -> bool:
    return isinstance(value, Mapping) and all(
        isinstance(name, str) and is_valid(item) for name, item in value.items()
    )


def _is_runs(value: object) -> bool:
    if isinstance(value, (list, tuple)):
        return all(isinstance(item, (*_PATH, int, float)) or _is_runs(item) for item in value)
    return isinstance(value, str) or _by_name(value)


class Setting(NamedTuple):
    default: object
    #: ``env`` has every document read again after a change.
    rebuild: Literal["", "env"]
    expected: str
    is_valid: Callable[[object], bool]
    #: They only keep Sphinx from warning about a value of another type than the default.
    types: tuple[type, ...] = ()


_SETTINGS = {
    "gherkin_command": Setting(
        None,
        "",
        "a list of arguments, or one string of them",
        lambda value: not value or _one_or_many(value, *_PATH, int),
        _MANY_FORMS,
    ),
    "gherkin_generate": Setting(
        None,
        "",
        "a dict of options, a list or string of arguments, or a list of such runs",
        lambda value: not value or _is_runs(value),
        _MANY_FORMS,
    ),
    "gherkin_sources": Setting(
        None,
        "env",
        "a folder, a list of folders, or a dict of them by name",
        lambda value: (
            not value
            or _one_or_many(value, *_PATH)
            or _by_name(value, lambda folder: isinstance(folder, _PATH))
        ),
        _MANY_FORMS,
    ),
    "gherkinfile_dirs": Setting(
        [],
        "env",
        "a list of folders",
        lambda value: not value or _one_or_many(value, *_PATH),
        _MANY_FORMS,
    ),
    "gherkin_embed_options": Setting(
        {}, "env", "a dict of options", lambda value: not value or _by_name(value)
    ),
    "gherkin_source_links": Setting(
        True, "env", "True or False", lambda value: value in (True, False, None)
    ),
    "gherkin_source_url": Setting(
        "", "env", "a string", lambda value: not value or isinstance(value, str)
    ),
    "gherkin_backlinks": Setting(
        True, "", "True or False", lambda value: value in (True, False, None)
    ),
    "gherkin_reference_status": Setting(
        False, "", "True or False", lambda value: value in (True, False, None)
    ),
    "gherkin_autolink": Setting(
        [],
        "env",
        'a list such as ["term", "py"]',
        lambda value: isinstance(value, (list, tuple)) and _one_or_many(value, str),
        (list, tuple),
    ),
    # Topics need no new reading, as `outdated.py` notices the pages that they affect.
    "gherkin_topics": Setting(
        {},
        "",
        "a dict that gives each topic its words and patterns",
        lambda value: _by_name(value, lambda words: _one_or_many(words, *_PATTERN)),
    ),
    "gherkin_topic_hook": Setting(
        None, "", "a function", lambda value: not value or callable(value)
    ),
}


def _check(app: Sphinx, config: Config) -> None:
    for name, setting in _SETTINGS.items():
        try:
            value = config[name]
        except ConfigError as error:  # Sphinx converts a value from -D when it is first read.
            stop(str(error))
        if isinstance(value, Iterator):  # Such as `Path.glob`, which Sphinx could not store.
            value = config[name] = list(value)
        if not setting.is_valid(value):
            stop(f"{name} must be {setting.expected}, not {reprlib.repr(value)}")


def setup(app: Sphinx) -> dict[str, Any]:
    for name, setting in _SETTINGS.items():
        app.add_config_value(name, copy(setting.default), setting.rebuild, setting.types)
    # Directives cannot reach the application, so they find conf.py's folder here.
    app.add_config_value("gherkin_confdir", os.fspath(app.confdir), "")
    # After other extensions have had their say, and before Sphinx's own vaguer warning.
    app.connect("config-inited", _check, priority=790)
    return METADATA

"""Sphinx's rST parser, with less to set up for each page."""

from __future__ import annotations

from typing import Any

from docutils import frontend
from docutils.parsers.rst import states
from sphinx.parsers import RSTParser


class _OneStateLists:
    """docutils builds all its states for a run of directives or options, and uses only one."""

    def nested_list_parse(self, *args: Any, **kwargs: Any) -> Any:
        if state := _LIST_STATES.get(kwargs.get("initial_state", "")):
            kwargs.setdefault("state_machine_kwargs", {"state_classes": [state]})
        return super().nested_list_parse(*args, **kwargs)  # type: ignore[misc]


# docutils knows a state by the name of its class.
class Body(_OneStateLists, states.Body):
    pass


class Explicit(_OneStateLists, states.Explicit):
    pass


_LIST_STATES = {"Explicit": Explicit, "ExtensionOptions": states.ExtensionOptions}


def _rst_defaults() -> dict[str, Any]:
    general = vars(frontend.get_default_settings())
    with_rst = vars(frontend.get_default_settings(RSTParser))
    return {name: value for name, value in with_rst.items() if name not in general}


class PageParser(RSTParser):
    # For each page, Sphinx builds a command line's parser from the spec, only for its defaults.
    if hasattr(frontend, "get_default_settings"):
        settings_spec = (None, None, ())
        settings_defaults = _rst_defaults()

    def __init__(self) -> None:
        super().__init__()
        self.state_classes = tuple(Body if it is states.Body else it for it in self.state_classes)

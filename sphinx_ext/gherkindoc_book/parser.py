"""Sphinx's rST parser, without the states that a page of directives would never enter.

For each run of directives, and for each list of options, docutils builds a machine with all of its
fifteen states, though such a machine never leaves the first.
"""

from __future__ import annotations

from typing import Any

from docutils.parsers.rst import states
from sphinx.parsers import RSTParser


class _OneStateLists:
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


class PageParser(RSTParser):
    def __init__(self) -> None:
        super().__init__()
        self.state_classes = tuple(Body if it is states.Body else it for it in self.state_classes)

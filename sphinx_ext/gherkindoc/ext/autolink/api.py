"""The API objects of this project and of intersphinx's, by their names and the ends of those."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from sphinx.environment import BuildEnvironment

from ...core.domain.inventory import inventory_of, uri_of
from ...core.domain.records import Target

#: The kinds of their targets. Another project's object has its URI for an anchor.
OBJECT, FOREIGN = "object", "foreign"

_SEPARATOR = re.compile(r"\.|::|[#\\]")
# Placeholders and addresses come first, so that nothing in them is taken for a name.
_DOTTED = re.compile(
    rf"<[^<>]*>|(?<!\S)\S*(?:://|\w@)\S*|(?<![\w$])([\w$]+(?:(?:{_SEPARATOR.pattern})[\w$]+)+)"
)


def dotted_names(title: str) -> list[str]:
    return list(filter(None, _DOTTED.findall(title)))


class _Endings:
    def __init__(self, named: Iterable[tuple[str, Target]]) -> None:
        self._by_last_part: dict[str, list[tuple[list[str], Target]]] = defaultdict(list)
        for name, target in named:
            parts = _SEPARATOR.split(name)
            self._by_last_part[parts[-1]].append((parts, target))

    def find(self, name: str) -> list[Target]:
        wanted = _SEPARATOR.split(name)
        candidates = self._by_last_part.get(wanted[-1], ())
        whole = {target for parts, target in candidates if parts == wanted}
        ending = {target for parts, target in candidates if parts[-len(wanted) :] == wanted}
        # People write `Row.height` for a class that is `_Row` because only its library makes one.
        private = [f"_{wanted[0]}", *wanted[1:]]
        in_private = {target for parts, target in candidates if parts[-len(wanted) :] == private}
        return sorted(whole or ending or in_private)


def _once_each(kind: str, objects: Iterable[tuple[str, str, str]]) -> Iterator[tuple[str, Target]]:
    """An object may have several names, such as a canonical one. The first is shown."""
    targets: dict[tuple[str, str], Target] = {}
    for name, docname, anchor in objects:
        yield name, targets.setdefault((docname, anchor), Target(kind, name, docname, anchor))


class ApiObjects:
    def __init__(self, env: BuildEnvironment, domains: Collection[str]) -> None:
        self._env, self._domains = env, domains
        entries = (entry for name in domains for entry in env.get_domain(name).get_objects())
        # An alias is not searchable, so it has a rank below zero.
        ranked = sorted((rank < 0, name, page, at) for name, _, _, page, at, rank in entries)
        self._own = _Endings(_once_each(OBJECT, ((name, page, at) for _, name, page, at in ranked)))

    @cached_property
    def _foreign(self) -> _Endings:
        kinds = (
            kind
            for kind in inventory_of(self._env, None).items()
            if kind[0].partition(":")[0] in self._domains
        )
        listed = ((name, uri_of(item)) for _, items in kinds for name, item in items.items())
        # An object's own name is its anchor; that of an alias is not.
        ranked = sorted(listed, key=lambda each: (not each[1].endswith(each[0]), each))
        return _Endings(_once_each(FOREIGN, ((name, "", uri) for name, uri in ranked)))

    def find(self, name: str) -> list[Target]:
        """One object, none, or the candidates of an ambiguous name. Ours come first."""
        return self._own.find(name) or self._foreign.find(name)

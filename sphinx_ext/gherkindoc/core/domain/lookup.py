"""Finds objects by the forms of a reference. It knows nothing of Sphinx."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import cached_property
from itertools import chain
from typing import TypeVar

from .names import ids_among, name_key, segment, split_path
from .records import Target

_SEPARATOR = re.compile(r"[.:]")
_MAX_CANDIDATES = 10
#: Three letters that more names than this share say little about which one was meant.
_MOST_SHARING = 500

_Item = TypeVar("_Item")


def grouped(pairs: Iterable[tuple[str, _Item]]) -> dict[str, list[_Item]]:
    groups = defaultdict(list)
    for key, item in pairs:
        groups[key].append(item)
    return dict(groups)


def _trigrams(name: str) -> list[str]:
    """Each run of three letters, sorted so that a swap keeps some. Short names need the padding."""
    runs = re.findall("(?=(...))", f"  {name.lower()}  ")
    return sorted({"".join(sorted(run)) for run in runs})


def _names(target: Target) -> set[str]:
    names = {
        segment(target.kind, target.name),
        segment(target.kind, target.name, target.occurrence),
    }
    if target.kind == "feature" and target.source:
        source = name_key(target.source)
        names.update(path_tails(source), [target.full_name, f"./{source.partition('/')[2]}"])
    return names


def path_tails(path: str) -> list[str]:
    """``a/b/c``, ``b/c`` and ``c``."""
    steps = path.split("/")
    return ["/".join(steps[start:]) for start in range(len(steps))]


def _other_names(target: Target) -> set[str]:
    """Its tags; and sphinx-gherkin's forms: its kind, its name without dots at the ends, its id."""
    tags = {spelling for tag in (*target.tags, *dict(target.ids)) for spelling in (tag, tag[1:])}
    name = name_key(target.name)
    keyword = target.keyword.lower() if target.kind == "step" else ""
    former_id = "-".join(re.findall(r"[\w.]+", f"{target.kind} {keyword} {name}"))
    return tags | {target.kind, name.strip("."), former_id}


def _skipped_levels(path: str, ancestors: list[Target]) -> int | None:
    """How few levels ``path`` leaves out of the ancestry, or None if it is not theirs."""
    counts = []
    for skipped, ancestor in enumerate(ancestors):
        above = ancestors[skipped + 1 :]
        for alias in _names(ancestor) | _other_names(ancestor):
            if path == alias:
                counts.append(skipped)
            elif path.endswith((f".{alias}", f":{alias}")):
                more = _skipped_levels(path[: -len(alias) - 1], above)
                if more is not None:
                    counts.append(skipped + more)
    return min(counts, default=None)


def _places_by_ancestor(targets: list[Target]) -> dict[str, list[int]]:
    above = ((place, each) for place, target in enumerate(targets) for each in target.ancestors)
    return grouped((name, place) for place, it in above for name in _names(it) | _other_names(it))


def _spelt_in_full(matches: list[Target], key: str) -> list[Target]:
    """Of equally good matches, those that ``key`` names with every level, from file or feature."""
    if len(matches) < 2:
        return matches
    if split_path(key)[0]:
        return [match for match in matches if f"/{match.full_name}".endswith(f"/{key}")]
    return [
        match
        for match in matches
        if key == ".".join(segment(t.kind, t.name) for t in [*match.ancestors[::-1], match])
        and match.parent
    ]


class NameIndex:
    """The objects of one kind."""

    def __init__(self, targets: Iterable[Target]) -> None:
        self.targets = list(targets)
        self._namesakes: dict[tuple[str, bool], dict[str, list[int]]] = {}

    @cached_property
    def by_full_name(self) -> dict[str, list[Target]]:
        return self._indexed(lambda target: [target.full_name])

    @cached_property
    def _by_name(self) -> dict[str, list[Target]]:
        return self._indexed(_names)

    @cached_property
    def _by_other_name(self) -> dict[str, list[Target]]:
        return self._indexed(_other_names)

    @cached_property
    def _by_id(self) -> dict[str, list[Target]]:
        return self._indexed(lambda target: {*dict(target.ids), *ids_among(target.tags)})

    @cached_property
    def _by_trigram(self) -> dict[str, list[str]]:
        names = sorted({*self._by_name, *(tag for tag in self._by_other_name if tag[:1] == "@")})
        index = grouped((trigram, name) for name in names for trigram in _trigrams(name))
        return {trigram: own for trigram, own in index.items() if len(own) <= _MOST_SHARING}

    def _indexed(self, names_of: Callable[[Target], Iterable[str]]) -> dict[str, list[Target]]:
        return grouped((name, target) for target in self.targets for name in names_of(target))

    def unique_name(self, target: Target) -> str:
        """The full name; with its document in front, where another document has it too."""
        name = target.full_name
        return f"{target.docname}:{name}" if len(self.by_full_name[name]) > 1 else name

    def find(self, text: str, docname: str = "", scope: tuple[str, ...] = ()) -> list[Target]:
        """The best matches. ``scope`` has the anchors around the reference, innermost first."""
        found = self._find(name_key(text), docname, scope)
        path, rest = split_path(text)
        if len(found) == 1 or not path:
            return found
        for source, index in self.readings_of(path):
            key = name_key(f"{source}:{rest}" if rest else source)
            if in_file := index._find(key, docname, scope):
                return in_file
        return found

    def readings_of(self, path: str) -> list[tuple[str, NameIndex]]:
        """What a path may be called in targets, best first, and the objects to look among."""
        return [(path, self)]

    def _find(self, key: str, docname: str, scope: tuple[str, ...]) -> list[Target]:
        if ids_among([key]) and (named := self._by_id.get(key.lower())):
            return _nearest_twin(named, docname) if _are_twins(named) else named
        exact = self.by_full_name.get(key)
        if exact and (exact[0].source or not scope):
            return _nearest_twin(exact, docname) if exact[0].source else exact
        matches = self._matches(key, loose=False) or self._matches(key, loose=True)
        if not matches and key.startswith("."):
            return self._children(key[1:], docname, scope)
        for anchor in scope:
            own = [
                (rank, match)
                for rank, match in matches
                if match.docname == docname and anchor in [a.anchor for a in match.ancestors]
            ]
            if own:
                matches = own
                break
        else:
            if exact:
                return exact
        best = min((rank for rank, _ in matches), default=0)
        found = [match for rank, match in matches if rank == best]
        return _spelt_in_full(found, key) or found or self._in_document(key)

    def _matches(self, key: str, *, loose: bool) -> list[tuple[int, Target]]:
        """A name may hold dots itself, so every separator is tried as the last one."""
        index = self._by_other_name if loose else self._by_name
        matches = [(0, target) for target in index.get(key, ())]
        cuts = [separator.start() for separator in _SEPARATOR.finditer(key)]
        for count, cut in enumerate(cuts, 1):
            name = key[cut + 1 :]
            if name not in index:
                continue
            # Many features may have a scenario of one name; only those below the first name count.
            if (name, loose) not in self._namesakes:
                self._namesakes[name, loose] = _places_by_ancestor(index[name])
            below = self._namesakes[name, loose]
            for place in sorted({p for end in cuts[:count] for p in below.get(key[:end], ())}):
                target = index[name][place]
                skipped = _skipped_levels(key[:cut], target.ancestors)
                if skipped is not None:
                    matches.append((skipped, target))
        return matches

    def _children(self, name: str, docname: str, scope: tuple[str, ...]) -> list[Target]:
        """For ``.name``: what stands directly in the nearest block that has such a child."""
        here = [target for target in self._by_name.get(name, ()) if target.docname == docname]
        for anchor in scope:
            if found := [t for t in here if t.parent and t.parent.anchor == anchor]:
                return found
        return self.find(name, docname, scope)

    def _in_document(self, key: str) -> list[Target]:
        return [
            target
            for colon in re.finditer(":", key)
            for target in self.by_full_name.get(key[colon.end() :], ())
            if name_key(target.docname) == key[: colon.start()]
        ]

    def close_names(self, text: str) -> list[str]:
        """The names that ``text`` may be a slip for."""
        key = name_key(text)
        tails = dict.fromkeys([key, _SEPARATOR.split(key)[-1]])
        return list(dict.fromkeys(name for tail in tails for name in self._close_to(tail)))[:3]

    def _close_to(self, key: str) -> list[str]:
        """Comparing two names is slow, so only the five that share most trigrams are compared."""
        shared = Counter(chain(*(self._by_trigram.get(each, ()) for each in _trigrams(key))))
        return get_close_matches(key, [name for name, _ in shared.most_common(5)])

    def did_you_mean(self, text: str, quote: str) -> str:
        """The end of a message."""
        guesses = " or ".join(f"{quote}{name}{quote}" for name in self.close_names(text))
        return guesses and f"; did you mean {guesses}?"


def ambiguous_among(names: list[str], quote: str) -> str:
    """The end of a message, with the first few candidates."""
    listed = ", ".join(f"{quote}{name}{quote}" for name in names[:_MAX_CANDIDATES])
    more = f" and {len(names) - _MAX_CANDIDATES} more" if len(names) > _MAX_CANDIDATES else ""
    return f"is ambiguous; it could be {listed}{more}"


def is_exact(text: str, target: Target) -> bool:
    """Whether the text is the object's own name or its full name, and not a looser form."""
    return name_key(text) in (name_key(target.name), target.source and target.full_name)


def folder_of(docname: str) -> str:
    return docname.rpartition("/")[0]


def _are_twins(targets: list[Target]) -> bool:
    return len({target.full_name for target in targets}) == 1


def _nearest_twin(twins: list[Target], docname: str) -> list[Target]:
    """Two runs may name their files alike; each run's pages then mean the ones beside them."""
    if len(twins) == 1:
        return twins
    beside = [twin for twin in twins if folder_of(twin.docname) == folder_of(docname)]
    return [twin for twin in beside if twin.docname == docname] or beside or twins

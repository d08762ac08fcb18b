"""Tells which embedded objects repeat another. It knows nothing of Sphinx."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Iterable

from ...core.domain.names import name_key
from ...core.domain.records import Page, Target
from ...core.domain.roots import Roots


def find_originals(pages: Iterable[Page], roots: Roots) -> dict[tuple[str, str], Target]:
    """For the place of each embedded repeat: the generated object, or else the first embedded."""
    objects = [each for page in pages for each in (*page.blocks, *page.steps) if each.source]
    if not any(target.file for target in objects):
        return {}
    namesakes: dict[object, list[Target]] = defaultdict(list)
    originals = {}
    for target in sorted(objects, key=lambda target: bool(target.file)):
        names = [(t.kind, name_key(t.name), t.occurrence) for t in (target, *target.ancestors)]
        known = namesakes[target.source.rpartition("/")[2], tuple(names)]
        same = (other for other in known if _is_same_file(target, other, roots))
        if target.file and (original := next(same, None)):
            originals[target.place] = original
        else:
            known.append(target)
    return originals


def _is_same_file(embedded: Target, other: Target, roots: Roots) -> bool:
    """A generated page has only its ``:source:``, which may count from another folder."""
    file, source = embedded.file, other.source
    if other.file:
        return file == other.file
    if len(roots.files_called(source)) > 1:
        return False
    if embedded.source == source or file.replace("\\", "/").endswith(f"/{source}"):
        return True
    # The generator's input may have been a symlink.
    return any(os.path.realpath(place) == file for place in roots.places(source))

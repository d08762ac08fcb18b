"""The pages that a build must read or write again, beyond those that Sphinx finds."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Set
from hashlib import sha256
from pathlib import Path

from gherkindoc.interface import blocks_by_page, has_gherkin
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .navigation import Place
from .site_builder import SiteBuilder

_WARNED = "warned.json"
_PLACE = re.compile(r"(.*?)(?:\.rst)*(?::\d*)*: (?:WARNING|ERROR|CRITICAL|SEVERE): ")


def _pages_with_new_text(app: Sphinx, env: BuildEnvironment, *changes: object) -> list[str]:
    """Sphinx goes by times, and misses a quick edit on a disk that keeps only whole seconds."""
    now = {
        name: sha256(Path(env.doc2path(name)).read_bytes()).hexdigest() for name in env.found_docs
    }
    return sorted(_changed(app, "sources.json", now))


def _pages_written_ahead(app: Sphinx, env: BuildEnvironment, *changes: Set[str]) -> list[str]:
    return app.builder.written_ahead if isinstance(app.builder, SiteBuilder) else []


def note_warnings(app: Sphinx, warnings: Iterable[str]) -> None:
    """Sphinx warns only of the pages that it builds, so the next build takes these again."""
    docnames = app.env.found_docs
    pages = {name: name for name in docnames}
    # A warning about a description names the feature's file.
    pages.update({blocks[0].source: name for name, blocks in blocks_by_page(app.env).items()})
    warned: set[str] = set()
    for warning in warnings:
        place = _PLACE.match(warning)
        steps = Path(place[1]).parts if place else ()
        tails = ("/".join(steps[start:]) for start in range(len(steps)))
        # Any page may have included a file that is not known here.
        warned.update([pages[tail] for tail in tails if tail in pages] or docnames)
    Path(app.doctreedir, _WARNED).write_text(json.dumps(sorted(warned)))


def _pages_with_warnings(app: Sphinx, env: BuildEnvironment, *changes: object) -> list[str]:
    record = Path(app.doctreedir, _WARNED)
    return json.loads(record.read_text()) if record.exists() else []


def _pages_with_new_navigation(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """The pages whose neighbours, parents or lists of contents have changed."""
    builder = app.builder
    if not isinstance(builder, SiteBuilder):
        return []
    builder.collect_navigation()
    shown: dict[str, list[object]] = {
        name: [builder.places.get(name), builder.lookup_pages] for name in env.found_docs
    }
    for name, summary in builder.summaries.items():
        entry = repr((summary, [(it.status, it.retried) for it in summary.blocks.values()]))
        for parent in builder.places[name].parents:
            shown[parent.docname].append(entry)
    now = {name: sha256(repr(parts).encode()).hexdigest() for name, parts in shown.items()}
    outdated = _changed(app, "places.json", now)
    for name in builder.pages_read:
        if not has_gherkin(env, name):
            outdated.update(link.docname for link in builder.places.get(name, Place()).parents)
    return sorted(outdated)


def _changed(app: Sphinx, record_name: str, digests: dict[str, str]) -> set[str]:
    """Those that differ from the last build's, which they replace."""
    record = Path(app.doctreedir, record_name)
    before = json.loads(record.read_text()) if record.exists() else {}
    record.parent.mkdir(exist_ok=True)
    record.write_text(json.dumps(digests))
    return {name for name in digests if digests[name] != before.get(name)}


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", _pages_with_new_text)
    app.connect("env-get-outdated", _pages_written_ahead)
    app.connect("env-get-outdated", _pages_with_warnings)
    app.connect("env-updated", _pages_with_new_navigation)

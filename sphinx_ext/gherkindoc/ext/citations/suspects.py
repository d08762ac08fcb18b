"""Holds every build to ``gherkin.lock``, and the builder that writes it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.builders.dummy import DummyBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ..errors import stop
from ..manifest.foreign import fetching_anew, manifest_of
from .comparison import differences
from .lock import MAX_BYTES, NAME, DamagedLock, Entry, Key, one_line, read_lock, write_lock
from .watched import Watched, watched_citations

logger = logging.getLogger(__name__)

_ACCEPT = "accept it with `sphinx-build -b gherkin-accept`"


def _accepted(env: BuildEnvironment) -> dict[Key, Entry] | None:
    """None for a project that has no lock."""
    file = Path(env.srcdir, NAME)
    try:
        if file.stat().st_size > MAX_BYTES:
            stop(f"{file} is larger than {MAX_BYTES >> 20} MiB")
        return read_lock(file.read_bytes())
    except FileNotFoundError:
        return None
    except OSError as error:
        stop(f"{file} cannot be read: {error.strerror}")
    except DamagedLock as error:
        stop(f"{file}:{error.line}: {error}")


def _silent_project(env: BuildEnvironment, now: Watched, before: Entry | None) -> str:
    """The other project that does not tell what a citation says, if that is why it has no parts."""
    if now.parts or now.project:
        return "" if now.parts else now.project
    if not before or before.project not in getattr(env.config, "intersphinx_mapping", ()):
        return ""
    has_names = before.project in getattr(env, "intersphinx_named_inventory", ())
    return "" if has_names and manifest_of(env, before.project) else before.project


def _warn(location: str, message: str, lines: Iterable[str] = ()) -> None:
    text = "\n".join([message, *lines])
    logger.warning("%s", text, location=location, type="gherkin", subtype="suspect")


def _warn_cannot_tell(written: str, watched: Watched, project: str) -> None:
    reason = f'the project "{project}" does not say what it is now'
    _warn(watched.locations[0], f"cannot tell whether `{written}` has changed: {reason}")


def _page_name(env: BuildEnvironment, docname: str, location: str) -> str:
    """A citation may stand in an included file or a docstring, which cannot be accepted."""
    is_own = location.startswith(f"{env.doc2path(docname)}:")
    return "this page" if is_own else f"the page {env.doc2path(docname, False)}"


def _check(app: Sphinx, env: BuildEnvironment) -> None:
    """Not while a page is written, as an incremental build may write none."""
    if isinstance(app.builder, AcceptBuilder) or (accepted := _accepted(env)) is None:
        return
    for key, watched in watched_citations(env, accepted).items():
        written, before = key[1], accepted.get(key)
        if project := _silent_project(env, watched, before):
            _warn_cannot_tell(written, watched, project)
        elif before is None:
            _warn(watched.locations[0], f"`{written}` is not in {NAME} yet; {_ACCEPT}")
        elif lines := differences(before.parts, watched.parts):
            what = "has changed" if watched.parts else "is gone, or no longer means one thing"
            for location in watched.locations:
                page = _page_name(env, key[0], location)
                _warn(location, f"`{written}` {what}; reread {page}, then {_ACCEPT}", lines)


class AcceptBuilder(DummyBuilder):
    name = "gherkin-accept"
    epilog = ""

    def write(  # type: ignore[misc]
        self, build_docnames: Any, updated_docnames: Any, method: str = "update"
    ) -> None:
        """Sphinx's own would add the pages whose toctrees list the named ones."""
        named = {one_line(name) for name in build_docnames} if method == "specific" else None
        if named == set():
            stop("none of the given files is a page of this project, so nothing was accepted")
        before = _accepted(self.env)
        entries = self._entries(before or {}, named)
        if entries != before:
            self._save(write_lock(entries))
        changed = sum(entry != (before or {}).get(key) for key, entry in entries.items())
        logger.info("%s: citations: %d; new or changed: %d", NAME, len(entries), changed)

    def _entries(self, before: Mapping[Key, Entry], named: set[str] | None) -> dict[Key, Entry]:
        def is_accepted(page: str) -> bool:
            return not self._is_left_out(page) if named is None else page in named

        entries = {key: entry for key, entry in before.items() if not is_accepted(key[0])}
        for key, watched in watched_citations(self.env, before).items():
            if not is_accepted(key[0]):
                continue
            if watched.parts:
                entries[key] = watched.entry
            elif project := _silent_project(self.env, watched, before.get(key)):
                _warn_cannot_tell(key[1], watched, project)
                entries.update({key: before[key]} if key in before else {})
            elif watched.is_broken:
                # Or its page would pass from now on, as an incremental build does not write it.
                _warn(watched.locations[0], f"`{key[1]}` is gone; mend or remove the citation")
                entries[key] = before[key]
        return entries

    def _is_left_out(self, page: str) -> bool:
        """Another build, with other ``exclude_patterns``, may have the page."""
        files = (Path(self.srcdir, page + suffix) for suffix in self.config.source_suffix)
        return page not in self.env.found_docs and any(file.is_file() for file in files)

    def _save(self, content: bytes) -> None:
        file = Path(self.srcdir, NAME).resolve()
        draft = file.with_name(f".{NAME}.new")
        try:
            draft.write_bytes(content)
            draft.replace(file)
        except OSError as error:
            stop(f"{file} cannot be written: {error.strerror}")


def _distrust_copies(app: Sphinx) -> None:
    """A manifest that is days old would hide a change, or have its old text accepted."""
    if isinstance(app.builder, AcceptBuilder) or Path(app.srcdir, NAME).exists():
        fetching_anew.add(app.env)


def setup(app: Sphinx) -> None:
    app.add_builder(AcceptBuilder)
    app.connect("builder-inited", _distrust_copies)
    app.connect("env-updated", _check, priority=900)

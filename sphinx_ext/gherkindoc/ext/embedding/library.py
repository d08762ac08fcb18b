"""Finds what a page embeds, and notices when the same words would embed something else."""

from __future__ import annotations

import json
from collections.abc import Iterator, Set
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ...core.domain.lookup import NameIndex, ambiguous_among
from ...core.domain.names import fingerprint, split_path
from ...core.domain.records import Target
from ..bridge.pipe import Refusal, bridge_of, close_bridge, work_folder
from ..errors import GherkindocError, stop
from .roots import Roots

logger = logging.getLogger(__name__)


class Request(NamedTuple):
    kind: str
    text: str
    roots: Roots
    options: tuple[tuple[str, object], ...]
    no_index: bool
    #: The full names of the blocks that the directive stands in, innermost first.
    scopes: tuple[str, ...] = ()
    path_only: bool = False


class Embedding(NamedTuple):
    target: Target
    #: `Embedded` in ``src/embed/embedder.ts``.
    answer: dict[str, Any]

    @property
    def digest(self) -> str:
        return fingerprint(json.dumps([self.answer, self.target.occurrence]), 20)


@dataclass
class EmbeddingPage:
    digests: dict[Request, str] = field(default_factory=dict)
    #: The listings, images and downloads that the command wrote for it.
    files: set[Path] = field(default_factory=set)
    #: By file, kind and line: the notes that the page does not keep, each with its block.
    unindexed: dict[tuple[str, str, int], list[tuple[Target, str, Any]]] = field(
        default_factory=dict
    )
    #: Why the command cannot be used. A worker cannot end the build, so the main process does.
    failure: str = ""


@dataclass
class Library:
    """What the command has handed over in this build. It is plain data, which workers inherit."""

    embeddings: dict[Request, Embedding] = field(default_factory=dict)
    indices: dict[object, NameIndex] = field(default_factory=dict)
    #: The first error of a file under the roots, which may be why a name is not found.
    faults: dict[Roots, str] = field(default_factory=dict)
    output_folders: list[Path] | None = None
    failure: str = ""


_libraries: WeakKeyDictionary[BuildEnvironment, Library] = WeakKeyDictionary()


def embed(env: BuildEnvironment, request: Request) -> Embedding | None:
    """None when the command cannot be used. It raises `Refusal` when the request is at fault."""
    library = _libraries.setdefault(env, Library())
    page = _pages(env).setdefault(env.docname, EmbeddingPage())
    try:
        if not library.failure:
            embedding = _embedding(env, request)
            page.digests[request] = embedding.digest
            answer = embedding.answer
            page.files.update(Path(answer["folder"], name) for name in answer["files"])
            return embedding
    except GherkindocError as error:
        library.failure = str(error)
    page.failure = library.failure
    return None


def _embedding(env: BuildEnvironment, request: Request) -> Embedding:
    known = _libraries.setdefault(env, Library()).embeddings
    if request not in known:
        first, *others = _resolve(env, request)
        call = {**_common(request), "file": first.docname, "line": first.line}
        if others:
            # One step's result must not pass for that of all its namesakes.
            call["options"]["results"] = []
        call.update(noIndex=request.no_index, outputFolders=_output_folders(env))
        answer = bridge_of(env).call("embed", call)
        known[request] = Embedding(first, answer)
    return known[request]


def _output_folders(env: BuildEnvironment) -> list[Path]:
    """Their runs' lists tell the command what the generated pages hide."""
    library = _libraries[env]
    if library.output_folders is None:
        folders = {Path(env.srcdir, docname).parent for docname in env.found_docs}
        library.output_folders = sorted(folders)
    return library.output_folders


def _common(request: Request) -> dict[str, Any]:
    return {"kind": request.kind, "roots": request.roots.folders, "options": dict(request.options)}


def _resolve(env: BuildEnvironment, request: Request) -> list[Target]:
    """One target; or, as in sphinx-gherkin, all the steps that have one text."""
    kind, text, roots = request.kind, request.text, request.roots
    if request.path_only and not roots.locate(text):
        searched = ", ".join(roots.places(text))
        raise Refusal(f'the feature file "{text}" was not found; looked for {searched}')
    # `~` only shortens the text of a link, but a name may start with it too.
    spellings = dict.fromkeys([text, text.removeprefix("~")])
    scoped = [f"{scope}.{text.removeprefix('.')}" for scope in request.scopes]
    found = next(filter(None, (_find(env, request, each) for each in [*scoped, *spellings])), [])
    if not found:
        guess = _index(env, request).did_you_mean(text, '"')
        fault = not split_path(text)[0] and _libraries[env].faults.get(roots)
        unread = f" (a file there cannot be read: {fault})" if fault else ""
        raise Refusal(f'no {kind} "{text}" in {", ".join(roots.folders)}{unread}{guess}')
    if len(found) > 1 and (kind != "step" or len({step.name for step in found}) > 1):
        problem = ambiguous_among([target.full_name for target in found], '"')
        raise Refusal(f'the {kind} "{text}" {problem}')
    return found


def _find(env: BuildEnvironment, request: Request, text: str) -> list[Target]:
    path, rest = (text, "") if request.kind == "feature" else split_path(text)
    if not (file := path and request.roots.locate(path)):
        return _index(env, request).find(text)
    index = _index(env, request, file)
    if not index.targets or request.kind == "feature" or not index.targets[0].line:
        return index.targets
    return index.find(f"{index.targets[0].source}:{rest}")


def _index(env: BuildEnvironment, request: Request, file: str | None = None) -> NameIndex:
    """The objects of the request's kind, in one file or under all the roots."""
    indices = _libraries[env].indices
    key = (request.kind, request.roots, dict(request.options).get("language"), file)
    if key not in indices:
        targets: list[Target] = []
        for each in bridge_of(env).call("outlines", {**_common(request), "file": file}):
            if "fault" in each and not file:
                _libraries[env].faults.setdefault(request.roots, each["fault"])
            if "outline" in each:
                targets += _targets(each["outline"], each["file"], each["source"])
            elif file or request.kind == "feature":
                # A file that cannot be read stands at line 0; embedding it reports its errors.
                targets.append(Target(request.kind, "", each["file"], "", source=each["source"]))
        indices[key] = NameIndex(target for target in targets if target.kind == request.kind)
    return indices[key]


def _targets(
    outline: dict[str, Any], file: str, source: str, parent: Target | None = None
) -> Iterator[Target]:
    """The file takes the place of the document."""
    children, tags = outline.pop("children"), tuple(outline.pop("tags"))
    target = Target(docname=file, anchor="", parent=parent, source=source, tags=tags, **outline)
    yield target
    for child in children:
        yield from _targets(child, file, source, target)


def _pages(env: BuildEnvironment) -> dict[str, EmbeddingPage]:
    pages: dict[str, EmbeddingPage] = vars(env).setdefault("gherkin_embedding_pages", {})
    return pages


def unindexed_notes(
    env: BuildEnvironment, docname: str, part: Target
) -> list[tuple[Target, str, Any]]:
    """Of a part that this page embeds with ``:no-index:``, or without its scenario."""
    return _pages(env)[docname].unindexed.setdefault((part.file, part.kind, part.line), [])


def _outdated(app: Sphinx, env: BuildEnvironment, *known: Set[str]) -> list[str]:
    """Asks again, as a report, an image or any other feature file may change the answer."""
    _libraries[env] = Library()

    def is_current(request: Request, digest: str) -> bool:
        try:
            return _embedding(env, request).digest == digest
        except Refusal:
            return False

    try:
        return [
            docname
            for docname, page in _pages(env).items()
            if not any(docname in docnames for docnames in known)
            and not all(is_current(*each) for each in page.digests.items())
        ]
    except GherkindocError as error:
        _libraries[env].failure = str(error)
        return []


def _merge(app: Sphinx, env: BuildEnvironment, docnames: Set[str], other: BuildEnvironment) -> None:
    theirs = _pages(other)
    _pages(env).update({docname: theirs[docname] for docname in docnames if docname in theirs})


def _finish(app: Sphinx, env: BuildEnvironment) -> None:
    library = _libraries.pop(env, Library())
    close_bridge(app)
    for page in _pages(env).values():
        if page.failure:
            stop(page.failure)
    _remove_unused_files(env)
    # No page had to be read, so another builder can still use them where there is no Node.
    if library.failure:
        message = "embedded features and their results may be out of date: %s"
        logger.warning(message, library.failure, type="gherkin", subtype="embed")


def _remove_unused_files(env: BuildEnvironment) -> None:
    """They may hold what is hidden by now, and doctrees often lie inside the published folder."""
    used = {file for page in _pages(env).values() for file in page.files}
    for file in work_folder(env).glob("*/**/*"):
        if file not in used and file.is_file():
            file.unlink()


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", _outdated)
    app.connect("env-purge-doc", lambda app, env, docname: _pages(env).pop(docname, None))
    app.connect("env-merge-info", _merge)
    app.connect("env-updated", _finish, priority=100)

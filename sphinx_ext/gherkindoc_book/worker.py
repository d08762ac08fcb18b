"""One Sphinx build. It loads all that it can, then waits for the word to start.

``serve`` keeps one waiting, and has it write a saved feature's page ahead of the build.
"""

from __future__ import annotations

import gc
import io
import json
import logging
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from hashlib import sha256
from importlib import import_module
from pathlib import Path
from typing import Any

import docutils
import pygments
import sphinx
from sphinx.application import Sphinx, builtin_extensions
from sphinx.errors import SphinxError
from sphinx.util.console import nocolor
from sphinx.util.docutils import docutils_namespace, patch_docutils

from .exit_with_parent import watch_input
from .forks import jobs_for
from .last_build import LastBuild
from .messages import send
from .outdated import note_warnings
from .site_builder import SiteBuilder

_HERE = Path(__file__).parent
#: Sphinx's own words, such as "Warning", are kept under these names.
_SPHINX_LANGUAGES = {"pt": "pt_BR", "zh": "zh_CN"}
_warnings: list[str] = []


class _WarningStream(io.StringIO):
    def write(self, text: str) -> int:
        if text.strip():
            _warnings.append(text.strip())
            send(warning=text.strip())
        return len(text)


def main(folder: Path) -> None:
    requests = watch_input()
    # Doctrees are millions of small objects that live long; the default collects far too often.
    gc.set_threshold(200_000, 20, 100)
    nocolor()
    # Else docutils would look for its own settings once for each page.
    os.environ["DOCUTILSCONFIG"] = ""
    try:
        for name in builtin_extensions:
            import_module(name)
        last = LastBuild(folder)
        settings = json.loads(requests.get())
        fingerprint = _fingerprint(settings)
        last.keep_only_if_made_with(fingerprint)
        with _application(folder, settings, fingerprint) as app:
            while "ahead" in (request := json.loads(requests.get())):
                _write_ahead(app, request["ahead"], last)
            if is_usable := last.is_untouched():
                _build(app, request["max_jobs"], last)
        if not is_usable:
            last.discard()
            with _application(folder, settings, fingerprint) as app:
                _build(app, request["max_jobs"], last)
        last.note_finished(fingerprint)
        send(done=True)
    except (SphinxError, OSError) as error:
        send(error=str(error))
    except Exception:
        send(error=traceback.format_exc())
    # Freeing the environment object by object would take as long as a small build.
    os._exit(0)


def _write_ahead(app: Sphinx, docnames: list[str], last: LastBuild) -> None:
    assert isinstance(app.builder, SiteBuilder)
    if last.is_untouched():
        send(written_ahead=app.builder.write_ahead(app, docnames))
        last.note_written_ahead(docnames)
    else:
        send(written_ahead=[])


def _build(app: Sphinx, max_jobs: int, last: LastBuild) -> None:
    # An interrupted build has saved an environment that is ahead of its pages.
    last.note_unfinished()
    app.connect("env-before-read-docs", partial(_start_reading, max_jobs))
    app.build()
    note_warnings(app, _warnings)


def _fingerprint(settings: dict[str, Any]) -> str:
    """All that, apart from the pages, decides what a build gives."""
    versions = (sys.version, sphinx.__version__, docutils.__version__, pygments.__version__)
    digest = sha256(repr((versions, settings)).encode())
    for package in ("gherkindoc", "gherkindoc_book"):
        for file in sorted((_HERE.parent / package).rglob("*")):
            if file.is_file() and not {"__pycache__", "node_package"} & set(file.parts):
                digest.update(file.read_bytes())
    return digest.hexdigest()


@contextmanager
def _application(folder: Path, settings: dict[str, Any], fingerprint: str) -> Iterator[Sphinx]:
    with patch_docutils(), docutils_namespace():
        yield _new_application(folder, settings, fingerprint)


def _new_application(folder: Path, settings: dict[str, Any], fingerprint: str) -> Sphinx:
    book = settings["book"]
    app = Sphinx(
        str(folder / "source"),
        str(_HERE),
        str(folder / "built"),
        str(folder / "doctrees"),
        f"gherkin-{settings['format']}",
        confoverrides={
            "project": book["title"],
            "version": book["version"],
            "release": book["version"],
            "language": _SPHINX_LANGUAGES.get(book["language"], book["language"]),
            "root_doc": book["root"],
            "gherkin_book": {**book, "stamp": fingerprint[:8]},
        },
        status=None,
        warning=_WarningStream(),
    )
    # Sphinx would make a record of every event, only to drop it.
    logging.getLogger("sphinx").setLevel(logging.WARNING)
    app.connect("source-read", lambda *_: send(page_done=True))
    gc.freeze()
    return app


def _start_reading(max_jobs: int, app: Sphinx, env: object, docnames: list[str]) -> None:
    app.parallel = jobs_for(len(docnames), max_jobs)
    if isinstance(app.builder, SiteBuilder):
        app.builder.max_jobs = max_jobs
    send(stage="read", total=len(docnames))

"""One Sphinx build. It loads all that it can, then waits for the word to start.

``serve`` keeps one waiting, and has it write a saved feature's page ahead of the build.
"""

from __future__ import annotations

import gc
import io
import json
import logging
import os
import shutil
import sys
import traceback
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
from .messages import send
from .site_builder import SiteBuilder

_HERE = Path(__file__).parent
#: Sphinx's own words, such as "Warning", are kept under these names.
_SPHINX_LANGUAGES = {"pt": "pt_BR", "zh": "zh_CN"}


class _WarningStream(io.StringIO):
    def write(self, text: str) -> int:
        if text.strip():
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
        settings = json.loads(requests.get())
        with patch_docutils(), docutils_namespace():
            fingerprint = _fingerprint(settings)
            finished = folder / "finished"
            if not finished.is_file() or finished.read_text() != fingerprint:
                finished.unlink(missing_ok=True)
                for name in ("doctrees", "built"):
                    shutil.rmtree(folder / name, ignore_errors=True)
            app = _application(folder, settings, fingerprint)
            while "ahead" in (request := json.loads(requests.get())):
                assert isinstance(app.builder, SiteBuilder)
                send(written_ahead=app.builder.write_ahead(app, request["ahead"]))
            # An interrupted build has saved an environment that is ahead of its pages.
            finished.unlink(missing_ok=True)
            app.connect("env-before-read-docs", partial(_start_reading, request["max_jobs"]))
            app.build()
            finished.write_text(fingerprint)
        send(done=True)
    except (SphinxError, OSError) as error:
        send(error=str(error))
    except Exception:
        send(error=traceback.format_exc())
    # Freeing the environment object by object would take as long as a small build.
    os._exit(0)


def _fingerprint(settings: dict[str, Any]) -> str:
    """All that, apart from the pages, decides what a build gives."""
    versions = (sys.version, sphinx.__version__, docutils.__version__, pygments.__version__)
    digest = sha256(repr((versions, settings)).encode())
    for package in ("gherkindoc", "gherkindoc_book"):
        for file in sorted((_HERE.parent / package).rglob("*")):
            if file.is_file() and not {"__pycache__", "node_package"} & set(file.parts):
                digest.update(file.read_bytes())
    return digest.hexdigest()


def _application(folder: Path, settings: dict[str, Any], fingerprint: str) -> Sphinx:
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

"""Talks to the ``gherkindoc`` command, a line of JSON each way; ``src/cli/bridge.ts`` answers."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ...node import NO_VERSION, version
from ..errors import GherkindocError
from .command import find_command
from .runs import runs_of

logger = logging.getLogger(__name__)

PROTOCOL = 2
_ABOUT_THE_SETTING = (
    " Remove `gherkin_command` from conf.py to use the generator that came with the extension, or "
    "name one of the same release (`npm install` it, with Node 20.19 or later)."
)


class Refusal(Exception):
    """The command works, but cannot do what was asked."""


class Bridge:
    """A running command. Where it cannot run, or refuses a setting, it raises `GherkindocError`."""

    def __init__(self, env: BuildEnvironment) -> None:
        config = env.config
        command = find_command(config.gherkin_command, Path(config.gherkin_confdir))
        project = {
            "runs": runs_of(config.gherkin_generate),
            "embedOptions": config.gherkin_embed_options or {},
            "language": config.language,
            "python": sys.executable,
            "workFolder": work_folder(env),
            "sourceFolder": env.srcdir,
        }
        self._name = f"`{' '.join(command)}`"
        self._advice = _ABOUT_THE_SETTING if config.gherkin_command else ""
        self._stderr = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            self._process = subprocess.Popen(
                [*command, "--sphinx-bridge"],
                cwd=config.gherkin_confdir,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._stderr,
            )
        except OSError as error:
            self._stderr.close()
            message = f"{self._name} cannot be run: {error.strerror}.{self._advice}"
            raise GherkindocError(message) from None
        self._check_release()
        try:
            self.call("open", project)
        except Refusal as refusal:
            self.close()
            raise GherkindocError(f"{refusal}{about_paths(env)}") from None

    def call(self, name: str, request: object) -> Any:
        assert self._process.stdin
        line = json.dumps({name: request}, default=_to_json)
        with suppress(OSError):
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()
        reply = self._reply()
        if not reply:
            raise self._failure("ended before it answered")
        if "error" in reply:
            raise Refusal(reply["error"])
        return reply["answer"]

    def close(self) -> None:
        if not self._stderr.closed:
            self._process.communicate()
            self._stderr.close()

    def _reply(self) -> dict[str, Any]:
        assert self._process.stdout
        with suppress(ValueError):
            if isinstance(reply := json.loads(self._process.stdout.readline()), dict):
                return reply
        return {}

    def _check_release(self) -> None:
        own = version()
        greeting = self._reply()
        if "gherkindoc" not in greeting:
            raise self._failure("did not start, or is a program this extension cannot work with")
        if greeting.get("protocol") != PROTOCOL or own not in (greeting["gherkindoc"], NO_VERSION):
            raise self._failure(
                f"is version {greeting['gherkindoc']} of gherkindoc, from another release than "
                f"this extension ({own})"
            )

    def _failure(self, problem: str) -> GherkindocError:
        self._process.kill()
        self._stderr.seek(0)
        said = " ".join(self._stderr.read(300).decode(errors="replace").split())
        self.close()
        quote = f' It said: "{said}".' if said else ""
        return GherkindocError(f"{self._name} {problem}.{quote}{self._advice}")


def _to_json(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    hint = "; name a hook as 'module:function'" if callable(value) else ""
    raise Refusal(f"{value!r} in conf.py cannot be passed to gherkindoc{hint}")


# By process id: a worker of `-j` cannot reach its parent's pipe, and starts a command of its own,
# which ends when the worker does. A process cannot be pickled, so they are not in the environment.
_bridges: WeakKeyDictionary[BuildEnvironment, dict[int, Bridge]] = WeakKeyDictionary()


def work_folder(env: BuildEnvironment) -> Path:
    """Where the command writes the files of embedded parts."""
    return Path(env.doctreedir, "gherkin").resolve()


def about_paths(env: BuildEnvironment) -> str:
    """What to add to a refusal, where conf.py lies outside the source folder."""
    if Path(env.config.gherkin_confdir) == env.srcdir:
        return ""
    return f" (paths count from the source folder, {env.srcdir}, and not from conf.py)"


def bridge_of(env: BuildEnvironment) -> Bridge:
    by_process = _bridges.setdefault(env, {})
    if os.getpid() not in by_process:
        by_process[os.getpid()] = Bridge(env)
    return by_process[os.getpid()]


def close_bridge(app: Sphinx, *_: object) -> None:
    if bridge := _bridges.get(app.env, {}).pop(os.getpid(), None):
        bridge.close()


def report(diagnostics: Iterable[Mapping[str, Any]], folder: Path, *, once: bool = False) -> None:
    """The command's diagnostics as warnings, at the feature file's line."""
    for problem in diagnostics:
        path = os.path.normpath(Path(folder, problem["path"]))
        message = problem["message"] + (f" ({problem['hint']})" if problem.get("hint") else "")
        # Without a colon, Sphinx would take the path for a document's name.
        location = f"{path}:{problem.get('line', '')}"
        # `once` compares the arguments alone, so the place is one of them, and prints as nothing.
        logger.warning(
            "%s%.0s",
            message,
            location,
            location=location,
            type="gherkin",
            subtype="input",
            once=once,
        )

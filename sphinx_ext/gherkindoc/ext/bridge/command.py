"""Finds the ``gherkindoc`` command."""

from __future__ import annotations

import os
import re
import shlex
from collections.abc import Iterable
from pathlib import Path

from ...node import CannotStart, generator_command
from ..errors import GherkindocError

_WINDOWS = os.name == "nt"
# Single quotes, and backslashes before what only a POSIX shell would need to escape.
_POSIX_QUOTING = re.compile(r"'[^']*'|\\[^\w.*@]")


def find_command(configured: str | Path | Iterable[object] | None, confdir: Path) -> list[str]:
    """`gherkin_command`, else the generator that came with the extension."""
    if isinstance(configured, str):
        configured = split_words(configured, "gherkin_command")
    if isinstance(configured, os.PathLike):
        configured = [configured]
    if words := [str(word) for word in configured or ()]:
        return [_windows_program(words[0], confdir), *words[1:]] if _WINDOWS else words
    try:
        return generator_command()
    except CannotStart as error:
        raise GherkindocError(str(error)) from None


def _windows_program(name: str, confdir: Path) -> str:
    """Windows adds no ending but `.exe`, as `npx.cmd` needs, and ignores `cwd` in its search."""
    endings = os.environ.get("PATHEXT", ".COM;.EXE;.BAT;.CMD").lower().split(";")
    names = [name] if Path(name).suffix.lower() in endings else [name + each for each in endings]
    folders = os.get_exec_path() if Path(name).name == name else [os.fspath(confdir)]
    files = (os.path.join(folder, each) for folder in folders for each in names)
    return os.path.normpath(next(filter(os.path.isfile, files), name))


def split_words(text: str, setting: str) -> list[str]:
    """As a POSIX shell would, but a text with a Windows path in it keeps all its backslashes."""
    lexer = shlex.shlex(text, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if "\\" in _POSIX_QUOTING.sub("", text):
        lexer.escape = ""
    try:
        return list(lexer)
    except ValueError as error:
        raise GherkindocError(f"{setting}: {str(error).lower()} in `{text}`") from None

"""The program that calls Python hooks for the ``gherkindoc`` command.

It runs as a script in the user's Python, with or without Sphinx. ``child.ts`` describes
what it reads and writes.
"""

from __future__ import annotations

import importlib
import json
import os
import sys
from collections.abc import Callable
from importlib import metadata
from typing import Any

Hook = Callable[[str], object]


def send(**event: object) -> None:
    os.write(1, f"\n\x1e{json.dumps(event)}\n".encode())


def load(target: str | list[str]) -> Hook | None:
    hook: Any
    if isinstance(target, str):
        module, _, name = target.partition(":")
        hook = getattr(importlib.import_module(module), name)
    else:
        installed = {
            point.name: point
            for distribution in metadata.distributions()
            for point in distribution.entry_points
            if point.group == "parsers"
        }
        hook = next((installed[name].load() for name in target if name in installed), None)
    return hook  # type: ignore[no-any-return]


def main() -> None:
    # Hooks are imported from the working folder, not from this script's.
    sys.path[0] = os.getcwd()
    jobs = json.loads(sys.stdin.buffer.readline())
    # A hook that asks for input would wait for ever.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    try:
        for index, job in enumerate(jobs):
            send(start=index)
            if "folder" in job:
                sys.path.insert(0, job["folder"])
            hook = load(job["target"])
            if hook is None:
                continue
            send(loaded=True)
            for text in job["inputs"]:
                send(answer=str(hook(text) or ""))
    except Exception as error:
        send(error=f"{type(error).__name__}: {error}")
    else:
        send(done=True)


if __name__ == "__main__":
    main()

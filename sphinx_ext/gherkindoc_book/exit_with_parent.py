"""Ends this process and its children when its input closes, as it does however the parent dies.

As a script, it runs a command under that rule, and passes its input on. A thread of the command's
own would not do: it gets no turn during a regular expression. It needs nothing but Python itself.
"""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread


def watch_input() -> SimpleQueue[bytes]:
    """Starts the watch, and returns the lines that arrive."""
    lines: SimpleQueue[bytes] = SimpleQueue()
    # On Windows, a waiting read of standard input holds up any library that loads and looks at it.
    pipe = os.dup(0)
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)

    def watch() -> None:
        pending = b""
        # Not `sys.stdin`: a forked child would wait for ever for that object's lock.
        while chunk := os.read(pipe, 65536):
            *whole, pending = (pending + chunk).split(b"\n")
            for line in whole:
                lines.put(line)
        _kill_process_tree()

    Thread(target=watch, daemon=True).start()
    return lines


def _kill_process_tree() -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/f", "/t", "/pid", str(os.getpid())], capture_output=True)
    elif os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(1)


def _run(command: list[str]) -> int:
    lines = watch_input()
    child = subprocess.Popen(command, stdin=subprocess.PIPE)

    def pass_on() -> None:
        assert child.stdin
        with suppress(OSError):
            while True:
                child.stdin.write(lines.get() + b"\n")
                child.stdin.flush()

    Thread(target=pass_on, daemon=True).start()
    return child.wait()


if __name__ == "__main__":
    status = _run(sys.argv[1:])
    if status < 0:
        # Ending by the same signal lets the parent name it.
        os.kill(os.getpid(), -status)
    os._exit(status)

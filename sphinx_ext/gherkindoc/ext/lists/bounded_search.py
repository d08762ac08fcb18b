"""Tries users' regular expressions in another process, which ends when one takes too long.

Within Sphinx's own process only a signal could stop one, and its signals are not ours to take.
As a script, this file is that process.
"""

from __future__ import annotations

import faulthandler
import json
import pickle
import re
import signal
import subprocess
import sys
from collections.abc import Sequence

_SECONDS = 2
_EXTRA_SECONDS_PER_TEXT = 0.0001


def bounded_search(patterns: Sequence[re.Pattern[str]], texts: Sequence[str]) -> list[set[str]]:
    """The texts that each pattern is found in. The list stops short of one that is too slow."""
    job = pickle.dumps((patterns, texts))
    ended = subprocess.run([sys.executable, "-I", "-S", __file__], input=job, capture_output=True)
    if ended.returncode and ended.stderr and not ended.stderr.startswith(b"Timeout"):
        raise ChildProcessError(ended.stderr.decode(errors="replace"))
    return [{texts[at] for at in json.loads(line)} for line in ended.stdout.splitlines()]


def _end_after(seconds: float) -> None:
    if sys.platform == "win32":
        # This clock also runs while other processes have the processor.
        faulthandler.dump_traceback_later(seconds * 5, exit=True)
    else:
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        signal.setitimer(signal.ITIMER_PROF, seconds)


def _search() -> None:
    patterns, texts = pickle.load(sys.stdin.buffer)
    for pattern in patterns:
        _end_after(_SECONDS + len(texts) * _EXTRA_SECONDS_PER_TEXT)
        print([at for at, text in enumerate(texts) if pattern.search(text)], flush=True)


if __name__ == "__main__":
    _search()

"""Shares a list of pages between this process and forks of it, each of which lasts to the end.

Sphinx forks anew for every few dozen pages. Each of its readers sends the whole environment back,
and its writers leave the larger half of their work to the first process.
"""

from __future__ import annotations

import gc
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle
from struct import Struct
from typing import TypeVar

from sphinx.errors import SphinxError
from sphinx.util.parallel import ParallelTasks, parallel_available

Result = TypeVar("Result")

#: Below this many pages a process, forking costs more than it saves.
_PAGES_PER_JOB = 20
_RANGE = Struct("II")


def jobs_for(pages: int, max_jobs: int) -> int:
    return max(1, min(pages // _PAGES_PER_JOB, max_jobs)) if parallel_available else 1


@contextmanager
def shared_with_forks(
    docnames: Sequence[str],
    jobs: int,
    work: Callable[[Iterator[str]], Result],
    merge: Callable[[Result], object],
    spared: int = 0,
) -> Iterator[Iterator[str]]:
    """Yields this process's share. Each fork does `work` on its own, and `merge` gets the result.

    Forks take from the end. They leave this process the last `spared` pages, to work on while they
    pack their results.
    """
    # The pipe holds the range that is left. Whoever has read it out has the turn.
    out, into = os.pipe()
    os.write(into, _RANGE.pack(0, len(docnames)))

    def share(*, from_end: bool) -> Iterator[str]:
        # Each collection looks only at what is new, while the processor's cache still holds it.
        # Sphinx keeps a page's tree until the next page, so every fifth looks at the last five.
        for generation in cycle((0, 0, 0, 0, 1)):
            start, end = _RANGE.unpack(os.read(out, _RANGE.size))
            is_over = end - start <= (spared if from_end else 0)
            rest = (start, end - 1) if from_end else (start + 1, end)
            os.write(into, _RANGE.pack(*((start, end) if is_over else rest)))
            if is_over:
                return
            yield docnames[end - 1 if from_end else start]
            gc.collect(generation)

    # A collection in a fork would touch, and so copy, all the memory that it has inherited.
    gc.freeze()
    gc.disable()
    forks = ParallelTasks(jobs - 1)
    try:
        for _ in range(jobs - 1):
            forks.add_task(lambda: work(share(from_end=True)), None, lambda _, it: merge(it))
        yield share(from_end=False)
        try:
            forks.join()
        except EOFError:
            raise SphinxError("a process of it was killed; it may have run out of memory") from None
    finally:
        forks.terminate()
        os.close(out)
        os.close(into)
        gc.freeze()
        gc.enable()

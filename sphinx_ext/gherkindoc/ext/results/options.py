"""Reads the values of the options that carry test results."""

from __future__ import annotations

import re

from docutils.parsers.rst import directives

from ...core.directives.options import OptionSpec, literal
from ...core.domain.statuses import ICONS
from .views import Result


def status(value: str | None) -> str:
    return directives.choice("-".join((value or "").split()), tuple(ICONS))


def totals(value: str | None) -> list[tuple[str, int]]:
    """From text such as ``3 passed, 1 failed``."""
    counts = []
    for part in filter(str.strip, (value or "").split(",")):
        amount, _, name = part.strip().partition(" ")
        counts.append((status(name), directives.nonnegative_int(amount)))
    return counts


def row_results(value: str | None) -> list[Result]:
    """From text such as ``passed 3 ms, failed retried 1.2 s``."""
    parts = re.findall(r"\s*(not run|[\w-]+)( retried)?( manual)?([^,]*),?", value or "")
    return [
        Result(status(name), time.strip(), bool(retried), bool(manual))
        for name, retried, manual, time in parts
    ]


def counted_results(value: str | None) -> list[Result]:
    """From text such as ``2 passed, 1 passed retried``."""
    results = []
    for part in (value or "").split(","):
        amount, _, result = part.strip().partition(" ")
        results += row_results(result) * directives.nonnegative_int(amount)
    return results


def step_results(value: str | None) -> list[str]:
    """From text such as ``passed, passed failed skipped``."""
    return [" ".join(map(status, row.split())) for row in (value or "").split(",")]


RESULT_OPTIONS: OptionSpec = {"status": status, "duration": literal, "retried": directives.flag}

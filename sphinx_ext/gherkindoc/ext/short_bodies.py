"""A short cut: runs the plainly written directives of ours in a body without docutils.

docutils builds a state machine for each run of directives and for each list of options, which
would be most of the time that a page takes to read.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from docutils.parsers.rst import Directive, DirectiveError
from docutils.parsers.rst.states import RSTState
from docutils.statemachine import StringList
from sphinx.application import Sphinx

from ..core import METADATA
from ..core.directives.base import GherkinDirective
from ..core.domain import events
from ..core.views import Content, defer

_HEAD = re.compile(r"\.\. gherkin:([a-z-]+)::(?: +([^:].*))?$")
_OPTION = re.compile(r":([a-z-]+):(?: +(.*))?$")
_INDENT = re.compile("^ +", re.MULTILINE)


def _read_body(app: Sphinx, parent: GherkinDirective) -> list[Content] | None:
    # Under MyST the content is Markdown.
    if not isinstance(parent.state, RSTState):
        return None
    parts: list[Content] = []
    start = 0
    for child, first, end in _plain_children(parent, app.env.get_domain("gherkin").directives):
        child.current = parent.current
        before, own = parent.parse_lines(start, first), _parts_of(child)
        # A label or a class before it is for this directive alone, not for a run of them.
        parts += [*before, *defer(own)] if before else own
        start = end
    return parts + parent.parse_lines(start, len(parent.content))


def _parts_of(child: GherkinDirective) -> list[Content]:
    try:
        return child.parts()
    except DirectiveError as error:
        reporter = child.state.document.reporter
        return [reporter.system_message(error.level, error.msg, line=child.lineno)]


def _plain_children(
    parent: Directive, kinds: Mapping[str, Any]
) -> Iterator[tuple[GherkinDirective, int, int]]:
    """Each one, ready to run, with the start and end of its lines in the parent's content."""
    lines = parent.content.data
    after_child = index = 0
    while index < len(lines):
        head = _HEAD.match(lines[index]) if index == after_child or not lines[index - 1] else None
        end = index + 1
        while end < len(lines) and lines[end][:1] in ("", " "):
            end += 1
        kind = head and kinds.get(head[1])
        # A project's override may rely on anything that docutils does.
        is_ours = kind and kind.__module__.startswith("gherkindoc.")
        if head and kind and is_ours and (child := _child(parent, kind, head, index, end)):
            yield child, index, end
            after_child = end
        index = end


def _child(
    parent: Directive, kind: type[GherkinDirective], head: re.Match[str], index: int, end: int
) -> GherkinDirective | None:
    """None for anything unusual or wrong, which docutils then handles and reports."""
    block = parent.content.data[index + 1 : end]
    while block and not block[-1]:
        block.pop()
    margin = len(min(_INDENT.findall("\n".join(block)), default=""))
    options: dict[str, Any] = {}
    first = 0
    while first < len(block) and block[first]:
        option = _OPTION.match(block[first], margin)
        convert = option and (kind.option_spec or {}).get(option[1])
        if not option or not convert or option[1] in options:
            return None
        try:
            options[option[1]] = convert(option[2])
        except (ValueError, TypeError):
            return None
        first += 1
    while first < len(block) and not block[first]:
        first += 1
    if (head[2] and not kind.optional_arguments) or (block[first:] and not kind.has_content):
        return None
    items = parent.content.items[index + 1 + first : index + 1 + len(block)]
    content = StringList([line[margin:] for line in block[first:]], items=items)
    offset = parent.content_offset + index + 1
    name, words = f"gherkin:{head[1]}", [head[2]] if head[2] else []
    parser = (parent.state, parent.state_machine)
    return kind(name, words, options, content, offset, offset + first, "", *parser)


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.connect(events.BODY, _read_body)
    return METADATA

"""Features and their parts that are read from their files, through the ``gherkindoc`` command."""

from __future__ import annotations

import os
from pathlib import Path, PurePath
from typing import Any, cast

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.parsers.rst.states import RSTStateMachine, state_classes
from docutils.statemachine import StringList
from sphinx import addnodes
from sphinx.util import logging
from sphinx.util.osutil import relpath

from ...core.directives.base import GherkinDirective
from ...core.directives.options import NO_INDEX_OPTIONS, literal
from ...core.domain.records import ROLE_KINDS
from ...core.views import Content, defer
from ..bridge.pipe import Refusal, report
from .library import Request, embed, unindexed_notes
from .roots import Roots

logger = logging.getLogger(__name__)

# Options that go to the command as they are.
_PASSED_ON = {
    "tags": literal,
    "language": literal,
    "descriptions": literal,
    "table-headers": literal,
    "background-step-format": literal,
    "integrate-background": directives.flag,
    "comments": directives.flag,
}
#: While its content is read, the full name of what a directive embeds.
_OUTER = "gherkin:embedded"
#: While a part is parsed, the list in which `note_text` puts what the page does not keep.
_UNINDEXED = "gherkin:unindexed"
#: An attribute of the embedded node: the directive, its argument and location, and what it found.
EMBEDDED = "gherkin:embeds"


class AutoDirective(GherkinDirective):
    option_spec = {**_PASSED_ON, **NO_INDEX_OPTIONS}

    def parts(self) -> list[Content]:
        try:
            embedding = embed(self.env, self.request())
        except Refusal as refusal:
            # The file may appear later, and nothing would then tell Sphinx to read this page.
            self.env.note_reread()
            location = self.get_location()
            logger.warning("%s", refusal, location=location, type="gherkin", subtype="embed")
            return []
        if embedding is None:
            return []
        target, answer = embedding
        self.env.note_dependency(answer["file"])
        report(answer["diagnostics"], self.env.srcdir)
        report(answer["sharedDiagnostics"], self.env.srcdir, once=True)
        for notice in answer.get("notices", ()):
            logger.info("%s", notice)
        part = target._replace(file=answer["file"])
        # A second showing on the page says nothing new.
        if not (notes := unindexed_notes(self.env, self.env.docname, part)):
            self.env.temp_data[_UNINDEXED] = notes
        with self.current.embedding(answer["file"]):
            embedded = self._parse(answer["markup"], answer["file"])
        self.env.temp_data.pop(_UNINDEXED, None)
        if target.kind == "step" and embedded and not self.no_index:
            # Shown alone, it was numbered as the first of its text.
            steps = self.current.page.steps
            steps[-1] = steps[-1]._replace(occurrence=target.occurrence)
        for node in embedded:
            self._relocate_files(node, answer["folder"], answer["assets"])
        if embedded and isinstance(node := embedded[-1], nodes.Element):
            node[EMBEDDED] = self.own_name, self.argument, self.get_location(), part
        return list(_with_introduction(embedded, self._introduction(target.full_name)))

    def request(self) -> Request:
        kind = ROLE_KINDS[self.own_name.removeprefix("auto")]
        block = self.current.scope.block
        around = [block, *block.ancestors] if block else []
        scopes = (*self._outer, *(each.full_name for each in around))
        # Backgrounds and Examples seldom have a name.
        text = self.argument or (kind if kind in ("background", "examples") else "")
        roots = Roots.of(self.config.gherkin_sources, self.env.srcdir)
        return self._request(kind, text, roots)._replace(scopes=() if kind == "feature" else scopes)

    def _request(self, kind: str, text: str, roots: Roots) -> Request:
        if not text:
            raise Refusal(f"{self.name} needs a path or a name")
        given = {name: self.options[name] for name in _PASSED_ON if name in self.options}
        options = tuple((name, True if value is None else value) for name, value in given.items())
        return Request(kind, text, roots, options, self.no_index)

    @property
    def _outer(self) -> tuple[str, ...]:
        return cast("tuple[str, ...]", self.env.temp_data.get(_OUTER, ()))

    def _introduction(self, full_name: str) -> list[nodes.Node]:
        outer = self._outer
        self.env.temp_data[_OUTER] = (full_name, *outer)
        try:
            return defer(self.body())
        finally:
            self.env.temp_data[_OUTER] = outer

    def _parse(self, markup: str, file: str) -> list[nodes.Node]:
        """With a state machine of its own, as the page around it may be Markdown."""
        document = self.state.document
        source, line = self.get_source_info()
        lines = markup.split("\n")
        content = StringList(lines, items=[(source or file, (line or 1) - 1)] * len(lines))
        known = len(document.children)
        reporter: Any = document.reporter
        machine = RSTStateMachine(state_classes, "Body")
        locate, reporter.get_source_and_line = (
            reporter.get_source_and_line,
            machine.get_source_and_line,
        )
        try:
            machine.run(content, document)
        finally:
            reporter.get_source_and_line = locate
            machine.unlink()
        embedded = document.children[known:]
        del document.children[known:]
        return embedded

    def _relocate_files(self, embedded: nodes.Node, folder: str, assets: list[str]) -> None:
        """The command puts images and downloads in a folder of its own."""
        # Sphinx's `logo.*` lets each builder choose among the formats.
        names = {*assets, *(f"{os.path.splitext(name)[0]}.*" for name in assets)}
        for node in embedded.findall(nodes.Element) if names else ():
            is_file = isinstance(node, (nodes.image, addnodes.download_reference))
            key = "uri" if isinstance(node, nodes.image) else "reftarget"
            if is_file and node[key] in names:
                # Unlike Python's, it does not fail where the two are on different drives.
                place = relpath(Path(folder, node[key]), self.env.srcdir)
                node[key] = sphinx_path(Path(place))


def sphinx_path(place: PurePath) -> str:
    """A leading slash means the source folder, so a path on another drive must have none."""
    return place.as_posix() if place.is_absolute() else f"/{place.as_posix()}"


def _with_introduction(embedded: list[nodes.Node], own: list[nodes.Node]) -> list[nodes.Node]:
    """The directive's own content goes under the title, or after a step, as in sphinx-gherkin."""
    block = embedded[-1] if embedded else None
    if not isinstance(block, (nodes.section, nodes.container)):
        return [*embedded, *own]
    # After the title and the header.
    block[2:2] = own
    return embedded


class GherkinFileDirective(AutoDirective):
    """sphinx-gherkinfile's directive, with its rules for finding the file."""

    def request(self) -> Request:
        listed = Roots.of(self.config.gherkinfile_dirs, self.env.srcdir).folders
        roots = Roots((*listed, str(Path(self.env.srcdir).resolve())))
        return self._request("feature", self.argument, roots)._replace(path_only=True)

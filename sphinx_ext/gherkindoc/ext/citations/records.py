"""The one record of who cites what: each reference and embedding on a hand-written page.

It is noted as written, because what it leads to is known only once all pages are read.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Set
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from docutils import nodes
from docutils.utils import get_source_line
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util.logging import get_node_location
from sphinx.util.nodes import clean_astext

from ...core.domain.records import Target
from ...core.domain.references import SCOPE, queries_of
from ...core.views import PLACE
from ..autolink.reading import conditions_around
from ..embedding.directives import EMBEDDED
from ..stored_pages import MARK

#: A reference's attribute: its document, and its place among the citations there.
CITATION = "gherkin:citation"


class Section(NamedTuple):
    docname: str
    anchor: str = ""
    #: Empty for the top of the page.
    title: str = ""


class Citation(NamedTuple):
    section: Section
    #: The name of the role or the directive.
    markup: str
    #: The text of a reference, or the argument of a directive.
    text: str
    #: The file and line.
    location: str
    #: As in `Page.conditions`.
    conditions: tuple[tuple[str, str], ...]
    #: For a reference, those of its node.
    attributes: dict[str, Any]
    #: For an embedding, the part of its file.
    embedded: Target | None = None

    def node(self) -> addnodes.pending_xref:
        """A new one each time, as resolvers change it."""
        return addnodes.pending_xref("", nodes.inline("", self.text), **self.attributes)


@dataclass
class CitingPage:
    citations: list[Citation] = field(default_factory=list)
    #: The page's own labels that stand before a block, with that block's anchor.
    labels: dict[str, str] = field(default_factory=dict)


def citing_pages(env: BuildEnvironment) -> dict[str, CitingPage]:
    pages: dict[str, CitingPage] = vars(env).setdefault("gherkin_citing_pages", {})
    return pages


def section_around(node: nodes.Element, docname: str) -> Section:
    """The nearest one that is not a block. The page's first section stands for the page."""
    sections = [
        each
        for each in _ancestors(node)
        if isinstance(each, nodes.section) and "gherkin" not in each["classes"] and each["ids"]
    ]
    if not sections:
        return Section(docname)
    is_first = sections[0] is sections[-1].parent.next_node(nodes.section)
    title = None if is_first else sections[0].next_node(nodes.title)
    return Section(docname, sections[0]["ids"][0], clean_astext(title) if title else "")


def _ancestors(node: nodes.Element) -> Iterator[nodes.Element]:
    while (node := node.parent) is not None:
        yield node


def _may_cite(node: nodes.Element) -> bool:
    role = node.get("reftype")
    if not isinstance(node, addnodes.pending_xref) or role in ("term", "tag", "topic"):
        return False
    return role == "ref" or bool(queries_of(node, ""))


def _citation(node: nodes.Element, docname: str) -> Citation:
    section, conditions = section_around(node, docname), conditions_around(node)
    if EMBEDDED in node.attributes:
        directive, argument, location, target = node.attributes.pop(EMBEDDED)
        return Citation(section, directive, argument, location, conditions, {}, target)
    role = node["reftype"]
    if "intersphinx" in node.attributes:
        role = f"external+{node['inventory']}:{role}" if node["inventory"] else f"external:{role}"
    attributes = {**node.non_default_attributes(), "refdoc": docname}
    location = get_node_location(node) or docname
    return Citation(section, role, node.astext(), location, conditions, attributes)


def _is_generated(file: str) -> bool:
    """A preamble, and a page that is made from a folder or a document, hold the user's prose."""
    try:
        text = Path(file).read_text("utf-8-sig", "replace")
    except OSError:  # Such as "docstring of pkg.func".
        return False
    if not (mark := re.search(rf"^\.\. {MARK}(?: from (.*);)?", text, re.MULTILINE)):
        return False
    return mark[1].endswith(".feature") if mark[1] else not file.endswith("-preamble.rst")


def _is_in_our_list(node: nodes.Element) -> bool:
    """A folder's page lists the features of another site."""
    return any("gherkin-elsewhere" in each["classes"] for each in _ancestors(node))


def _note_citations(app: Sphinx, doctree: nodes.document) -> None:
    env, docname, page = app.env, app.env.docname, CitingPage()
    # A page may also include a generated one.
    is_generated = cache(_is_generated)
    if is_generated(str(env.doc2path(docname))):
        return
    parts = env.domaindata["gherkin"]["pages"].get(docname, ())
    # What a feature's own description cites is not the page's.
    from_files = {block.anchor for part in parts for block in part.blocks if block.line}
    for node in doctree.findall(nodes.Element):
        if PLACE in node.attributes:
            page.labels.update(dict.fromkeys(node["names"], node[PLACE][1]))
        if EMBEDDED in node.attributes:
            page.citations.append(_citation(node, docname))
        elif (
            _may_cite(node)
            # Each use of a substitution has a copy, and `rst_epilog` defines one on every page.
            and not any(isinstance(it, nodes.substitution_definition) for it in _ancestors(node))
            and from_files.isdisjoint(node.get(SCOPE) or ())
            and not _is_in_our_list(node)
            and not is_generated(get_source_line(node)[0] or "")
        ):
            page.citations.append(_citation(node, docname))
            node[CITATION] = docname, len(page.citations) - 1
    if page.citations or page.labels:
        citing_pages(env)[docname] = page


def _merge(app: Sphinx, env: BuildEnvironment, docnames: Set[str], other: BuildEnvironment) -> None:
    theirs = citing_pages(other)
    citing_pages(env).update({name: theirs[name] for name in docnames if name in theirs})


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _note_citations)
    app.connect("env-purge-doc", lambda app, env, docname: citing_pages(env).pop(docname, None))
    app.connect("env-merge-info", _merge)

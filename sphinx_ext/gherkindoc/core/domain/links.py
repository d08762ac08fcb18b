"""Makes links to targets, in whichever builder."""

from __future__ import annotations

from docutils import nodes
from sphinx.builders import Builder
from sphinx.builders.singlehtml import SingleFileHTMLBuilder
from sphinx.errors import NoUri
from sphinx.util.nodes import make_refnode

from .names import fingerprint
from .records import Target


def writes_pages(builder: Builder) -> bool:
    """Whether the builder makes a site, to which pages such as indices can be added."""
    one_file = isinstance(builder, SingleFileHTMLBuilder) or builder.name.startswith("epub")
    return builder.format == "html" and not one_file


def _joins_pages(builder: Builder) -> bool:
    return isinstance(builder, SingleFileHTMLBuilder) or builder.name == "singleconfluence"


def written_id(builder: Builder, docname: str, anchor: str) -> str:
    """On a single page, anchors of different documents would clash."""
    if _joins_pages(builder):
        return f"{anchor}--{fingerprint(docname)}"
    return anchor


def link(builder: Builder, docname: str, target: Target, *content: nodes.Node) -> nodes.Element:
    """A link from a document; or only its text, where the output leaves the target out."""
    if _joins_pages(builder):
        refid = written_id(builder, target.docname, target.anchor)
        return nodes.reference("", "", *content, internal=True, refid=refid)
    try:
        return make_refnode(builder, docname, target.docname, target.anchor, list(content))
    except NoUri:
        return nodes.inline("", "", *content)


def page_uri(builder: Builder, docname: str, other: str) -> str:
    """What comes before the anchor in an HTML link."""
    if docname == other or isinstance(builder, SingleFileHTMLBuilder):
        return ""
    return builder.get_relative_uri(docname, other)

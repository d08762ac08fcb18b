"""Lets Sphinx's own roles reach our objects: ``:ref:`` a block, and ``:term:`` a glossary step.

They stay out of the standard domain's tables, where ``:any:`` would find each of them twice.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .catalog import catalog_of
from .inventory import Entry
from .links import link
from .names import inventory_name, name_key
from .references import queries_of


def resolve(
    app: Sphinx, env: BuildEnvironment, node: addnodes.pending_xref, content: nodes.Element
) -> nodes.Element | None:
    """Runs only when the project's own labels and glossaries lack the name, so those always win."""
    if node.get("refdomain") != "std":
        return None
    for query, whole in queries_of(node, node["refdoc"]):
        if target := catalog_of(env).answer(query):
            # A term's own text has been through smart quotes.
            text = target.label if node["reftype"] == "ref" else str(query[1])
            shown = nodes.inline("", text, classes=content["classes"]) if whole else content
            return link(app.builder, node["refdoc"], target, shown)
    return None


def _entries(env: BuildEnvironment) -> Iterator[Entry]:
    catalog, own = catalog_of(env), env.domaindata["std"]
    for label, block in catalog.labels.items():
        if label not in own["anonlabels"]:
            anchor = dict(block.ids).get(label, block.anchor)
            yield label, name_key(block.label), "label", block.docname, anchor, -1
    terms = {name for kind, name in own["objects"] if kind == "term"}
    for step in (step for page in catalog.pages.values() for step in page.glossary):
        name = name_key(step.name)
        if step.kind == "wording" and name and name == inventory_name(name) and name not in terms:
            terms.add(name)
            yield name, name, "term", step.docname, step.anchor, -1


def publish(app: Sphinx) -> None:
    """Adds the labels and terms to objects.inv, for projects that do not use this extension."""
    standard = app.env.get_domain("std")
    own = standard.get_objects
    standard.get_objects = lambda: chain(own(), _entries(app.env))  # type: ignore[method-assign]

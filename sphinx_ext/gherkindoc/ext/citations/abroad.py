"""What a citation leads to in another project."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from docutils import nodes
from sphinx.util import logging

from ...core.domain.catalog import Catalog
from ...core.domain.inventory import uri_of
from ...core.domain.records import MAIN_KINDS
from ..manifest.foreign import Manifest, manifest_of
from ..manifest.records import Record
from ..manifest.references import is_ambiguous, only_project
from .records import Citation
from .targets import matches


class Foreign(NamedTuple):
    #: Its name in ``intersphinx_mapping``.
    project: str
    kind: str
    #: As in objects.inv.
    name: str


def _by_address(catalog: Catalog) -> dict[str, Foreign]:
    found = {}
    for project, inventory in getattr(
        catalog.builder.env, "intersphinx_named_inventory", {}
    ).items():
        for kind in (*MAIN_KINDS, "examples", "background"):
            for name, item in inventory.get(f"gherkin:{kind}", {}).items():
                found[uri_of(item)] = Foreign(project, kind, name)
    return found


def cited_abroad(catalog: Catalog, citation: Citation) -> Foreign | None:
    """intersphinx itself is asked, so that this is what the link leads to."""
    addresses = catalog.derived(_by_address)
    if not addresses or matches(catalog, citation) is not None:
        return None
    # Imported here, as it brings an HTTP library with it.
    from sphinx.ext import intersphinx

    env, node, text = catalog.builder.env, citation.node(), nodes.inline("", citation.text)
    # With it, an address on disk would count from the citing page.
    del node["refdoc"]
    if node["reftype"] == "myst":
        node["reftype"] = "any"
    if is_ambiguous(env, node):
        return None
    if project := only_project(env, node):
        node["intersphinx"], node["inventory"] = True, project
    # Sphinx says what is wrong with the reference when it writes the page.
    with logging.suppress_logging():
        if "intersphinx" not in node.attributes:
            link = intersphinx.resolve_reference_detect_inventory(env, node, text)
        elif not (project := node.get("inventory")):
            link = intersphinx.resolve_reference_any_inventory(env, False, node, text)
        elif intersphinx.inventory_exists(env, project):
            link = intersphinx.resolve_reference_in_inventory(env, project, node, text)
        else:
            link = None
    return addresses.get(link["refuri"]) if link is not None else None


def record_of(catalog: Catalog, cited: Foreign, location: str | None = None) -> Record | None:
    """Its record in that project's manifest, or None if that cannot be had."""
    manifest = manifest_of(catalog.builder.env, cited.project, location)
    if manifest is None:
        return None
    if cited.kind != "examples":
        return manifest.find(cited.kind, cited.name)
    outlines = (manifest.find("scenario", name) for name in _names_above(cited.name))
    return next(filter(None, outlines), None)


def holder_of(manifest: Manifest, background: Foreign) -> Record | None:
    """Its rule, or else its feature."""
    rules = (manifest.find("rule", name) for name in _names_above(background.name))
    features = (
        each
        for each in manifest.content["features"]
        if background.name.startswith((f"{each['target']}:", f"{each['target']}."))
    )
    return next(filter(None, rules), None) or next(features, None)


def _names_above(name: str) -> Iterator[str]:
    while name := name.rpartition(".")[0]:
        yield name

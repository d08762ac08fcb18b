"""What a citation leads to in this project."""

from __future__ import annotations

from sphinx import addnodes
from sphinx.errors import NoUri

from ...core.domain.catalog import Catalog
from ...core.domain.inventory import in_other_inventory
from ...core.domain.lookup import is_exact
from ...core.domain.records import BLOCK_KINDS, MAIN_KINDS, Target
from ...core.domain.references import in_other_domain, look_up
from ..embedding.repeats import CatalogWithRepeats
from .records import Citation, citing_pages


def _by_place(catalog: Catalog) -> dict[tuple[str, str], Target]:
    return {block.place: block for page in catalog.pages.values() for block in page.blocks}


def _with_results(catalog: Catalog) -> dict[tuple[str, str], Target]:
    return {block.place: block for block in catalog.blocks}


def matches(catalog: Catalog, citation: Citation) -> list[Target] | None:
    """None where the project has nothing of that name, so that intersphinx is asked."""
    if citation.embedded:
        assert isinstance(catalog, CatalogWithRepeats)
        part = _block_of(citation.embedded)._replace(file=citation.embedded.file)
        return catalog.showings_of(part, citation.section.docname)[:1]
    node, env = citation.node(), catalog.builder.env
    if "intersphinx" in node.attributes:
        return None
    role = node["reftype"] if node.get("refdomain") else "any"
    label = node["reftarget"].lower()
    if role in ("ref", "any") and label in (own := env.domaindata["std"]["anonlabels"]):
        docname = own[label][0]
        page = citing_pages(env).get(docname)
        block = page and catalog.derived(_by_place).get((docname, page.labels.get(label, "")))
        return [block] if block else []
    if role == "ref":
        return [block] if (block := catalog.labelled(label)) else None
    found, text = look_up(catalog, role, node, citation.section.docname)
    if role == "any" and _is_in_other_domain(catalog, node):
        return []
    is_loose = role == "any" and found and not is_exact(text or node["reftarget"], found[0])
    return None if is_loose and in_other_inventory(env, node) else found or None


def _is_in_other_domain(catalog: Catalog, node: addnodes.pending_xref) -> bool:
    try:
        return in_other_domain(catalog.builder.env, catalog.builder, node)
    except NoUri:
        return True


def _block_of(target: Target) -> Target:
    """A step or Examples mean nothing without the rest of their scenario."""
    return target.parent if target.kind in ("step", "examples") and target.parent else target


def cited_block(catalog: Catalog, citation: Citation) -> Target | None:
    found = matches(catalog, citation) or []
    if len(found) != 1 or (block := _block_of(found[0])).kind not in BLOCK_KINDS:
        return None
    if not block.anchor and isinstance(catalog, CatalogWithRepeats):
        # It only gives context to an embedded part, and may be whole elsewhere.
        return next(iter(catalog.showings_of(block, block.docname)), None)
    return catalog.derived(_by_place).get(block.place)


def main_block(catalog: Catalog, block: Target) -> Target | None:
    """The feature, rule or scenario that stands for a cited block, with its final status."""
    holder = block if block.kind in MAIN_KINDS else block.parent
    return holder and catalog.derived(_with_results).get(catalog.original(holder).place)

"""The ``gherkin`` domain."""

from __future__ import annotations

from collections.abc import Iterator, Set
from functools import cached_property
from typing import Any, cast

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.domains import Domain, ObjType
from sphinx.environment import BuildEnvironment

from . import conditions, inventory, references, standard
from .catalog import Catalog
from .links import link
from .lookup import is_exact
from .records import ROLE_KINDS, Page, current_page
from .references import GherkinRole


class GherkinDomain(Domain):
    name = "gherkin"
    label = "Gherkin"
    object_types = {
        kind: ObjType(kind, *(role for role, its in ROLE_KINDS.items() if its == kind))
        for kind in inventory.KINDS
    }
    roles = {role: GherkinRole() for role in ROLE_KINDS}
    initial_data = {"pages": {}}
    data_version = 7

    #: Sphinx makes the domain anew for each builder.
    builder: Builder
    catalog_class: type[Catalog] = Catalog
    _catalog: Catalog | None = None

    @property
    def pages(self) -> dict[str, list[Page]]:
        return cast("dict[str, list[Page]]", self.data["pages"])

    @property
    def catalog(self) -> Catalog:
        if self._catalog is None:
            self._catalog = self.catalog_class(self.pages, self.builder)
        return self._catalog

    def process_doc(self, env: BuildEnvironment, docname: str, document: nodes.document) -> None:
        self._catalog = None
        for node in document.findall(addnodes.pending_xref):
            for query, _ in references.queries_of(node, docname):
                current_page(env).queries.add(query)

    def clear_doc(self, docname: str) -> None:
        self._catalog = None
        self.pages.pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        self._catalog = None
        theirs = otherdata["pages"]
        self.pages.update({name: theirs[name] for name in docnames if name in theirs})

    def resolve_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        typ: str,
        target: str,
        node: addnodes.pending_xref,
        contnode: nodes.Element,
    ) -> Any:
        found, text = references.look_up(self.catalog, typ, node, fromdocname)
        if not found:
            return None
        if text or typ == "any":
            # `:any:` would show the name as code.
            classes = ["xref", "gherkin", f"gherkin-{typ}"]
            contnode = nodes.inline("", text or contnode.astext(), classes=classes)
        if len(found) > 1:
            names = [self.catalog.index(match.kind).unique_name(match) for match in found]
            references.warn_ambiguous(typ, text or target, names, node)
            return contnode
        return link(builder, fromdocname, found[0], contnode)

    def resolve_any_xref(
        self,
        env: BuildEnvironment,
        fromdocname: str,
        builder: Builder,
        target: str,
        node: addnodes.pending_xref,
        contnode: nodes.Element,
    ) -> list[tuple[str, Any]]:
        found, text = references.look_up(self.catalog, "any", node, fromdocname)
        if not found:
            return []
        if not is_exact(text or target, found[0]) and (
            references.in_other_domain(env, builder, node)
            or inventory.in_other_inventory(env, node)
        ):
            return []
        role = found[0].kind if found[0].kind in ROLE_KINDS else "step"
        resolved = self.resolve_xref(env, fromdocname, builder, "any", target, node, contnode)
        return [(f"gherkin:{role}", resolved)]

    def get_objects(self) -> Iterator[inventory.Entry]:
        return inventory.entries(self.catalog)

    @cached_property
    def _foreign(self) -> inventory.ForeignNames:
        return inventory.ForeignNames(self.env)

    def get_full_qualified_name(self, node: nodes.Element) -> str | None:
        return self._foreign.full_name(node) if node.get("reftarget") else None


def _prepare_domain(app: Sphinx) -> None:
    cast(GherkinDomain, app.env.get_domain("gherkin")).builder = app.builder


def setup(app: Sphinx) -> None:
    app.add_domain(GherkinDomain)
    app.connect("config-inited", conditions.watch_directives)
    app.connect("builder-inited", _prepare_domain, priority=0)
    app.connect("builder-inited", standard.publish)
    # Before intersphinx, so that this project's objects come first.
    app.connect("missing-reference", standard.resolve, priority=400)
    app.connect("missing-reference", references.resolve_hidden, priority=900)
    app.connect("warn-missing-reference", references.on_missing_reference)

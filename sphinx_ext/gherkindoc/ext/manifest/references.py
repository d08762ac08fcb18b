"""References into several projects. intersphinx joins their inventories, and the last one wins."""

from __future__ import annotations

from functools import cached_property
from typing import Any
from weakref import WeakKeyDictionary

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from ...core.domain.catalog import catalog_of
from ...core.domain.inventory import KINDS, in_other_inventory, rebuild
from ...core.domain.lookup import NameIndex, is_exact
from ...core.domain.names import ids_among, with_at
from ...core.domain.records import ROLE_KINDS, Target
from ...core.domain.references import readings, warn_ambiguous

logger = logging.getLogger(__name__)


class _Projects:
    """The objects of all other projects. Each has its project's name for its ``docname``."""

    def __init__(self, inventories: Any) -> None:
        self.inventories = {
            name: inventory
            for name, inventory in inventories.items()
            if any(kind.startswith("gherkin:") for kind in inventory)
        }

    @cached_property
    def indices(self) -> dict[str, dict[str, NameIndex]]:
        return {name: rebuild(inventory) for name, inventory in self.inventories.items()}

    @cached_property
    def joined(self) -> dict[str, NameIndex]:
        return {
            kind: NameIndex(
                target._replace(docname=name)
                for name, indices in self.indices.items()
                for target in indices[kind].targets
            )
            for kind in KINDS
        }


_known: WeakKeyDictionary[BuildEnvironment, _Projects] = WeakKeyDictionary()


def _projects(env: BuildEnvironment) -> _Projects:
    if env not in _known:
        _known[env] = _Projects(getattr(env, "intersphinx_named_inventory", {}))
    return _known[env]


def _is_disabled(env: BuildEnvironment, node: nodes.Element, objtype: str) -> bool:
    disabled = () if "intersphinx" in node else env.config.intersphinx_disabled_reftypes
    return not {"*", f"{objtype.partition(':')[0]}:*", objtype}.isdisjoint(disabled)


def _matches(env: BuildEnvironment, node: nodes.Element) -> tuple[list[Target], str]:
    """What a reference that names no project finds in the others, and by which of its readings."""
    projects, role, domain = _projects(env), node.get("reftype", ""), node.get("refdomain")
    if len(projects.inventories) < 2 or node.get("inventory"):
        return [], ""
    if (domain, role) == ("std", "ref") and ids_among([label := node["reftarget"]]):
        owners = [
            name for name, it in projects.inventories.items() if label in it.get("std:label", ())
        ]
        found = [Target("label", label, name, label) for name in owners]
        return [] if _is_disabled(env, node, "std:label") else found, label
    if domain != "gherkin" and role != "any":
        return [], ""
    kinds = KINDS if role == "any" else [ROLE_KINDS[role]]
    for text, _ in readings(node):
        key = with_at(text) if role == "tag" else text.removeprefix("~")
        found = [
            target
            for kind in kinds
            if not _is_disabled(env, node, f"gherkin:{kind}")
            for target in projects.joined[kind].find(key)
        ]
        if role == "any" and found:
            exact = [target for target in found if is_exact(text, target)]
            found = exact or ([] if in_other_inventory(env, node) else found)
        if found:
            return found, text
    return [], ""


def is_ambiguous(env: BuildEnvironment, node: nodes.Element) -> bool:
    """Whether more than one other project has what the reference names."""
    return len({target.docname for target in _matches(env, node)[0]}) > 1


def _warn_ambiguous(env: BuildEnvironment, node: nodes.Element) -> None:
    found, text = _matches(env, node)
    names = [f"{target.docname}:{target.anchor}" for target in found]
    warn_ambiguous(node["reftype"], text, names, node)
    node["gherkin:warned"] = True


def only_project(env: BuildEnvironment, node: nodes.Element) -> str | None:
    """Another project may have the full name of the one match, and must not get the link."""
    found, _ = _matches(env, node)
    if len(found) != 1 or node.get("refdomain") != "gherkin":
        return None
    # intersphinx itself takes a project's name off the front.
    return None if node["reftarget"].startswith(f"{found[0].docname}:") else found[0].docname


def _resolve(
    app: Sphinx, env: BuildEnvironment, node: addnodes.pending_xref, content: nodes.TextElement
) -> nodes.Element | None:
    """Sphinx calls every handler, even after one has answered, so those must know to be silent."""
    if node.get("reftype") == "ref" and catalog_of(env).labelled(node["reftarget"]):
        return None
    if is_ambiguous(env, node):
        _warn_ambiguous(env, node)
        return content
    if project := only_project(env, node):
        from sphinx.ext.intersphinx import resolve_reference_in_inventory

        named = node.deepcopy()
        named["inventory"] = project
        return resolve_reference_in_inventory(env, project, named, content)
    return None


def _guesses(env: BuildEnvironment, node: nodes.Element) -> list[str]:
    """Names of other projects that the reference may be a slip for. None if it has a match."""
    kind, indices = ROLE_KINDS[node["reftype"]], _projects(env).indices
    project, text = node.get("inventory"), node["reftarget"]
    prefix, _, rest = text.partition(":")
    if not project and prefix in indices:
        project, text = prefix, rest
    asked = {name: own[kind] for name, own in indices.items() if project in (None, name)}
    keys = [with_at(each) if kind == "tag" else each for each, _ in readings(node)]
    if any(index.find(key.removeprefix("~")) for index in asked.values() for key in keys):
        return []
    return [f"`{near}` in {name}" for name, it in asked.items() for near in it.close_names(text)]


def _warn_missing(node: nodes.Element, guesses: list[str]) -> None:
    message = "gherkin:%s reference target not found: %s; did you mean %s?"
    values = node["reftype"], node["reftarget"], " or ".join(guesses[:5])
    logger.warning(message, *values, location=node, type="gherkin", subtype="missing")
    node["gherkin:warned"] = True


def _suggest(app: Sphinx, domain: Domain | None, node: addnodes.pending_xref) -> bool | None:
    if domain is None or domain.name != "gherkin" or node.get("gherkin:warned"):
        return None
    if not (guesses := _guesses(app.env, node)):
        return None
    own = catalog_of(app.env).index(ROLE_KINDS[node["reftype"]]).close_names(node["reftarget"])
    _warn_missing(node, [*(f"`{name}`" for name in own), *guesses])
    return True


class ExternalReferences(SphinxPostTransform):
    """``:external:`` is resolved with no event, just after this."""

    default_priority = 8

    def run(self, **kwargs: Any) -> None:
        if not _projects(self.env).inventories:
            return
        for node in list(self.document.findall(addnodes.pending_xref)):
            if "intersphinx" not in node:
                continue
            if is_ambiguous(self.env, node):
                _warn_ambiguous(self.env, node)
                node.replace_self(node[0].deepcopy())
            elif project := only_project(self.env, node):
                node["inventory"] = project
            elif node["refdomain"] == "gherkin" and (guesses := _guesses(self.env, node)):
                _warn_missing(node, guesses)
                node.replace_self(node[0].deepcopy())


def setup(app: Sphinx) -> None:
    app.add_post_transform(ExternalReferences)
    # After this project's own labels, and before intersphinx.
    app.connect("missing-reference", _resolve, priority=450)
    app.connect("warn-missing-reference", _suggest, priority=400)

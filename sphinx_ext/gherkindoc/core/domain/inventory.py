"""objects.inv: what goes into ours, and how short names are found in other projects'."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from docutils import nodes
from sphinx import version_info
from sphinx.environment import BuildEnvironment

from .catalog import Catalog
from .lookup import NameIndex, is_exact
from .names import ids_among, inventory_name, name_key, segment, with_at
from .records import BLOCK_KINDS, MAIN_KINDS, ROLE_KINDS, Target
from .references import readings, warn_ambiguous

KINDS = (*BLOCK_KINDS, "step", "tag", "topic")

# The types that intersphinx matches in any case.
_CASELESS = ("std:term", "std:label") if version_info >= (7, 3) else ("std:term",)

Entry = tuple[str, str, str, str, str, int]
Inventory = Mapping[str, Mapping[str, Any]]


def entries(catalog: Catalog) -> Iterator[Entry]:
    """One entry for each object. Of two with one name, the second has its document in front."""
    for kind in KINDS:
        taken: set[str] = set()
        targets = _published(catalog, kind)
        carriers = Counter(tag for target in targets for tag in _tags(target))
        for target in targets:
            name = segment("step", target.name) if kind == "step" else target.full_name
            if name in taken:
                if kind == "step":
                    continue
                name = name_key(f"{target.docname}:{name}")
            taken.add(name)
            # Sphinx's search shows objects of priority 1, and never those of -1.
            priority = 1 if kind in MAIN_KINDS else -1
            # Not translated, as other projects find the object's own name by it.
            label = name_key(target._replace(title="").label)
            if label.endswith(">"):
                # Sphinx leaves out a label that equals the name, and intersphinx then shows the
                # role's own title, which has lost its `<n>`. The loader strips this space again.
                label += " "
            yield inventory_name(name), label, kind, target.docname, target.anchor, priority
            for tag in (tag for tag in _tags(target) if carriers[tag] == 1):
                # A type of its own keeps `:any:` leading to the tag, not to what carries it.
                yield inventory_name(tag), label, f"{kind}-tag", *target.place, -1
            for key, anchor in target.ids:
                if len(catalog.ids[key]) == 1:
                    yield inventory_name(key), label, kind, target.docname, anchor, -1


def _tags(target: Target) -> list[str]:
    """Ids are in lower case, so that two spellings of one count as a repeat."""
    tags = {tag for tag in target.tags if not ids_among([tag])} | set(dict(target.ids))
    return sorted(tags) if target.kind in MAIN_KINDS else []


def _published(catalog: Catalog, kind: str) -> list[Target]:
    if kind != "step":
        return catalog.objects(kind)
    return [target for page in catalog.pages.values() for target in page.glossary]


def in_other_inventory(env: BuildEnvironment, node: nodes.Element) -> bool:
    """Whether intersphinx has an exact match, in another domain, for an ``:any:`` reference."""
    text = node["reftarget"]
    # `:external:` names its project, or none, and is not subject to this setting.
    disabled = (
        () if "inventory" in node else getattr(env.config, "intersphinx_disabled_reftypes", ())
    )
    for objtype, names in inventory_of(env, node.get("inventory")).items():
        domain = objtype.partition(":")[0]
        if domain != "gherkin" and {"*", f"{domain}:*", objtype}.isdisjoint(disabled):
            any_case = node["reftype"] == "any" and objtype in _CASELESS
            if text in names or (any_case and text.lower() in map(str.lower, names)):
                return True
    return False


def inventory_of(env: BuildEnvironment, project: str | None) -> Inventory:
    named: Mapping[str | None, Inventory] = getattr(env, "intersphinx_named_inventory", {})
    return named.get(project, getattr(env, "intersphinx_inventory", {}))


class ForeignNames:
    """Rebuilds the ancestry of other projects' objects from their names, to look them up alike."""

    def __init__(self, env: BuildEnvironment) -> None:
        self._env = env
        self._indices: dict[str | None, dict[str, NameIndex]] = {}

    def full_name(self, node: nodes.Element) -> str | None:
        """The name in the inventory that a reference means, for intersphinx's second try."""
        role = node["reftype"]
        indices = self._indices_of(self._project_of(node))
        for text, whole in readings(node):
            found = [
                target
                for kind in (KINDS if role == "any" else [ROLE_KINDS[role]])
                for target in indices[kind].find(
                    with_at(text) if role == "tag" else text.removeprefix("~")
                )
            ]
            if role == "any" and found:
                exact = [target for target in found if is_exact(text, target)]
                if not exact and in_other_inventory(self._env, node):
                    return None
                found = exact or found
            if len(found) == 1:
                node["refexplicit"] = not whole
                return found[0].anchor
            if found:
                if not node.get("gherkin:warned"):
                    warn_ambiguous(role, text, [target.anchor for target in found], node)
                node["gherkin:warned"] = True
                return None
        return None

    def _project_of(self, node: nodes.Element) -> str | None:
        """From ``:external+project:``, or from a ``project:`` that intersphinx took off."""
        written = node.get("gherkin:written", node["reftarget"])
        prefix = written.partition(":")[0] if written != node["reftarget"] else None
        return node.get("inventory") or prefix

    def _indices_of(self, project: str | None) -> dict[str, NameIndex]:
        if project not in self._indices:
            self._indices[project] = rebuild(inventory_of(self._env, project))
        return self._indices[project]


def rebuild(inventory: Inventory) -> dict[str, NameIndex]:
    """Each target's ``anchor`` holds its name in the inventory."""
    holders: dict[str, Target] = {}
    indices = {}
    for kind in KINDS:
        targets, tags = {}, defaultdict(list)
        for tag, item in inventory.get(f"gherkin:{kind}-tag", {}).items():
            tags[uri_of(item)].append(name_key(tag))
        for name, item in inventory.get(f"gherkin:{kind}", {}).items():
            label = item.display_name if hasattr(item, "display_name") else item[3]
            key = name_key(name)
            if kind not in MAIN_KINDS or not ids_among([key]):
                target = _target(kind, key, key if label == "-" else label, holders)
                targets[key] = target._replace(anchor=name, tags=tuple(tags[uri_of(item)]))
        indices[kind] = NameIndex(targets.values())
        if kind in MAIN_KINDS:
            holders = targets | holders
    return indices


def uri_of(item: Any) -> str:
    return str(item.uri if hasattr(item, "uri") else item[2])


def _target(kind: str, key: str, label: str, holders: Mapping[str, Target]) -> Target:
    if kind not in BLOCK_KINDS:
        return Target(kind, key, "", "")
    if kind == "feature":
        return Target(kind, label, "", "", source="" if key == label else key)
    cuts = [cut.start() for cut in re.finditer(r"[.:]", key) if key[: cut.start()] in holders]
    # The label tells where the object's own name starts, though that may hold dots.
    own = re.compile(rf"(?:{re.escape(label)}|{kind.capitalize()})(?: \((\d+)\))?")
    for cut in reversed(cuts):
        if match := own.fullmatch(key, cut + 1):
            name = label if key.startswith(label, cut + 1) else ""
            parent = holders[key[:cut]]
            return Target(kind, name, "", "", parent, "", int(match[1] or 1), (), parent.source)
    # Its feature has no entry, as when the scenario is embedded alone.
    above = key.removesuffix(label)[:-1] if key.endswith(label) else ""
    if above:
        return Target(kind, label, "", "", Target("feature", above, "", "", source=above))
    return Target(kind, key, "", "")

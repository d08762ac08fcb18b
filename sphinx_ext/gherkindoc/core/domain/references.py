"""The roles, and what is said when they find nothing or too much."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment
from sphinx.roles import XRefRole
from sphinx.util import logging

from .catalog import Catalog, catalog_of
from .escapes import unescape, unescape_role
from .lookup import ambiguous_among
from .names import ids_among, split_path
from .records import ROLE_KINDS, Query, Target

logger = logging.getLogger(__name__)

SCOPE = "gherkin:scope"


class GherkinRole(XRefRole):
    def __init__(self) -> None:
        super().__init__(innernodeclass=nodes.inline, warn_dangling=True)

    def __call__(
        self, name: str, rawtext: str, text: str, *args: Any, **kwargs: Any
    ) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        # Sphinx keeps the text only without its backslashes.
        self._escaped = text
        return super().__call__(name, rawtext, text, *args, **kwargs)

    def process_link(
        self,
        env: BuildEnvironment,
        refnode: nodes.Element,
        has_explicit_title: bool,
        title: str,
        target: str,
    ) -> tuple[str, str]:
        parts = self.explicit_title_re.match(self._escaped) if has_explicit_title else None
        title, target = (
            unescape_role(part.replace("\n", " "), parsed=True)
            for part in (parts.groups() if parts else (self._escaped, self._escaped))
        )
        if self._escaped.startswith("~"):
            refnode["gherkin:short"] = True
            title = title[1:]
            target = target if has_explicit_title else title
        refnode[SCOPE] = env.ref_context.get(SCOPE, ())
        refnode["gherkin:written"] = target
        refnode["support_smartquotes"] = False
        return title, target


def readings(node: nodes.Element) -> list[tuple[str, bool]]:
    """What a reference may mean, best first, and whether that is all of the role's text.

    rST reads ``Eat <n>`` as a title and a target, but it may well be an outline's name.
    """
    target: str = node["reftarget"]
    found = [(target, not node.get("refexplicit"))]
    if node.get("refexplicit") and node.children and not split_path(target)[0]:
        title = node[0].astext()
        found[:0] = [(f"{title} <{target}>", True), (f"{title}<{target}>", True)]
    # Where the parser is not rST's, escapes arrive as they were written.
    return found + [(unescape(text), whole) for text, whole in found if "\\u{" in text]


def _find(catalog: Catalog, *arguments: Any) -> list[Target]:
    return catalog.find(*arguments)


def queries_of(node: nodes.Element, docname: str) -> list[tuple[Query, bool]]:
    """What a reference of any domain asks of the catalog, for each of its `readings`."""
    role, domain = node.get("reftype"), node.get("refdomain")
    if domain == "gherkin" or (not domain and role in ("any", "myst")):
        role, scope = role if domain else "any", node.get(SCOPE) or ()
        return [((_find, role, text, docname, scope), whole) for text, whole in readings(node)]
    if (domain, role) == ("std", "term"):
        return [
            ((Catalog.glossary_target, text, "", docname, "wording"), whole)
            for text, whole in readings(node)
        ]
    if (domain, role) == ("std", "ref") and ":" in node["reftarget"]:
        return [((Catalog.labelled, node["reftarget"]), not node.get("refexplicit"))]
    return []


def look_up(
    catalog: Catalog, role: str, node: nodes.Element, docname: str
) -> tuple[list[Target], str]:
    """The matches of a reference, and the text to show where the role's own will not do."""
    for text, whole in readings(node):
        found = catalog.find(role, text, node.get("refdoc", docname), node.get(SCOPE) or ())
        if len(found) == 1 and whole and (node.get("gherkin:short") or ids_among([text])):
            return found, found[0].label
        if found:
            return found, text if whole and node.get("refexplicit") else ""
    return [], ""


def in_other_domain(env: BuildEnvironment, builder: Builder, node: addnodes.pending_xref) -> bool:
    """Whether an ``:any:`` reference has a match in another domain of this project."""
    place, text = (env, node.get("refdoc", ""), builder), node["reftarget"]
    with logging.suppress_logging():
        if env.get_domain("std").resolve_xref(*place, "doc", text, node, nodes.inline()):
            return True
        for domain in env.domains.values():
            with suppress(NotImplementedError):
                if domain.name != "gherkin" and domain.resolve_any_xref(
                    *place, text, node, nodes.inline()
                ):
                    return True
    return False


def warn_ambiguous(role: str, text: str, names: list[str], location: nodes.Node) -> None:
    message = f"gherkin:{role} reference `{text}` {ambiguous_among(names, '`')}"
    logger.warning("%s", message, location=location, type="gherkin", subtype="ambiguous")


def resolve_hidden(
    app: Sphinx, env: BuildEnvironment, node: addnodes.pending_xref, content: nodes.Element
) -> nodes.Element | None:
    """An object that the builder leaves out is named in plain text, as a left-out document is."""
    queries = [query for query, _ in queries_of(node, node["refdoc"])]
    return content if any(catalog_of(env).with_hidden.answer(q) for q in queries) else None


def on_missing_reference(
    app: Sphinx, domain: Domain | None, node: addnodes.pending_xref
) -> bool | None:
    if domain is None or domain.name != "gherkin":
        return None
    catalog, role, text = catalog_of(app.env), node["reftype"], node["reftarget"]
    if not node.get("gherkin:warned") and not catalog.with_hidden.find(role, text, ""):
        guess = catalog.index(ROLE_KINDS[role]).did_you_mean(text, "`")
        message = f"gherkin:{role} reference target not found: {text}{guess}"
        logger.warning("%s", message, location=node, type="gherkin", subtype="missing")
    return True

"""Notes the terms and API objects that a page defines, and leaves room for their scenarios."""

from __future__ import annotations

from functools import partial

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms import SphinxTransform

from ...core.domain.records import Page, Target, current_page
from ...core.views import pending_view
from .subjects import OBJECT, TERM, blocks_mentioning, links_on_page
from .views import add_after_own_text, mention_list

Definitions = list[tuple[Target, tuple[str, ...]]]


def conditions_around(node: nodes.Element) -> tuple[tuple[str, str], ...]:
    outer = conditions_around(node.parent) if node.parent else ()
    return (*outer, (node.tagname, node["expr"])) if node.tagname in ("only", "ifconfig") else outer


class NoteSubjects(SphinxTransform):
    # Once terms are translated, and before the domains are told that the document is read.
    default_priority = 840

    def apply(self, **kwargs: object) -> None:
        names = set(self.config.gherkin_autolink)
        if not names:
            return
        if self.env.docname in self.env.domaindata["gherkin"]["pages"]:
            current_page(self.env).queries.add((links_on_page, self.env.docname))
        for node in list(self.document.findall(nodes.Element)):
            if isinstance(node, nodes.definition_list):
                # MyST also makes a glossary of a plain list that has this class.
                if "glossary" in node["classes"] and TERM in names:
                    self._note_glossary(node)
            elif isinstance(node, addnodes.desc) and node.get("domain") in names:
                signatures = (part for part in node if isinstance(part, addnodes.desc_signature))
                anchors = [anchor for signature in signatures for anchor in signature["ids"]]
                if isinstance(content := node[-1], addnodes.desc_content):
                    self._note(self._objects(anchors), content)
            elif names != {TERM}:
                self._note_modules(node)

    def _note_modules(self, node: nodes.Element) -> None:
        """A module has no description, only a target, whose id Sphinx may move to the section."""
        if isinstance(node, nodes.section):
            self._note(self._objects([id_ for id_ in node["ids"] if id_[:7] == "module-"]), node)
        elif isinstance(node, nodes.target) and node.get("ismod"):
            anchors = node["ids"] or [node["refid"]]
            if not isinstance(self.document.ids.get(anchors[0]), nodes.section):
                self._note(self._objects(anchors), node.parent, node.parent.index(node) + 1)

    def _objects(self, anchors: list[str]) -> Definitions:
        """Their names come from the domains."""
        return [(Target(OBJECT, "", self.env.docname, anchor), ()) for anchor in anchors]

    def _note_glossary(self, glossary: nodes.definition_list) -> None:
        docname = self.env.docname
        # Scenarios are searched untranslated, and only this table still has a term's original.
        objects = self.env.domaindata["std"]["objects"].items()
        originals = {at: name for (kind, name), at in reversed(objects) if kind == TERM}
        for entry in glossary.children:
            terms: Definitions = []
            for term in entry.children:
                if isinstance(term, nodes.term) and term["ids"]:
                    target = Target(TERM, term.astext(), docname, term["ids"][0])
                    terms.append((target, (target.name, originals.get(target.place, target.name))))
            if isinstance(definition := entry.children[-1], nodes.definition):
                self._note(terms, definition)

    def _note(self, defined: Definitions, holder: nodes.Element, start: int = 0) -> None:
        """Synonyms, and the signatures of one description, share a list."""
        if not defined:
            return
        places = tuple(target.place for target, _ in defined)
        part = Page(topics=defined, queries={(blocks_mentioning, places)})
        part.conditions = conditions_around(holder)
        self.env.domaindata["gherkin"]["pages"].setdefault(self.env.docname, []).append(part)
        add_after_own_text(holder, pending_view(contents=[partial(mention_list, places)]), start)

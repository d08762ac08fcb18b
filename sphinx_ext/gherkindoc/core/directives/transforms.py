"""What waits until all of a document is read."""

from __future__ import annotations

from docutils import nodes
from sphinx.transforms import SphinxTransform

from ..views import PLACE
from ..views.sections import demote_if_nested
from .current import CurrentDocument

#: A block's attribute: the anchor that it had in sphinx-gherkindoc.
FORMER_ANCHOR = "gherkin:former"


class FinishDocument(SphinxTransform):
    """Gives blocks their final form and ids, and shows the gettext builder the texts in views."""

    # After translation, which would read those texts as rST, and before labels are attached.
    default_priority = 200

    def apply(self, **kwargs: object) -> None:
        if CurrentDocument.KEY not in self.env.temp_data:
            return
        self.document += CurrentDocument.of(self.env).messages
        ids = self.document.ids
        blocks = []
        for node in list(self.document.findall(nodes.Element)):
            if isinstance(node, nodes.section):
                section, node = node, demote_if_nested(node)
                ids.update({id_: node for id_ in node["ids"] if ids.get(id_) is section})
            if PLACE in node.attributes:
                blocks.append(node)
                # MyST parses `eval-rst` into a document apart, so a heading may have the same id.
                anchor = node[PLACE][1]
                rival, ids[anchor] = ids.get(anchor, node), node
                if PLACE not in rival.attributes and anchor in rival["ids"]:
                    rival["ids"].remove(anchor)
                    free = self.document.set_id(rival)
                    self.document.nameids.update(dict.fromkeys(rival["names"], free))
        # Former anchors come last, so that they never take a name from a current one.
        for block in blocks:
            former = block.attributes.pop(FORMER_ANCHOR, None)
            if former and ids.setdefault(former, block) is block and former not in block["ids"]:
                block["ids"].append(former)

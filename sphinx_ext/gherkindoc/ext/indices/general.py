"""Features and scenarios in Sphinx's general index."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxTransform

from ...core.directives.transforms import FinishDocument
from ...core.domain.catalog import catalog_of
from ...core.domain.names import name_key
from ...core.domain.records import Target
from ...core.views import PLACE
from ...locale import Translator, translator


class AddEntries(SphinxTransform):
    default_priority = FinishDocument.default_priority + 1

    def apply(self, **kwargs: object) -> None:
        _ = translator(self.config.language)
        for part in self.env.domaindata["gherkin"]["pages"].get(self.env.docname, ()):
            for block in part.blocks:
                node = self.document.ids.get(block.anchor)
                is_listed = block.kind in ("feature", "scenario") and name_key(block.name)
                if is_listed and node is not None and PLACE in node.attributes:
                    node.insert(1, _entry(block, _))


def _entry(block: Target, _: Translator) -> nodes.Element:
    name, kind = name_key(block.label), _(block.kind)
    # The first semicolon starts a subentry, and a leading "!" marks a main entry.
    text = f"{kind}; {name}" if ";" in name or name.startswith("!") else f"{name} ({kind})"
    return addnodes.index(entries=[("single", text, block.anchor, "", None)], inline=False)


def _filter_entries(app: Sphinx, env: BuildEnvironment) -> None:
    """Sphinx collects the entries of hidden blocks and of embedded repeats too."""
    entries = env.domaindata["index"]["entries"]
    listed = {block.place for block in catalog_of(env).blocks}
    for docname, parts in env.domaindata["gherkin"]["pages"].items():
        if any(part.conditions or any(block.file for block in part.blocks) for part in parts):
            first = parts[0]
            first.index_entries = first.index_entries or entries[docname]
            unlisted = {b.anchor for part in parts for b in part.blocks if b.place not in listed}
            entries[docname] = [entry for entry in first.index_entries if entry[2] not in unlisted]


def setup(app: Sphinx) -> None:
    app.add_transform(AddEntries)
    app.connect("env-updated", _filter_entries, priority=0)

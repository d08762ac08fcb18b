"""The directives of the domain, by name."""

from __future__ import annotations

from sphinx.application import Sphinx

from . import blocks, content, glossary, steps, transforms
from .base import GherkinDirective

_NAMES: dict[type[GherkinDirective], str] = {
    blocks.FeatureDirective: "feature",
    blocks.BlockDirective: "rule background scenario example outline template examples scenarios",
    steps.StepDirective: "step given when then and but",
    content.ProseDirective: "description comment",
    content.DocStringDirective: "docstring",
    content.TableDirective: "table",
    content.TagDirective: "tag",
    content.AnchorDirective: "anchor",
    glossary.EntriesDirective: "entries",
    glossary.EntryDirective: "entry",
    glossary.WordingDirective: "wording",
    glossary.DefinitionDirective: "definition",
    glossary.LinksDirective: "links",
    glossary.KeywordsDirective: "keywords",
}

DIRECTIVES = {name: kind for kind, names in _NAMES.items() for name in names.split()}


def _allow_long_lines(app: Sphinx) -> None:
    # docutils refuses a whole page for one line over 10,000 characters. The generator allows
    # 100,000, and escapes make a line longer.
    app.env.settings["line_length_limit"] = 10_000_000


def setup(app: Sphinx) -> None:
    app.connect("builder-inited", _allow_long_lines)
    app.add_transform(transforms.FinishDocument)
    for name, directive in DIRECTIVES.items():
        app.add_directive_to_domain("gherkin", name, directive)

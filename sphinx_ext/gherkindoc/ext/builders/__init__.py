"""Makes our nodes work in the builders for Word, Confluence, Markdown and LaTeX."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ...core import METADATA
from .anchors import add_targets, mark_links_to_top
from .latex import adapt_to_latex
from .plain import label_code, replace_styles, spell_controls, strike_with_class, strike_with_tildes
from .word import adapt_to_word

_COMMON = (spell_controls, label_code, replace_styles)
#: By the builder's format.
_PASSES = {
    "docx": (*_COMMON, strike_with_tildes, adapt_to_word),
    "confluence_storage": (*_COMMON, strike_with_class, add_targets, mark_links_to_top),
    "markdown": (*_COMMON, add_targets),
    "latex": (*_COMMON, strike_with_tildes, adapt_to_latex),
}


def _adapt(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for run in _PASSES.get(app.builder.format, ()):
        run(doctree)


def _extend_markdown(app: Sphinx) -> None:
    if app.builder.name == "markdown" and "sphinx_markdown_builder" in app.extensions:
        # Imported here, since that builder is optional.
        from .markdown import FaithfulTranslator

        app.builder.imagedir = "_images"
        bases = (FaithfulTranslator, app.registry.get_translator_class(app.builder))
        app.set_translator("markdown", type("MarkdownTranslator", bases, {}), override=True)


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.connect("builder-inited", _extend_markdown)
    # After other extensions have added their nodes.
    app.connect("doctree-resolved", _adapt, priority=900)
    return METADATA

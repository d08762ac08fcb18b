"""The words of a step, with their link."""

from __future__ import annotations

from . import Content, Context, NodeSpec, link_to, span
from .text import Columns, with_values


def step_text(
    text: str, columns: Columns, url: str, query: tuple[str, str, str, str, str], context: Context
) -> list[Content]:
    """``query`` has the arguments of `Catalog.glossary_target`."""
    content = NodeSpec("inline", with_values(text, columns), ("gherkin-step-content",))
    entry = context.catalog.glossary_target(*query) if text else None
    if not (url and entry and context.html):
        return [link_to(url or entry, content)]
    # The stylesheet draws the second link, so that the step's text stays as it is.
    tooltip = context.translate("Glossary entry")
    second = NodeSpec("reference", ("",), ("gherkin-glossary-link",), entry, tooltip)
    return [link_to(url, content), second]


def step_keyword(keyword: str, context: Context) -> list[Content]:
    styled = span(keyword, "gherkin-step-keyword")
    has_no_stylesheet = context.builder.format in ("latex", "man", "texinfo")
    return [NodeSpec("strong", (styled,)) if has_no_stylesheet else styled]

"""Makes up for docxbuilder's layout and its default styles."""

from __future__ import annotations

from docutils import nodes

from .tables import our_tables


def adapt_to_word(doctree: nodes.document) -> None:
    # Beside a column of long texts, one of numbers would get no width at all.
    for measured in our_tables(doctree):
        measured.share_width()
    # From the sixth level on, a heading looks like any paragraph.
    for title in doctree.findall(nodes.title):
        if "gherkin" in title.parent["classes"]:
            title[:] = [nodes.strong("", "", *title.children)]

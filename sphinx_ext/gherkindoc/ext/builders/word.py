"""Makes up for docxbuilder's layout and its default styles."""

from __future__ import annotations

import re

from docutils import nodes

from .ours import our_texts, replace_text
from .tables import our_tables

#: About as many characters fit on a line.
_LINE = 70


def adapt_to_word(doctree: nodes.document) -> None:
    # Beside a column of long texts, one of numbers would get no width at all.
    for measured in our_tables(doctree):
        measured.share_width(_LINE)
    # The builder drops a tab that indents code.
    for text in our_texts(doctree, re.compile("\t")):
        replace_text(text, nodes.Text(text.astext().expandtabs(4)))
    # From the sixth level on, a heading looks like any paragraph.
    for title in doctree.findall(nodes.title):
        if "gherkin" in title.parent["classes"]:
            title[:] = [nodes.strong("", "", *title.children)]

"""The Sphinx events by which the extensions in ``ext`` add to the core. The first answer counts."""

from __future__ import annotations

from sphinx.application import Sphinx

#: ``(directive)``: the parts of its body, if there is a faster way to them than docutils.
BODY = "gherkin-body"
#: ``(directive, place, label)``: the label as a link to a `SourcePlace`. With no label, the line
#: that stands under a block's title.
SOURCE_LINK = "gherkin-source-link"
#: ``(catalog, kind)``: the targets of the role ``tag`` or ``topic``, where a page lists them.
LISTED = "gherkin-listed"


def setup(app: Sphinx) -> None:
    for name in (BODY, SOURCE_LINK, LISTED):
        app.add_event(name)

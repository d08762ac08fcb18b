"""The ``gherkin-video`` directive: a player in HTML, and a download link in every builder."""

from __future__ import annotations

import posixpath
from html import escape
from typing import Any
from urllib.parse import quote

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from ..core import METADATA


class Video(SphinxDirective):
    """Takes the path of a video file, as the ``download`` role does."""

    required_arguments = 1
    final_argument_whitespace = True
    option_spec = {
        "title": directives.unchanged,
        "width": directives.length_or_percentage_or_unitless,
        "height": directives.length_or_unitless,
        "align": lambda value: directives.choice(value, ("left", "center", "right")),
    }

    def run(self) -> list[nodes.Node]:
        path = self.arguments[0]
        title = self.options.get("title") or posixpath.basename(path)
        link = addnodes.download_reference(
            "", "", reftarget=path, refdoc=self.env.docname, reftype="download", refdomain=""
        )
        link += nodes.inline("", title, support_smartquotes=False)
        self.set_source_info(link)

        video = nodes.container("", nodes.paragraph("", "", link), classes=["gherkin-video"])
        if "align" in self.options:
            video["classes"].append(f"gherkin-align-{self.options['align']}")
        sizes = {side: self.options[side] for side in ("width", "height") if side in self.options}
        video["player_style"] = "".join(
            f"{side}: {size}{'px' * size[-1].isdigit()}; " for side, size in sizes.items()
        )
        return [video]


def _add_players(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Only now is it known where the builder puts the file, as seen from the page."""
    if app.builder.format != "html" or not getattr(app.builder, "download_support", False):
        return
    downloads = relative_uri(app.builder.get_target_uri(docname), "_downloads")
    for link in list(doctree.findall(addnodes.download_reference)):
        video = link.parent.parent
        if "filename" not in link or video is None or "player_style" not in video:
            continue
        source = posixpath.join(downloads, quote(str(link["filename"])))
        player = (
            f'<video controls preload="metadata" src="{escape(source)}" '
            f'aria-label="{escape(link.astext())}" '
            f'style="{escape(video["player_style"])}max-width: 100%"></video>'
        )
        video.insert(0, nodes.raw("", player, format="html"))


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.add_directive("gherkin-video", Video)
    app.connect("doctree-resolved", _add_players)
    return METADATA

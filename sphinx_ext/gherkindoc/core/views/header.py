"""What stands under a block's title: its source link and its tags."""

from __future__ import annotations

import re

from ..domain.links import writes_pages
from ..domain.names import name_key, tag_class
from ..domain.records import Target
from . import Content, Context, NodeSpec, link_to, paragraph, spaced, span


def source_link(source: Target | str | None, content: Content, context: Context) -> list[Content]:
    """To a line in the user's repository, or on a source page if the builder makes those."""
    if isinstance(source, Target) and not writes_pages(context.builder):
        return [content]
    if isinstance(source, str) and context.builder.name == "linkcheck":
        # Code hosts make the anchors of lines by script, so linkcheck would never find them.
        config, page = context.builder.config, re.escape(source.partition("#")[0])
        config.linkcheck_anchors_ignore_for_url = {*config.linkcheck_anchors_ignore_for_url, page}
    return [link_to(source, content)]


def source_line(source: Target | str, context: Context) -> list[Content]:
    label = context.translate("[source]")
    link = source_link(source, label, context)
    shown = link != [label] and (context.html or context.builder.name == "linkcheck")
    return [paragraph(*link, css="gherkin-source no-search")] if shown else []


def tag_line(
    docname: str, own: tuple[str, ...], inherited: tuple[str, ...], context: Context
) -> list[Content]:
    words: list[Content] = [span(context.translate("Tagged:"), "gherkin-tag-keyword")]
    for tag in (*own, *inherited):
        key = name_key(tag)
        note = context.catalog.tag_note(key, docname)
        classes = ["gherkin-tag", "gherkin-tag-content", tag_class(tag)]
        classes += ["gherkin-inherited"] * (tag not in own)
        meaning = [span(note.meaning, "gherkin-tag-meaning")] if note.meaning else []
        chip = NodeSpec("inline", spaced([tag, *meaning]), classes)
        words.append(link_to(note.url or context.catalog.tag_entry(key), chip))
    return [paragraph(*spaced(words), css="gherkin-tags")]

"""The tags under a block's title."""

from __future__ import annotations

from ..domain.names import name_key, tag_class
from . import Content, Context, NodeSpec, link_to, paragraph, spaced, span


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

"""Keeps users' text as text in sphinx-markdown-builder, which escapes little of it."""

from __future__ import annotations

import posixpath
import re
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import quote

from docutils import nodes
from sphinx.util.osutil import relative_uri
from sphinx_markdown_builder import contexts, translator  # type: ignore[import, unused-ignore]

from .ours import is_ours

_MARKUP = re.compile(
    r"""[\\`*\[\]$] | ~(?!\ ) | &(?=\#?\w+;)
    | (?<![^\W_])_ | _(?![^\W_])  # An underscore inside a word is text.
    | ^[-+>\#] | \#$ | !$         # These start a block, close a heading, or make a link an image.
    """,
    re.VERBOSE,
)
_LIST_NUMBER = re.compile(r"^(\d+)([.)](?: |$))")


def _escaped(text: str) -> str:
    text = _MARKUP.sub(r"\\\g<0>", text.replace("\n", " ")).replace("<", "&lt;")
    return _LIST_NUMBER.sub(r"\1\\\2", text)


def _fence(text: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])


def _is_in_link_to_page(node: nodes.Node) -> bool:
    """Tables of contents and references carry our titles to any page."""
    parent: Any = node.parent
    while isinstance(parent, (nodes.inline, nodes.emphasis, nodes.strong)):
        parent = parent.parent
    return isinstance(parent, nodes.reference) and bool(parent.get("internal"))


class FaithfulTranslator(translator.MarkdownTranslator):  # type: ignore[misc]
    """A method ``write_x`` takes the place of the builder's visitors for our nodes of type x."""

    def dispatch_visit(self, node: nodes.Node) -> None:
        write: Callable[[Any], None] | None = getattr(self, f"write_{type(node).__name__}", None)
        if write and (is_ours(node) or _is_in_link_to_page(node)):
            write(node)
            raise nodes.SkipNode
        super().dispatch_visit(node)

    def _made(self, node: nodes.Node, context: Any) -> None:
        self._push_context(context)
        for child in node.children:
            child.walkabout(self)

    def _inside(self, node: nodes.Node, context: Any) -> None:
        self._made(node, context)
        self._pop_context()

    def _text_of(self, node: nodes.Node) -> str:
        self._made(node, contexts.SubContext())
        return str(self._ctx_queue.pop().make())

    def write_Text(self, node: nodes.Text) -> None:
        text = node.astext()
        self.add(_escaped(text) if self.status.escape_text else text)

    def write_target(self, node: nodes.target) -> None:
        if "gherkin-anchor" not in node["classes"]:
            if "refid" in node:
                self._add_anchor(node["refid"])
            for child in node.children:
                child.walkabout(self)
            return
        is_written = isinstance(node.parent, (nodes.title, nodes.section))
        if not (is_written and self.config.markdown_anchor_sections):
            gap = 0 if isinstance(node.parent, nodes.TextElement) else 2
            self.add("".join(f'<a id="{anchor}"></a>' for anchor in node["ids"]), gap, gap)

    def write_reference(self, node: nodes.reference) -> None:
        address = self._fetch_ref_uri(node) or f"#{node.get('refid', '')}"
        address = re.sub(r"[\s()<>\\]", lambda match: quote(match[0]), address)
        self._inside(node, contexts.WrappedContext("[", f"]({address})"))

    def write_strong(self, node: nodes.strong) -> None:
        # Asterisks do not count between punctuation and a letter, as in "Lorsqu'il".
        text = node.astext()
        is_plain = text[:1].isalnum() and text[-1:].isalnum()
        self._inside(node, contexts.WrappedContext(*["**"] if is_plain else ["<b>", "</b>"]))

    def write_inline(self, node: nodes.inline) -> None:
        tags = ["<del>", "</del>"] if "gherkin-struck" in node["classes"] else [""]
        self._inside(node, contexts.WrappedContext(*tags))

    def write_rubric(self, node: nodes.rubric) -> None:
        """The builder's own is a heading of level 3, whatever stands above it."""
        self._inside(
            node, contexts.WrappedContext("<b>", "</b>", params=contexts.SubContextParams(2, 2))
        )

    write_caption = write_rubric

    def write_admonition(self, node: nodes.admonition) -> None:
        title, *body = node.children
        self.add(f"<b>{self._text_of(title)}</b>", 2, 2)
        for child in body:
            child.walkabout(self)

    def write_line_block(self, node: nodes.line_block) -> None:
        lines = (self._text_of(line) for line in node.findall(nodes.line))
        kept = (re.sub(r"^[ \t]+", lambda match: "&nbsp;" * len(match[0]), line) for line in lines)
        self.add("<br/>".join(kept), 2, 2)

    def write_literal(self, node: nodes.literal) -> None:
        text = node.astext().replace("\n", " ")
        fence, gap = _fence(text, 1), " " * ("`" in text)
        self.add(f"{fence}{gap}{text}{gap}{fence}")

    def write_literal_block(self, node: nodes.literal_block) -> None:
        text, language = node.astext(), node.get("language", "none")
        fence = _fence(text, 3)
        self.add(
            f"{fence}{'' if language in ('none', 'default') else language}\n{text}\n{fence}", 2, 2
        )

    def write_table(self, node: nodes.table) -> None:
        """The builder's own rewrites 1.50 as 1.5, and makes a header of any first row."""
        *captions, group = node.children
        for caption in captions:
            self.add(f"<b>{self._text_of(caption)}</b>", 2, 2)
        parts = [part for part in group.children if not isinstance(part, nodes.colspec)]
        rows = [
            [self._cell(cell) for cell in row.children] for part in parts for row in part.children
        ]
        width = max(map(len, rows))
        head = rows.pop(0) if isinstance(parts[0], nodes.thead) else []
        lines = [head + [""] * (width - len(head)), ["---"] * width, *rows]
        self.add("\n".join(f"| {' | '.join(line)} |" for line in lines), 2, 2)

    def _cell(self, cell: nodes.Node) -> str:
        return re.sub(r"\n+", "<br/>", self._text_of(cell).strip()).replace("|", r"\|")

    def write_image(self, node: nodes.image) -> None:
        """The builder copies no image, and gives its path from the source folder."""
        address, builder = node["uri"], self.builder
        if address in builder.env.images:
            copy = posixpath.join(builder.imagedir, builder.env.images[address][1])
            Path(builder.outdir, builder.imagedir).mkdir(exist_ok=True)
            shutil.copyfile(Path(builder.srcdir, address), Path(builder.outdir, copy))
            address = quote(relative_uri(builder.get_target_uri(builder.current_doc_name), copy))
        gap = 0 if isinstance(node.parent, nodes.TextElement) else 2
        self.add(f"![{_escaped(node.get('alt', ''))}]({address})", gap, gap)

"""The PDF book: every page's doctree becomes part of one Typst document, for typeset.py."""

from __future__ import annotations

import shutil
from collections.abc import Iterator, Set
from pathlib import Path
from urllib.parse import quote

from docutils import nodes
from gherkindoc.interface import translator
from sphinx.builders import Builder

from ..messages import send
from ..navigation import Branch, page_tree
from .anchors import Anchors
from .blocks import BlockWriter
from .cover import cover_arguments
from .fonts import warn_of_missing_fonts
from .images import Images
from .landscape import TURN, led_into
from .syntax import call, content, string


class PdfBuilder(Builder):
    name = "gherkin-pdf"
    format = "typst"
    supported_image_types = ["image/svg+xml", "image/png", "image/gif", "image/jpeg", "image/webp"]
    # Else Sphinx would download them. They become links.
    supported_remote_images = True

    def get_outdated_docs(self) -> str:
        return "the book"

    def get_target_uri(self, docname: str, typ: str | None = None) -> str:
        return f"%{quote(docname)}"

    def get_relative_uri(self, from_: str, to: str, typ: str | None = None) -> str:
        return self.get_target_uri(to)

    def prepare_writing(self, docnames: Set[str]) -> None:
        out = Path(self.outdir)
        self.anchors = Anchors()
        self.pictures = Images(Path(self.srcdir), Path(self.doctreedir), out)
        self.pages: dict[str, str] = {}
        self.bare: set[str] = set()
        self.levels = dict(self._chapters())
        send(stage="write", total=len(self.env.found_docs))

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        if docname in self.levels:
            level, direction = self.levels[docname], self.config.gherkin_book["direction"]
            translate = translator(self.config.language)
            writer = BlockWriter(docname, self.anchors, self.pictures, translate, level, direction)
            is_root = docname == self.config.root_doc
            if not _has_own_content(doctree, self._sentences_of_results() if is_root else set()):
                self.bare.add(docname)
            is_left_out = is_root and docname in self.bare
            self.pages[docname] = "" if is_left_out else writer.page(doctree)
        send(page_done=True)

    def finish(self) -> None:
        send(stage="typeset", total=0)
        out, book = Path(self.outdir), self.config.gherkin_book
        cover = cover_arguments(book, self.config.language)
        opening = call(
            "book.with", **cover, language=string(book["language"]), dir=book["direction"]
        )
        body = self.anchors.resolve(self._body())
        shutil.copyfile(Path(__file__).with_name("style.typ"), out / "style.typ")
        source = f'#import "style.typ": *\n#show: {opening.lstrip("#")}\n#{content(body)}\n'
        root = self.config.root_doc
        texts = {docname: self.pages[docname] for docname in self.levels}
        warn_of_missing_fonts({**texts, root: opening + texts[root]}, out)
        (out / "book.typ").write_text(source, "utf-8")

    def _sentences_of_results(self) -> set[str]:
        docname = f"{self.config.root_doc}-results"
        if docname not in self.levels:
            return set()
        # Only its opening: a cell or a link further down may read like a line of the user's own.
        opening = next(self.env.get_doctree(docname).findall(nodes.section)).children
        return {each.astext() for each in opening if isinstance(each, nodes.paragraph)}

    def _body(self) -> str:
        """A folder's title goes with its first page, if that is turned."""
        book = self.config.gherkin_book
        parts: list[str] = []
        next_level = 0
        for docname, level in reversed(self.levels.items()):
            page = self.pages[docname]
            if docname in self.bare and level < next_level:
                language = string(book["language"])
                title = call("in-language", language, book["direction"], content(page))
                if joined := led_into(title, parts[-1]):
                    page = joined
                    parts.pop()
            parts.append(page)
            next_level = level
        return "\n".join(reversed(parts)).replace(TURN, "")

    def _chapters(self) -> Iterator[tuple[str, int]]:
        """Pages in the order of the book, each with the level of its title."""
        tree = page_tree(self.env)
        ranks = self.config.gherkin_book["chapter_ranks"]
        tops = [Branch(tree.link), *tree.children]
        for branch in sorted(tops, key=lambda top: ranks.get(top.link.docname, 0)):
            yield from _levels(branch, 1)


def _levels(branch: Branch, level: int) -> Iterator[tuple[str, int]]:
    if branch.link.docname:
        yield branch.link.docname, level
        level += 1
    for child in branch.children:
        yield from _levels(child, level)


def _has_own_content(node: nodes.Element, repeated: Set[str]) -> bool:
    """Whether a page has more than the cover, the contents and the results will show.

    A warning counts even if it is repeated, so that it is read before the results that it is about.
    """
    return any(
        _has_own_content(child, repeated)
        if isinstance(child, nodes.section)
        else not isinstance(child, (nodes.title, nodes.Invisible))
        and {"toctree-wrapper", "gherkin-totals"}.isdisjoint(child["classes"])
        and not (isinstance(child, nodes.paragraph) and child.astext() in repeated)
        for child in node.children
        if isinstance(child, nodes.Element)
    )

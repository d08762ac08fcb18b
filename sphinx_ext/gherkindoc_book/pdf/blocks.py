"""A page's doctree in Typst. A node of no known kind shows its children."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import groupby
from typing import Any

from docutils import nodes
from gherkindoc.interface import DIRECTION, LANGUAGE, Translator, is_right_to_left
from sphinx import addnodes
from sphinx.locale import admonitionlabels

from .anchors import Anchors
from .equations import equation
from .images import Images
from .inlines import InlineWriter, direction_of, status_of
from .landscape import turned_where_wide
from .listings import listing
from .syntax import call, content, string, wrap
from .tables import table

#: Functions of style.typ.
_BY_CLASS = {
    "gherkin-step": "step",
    "gherkin-entry": "entry",
    "gherkin-wording": "inset",
    "gherkin-definition": "inset",
    "gherkin-related": "inset",
    "gherkin-comment": "quotation",
    "gherkin-manual": "quotation",
    "gherkin-links": "links",
    "gherkin-media-type": "media-type",
    "gherkin-entry-title": "lead-in",
    "gherkin-verdict": "lead-in",
    "gherkin-tags": "lead-in",
    "gherkin-align-center": "centered",
    "gherkin-align-right": "flush-right",
    "text-center": "centered",
    "text-right": "flush-right",
}
#: In letters: what the head of a page holds.
_LONGEST_HEAD = 100


def _page_head(section: nodes.section, direction: str) -> str:
    title = " ".join(section[0].astext().split())
    shown = title if len(title) <= _LONGEST_HEAD else f"{title[:_LONGEST_HEAD]}…"
    is_feature = "gherkin-feature" in section["classes"]
    return call("names-pages", string(shown), direction, feature=str(is_feature).lower())


class BlockWriter(InlineWriter):
    def __init__(
        self,
        docname: str,
        anchors: Anchors,
        images: Images,
        translate: Translator,
        level: int,
        direction: str,
    ) -> None:
        super().__init__(docname, anchors, images, translate, direction)
        self._top = self._level = level
        self._in_frame = False

    def page(self, doctree: nodes.document) -> str:
        start = "#pagebreak(weak: true)" if self._top == 1 else ""
        return (
            start
            + self.anchors.here(self.docname)
            + turned_where_wide([*map(self.block, doctree.children)])
        )

    def blocks(self, children: Iterable[nodes.Node]) -> str:
        return "\n\n".join(filter(None, map(self.block, children)))

    def block(self, node: nodes.Node) -> str:
        if not isinstance(node, nodes.Element):
            return self.inline(node)
        if isinstance(node, (nodes.Invisible, nodes.raw)) or "toctree-wrapper" in node["classes"]:
            return self.marks(node)
        if DIRECTION not in node.attributes:
            return self._element_block(node)
        outer, self._direction = self._direction, node[DIRECTION]
        language = string(node[LANGUAGE].partition("-")[0].lower())
        markup = call("in-language", language, node[DIRECTION], content(self._element_block(node)))
        self._direction = outer
        return markup

    def _element_block(self, node: nodes.Element) -> str:
        if isinstance(node, nodes.section):
            return self._section(node)
        if "gherkin-step" in node["classes"]:
            self.step_classes = node["classes"]
        write: Callable[[Any], str] = getattr(self, f"_{type(node).__name__}", self._other)
        outer = self._in_frame, self.cites_pages
        self._in_frame = True
        self.cites_pages |= "gherkin-failures" in node["classes"]
        markup = self.marks(node) + write(node)
        self._in_frame, self.cites_pages = outer
        for name in node["classes"]:
            if _BY_CLASS.get(name) in ("inset", "links"):
                markup = wrap(_BY_CLASS[name], markup, width=self._width_of(node))
            elif name in _BY_CLASS:
                markup = wrap(_BY_CLASS[name], markup)
            elif name == "gherkin-message":
                markup = call("message", string(status_of(node)), content(markup))
        return markup

    def _width_of(self, node: nodes.Element) -> str:
        """The full width spares Typst from measuring each line of a glossary.

        But it would send a line of the other direction to the far margin, away from its title.
        """
        directions = set(map(direction_of, node.findall(nodes.paragraph)))
        return "100%" if directions <= {self._direction} else "auto"

    def _other(self, node: nodes.Element) -> str:
        if isinstance(node, nodes.Admonition):
            return self._admonition(node)
        if isinstance(node, (nodes.title, nodes.rubric, nodes.term, nodes.field_name)):
            return wrap("rubric", self._text(node))
        if isinstance(node, (nodes.block_quote, nodes.topic, nodes.sidebar)):
            return wrap("quotation", self.blocks(node.children))
        if isinstance(node, (nodes.definition, nodes.field_body, addnodes.desc_content)):
            return wrap("inset", self.blocks(node.children))
        if isinstance(node, nodes.TextElement):
            return self._text(node)
        return self.blocks(node.children)

    def _text(self, node: nodes.Element) -> str:
        markup = self.inlines(node)
        is_step = "gherkin-step-line" in node["classes"]
        return markup if is_step and self._direction == "rtl" else self._directed(node, markup)

    def _directed(self, node: nodes.Element, markup: str) -> str:
        """A text that runs against what is around it, as English does in an Arabic feature."""
        if is_right_to_left(node.astext()):
            return markup if self._direction == "rtl" else wrap("leftward", markup)
        return wrap("rightward", markup) if self._direction == "rtl" else markup

    def _section(self, node: nodes.section) -> str:
        title, *rest = node.children
        is_framed = not {"gherkin-scenario", "gherkin-background"}.isdisjoint(node["classes"])
        # The contents list pages, and the sections of chapters. The bookmarks list everything.
        is_listed = self._level == self._top or (self._level == 2 and not is_framed)
        direction = node.get(DIRECTION, direction_of(title))
        head = _page_head(node, direction) if self._level == self._top else ""
        heading = call(
            "title-of",
            content(self.marks(node) + head),
            content(self.inlines(title) if isinstance(title, nodes.Element) else ""),
            level=str(self._level),
            listed=str(is_listed).lower(),
            kind=string(
                "page" if self._level == self._top else "scenario" if is_framed else "part"
            ),
            dir=direction,
        )
        outer = self._in_frame
        self._in_frame |= is_framed
        self._level += 1
        blocks = [heading, *map(self.block, rest)]
        self._level -= 1
        self._in_frame = outer
        if not (outer or is_framed):
            sections = (
                at for at, each in enumerate(node.children) if isinstance(each, nodes.section)
            )
            return turned_where_wide(blocks, opening=next(sections, 1))
        markup = "\n\n".join(filter(None, blocks))
        return call("scenario", string(status_of(node)), content(markup)) if is_framed else markup

    def _line_block(self, node: nodes.line_block) -> str:
        lines = [
            self.inlines(child)
            if isinstance(child, nodes.line)
            else wrap("inset", self.block(child))
            for child in node.children
        ]
        return self._directed(node, "#linebreak()".join(lines))

    def _literal_block(self, node: nodes.Element) -> str:
        return listing(node)

    _doctest_block = _literal_block

    def _math_block(self, node: nodes.math_block) -> str:
        return "".join(
            equation(part, block=True) or call("listing", string(part.strip()), '"none"')
            for part in node.astext().split("\n\n")
            if part.strip()
        )

    def _image(self, node: nodes.image) -> str:
        return self.image(node, inline=False)

    def _transition(self, node: nodes.transition) -> str:
        return call("rule")

    def _bullet_list(self, node: nodes.bullet_list) -> str:
        """A bullet stands at the side where its item starts."""
        outer, lists = self._direction, []
        for is_leftward, items in groupby(
            node.children, lambda item: is_right_to_left(item.astext())
        ):
            self._direction = "rtl" if is_leftward else "ltr"
            markup = call("list", *(content(self.block(item)) for item in items))
            is_turned = self._direction != outer
            lists.append(
                call("in-language", '""', self._direction, content(markup)) if is_turned else markup
            )
        self._direction = outer
        return "\n\n".join(lists)

    def _enumerated_list(self, node: nodes.enumerated_list) -> str:
        items = (content(self.block(item)) for item in node.children)
        return call("enum", *items, start=str(min(int(node.get("start", 1)), 10**9)))

    def _admonition(self, node: nodes.Element) -> str:
        kind, body = type(node).__name__, node.children
        title = f"#{string(str(admonitionlabels.get(kind, kind.capitalize())))}"
        if body and isinstance(body[0], nodes.title):
            title, body = self.inlines(body[0]), body[1:]
        return call("admonition", string(kind), content(title), content(self.blocks(body)))

    def _tgroup(self, node: nodes.tgroup) -> str:
        return table(node, self._cell, self.translate)

    def _cell(self, cell: nodes.Element, longest_word: int) -> str:
        outer, self.longest_word = self.longest_word, longest_word
        markup = self.block(cell)
        self.longest_word = outer
        return markup

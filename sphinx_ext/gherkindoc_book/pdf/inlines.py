"""Text, links and images in Typst."""

from __future__ import annotations

from functools import cache
from urllib.parse import unquote

from docutils import nodes
from gherkindoc.interface import STATUSES, Translator, is_right_to_left
from sphinx import addnodes
from sphinx.util import logging

from .anchors import Anchors
from .equations import equation
from .images import Images
from .syntax import argument, call, content, length, string, words, wrap

logger = logging.getLogger(__name__)

#: Functions of Typst, or of style.typ.
_BY_NODE: dict[type, str] = {
    nodes.strong: "strong",
    nodes.emphasis: "emph",
    nodes.title_reference: "emph",
    nodes.literal: "mono",
    nodes.subscript: "sub",
    nodes.superscript: "super",
    nodes.footnote_reference: "super",
    addnodes.literal_strong: "strong",
    addnodes.literal_emphasis: "emph",
}
_BY_CLASS = {
    "gherkin-strong": "strong",
    "gherkin-emphasis": "emph",
    "gherkin-struck": "strike",
    "gherkin-value": "value",
    "gherkin-placeholder": "placeholder",
    "gherkin-pattern": "mono",
    "gherkin-tag-meaning": "emph",
    "gherkin-tag-keyword": "aside",
    **{f"gherkin-{kind}": "aside" for kind in ("duration", "retried", "count", "note")},
}
_STEP_TYPES = {"given", "when", "then", "and", "but"}
_LONGEST_URL = 8000
#: Typst's time for a paragraph grows with the square of its parts, such as the values in JSON.
_PARTS_IN_A_PARAGRAPH = 1000


def status_of(node: nodes.Element) -> str:
    return next((name for name in STATUSES if f"gherkin-{name}" in node["classes"]), "")


def direction_of(node: nodes.Node) -> str:
    return "rtl" if is_right_to_left(node.astext()) else "ltr"


class InlineWriter:
    def __init__(
        self, docname: str, anchors: Anchors, images: Images, translate: Translator, direction: str
    ) -> None:
        self.translate = translate
        self.docname, self.anchors, self.images = docname, anchors, images
        #: The longest word that is sure to fit where text is now being set.
        self.longest_word = 40
        self.step_classes: list[str] = []
        #: Whether a link to another page says its page number, for readers on paper.
        self.cites_pages = False
        self._in_link = False
        self._direction = direction
        # A line of JSON has thousands of values, and each asks for the line's direction.
        self._direction_of_line = cache(direction_of)

    def marks(self, node: nodes.Element) -> str:
        return "".join(self.anchors.here(self.docname, anchor) for anchor in node["ids"])

    def inlines(self, parent: nodes.Element) -> str:
        """Parts with no space between them, as in ``["a","b"]``, are one word to Typst."""
        markup, word = [], 0
        for index, child in enumerate(parent.children):
            first, *others = child.astext().split(" ")
            if index and index % _PARTS_IN_A_PARAGRAPH == 0:
                markup.append("#parbreak()")
            elif word and first and word + len(first) > self.longest_word:
                markup.append("#gap")
                word = 0
            word = len(others[-1]) if others else word + len(first)
            markup.append(self.inline(child))
        return "".join(markup)

    def inline(self, node: nodes.Node) -> str:
        if not isinstance(node, nodes.Element):
            return words(node.astext().replace("\n", " "), self.longest_word)
        return self.marks(node) + self._element(node)

    def _element(self, node: nodes.Element) -> str:
        if isinstance(node, (nodes.raw, addnodes.index)):
            return ""
        if isinstance(node, nodes.image):
            return self.image(node, inline=True)
        if isinstance(node, nodes.math):
            return equation(node.astext(), block=False) or wrap("mono", self.inlines(node))
        if isinstance(node, nodes.reference) and not self._in_link:
            return self._reference(node)
        markup = self.inlines(node)
        if type(node) in _BY_NODE:
            markup = wrap(_BY_NODE[type(node)], markup)
        for name in node["classes"]:
            if name in _BY_CLASS:
                markup = wrap(_BY_CLASS[name], markup)
                if _BY_CLASS[name] in ("aside", "value") and self._runs_against_its_line(node):
                    markup = call("isolated", "ltr", content(markup))
            elif name == "gherkin-tag":
                markup = wrap("tag", markup, dir=direction_of(node))
            elif name == "gherkin-status":
                status = string(status_of(node))
                markup = call("badge", status, string(node.astext()), direction_of(node))
            elif name == "gherkin-step-keyword":
                kind = next(iter(_STEP_TYPES.intersection(self.step_classes)), "")
                markup = call("step-keyword", string(kind), argument(markup))
            elif name.startswith("gherkin-") and name.endswith("-keyword"):
                markup = wrap("keyword", markup)
        return markup

    def _runs_against_its_line(self, node: nodes.Element) -> bool:
        is_leftward = "rtl" in (self._direction, self._direction_of_line(node.parent))
        return is_leftward and not is_right_to_left(node.astext())

    def _reference(self, node: nodes.reference) -> str:
        self._in_link = True
        markup = self.inlines(node)
        self._in_link = False
        if is_right_to_left(node.astext()) or self._runs_against_its_line(node):
            markup = call("isolated", direction_of(node), content(markup))
        uri = node.get("refuri", "")
        # Every step leads to the glossary, and a page of coloured steps would be hard to read.
        first = node.children[0] if node.children else None
        if not (isinstance(first, nodes.inline) and "gherkin-step-content" in first["classes"]):
            markup = wrap("linked", markup)
        if "refid" in node:
            return self.anchors.link(self.docname, node["refid"], markup)
        if uri.startswith(("%", "#")):
            page, _, anchor = uri.partition("#")
            docname = unquote(page[1:]) or self.docname
            link = self.anchors.link(docname, anchor, markup)
            if not self.cites_pages:
                return link
            _ = self.translate
            return link + self.anchors.page_number(docname, anchor, string(_("page {number}")))
        return _web_link(uri, markup)

    def image(self, node: nodes.image, *, inline: bool) -> str:
        uri, alt = node["uri"], node.get("alt", "")
        stand_in = wrap("emph", words(alt or uri.rpartition("/")[2], self.longest_word))
        if "://" in uri:
            return stand_in if self._in_link else _web_link(uri, wrap("linked", stand_in))
        name = self.images.name_of(uri)
        if name is None:
            message = "the PDF cannot show the image %s"
            logger.warning(message, uri.rpartition("/")[2], location=self.docname)
            return stand_in
        picture = call(
            "picture",
            string(name),
            alt=string(alt),
            width=length(node.get("width", "")),
            height=length(node.get("height", "")),
            inline=str(inline).lower(),
        )
        side = node.get("align")
        is_placed = side in ("center", "right") and not inline
        return call("align", side, content(picture)) if is_placed else picture


def _web_link(uri: str, markup: str) -> str:
    fits = 0 < len(uri.encode()) <= _LONGEST_URL
    return call("link", string(uri), content(markup)) if fits else markup

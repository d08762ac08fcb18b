"""A short cut: from specs straight to the HTML that their nodes would give.

Making a node for each cell and word, and walking them to write and to index, would take a third
of a large build.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, partial
from html import escape
from itertools import groupby
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders import Builder
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.writers.html5 import HTML5Translator

from ..core import METADATA
from ..core.domain.catalog import catalog_of
from ..core.domain.links import page_uri, written_id
from ..core.domain.records import Target
from ..core.views import Content, Context, NodeSpec, has_header, holds_text, html, pending_view
from ..core.views.code import AFTER_CODE, BEFORE_CODE
from ..core.views.direction import is_right_to_left
from ..locale import translator

# Each kind's tag, the classes that Sphinx gives it, and what follows it.
_ELEMENTS = {
    "container": ("div", "docutils container", "\n"),
    "paragraph": ("p", "", "\n"),
    "line_block": ("div", "line-block", "\n"),
    "line": ("div", "line", "\n"),
    "inline": ("span", "", ""),
    "strong": ("strong", "", ""),
    "reference": ("a", "reference", ""),
    "bullet_list": ("ul", "simple", "\n"),
    "list_item": ("li", "", "\n"),
    "table": ("table", "docutils align-left", "\n"),
    "row": ("tr", "", "\n"),
}
_CELLS = {"head": ('<th class="head"', "</th>"), "cell": ("<td", "</td>")}
#: The stock nodes whose HTML is written here.
_STOCK = {*_ELEMENTS, "entry", "thead", "tbody", "tgroup", "literal_block", "raw", "Text"}
#: They replace the visitor of containers, but write only their own containers differently.
_HARMLESS = ("myst_parser.", "sphinx_design.")


class html_fragment(nodes.General, nodes.Element):
    """Holds ``markup``, and as its child the plain text, which the search index reads."""


def visit_html_fragment(translator: HTML5Translator, node: html_fragment) -> None:
    translator.body.append(node["markup"])
    raise nodes.SkipNode


def _attributes(pairs: Iterable[tuple[str, str]]) -> str:
    return "".join(f' {name}="{escape(value)}"' for name, value in pairs)


class HtmlWriter:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._uri = cache(partial(page_uri, context.builder, context.docname))
        #: Texts of HTML, and the few nodes that only Sphinx can write.
        self._markup: list[Any] = []
        self._text: list[str] = []

    def to_nodes(self, contents: Iterable[Content]) -> list[nodes.Node]:
        self._markup, self._text = [""], []
        self._write(contents)
        found: list[Any] = []
        for kind, group in groupby(self._markup, type):
            run = list(group)
            found += [html_fragment(markup="".join(run))] if kind is str else run
        # The first is always a fragment, and takes the words of all.
        found[0] += nodes.Text(" ".join(self._text))
        return found

    def _write(self, contents: Iterable[Content]) -> None:
        for content in contents:
            if isinstance(content, NodeSpec):
                self._element(content)
            elif isinstance(content, str):
                self._markup.append(escape(content, quote=False))
                self._text.append(content)
            elif not isinstance(content, nodes.Node):
                self._write(content(self._context))
            elif isinstance(content, nodes.literal_block) and content["language"] == "none":
                self._markup.append(BEFORE_CODE.format("none"))
                self._write([content.rawsource.removesuffix("\n"), "\n"])
                self._markup.append(AFTER_CODE)
            else:
                self._markup.append(content)
                self._text.append(content.astext())

    def _element(self, spec: NodeSpec) -> None:
        kind, children, classes, to, tooltip, place, further = spec
        add = self._markup.append
        if kind == "html":
            add(str(children[0]))
            return
        if kind in _CELLS:
            start, end = _CELLS[kind]
            self._cell(children[0], f"{start}{_attributes(further) if further else ''}>", end)
            return
        tag, stock, after = _ELEMENTS[kind]
        attributes = f' id="{written_id(self._context.builder, *place)}"' if place else ""
        if to:
            stock += " internal" if isinstance(to, Target) else " external"
            attributes += f' href="{escape(self._href(to) if isinstance(to, Target) else to)}"'
        if tooltip:
            attributes += f' title="{escape(tooltip)}"'
        if further:
            attributes += _attributes(further)
        css = f"{' '.join(classes)} {stock}".strip() if classes else stock
        add(f'<{tag} class="{css}"{attributes}>' if css else f"<{tag}{attributes}>")
        opening, words_before = len(self._markup) - 1, len(self._text)
        if kind == "table":
            self._rows(spec)
        elif kind == "line" and not children:
            add("<br />")
        elif len(children) == 1 and isinstance(text := children[0], str):
            add(escape(text, quote=False))
            self._text.append(text)
        else:
            self._write(children)
        add(f"</{tag}>{after}")
        if holds_text(spec) and is_right_to_left("".join(self._text[words_before:])):
            self._markup[opening] = f'{self._markup[opening][:-1]} dir="rtl">'
        if "no-search" in classes:
            del self._text[words_before:]
        elif kind == "table":
            # Cells repeat a lot, and the search index would stem each again.
            self._text[words_before:] = dict.fromkeys(self._text[words_before:])

    def _rows(self, table: Any) -> None:
        rows = [
            row._replace(classes=(*row.classes, "row-even" if at % 2 else "row-odd"))
            for at, row in enumerate(table.children)
        ]
        if has_header(table):
            self._write([html("<thead>"), rows.pop(0), html("</thead>")])
        self._write([html("<tbody>"), *rows, html("</tbody>")])

    def _cell(self, content: Content, opening: str, closing: str) -> None:
        if isinstance(content, str):
            self._markup.append(f"{opening}<p>{escape(content, quote=False)}</p>\n{closing}")
            self._text.append(content)
        else:
            self._write([html(opening), content, html(closing)])

    def _href(self, target: Target) -> str:
        anchor = written_id(self._context.builder, target.docname, target.anchor)
        return f"{self._uri(target.docname)}#{anchor}"


def _writes_stock_html(app: Sphinx, builder: Builder) -> bool:
    """Whether nothing in the project would write our nodes in a way of its own."""
    # The EPUB builder adjusts links and ids in the nodes.
    if builder.format != "html" or builder.name.startswith("epub"):
        return False
    handlers = app.registry.translation_handlers
    visitors = handlers.get(builder.name) or handlers.get(builder.format, {})
    modules = (str(getattr(visitors[name][0], "__module__", "")) for name in _STOCK & set(visitors))
    is_stock = app.registry.get_translator_class(builder) is HTML5Translator
    return is_stock and all(module.startswith(_HARMLESS) for module in modules)


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")

    class WriteViews(SphinxPostTransform):
        # Just before the core makes nodes of what is left.
        default_priority = 398

        def run(self, **kwargs: object) -> None:
            if _writes_stock_html(app, app.builder):
                _ = translator(self.config.language)
                writer = HtmlWriter(Context(app.builder, catalog_of(self.env), self.env.docname, _))
                for view in self.document.findall(pending_view):
                    view["contents"] = writer.to_nodes(view["contents"])

    app.add_post_transform(WriteViews)
    app.add_node(html_fragment, html=(visit_html_fragment, lambda *_: None))
    return METADATA

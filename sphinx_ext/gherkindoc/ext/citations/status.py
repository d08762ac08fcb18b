"""Shows the status of what a reference cites, beside the link."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.records import current_page
from ...core.views import Context, NodeSpec, spaced
from ...core.views.to_nodes import to_nodes
from ...locale import translator
from ..results.views import Result
from .records import CITATION, Citation, citing_pages
from .targets import cited_block, main_block


def _result(catalog: Catalog, citation: Citation) -> Result:
    cited = cited_block(catalog, citation)
    block = main_block(catalog, cited) if cited and cited.kind != "background" else None
    return Result(block.status, "", block.retried) if block else Result()


def results_on(catalog: Catalog, docname: str) -> list[Result]:
    """One for each of the page's citations."""
    builder = catalog.builder
    page = citing_pages(builder.env)[docname]
    citations = page.citations if builder.config.gherkin_reference_status else ()
    return [_result(catalog, citation) for citation in citations]


def _note_query(app: Sphinx, doctree: nodes.document) -> None:
    if app.env.docname in citing_pages(app.env):
        current_page(app.env).queries.add((results_on, app.env.docname))


def setup(app: Sphinx) -> None:
    class AddStatuses(SphinxPostTransform):
        # Before any resolver replaces the references.
        default_priority = 3

        def run(self, **kwargs: object) -> None:
            if not self.config.gherkin_reference_status:
                return
            _, catalog = translator(self.config.language), catalog_of(self.env)
            context = Context(app.builder, catalog, self.env.docname, _)
            for node in list(self.document.findall(addnodes.pending_xref)):
                if CITATION in node.attributes:
                    docname, at = node.attributes.pop(CITATION)
                    citation = citing_pages(self.env)[docname].citations[at]
                    if parts := _result(catalog, citation).parts(_):
                        classes = ("gherkin-cited-status", "no-search")
                        shown = to_nodes([" ", NodeSpec("inline", spaced(parts), classes)], context)
                        after = node.parent.index(node) + 1
                        node.parent[after:after] = shown

    app.connect("doctree-read", _note_query)
    app.add_post_transform(AddStatuses)

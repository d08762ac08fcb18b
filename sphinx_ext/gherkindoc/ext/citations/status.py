"""Shows the status of what a reference cites, beside the link."""

from __future__ import annotations

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

from ...core.domain.catalog import Catalog, catalog_of
from ...core.domain.records import current_page
from ...core.views import Context, NodeSpec, spaced, span
from ...core.views.to_nodes import to_nodes
from ...locale import translator
from ..results.views import Result
from .abroad import cited_abroad, record_of
from .records import CITATION, Citation, citing_pages
from .targets import cited_block, main_block


def _result(catalog: Catalog, citation: Citation) -> Result | None:
    """None where another project does not tell."""
    cited = cited_block(catalog, citation)
    if not cited and (foreign := cited_abroad(catalog, citation)) and foreign.kind != "background":
        record = record_of(catalog, foreign, citation.location)
        return Result(record["status"] or "", "", record["retried"]) if record else None
    block = main_block(catalog, cited) if cited and cited.kind != "background" else None
    return Result(block.status, "", block.retried) if block else Result()


def results_on(catalog: Catalog, docname: str) -> list[Result | None]:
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
                    result = _result(catalog, citation)
                    unknown = span(_("status unknown"), "gherkin-note")
                    if parts := result.parts(_) if result else [unknown]:
                        classes = ("gherkin-cited-status", "no-search")
                        shown = to_nodes([" ", NodeSpec("inline", spaced(parts), classes)], context)
                        after = node.parent.index(node) + 1
                        node.parent[after:after] = shown

    app.connect("doctree-read", _note_query)
    app.add_post_transform(AddStatuses)

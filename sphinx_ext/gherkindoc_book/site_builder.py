"""Sphinx's HTML builder, with the work for each page kept independent of the size of the site."""

from __future__ import annotations

import shutil
from collections.abc import Callable, Set
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from gherkindoc.interface import (
    SOURCE_PAGES,
    SeparateNavigation,
    blocks_by_id,
    index_pages,
    title_language,
    translator,
)
from sphinx.application import Sphinx
from sphinx.util import logging

from .contents import describe_contents, status_mark
from .forking_builder import ForkingBuilder
from .messages import send
from .navigation import Link, Place, outline, page_tree, places, title_of
from .pages_script import pages_script
from .search_index import SearchIndex, stemmers_script
from .summaries import note_sentence, summarise

#: It forwards ``#NAME`` to the block with that id, wherever the block stands today.
_ID_PAGE = "gherkin-id"


class SiteBuilder(SeparateNavigation, ForkingBuilder):
    name = "gherkin-site"
    search = False

    def init(self) -> None:
        super().init()
        self.search_index = SearchIndex(Path(self.doctreedir, "search"))
        self.written_ahead: list[str] = []
        self.is_ready_ahead = False

    def collect_navigation(self) -> None:
        self.tree = page_tree(self.env)
        self.places = places(self.tree)
        self.summaries = summarise(self.env, self.tree)
        _ = translator(self.config.language)
        glossary = self.config.gherkin_book["glossary"]
        self.use_index = any(self.env.domaindata["index"]["entries"].values())
        self.lookup_pages = [Link(glossary, _("Glossary"))] if glossary in self.env.titles else []
        self.lookup_pages += [Link(*page) for page in index_pages(self.env).items()]
        if self.use_index:
            self.lookup_pages.append(Link("genindex", _("Index")))

    def write_ahead(self, app: Sphinx, docnames: list[str]) -> list[str]:
        """Writes edited pages against the site as it was. The build then does them properly.

        A first call with no pages gets all that they share ready.
        """
        env = self.env
        known = [docname for docname in docnames if docname in env.all_docs]
        with logging.suppress_logging():
            if env.all_docs and not self.is_ready_ahead:
                self.collect_navigation()
                self.prepare_writing(set())
                # It compiles the layout.
                self.handle_page("search", {}, "search.html")
                self.is_ready_ahead = True
            for docname in known:
                self.read_pages(app, [docname])
                self.write_page(docname)
        self.written_ahead += known
        return [f"{docname}.html" for docname in known]

    def prepare_writing(self, docnames: Set[str]) -> None:
        if self.share:
            return
        super().prepare_writing(set(docnames))
        self.globalcontext.update(book=self.config.gherkin_book, references=self.lookup_pages)
        self.globalcontext.update(mark_of=self.mark_of, _=translator(self.config.language))
        self.globalcontext.update(shared_frame=self.shared_frame)
        self.frames: dict[str, str] = {}
        send(stage="write", total=len(docnames))

    def write_doc_serialized(self, docname: str, doctree: nodes.document) -> None:
        super().write_doc_serialized(docname, doctree)
        send(page_done=True)

    def write_doc(self, docname: str, doctree: nodes.document) -> None:
        describe_contents(self, docname, doctree, self.summaries)
        super().write_doc(docname, doctree)

    def shared_frame(self, page: str, caller: Callable[[], str]) -> str:
        """The scripts, masthead and sidebar differ only by folder, and on pages that they name."""
        named = ("index", "search", self.config.root_doc, *(it.docname for it in self.lookup_pages))
        key = page if page in named else f"{page.rpartition('/')[0]}/"
        if key not in self.frames:
            self.frames[key] = caller()
        return self.frames[key]

    def mark_of(self, docname: str, anchor: str) -> str:
        """The status of a block, as HTML."""
        block = self.summaries[docname].blocks.get(anchor) if docname in self.summaries else None
        return status_mark(translator(self.config.language), block)

    def get_doc_context(self, docname: str, body: str, metatags: str) -> dict[str, Any]:
        title = title_of(self.env, docname)
        self.search_index.note(docname, self.get_target_uri(docname), title, body)
        if 'class="gherkin-failure ' in body:
            # Failures are read with no further click.
            body = body.replace("<details", "<details open")
        return {"title": escape(title), "body": body, "place": self.places.get(docname, Place())}

    def finish(self) -> None:
        send(stage="index", total=0)
        super().finish()
        out = Path(self.outdir)
        other_sites = self.summaries[self.config.root_doc].other_sites
        self.handle_page("search", {"other_sites": other_sites}, "search.html")
        self.handle_page(_ID_PAGE, {"ids": blocks_by_id(self.env)}, "id.html")
        in_order = [*self.places, *sorted(self.env.found_docs - self.places.keys())]
        scenarios = {name: summary.own_scenarios for name, summary in self.summaries.items()}
        usual = self.config.gherkin_book["featureLanguage"]
        languages = {title_language(self.env, name)[0] or usual for name in in_order}
        stemmers = stemmers_script(self.env, languages)
        self.search_index.write(in_order, scenarios, stemmers, out / "searchindex.js")
        script = pages_script(self, self.tree, self.summaries)
        (out / "_static/pages.js").write_text(script)
        if self.config.root_doc != "index":
            shutil.copyfile(out / f"{self.config.root_doc}.html", out / "index.html")
        # GitHub Pages would otherwise drop the folders that start with an underscore.
        (out / ".nojekyll").touch()
        send(files=self._files_to_publish(out))

    def _files_to_publish(self, out: Path) -> list[str]:
        """Sphinx leaves old pages and images in its folder, so the site is a choice from it."""
        pages = {*self.env.found_docs, *(link.docname for link in self.lookup_pages)}
        names = [
            *(f"{page}.html" for page in {*pages, "index", "search", _ID_PAGE}),
            *(f"_images/{name}" for _, name in self.env.images.values()),
            *(f"_downloads/{Path(name).as_posix()}" for _, name in self.env.dlfiles.values()),
            *(
                file.relative_to(out).as_posix()
                for folder in ("_static", SOURCE_PAGES)
                for file in (out / folder).rglob("*")
                if file.name != "pygments.css"
            ),
            *(".nojekyll", "objects.inv", "gherkin.json", "searchindex.js"),
        ]
        return sorted(name for name in names if (out / name).is_file())


def _add_outline(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    context["outline"] = outline(doctree) if doctree else []
    context["title_direction"] = title_language(app.env, page)[1] if doctree else ""


def _translate_permalinks(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: nodes.document | None
) -> None:
    """Sphinx's own catalogs lack these words in several of our languages."""
    if "body" in context:
        _ = translator(app.config.language)
        tooltip = f' title="{escape(_("Link to this heading"))}">'
        context["body"] = context["body"].replace(' title="Link to this heading">', tooltip)


def setup(app: Sphinx) -> None:
    app.add_builder(SiteBuilder)
    app.connect("doctree-read", note_sentence)
    app.connect("html-page-context", _add_outline)
    app.connect("html-page-context", _translate_permalinks)

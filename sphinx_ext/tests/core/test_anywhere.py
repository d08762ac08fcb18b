"""The directives stand wherever a stock one may, in every builder."""

import json
import re
from collections import Counter
from textwrap import indent

import pytest
from sphinx import package_dir


def scenario(name):
    return f"""\
.. gherkin:scenario:: In {name}
   :tags: @smoke

   .. gherkin:given:: a step of {name}

      .. gherkin:table::

         | cell of {name} |
"""


def inside(opening, name, depth=3):
    return f"{opening}\n\n{indent(scenario(name), ' ' * depth)}\n"


HOLDERS = {
    "added": (".. versionadded:: 2.0", 3),
    "changed": (".. versionchanged:: 2.1\n   Why.", 3),
    "deprecated": (".. deprecated:: 3.0", 3),
    "note": (".. note::", 3),
    "seealso": (".. seealso::", 3),
    "sidebar": (".. sidebar:: Aside", 3),
    "topic": (".. topic:: Topic", 3),
    "compound": (".. compound::", 3),
    "quote": (".. epigraph::", 3),
    "bullet": ("- Item", 2),
    "definition": ("Term\n   Meaning", 3),
    "field": (":Field: Value", 3),
    "cell": (".. list-table::\n\n   * - Cell", 7),
    "footnote": ("See [#n]_.\n\n.. [#n] Note", 3),
    "function": (".. py:function:: pay()", 3),
    "glossary": (".. glossary::\n\n   word\n      Meaning", 6),
    "only": (".. only:: not absent", 3),
    "ifconfig": (".. ifconfig:: True", 3),
    "todo": (".. todo::", 3),
}
NAMES = [*HOLDERS, "docstring", "included", "markdown"]


@pytest.fixture
def everywhere(project):
    page = "".join(inside(opening, name, depth) for name, (opening, depth) in HOLDERS.items())
    return project.configure(
        """
        import os, sys
        sys.path.insert(0, os.path.dirname(__file__))
        extensions += ['myst_parser', *(f'sphinx.ext.{e}' for e in ('autodoc', 'todo', 'ifconfig'))]
        todo_include_todos = True
        version = copyright = '1'
        suppress_warnings = ['epub.unknown_project_files']
        """
    ).write(
        {
            "index.rst": ".. toctree::\n\n   page\n   markdown\n   todos\n",
            "page.rst": f"{page}.. autofunction:: till.pay\n\n.. include:: part.txt\n",
            "todos.rst": ".. todolist::\n",
            "part.txt": scenario("included"),
            "till.py": f'def pay():\n    """Pays.\n\n{scenario("docstring")}"""\n',
            "markdown.md": f"# Markdown\n\n```{{eval-rst}}\n{scenario('markdown')}```\n",
        }
    )


def repeated_ids(page):
    ids = Counter(e.attributes["id"] for e in page.walk() if "id" in e.attributes)
    return [name for name, count in ids.items() if count > 1]


def test_a_scenario_stands_anywhere_and_can_be_linked(everywhere):
    links = " ".join(f":gherkin:scenario:`In {name}`" for name in NAMES)
    everywhere.write({"links.rst": links})
    assert everywhere.build() == []
    steps = [
        text
        for name in ("page", "markdown")
        for text in everywhere.body(name).texts(".gherkin-step-line")
    ]
    assert steps == [f"Given a step of {name}" for name in NAMES]
    assert everywhere.body("todos").texts(".gherkin-step-line") == ["Given a step of todo"]
    for name, link in zip(NAMES, everywhere.body("links").all("a.reference"), strict=True):
        assert everywhere.follow("links", link).texts("td") == [f"cell of {name}"]
    for name in ("page", "markdown", "todos"):
        assert repeated_ids(everywhere.page(name)) == []


@pytest.mark.parametrize(
    ("builder", "files"),
    [
        ("latex", "*.tex"),
        ("man", "*.1"),
        ("texinfo", "*.texi"),
        ("text", "*.txt"),
        ("xml", "*.xml"),
        ("epub", "*.xhtml"),
        ("singlehtml", "index.html"),
    ],
)
def test_every_builder_writes_it_from_anywhere(everywhere, builder, files):
    assert everywhere.build(builder) == []
    written = " ".join(file.read_text("utf-8") for file in everywhere.out.glob(files))
    for name in NAMES:
        assert f"a step of {name}" in written
        assert f"cell of {name}" in written
    assert "gherkin:" not in written


def test_a_markdown_heading_yields_its_id_to_a_scenario(project):
    block = f"```{{eval-rst}}\n{scenario('stock')}```\n\n"
    project.configure("extensions += ['myst_parser']; root_doc = 'page'")
    project.write({"page.md": f"# Page\n\n## Scenario: In stock\n\n{block}{block}"})
    assert project.build() == []
    assert repeated_ids(project.page("page")) == []
    assert "gherkin-scenario" in project.page("page").by_id("scenario-in-stock").classes


def test_sphinx_needs_extracts_a_need_that_holds_a_scenario(project):
    pytest.importorskip("sphinx_needs")
    project.configure("extensions += ['sphinx_needs']").write(
        {
            "index.rst": inside(".. req:: Pay\n   :id: REQ_001", "need"),
            "sub/copy.rst": ".. needextract:: REQ_001\n",
        }
    )
    assert project.build() == []
    for name in ("index", "sub/copy"):
        body = project.body(name)
        assert body.texts(".gherkin-step-line") == ["Given a step of need"]
        assert body.texts(".gherkin-title") == ["Scenario: In need"]
        (tag,) = body.all(".gherkin-tags a")
        assert project.follow(name, tag).texts("h2") == ["@smoke"]


def test_a_projects_override_applies_inside_bodies(project):
    project.configure(
        """
        from docutils import nodes
        from docutils.parsers.rst import Directive
        from gherkindoc.core.directives import DIRECTIVES

        class Given(DIRECTIVES['given']):
            def run(self):
                return [nodes.container('', *super().run(), classes=['mine'])]

        class Table(Directive):
            has_content = True
            def run(self):
                return [nodes.paragraph('', self.block_text.split()[1], classes=['own'])]

        def setup(app):
            app.add_directive_to_domain('gherkin', 'given', Given, override=True)
            app.add_directive_to_domain('gherkin', 'table', Table, override=True)
        """
    ).write({"index.rst": inside(".. gherkin:feature:: Shop", "shop")})
    assert project.build() == []
    assert project.body().texts(".mine .gherkin-step-line") == ["Given a step of shop"]
    assert project.body().texts(".mine .own") == ["gherkin:table::"]


def test_linkcheck_sees_the_urls_of_tags_sources_and_steps(project):
    project.configure("linkcheck_ignore = ['.*']").write(
        {
            "../features/a.feature": "@JIRA-7\nFeature: A\n  Scenario: B\n    Given c\n",
            "index.rst": """
                .. toctree::

                   spec/gherkin

                .. gherkin:given:: a step
                   :url: https://example.org/step
            """,
        }
    )
    urls = ["--tag-url", "JIRA-.*=https://example.org/tag/{tag}"]
    urls += ["--source-url", "https://example.org/{path}#L{line}"]
    assert project.generate(*urls, "../features", "spec").build("linkcheck") == []
    lines = (project.out / "output.json").read_text().splitlines()
    seen = {row["uri"].removeprefix("https://example.org/") for row in map(json.loads, lines)}
    assert seen == {"step", "tag/JIRA-7", "features/a.feature#L2", "features/a.feature#L3"}


@pytest.mark.parametrize(("depth", "numbered"), [(9, 13), (3, 2)])
def test_singlehtml_numbers_sections_as_html_does(shop, depth, numbered):
    shop.write({"index.rst": f".. toctree::\n   :numbered: {depth}\n\n   spec/gherkin\n"})

    def headings(body):
        blocks = body.all("section.gherkin")
        return [next(e.text for e in b.walk() if re.fullmatch(r"h\d", e.tag)) for b in blocks]

    assert shop.build() == []
    pages = sorted(file.stem for file in (shop.out / "spec").glob("*.feature-file.html"))
    expected = [heading for page in pages for heading in headings(shop.body(f"spec/{page}"))]
    assert shop.build("singlehtml") == []
    assert headings(shop.body()) == expected
    assert sum(heading[0].isdigit() for heading in expected) == numbered


def test_search_shows_and_indexes_names_as_written(project):
    page = """
        .. gherkin:feature:: Tom & Jerry

           .. gherkin:outline:: Eat <n> & go

              .. gherkin:when:: salt & <pepper>

                 .. gherkin:table::

                    | apple | melon |
    """
    project.write({"index.rst": "", "a.txt": page}).configure("source_suffix = ['.rst', '.txt']")
    project.write({"index.rst": ".. toctree::\n\n   a\n"})
    assert project.build() == []
    # The second build starts from the index that the first wrote.
    assert project.write({"other.rst": "More."}).build() == []
    index = json.loads((project.out / "searchindex.js").read_text()[len("Search.setIndex(") : -1])
    assert {"salt", "pepper", "melon"} <= set(index["terms"])
    assert not {"lt", "gt", "amp"} & {*index["terms"], *index["titleterms"]}

    with open(f"{package_dir}/themes/basic/static/searchtools.js", encoding="utf-8") as script:
        shows_html = "innerHTML = title" in script.read()
    name = "Eat &lt;n&gt; &amp; go" if shows_html else "Eat <n> & go"
    assert name in [entry[-1] for entry in index["objects"][""]]
    assert f"Scenario Outline: {name}" in index["alltitles"]
    title = re.sub("<[^>]*>", "", index["titles"][0])
    assert title == ("Feature: Tom &amp; Jerry" if shows_html else "Feature: Tom & Jerry")


def test_latex_defines_a_label_before_a_block_once(project):
    blocks = ["given:: a step", "examples:: Rows", "scenario:: Pay"]
    labelled = [f"   .. _mine{n}:\n\n   .. gherkin:{block}\n" for n, block in enumerate(blocks)]
    assert project.write({"index.rst": "\n".join([".. note::\n", *labelled])}).build("latex") == []
    (tex,) = project.out.glob("*.tex")
    assert [tex.read_text().count(f"index:mine{n}}}") for n in range(3)] == [1, 1, 1]


def test_a_single_page_numbers_a_scenario_after_a_myst_label(project):
    project.configure("extensions.append('myst_parser')").write(
        {
            "index.rst": ".. toctree::\n   :numbered:\n\n   page",
            "page.md": "# Page\n\n(mine)=\n```{gherkin:scenario} Pay\n```\n",
        }
    )
    assert project.build("singlehtml") == []
    assert project.body().texts(".gherkin-scenario .section-number") == ["1.1."]

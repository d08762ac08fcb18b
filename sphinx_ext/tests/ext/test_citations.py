"""Links back to the pages that cite a block, and the status beside a citation."""

import json
import shutil

import pytest
from project import Project

LOANS = """
    @id:loans
    Feature: Loans
      Background:
        Given a member

      @id:limit
      Scenario: The limit
        Then she may borrow 5 items

      Rule: Fees
        Scenario Outline: Late by <n>
          Then she pays <n> cents

          Examples: Days
            | n |
            | 1 |
"""
PAGE = "spec/features.loans.feature-file"
SETTINGS = "gherkin_sources = '../features'\n"


def report(status):
    step = {"keyword": "Then ", "name": "she may borrow 5 items", "line": 8}
    scenario = {"type": "scenario", "keyword": "Scenario", "name": "The limit", "line": 7}
    before = {"keyword": "Given ", "name": "a member", "line": 4, "result": {"status": "passed"}}
    elements = [
        {"type": "background", "keyword": "Background", "name": "", "line": 3, "steps": [before]},
        {**scenario, "steps": [{**step, "result": {"status": status}}]},
    ]
    feature = {"uri": "features/loans.feature", "name": "Loans", "elements": elements}
    return {"../report.json": json.dumps([feature])}


@pytest.fixture
def library(project):
    index = ".. toctree::\n\n   spec/gherkin"
    project.configure(SETTINGS).write({"../features/loans.feature": LOANS, "index.rst": index})
    return project.generate("-G", "glossary", "../features", "spec")


def cited_by(project, page=PAGE):
    lines = project.body(page).all(".gherkin-cited-by")
    return {line.parent.attributes["id"]: [a.text for a in line.all("a")] for line in lines}


def statuses(project, page):
    return project.body(page).texts(".gherkin-cited-status")


@pytest.mark.parametrize(
    ("markup", "anchor"),
    [
        (":gherkin:scenario:`The limit`", "scenario-the-limit"),
        (":gherkin:scenario:`at most five <@id:limit>`", "scenario-the-limit"),
        (":ref:`@id:limit`", "scenario-the-limit"),
        (":any:`The limit`", "scenario-the-limit"),
        (":gherkin:step:`The limit.she may borrow 5 items`", "scenario-the-limit"),
        (".. gherkin:autoscenario:: The limit", "scenario-the-limit"),
        (".. gherkin:autoscenario:: The limit\n   :no-index:", "scenario-the-limit"),
        (".. gherkin:autostep:: she may borrow 5 items", "scenario-the-limit"),
        (":gherkin:rule:`Fees`", "rule-fees"),
        (":gherkin:feature:`Loans`", "feature-loans"),
        (":gherkin:background:`Loans.Background`", "feature-loans"),
        (".. gherkin:autofeature:: loans.feature", "feature-loans"),
    ],
)
def test_a_block_lists_the_section_that_cites_it(library, markup, anchor):
    guide = f"Before.\n\nBorrowing\n---------\n\n{markup}\n\n{markup}"
    assert library.write({"guide.rst": guide}).build() == []
    assert cited_by(library) == {anchor: ["guide.rst – Borrowing"]}
    (link,) = library.body(PAGE).all(".gherkin-cited-by a")
    assert library.follow(PAGE, link).texts("h2")[0] == "Borrowing"
    assert cited_by(library, "guide") == {}


def test_what_does_not_count(library):
    guide = """
        .. gherkin:scenario-list::

        .. gherkin:topic:: Items

           items

        :gherkin:step:`a member` :term:`a member` :gherkin:tag:`@id:limit`

        .. only:: internal

           :gherkin:scenario:`The limit`

        .. py:function:: limit_of()

        :any:`limit_of` :ref:`genindex`
    """
    assert library.write({"guide.rst": guide}).build() == []
    assert cited_by(library) == {}
    library.build(tags=["internal"])
    assert cited_by(library) == {"scenario-the-limit": ["guide.rst"]}


def test_a_generated_page_cites_nothing_even_where_it_is_included(project):
    feature = "Feature: F\n  See :gherkin:scenario:`S`.\n\n  Scenario: S\n    Given a step"
    project.write(
        {"../features/f.feature": feature, "index.rst": ".. toctree::\n\n   spec/gherkin"}
    )
    assert project.generate("--descriptions", "rst", "../features", "spec").build() == []
    assert cited_by(project, "spec/features.f.feature-file") == {}
    including = ".. include:: spec/features.f.feature-file.rst"
    project.write({"index.rst": f":gherkin:feature:`F`\n\n{including}"})
    assert project.build("gherkin-accept", exclude_patterns=["spec"]) == []
    lines = (project.source / "gherkin.lock").read_text().splitlines()
    assert [line for line in lines if line.startswith("cites:")] == ["cites: feature F"]


def test_a_preamble_an_introduction_and_a_document_of_the_suite_cite(project):
    role = ":gherkin:scenario:`S`"
    files = {
        "../features/f.feature": "Feature: F\n  Scenario: S\n    Given a step",
        "../features/README.rst": role,
        "../features/notes.md": "# Notes\n\n## Why\n\n[It](feature://f.feature#S)",
        "../opening.rst": role,
        "../report.xml": '<testsuite><testcase classname="F" name="S"><failure/></testcase>'
        "</testsuite>",
        "index.rst": ".. toctree::\n\n   spec/gherkin",
    }
    flags = ("--preamble", "../opening.rst", "--results", "../report.xml", "-G", "steps")
    assert project.write(files).generate(*flags, "../features", "spec").build() == []
    (labels,) = cited_by(project, "spec/features.f.feature-file").values()
    assert sorted(labels) == ["../features/README.rst", "../opening.rst", "Notes \N{EN DASH} Why"]


def test_links_back_follow_the_citing_page_and_the_setting(library):
    library.build()
    library.write({"guide.rst": ":gherkin:rule:`Fees`"}).build()
    assert (library.read, cited_by(library)) == (["guide"], {"rule-fees": ["guide.rst"]})
    library.build(gherkin_backlinks=False)
    assert cited_by(library) == {}
    library.build()
    (library.source / "guide.rst").unlink()
    library.build()
    assert cited_by(library) == {}


def test_a_scenario_written_by_hand_is_cited_from_markdown_and_by_a_label(project):
    files = {
        "index.rst": ".. _own:\n\n.. gherkin:scenario:: By hand\n\n:gherkin:scenario:`By hand`",
        "a.md": "---\norphan: true\n---\n# A & `<b>`\n\n## Part\n\n{gherkin:scenario}`By hand`",
        "b.md": "---\norphan: true\n---\n# B\n\n[it](own)",
        "c.rst": ":ref:`own`",
    }
    project.configure("extensions += ['myst_parser']").write(files)
    assert project.build() == []
    assert cited_by(project, "index") == {"scenario-by-hand": ["A & <b> – Part", "B", "c.rst"]}


@pytest.mark.parametrize("builder", ["singlehtml", "latex", "text", "epub", "man", "texinfo"])
def test_other_builders(library, builder):
    guide = "Borrowing\n---------\n\n:gherkin:rule:`Fees` :any:`guide`"
    library.write({"guide.rst": guide, "index.rst": ".. toctree::\n\n   guide\n   spec/gherkin"})
    assert library.build(builder, version="1", copyright="c", gherkin_reference_status=True) == []
    texts = (file.read_bytes() for file in library.out.rglob("*") if file.is_file())
    assert any(b"Cited by:" in text for text in texts)
    if builder == "singlehtml":
        (link,) = library.body().all(".gherkin-cited-by a")
        assert library.follow("index", link).text.strip().startswith("Borrowing")


def test_a_reference_by_id_shows_the_title(library):
    roles = ":gherkin:scenario:`@id:limit` :any:`@id:loans` :gherkin:scenario:`five <@id:limit>`"
    assert library.write({"guide.rst": roles}).build() == []
    assert [text for text, _ in library.links("guide")] == ["The limit", "Loans", "five"]


def test_a_status_stands_beside_a_citation_and_follows_the_run(library):
    roles = """
        :gherkin:scenario:`@id:limit` :ref:`@id:limit` :gherkin:rule:`Fees`
        :gherkin:step:`The limit.she may borrow 5 items` :gherkin:step:`a member` :ref:`genindex`
    """
    library.configure("gherkin_reference_status = True").write({"guide.rst": roles}).build()
    assert statuses(library, "guide") == []
    for status, shown in (("passed", "✓ passed"), ("failed", "✕ failed")):
        library.write(report(status))
        library.generate("-G", "glossary", "--results", "../report.json", "../features", "spec")
        assert library.build() == []
        assert statuses(library, "guide") == [shown, shown, "– not run", shown]
    library.configure().build()
    assert statuses(library, "guide") == []


def test_a_status_comes_from_another_project_or_is_said_to_be_unknown(library):
    mapping = {"library": ("https://library.example", str(library.root / "out/objects.inv"))}
    settings = f"extensions += ['sphinx.ext.intersphinx']\nintersphinx_mapping = {mapping!r}"
    roles = ":ref:`@id:limit` :external+library:gherkin:scenario:`The limit` :gherkin:rule:`Fees`"
    handbook = Project(library.root / "handbook").write({"index.rst": roles})
    handbook.configure(f"{settings}\ngherkin_reference_status = True")
    for status, shown in (("passed", "✓ passed"), ("failed", "✕ failed")):
        library.write(report(status)).generate("--results", "../report.json", "../features", "spec")
        assert library.build() + handbook.build() == []
        assert statuses(handbook, "index") == [shown, shown, "– not run"]
    (library.out / "gherkin.json").unlink()
    (warning,) = handbook.build()
    assert "cannot tell" in warning
    assert statuses(handbook, "index") == ["status unknown"] * 3


def test_a_name_that_two_projects_have_gets_the_status_of_neither(library):
    library.write(report("passed")).generate("--results", "../report.json", "../features", "spec")
    library.build()
    shutil.copytree(library.out, library.root / "fork")
    mapping = {
        name: (f"https://{name}.example", str(library.root / name / "objects.inv"))
        for name in ("out", "fork")
    }
    settings = f"extensions += ['sphinx.ext.intersphinx']\nintersphinx_mapping = {mapping!r}"
    roles = ":gherkin:scenario:`The limit` :external+fork:gherkin:scenario:`The limit`"
    handbook = Project(library.root / "handbook").configure(settings).write({"index.rst": roles})
    (warning,) = handbook.build(gherkin_reference_status=True)
    assert "is ambiguous" in warning
    assert statuses(handbook, "index") == ["✓ passed"]

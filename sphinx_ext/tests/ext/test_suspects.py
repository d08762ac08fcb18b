"""`gherkin.lock`, and the warnings about citations whose scenarios have changed."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from project import Project
from sphinx.errors import SphinxError

LOANS = """
Feature: Loans
  Loans are free. They last
  a month.

  Background:
    Given a member

  @id:limit
  Scenario: The limit
    Then she may borrow 5 items

  Scenario Outline: Pay <n>
    Then she pays <n> cents

    Examples: Days
      | n |
      | 1 |

  Rule: Renewals
    Scenario Outline: Renew <n>
      Then she renews it <n> times
"""
LIMIT = ":gherkin:scenario:`@id:limit`"
INDEX = ".. toctree::\n\n   spec/gherkin"


def generate(project, text=LOANS):
    project.write({"../features/loans.feature": text})
    return project.generate("../features", "spec")


def accept(project, *pages):
    files = [project.source / page for page in pages]
    return project.build("gherkin-accept", out="accept", files=files)


def lock(project):
    return project.source / "gherkin.lock"


def heads(warnings):
    """The first line of each, without the folder."""
    return [line.rpartition("/docs/")[2] for line in warnings if "WARNING" in line]


def places(warnings):
    return [head.partition(": WARNING")[0] for head in heads(warnings)]


@pytest.fixture
def library(project):
    project.configure("gherkin_sources = '../features'")
    return generate(project.write({"index.rst": INDEX, "guide.rst": f"At most 5: {LIMIT}"}))


def test_a_change_warns_in_every_build_until_it_is_accepted(library):
    assert generate(library, LOANS.replace("5 items", "4 items")).build() == []
    assert not lock(library).exists()
    assert accept(generate(library)) + library.build() == []
    accepted = lock(library).read_bytes()

    head, *lines = generate(library, LOANS.replace("5 items", "500 items")).build()
    assert "guide.rst:6: WARNING: `scenario @id:limit` has changed" in head
    assert [line.removesuffix(" [gherkin.suspect]") for line in lines] == [
        "  Scenario: The limit",
        "    Given a member",
        "-   Then she may borrow 5 items",
        "+   Then she may borrow 500 items",
    ]
    assert places(library.build()) == ["guide.rst:6"]
    assert library.written == []
    assert library.build(suppress_warnings=["gherkin.suspect"]) == []
    assert lock(library).read_bytes() == accepted
    assert accept(library) + library.build() == []


def test_the_lock_shows_what_was_accepted(library):
    accept(library)
    _, *lines = lock(library).read_text().split("\n")
    says, fingerprint, title = lines.pop(4).split(" ", 2)
    assert (says, fingerprint[:3], title) == ("says:", "fp-", "Scenario: The limit")
    assert lines == [
        *("format: 1", "", "page: guide", "cites: scenario @id:limit"),
        *("  > Given a member", "  > Then she may borrow 5 items", ""),
    ]


CITATIONS = {
    "role": LIMIT,
    "ref": ":ref:`@id:limit`",
    "any": ":any:`The limit`",
    "step": ":gherkin:step:`The limit.she may borrow 5 items`",
    "embedded": ".. gherkin:autoscenario:: @id:limit",
    "hidden": f".. only:: internal\n\n   {LIMIT}",
    "feature": ":gherkin:feature:`Loans`",
    "background": ":gherkin:background:`Loans.Background`",
    "rule": ":gherkin:rule:`Renewals`",
    "outline": ":gherkin:outline:`Pay <n>`",
    "examples": ":gherkin:examples:`Days`",
}
OF_LIMIT = {"role", "ref", "any", "step", "embedded", "hidden", "feature"}


def pages(warnings):
    return {place.partition(".")[0] for place in places(warnings)}


def test_what_each_kind_of_citation_watches(library):
    library.write({f"{name}.rst": text for name, text in {**CITATIONS, "guide": ""}.items()})
    assert accept(library) == []
    for old, new, expected in [
        ("    Then she may", "    # Why?\n    Then she may", set()),
        ("last\n  a month", "last a\n  month", set()),
        ("@id:limit", "@fast @id:limit", set()),
        ("5 items", "5 items\n    And no more", OF_LIMIT),
        ("a month", "a week", {"feature"}),
        ("a member", "a guest", set(CITATIONS)),
        ("| 1 |", "| 2 |", {"outline", "examples", "feature"}),
        ("<n> times", "<n> times\n    Scenario: New\n      Then more", {"rule", "feature"}),
    ]:
        assert pages(generate(library, LOANS.replace(old, new)).build(jobs=2)) == expected, new


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("5 people", "500 people", "+   The hall holds 500 people"),
        ("Background:", "Background:\n    She is an adult.", "+   She is an adult."),
    ],
)
def test_a_lone_title_and_the_description_of_a_background_count(library, old, new, line):
    text = LOANS.replace("  Rule:", "  @id:hall\n  Scenario: The hall holds 5 people\n  Rule:")
    accept(generate(library.write({"guide.rst": ":gherkin:scenario:`@id:hall`"}), text))
    assert line in "\n".join(generate(library, text.replace(old, new)).build())


def test_a_substitution_is_cited_only_by_the_page_that_uses_it(library):
    library.configure(f"rst_epilog = '.. |it| replace:: {LIMIT}'")
    accept(library.write({"guide.rst": "See |it|."}))
    assert lock(library).read_text().count("page: ") == 1
    (head,) = heads(generate(library, LOANS.replace("5 items", "6 items")).build())
    assert "reread the page guide.rst," in head


def test_a_part_whose_scenario_no_page_has_is_watched(project):
    embeds = {
        "step": ".. gherkin:autostep:: she pays <n> cents",
        "examples": ".. gherkin:autoexamples:: Days",
        "scenario": ".. gherkin:autoscenario:: @id:limit\n   :no-index:",
        "feature": ".. gherkin:autofeature:: Loans\n   :no-index:",
    }
    project.configure("gherkin_sources = '../features'")
    project.write({f"{name}.rst": text for name, text in {**embeds, "index": ""}.items()})
    assert accept(project.write({"../features/loans.feature": LOANS})) == []
    for old, new, expected, line in [
        ("    Then she may", "    # Why?\n    Then she may", set(), ""),
        ("5 items", "500 items", {"scenario", "feature"}, "+   Then she may borrow 500 items"),
        ("| 1 |", "| 2 |", {"step", "examples", "feature"}, "+   | 2 |"),
        ("a month", "a week", {"feature"}, "+   They last a week."),
    ]:
        warnings = project.write({"../features/loans.feature": LOANS.replace(old, new)}).build()
        assert pages(warnings) == expected, new
        assert line in "\n".join(warnings)


def test_an_embedded_scenario_shows_the_change_in_its_background(library):
    accept(library.write({"guide.rst": CITATIONS["embedded"]}))
    assert "+   Given a guest" in generate(library, LOANS.replace("a member", "a guest")).build()


def test_a_rename_and_a_move_under_an_id_raise_nothing(library):
    accept(library)
    moved = "Feature: B\nBackground:\nGiven a member\n@id:limit\nScenario: Five\n"
    library.write({"../features/b/c.feature": f"{moved}Then she may borrow 5 items"})
    library.write({"guide.rst": "Moved down.\n\n:gherkin:scenario:`new words <@id:limit>`"})
    assert generate(library, "Feature: Loans").build() == []


def test_a_new_citation_is_named_once_and_pages_are_accepted_apart(library):
    accept(library)
    library.write({"new.rst": f"{LIMIT}\n\n{LIMIT}", "index.rst": f"{INDEX}\n   new\n\n{LIMIT}"})
    assert places(warnings := library.build()) == ["index.rst:11", "new.rst:6"]
    assert "`scenario @id:limit` is not in gherkin.lock yet" in warnings[0]
    accept(library)
    generate(library, LOANS.replace("5 items", "6 items"))
    assert places(library.build()) == ["guide.rst:6", "index.rst:11", "new.rst:6", "new.rst:8"]
    assert accept(library, "new.rst") == []
    assert places(library.build()) == ["guide.rst:6", "index.rst:11"]
    with pytest.raises(SphinxError, match="nothing was accepted"):
        accept(library, "misspelt.rst")


def test_a_scenario_that_is_gone_cannot_be_accepted(library):
    accept(library)
    generate(library, LOANS.replace("@id:limit", "")).build()
    head, *lines = library.build()
    assert "`scenario @id:limit` is gone" in head
    assert "-   Then she may borrow 5 items" in lines[-1]
    assert places(accept(library)) == places(library.build()) == ["guide.rst:6"]
    assert accept(library.write({"guide.rst": ""})) + library.build() == []
    assert "guide" not in lock(library).read_text()


def test_a_page_that_this_build_leaves_out_keeps_its_entries(library):
    accept(library)
    library.build("gherkin-accept", out="accept", exclude_patterns=["guide.rst"])
    assert library.build() == []


def test_a_scenario_with_no_fingerprint_is_watched_by_its_text(library):
    by_hand = ".. gherkin:scenario:: {}\n   :tags: @id:own\n\n   {}\n\n   .. gherkin:then:: {}"
    library.write({"own.rst": by_hand.format("Own", "One two.", "5 \\u{1b} items")})
    assert accept(library.write({"guide.rst": ":ref:`@id:own`"})) == []
    library.write({"own.rst": by_hand.format("Renamed", "One\n   two.", "5 \\u{1b} items")})
    assert library.build() == []
    library.write({"own.rst": by_hand.format("Own", "One two.", "6 items")})
    assert "-   Then 5 \\u{1b} items" in library.build()


def test_a_stored_page_that_gains_fingerprints_raises_nothing(library):
    page = library.source / "spec/features.loans.feature-file.rst"
    lines = page.read_text().splitlines(keepends=True)
    page.write_text("".join(line for line in lines if ":fingerprint:" not in line))
    accept(library)
    assert "fp-" not in lock(library).read_text()
    page.unlink()
    assert generate(library).build() == []
    assert places(generate(library, LOANS.replace("5 i", "6 i")).build()) == ["guide.rst:6"]


def test_a_lock_as_an_editor_saves_it_is_the_same_lock(library):
    accept(library)
    lock(library).write_bytes(b"\xef\xbb\xbf" + lock(library).read_bytes().replace(b"\n", b" \r\n"))
    assert library.build() == []


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", ":1: the file ends too early"),
        (b"{}", ':1: expected "format: 1"'),
        (b"format: 2", ":1: format 2 needs a newer gherkindoc"),
        (b"format: 1\n\n<<<<<<< HEAD", ":3: a merge left a conflict"),
        (b"format: 1\npage: a\nsays: -", ':3: expected "cites:"'),
        (b"format: 1\npage: a\ncites: b", ":3: the file ends too early"),
        (b"format: 1\npage: a\ncites: b\nsays: 12", ":4: this is not a fingerprint"),
        (b"format: 1\npage: \xe9", ":2: this is not UTF-8"),
        (b"format: 1" + b"\npage: a\ncites: b\nsays: -" * 2, ":6: .* has this citation twice"),
    ],
)
def test_a_damaged_lock_is_an_error_and_stays(project, content, message):
    lock(project.write({"index.rst": ""})).write_bytes(content)
    for builder in ("dummy", "gherkin-accept"):
        with pytest.raises(SphinxError, match=f"gherkin.lock{message}"):
            project.build(builder)
    assert lock(project).read_bytes() == content


@pytest.fixture
def handbook(library):
    assert library.build() == []
    mapping = {"library": ("https://library.example", str(library.out / "objects.inv"))}
    settings = f"extensions += ['sphinx.ext.intersphinx']\nintersphinx_mapping = {mapping!r}"
    citations = {
        name: CITATIONS[name]
        for name in ("role", "ref", "any", "feature", "examples", "background")
    }
    citations["external"] = ":external+library:gherkin:scenario:`The limit`"
    citations["outline"] = CITATIONS["outline"]
    files = {f"{name}.rst": text for name, text in {**citations, "index": ""}.items()}
    handbook = Project(library.root / "handbook").configure(settings).write(files)
    assert accept(handbook) + handbook.build() == []
    return handbook


def test_another_project_is_watched_by_its_manifest(library, handbook):
    generate(library, LOANS.replace("5 items", "500 items")).build()
    warnings = handbook.build()
    assert pages(warnings) == {"role", "ref", "any", "feature", "external"}
    assert "-   Then she may borrow 5 items" in warnings
    generate(library, LOANS.replace("| 1 |", "| 2 |")).build()
    assert pages(handbook.build()) == {"feature", "examples", "outline"}
    generate(library, LOANS.replace("a month", "a week")).build()
    assert pages(handbook.build()) == {"feature"}
    generate(library, LOANS.replace("a member", "a guest")).build()
    assert "background" in pages(handbook.build())


@pytest.mark.parametrize("lost", ["gherkin.json", "objects.inv"])
def test_a_project_that_cannot_be_had_is_never_taken_as_unchanged(library, handbook, lost):
    accepted = lock(handbook).read_bytes()
    (library.out / lost).unlink()
    for warnings in (handbook.build(out="new"), handbook.build("gherkin-accept", out="other")):
        assert sum("cannot tell whether" in line for line in warnings) == 8
    assert lock(handbook).read_bytes() == accepted


def test_a_change_on_the_web_is_not_hidden_by_an_earlier_copy(library):
    assert library.build() == []
    handler = partial(SimpleHTTPRequestHandler, directory=library.out)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            mapping = {"library": (f"http://127.0.0.1:{server.server_port}", None)}
            handbook = Project(library.root / "handbook").write({"index.rst": LIMIT})
            handbook.configure(
                f"extensions += ['sphinx.ext.intersphinx']\nintersphinx_mapping = {mapping!r}"
            )
            assert accept(handbook) + handbook.build() == []
            generate(library, LOANS.replace("5 items", "500 items")).build()
            assert "-   Then she may borrow 5 items" in handbook.build()
        finally:
            server.shutdown()

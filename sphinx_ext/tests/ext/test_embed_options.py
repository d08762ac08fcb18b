"""Options of the generator that `gherkin_embed_options` hands on."""

import shutil
from pathlib import PureWindowsPath

import pytest
from gherkindoc.ext.embedding.directives import sphinx_path
from project import COMMAND


def test_hooks_run_in_the_python_of_sphinx_and_tags_have_their_meanings(project, monkeypatch):
    project.configure(f"""
        gherkin_command = {[shutil.which("node"), COMMAND[1]]!r}
        gherkin_embed_options = {{'url_from_tag': 'links:url', 'tag_dictionary': 'tags.json'}}
    """)
    project.write(
        {
            "a.feature": "Feature: Shop\n @fast\n Scenario: Pay\n  When I pay",
            "links.py": "def url(tag): return f'https://x.example/{tag}'",
            "tags.json": '{"@fast": "Takes under a second.", "@slow": 1}',
            "index.rst": ".. default-domain:: gherkin\n\n.. autoscenario:: Pay\n   :noindex:",
        }
    )
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("VIRTUAL_ENV", raising=False)
    (warning,) = project.build()
    assert 'tags.json:1: WARNING: the meaning of "@slow"' in warning
    assert "https://x.example/fast" in dict(project.links()).values()
    assert "Takes under a second." in (project.out / "index.html").read_text("utf-8")


SHOP = """
    Feature: Shop
      @smoke
      Scenario: Pay
        When I pay
      @smoke @internal
      Scenario: Waive
        When a friend pays nothing
"""


def published(project, runs, directive, more=""):
    project.configure(f"gherkin_sources = '../features'\ngherkin_generate = {runs!r}\n{more}")
    index = f".. toctree::\n   :glob:\n\n   */gherkin\n\n.. gherkin:{directive}"
    warnings = project.write({"../features/shop.feature": SHOP, "index.rst": index}).build()
    files = (file for file in project.out.rglob("*") if file.suffix in (".html", ".js", ".json"))
    return warnings, "".join(file.read_text("utf-8") for file in files)


@pytest.mark.parametrize("option", ["", "\n   :tags: @smoke"])
def test_what_the_generator_hides_stays_hidden_in_an_embedded_part(project, option):
    runs = "../features spec --exclude-tags internal --no-scenario-tags"
    warnings, site = published(project, runs, f"autofeature:: Shop{option}")
    assert warnings == []
    assert "I pay" in project.body().text
    assert "friend" not in site
    assert "@smoke" not in site


def test_a_hidden_scenario_cannot_be_embedded_by_its_name(project):
    runs = "../features spec --exclude-tags internal"
    (warning,), site = published(project, runs, "autoscenario:: Waive")
    assert "with those of the whole project, leave nothing of the scenario" in warning
    assert "friend" not in site


@pytest.mark.parametrize(
    ("tag", "more", "is_shown"),
    [
        ("", "", True),
        ("@internal", "", False),
        ("", "gherkin_embed_options = {'tags': 'not @internal'}", False),
    ],
)
def test_a_hidden_table_can_be_named_if_its_outline_is_shown(project, tag, more, is_shown):
    tables = "".join(
        f"{own}\nExamples: {name}\n| who |\n| {name}-row |\n"
        for own, name in (("", "Open"), ("@internal", "Named"), ("@internal", "Secret"))
    )
    outline = f"Feature: Fees\n{tag}\nScenario Outline: Fee\nGiven <who> pays\n{tables}"
    project.write({"../features/fees.feature": outline})
    runs = "../features spec --exclude-tags internal"
    warnings, site = published(project, runs, "autoexamples:: Fees.Fee.Named", more)
    assert (warnings == [], "Named-row" in site) == (is_shown, is_shown)
    assert "Secret" not in site


def test_a_filter_for_embedded_parts_takes_the_place_of_the_generators(project):
    runs = "../features spec --exclude-tags internal"
    more = "gherkin_embed_options = {'tags': ''}"
    assert published(project, runs, "autoscenario:: Waive", more)[0] == []
    assert "friend" in project.body().text


def test_the_tags_of_a_directive_do_not_lift_the_filter_for_embedded_parts(project):
    runs = "../features spec --exclude-tags internal"
    more = "gherkin_embed_options = {'tags': 'not @internal'}"
    warnings, site = published(project, runs, "autofeature:: Shop\n   :tags: @smoke", more)
    assert warnings == []
    assert "I pay" in project.body().text
    assert "friend" not in site


def test_a_run_that_excludes_the_file_does_not_lift_the_filter_of_another(project):
    project.write({"../features/other.feature": "Feature: Other"})
    runs = [
        ["../features", "spec", "--exclude-tags", "internal", "--exclude", "other.feature"],
        ["../features", "rest", "--exclude", "shop.feature"],
    ]
    warnings, site = published(project, runs, "autofeature:: Shop")
    assert warnings == []
    assert "I pay" in project.body().text
    assert "friend" not in site


def test_a_filter_that_is_added_later_reaches_an_embedded_part(project):
    assert "friend" in published(project, "../features spec", "autofeature:: Shop")[1]
    runs = "../features spec --exclude-tags internal"
    assert "friend" not in published(project, runs, "autofeature:: Shop")[1]


@pytest.mark.parametrize(
    "runs",
    [
        [["spec", "--exclude-tags", "internal"]],
        [["spec", "--tags", r"(smoke or @a\(b\)) and not @internal"]],
        [["spec", "--tags", "not internal"], ["rest", "--exclude", "shop.feature"]],
    ],
)
def test_what_pages_from_outside_the_build_hide_stays_hidden(project, runs):
    project.write({"../features/shop.feature": SHOP, "../features/other.feature": "Feature: Other"})
    project.generate("../features", "spec")
    assert "friend" in published(project, None, "autofeature:: Shop")[1]
    for run in runs:
        project.generate("../features", *run, "--no-scenario-tags")
    warnings, site = published(project, None, "autofeature:: Shop")
    assert warnings == []
    assert "I pay" in project.body().text
    assert "friend" not in site
    assert "@smoke" not in site
    assert "internal" not in next(project.source.glob("spec/.gherkindoc/run-*")).read_text()


@pytest.mark.parametrize("options", [(), ("--exclude-tags", "internal"), ("--no-scenario-tags",)])
def test_nothing_is_embedded_beside_pages_whose_filter_is_lost(project, options):
    project.write({"../features/shop.feature": SHOP}).generate("../features", "spec", *options)
    shutil.rmtree(project.source / "spec/.gherkindoc")
    warnings, site = published(project, None, "autofeature:: Shop")
    assert ["hide scenarios or tags" in each for each in warnings] == [True] * bool(options)
    assert ("friend" in site) == ("--exclude-tags" not in options)
    assert ("@internal" in site) == (not options)
    own_filter = "gherkin_embed_options = {'tags': 'not @internal'}"
    assert published(project, None, "autofeature:: Shop", own_filter)[0] == []
    assert "I pay" in project.body().text


def test_the_list_of_another_run_does_not_stand_for_a_lost_one(project):
    project.write({"../features/shop.feature": SHOP, "../more/a.feature": "Feature: More\n"})
    project.generate("../features", "spec", "--exclude-tags", "internal")
    shutil.rmtree(project.source / "spec/.gherkindoc")
    project.generate("../more", "spec", "-N", "more")
    warnings, site = published(project, None, "autofeature:: Shop")
    assert any("hide scenarios or tags" in each for each in warnings)
    assert "friend" not in site


def test_an_image_on_another_drive_is_not_sought_in_the_source_folder():
    assert sphinx_path(PureWindowsPath(r"D:\build\logo.png")) == "D:/build/logo.png"
    assert sphinx_path(PureWindowsPath(r"..\build\logo.png")) == "/../build/logo.png"

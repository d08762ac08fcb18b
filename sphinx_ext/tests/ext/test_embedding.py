import sys

import pytest
from project import COMMAND
from sphinx.errors import SphinxError

ORDERS = """
    @shop
    Feature: Orders
      The story.

      Background:
        Given an open shop

      # Asked for by the bakers.
      @fast
      Scenario: Order bread
        When I order bread

      @secret
      Scenario: Order cake
        When I order cake

      Rule: Closing time
        Scenario: Order late
          When I order at six
"""


@pytest.fixture
def orders(project):
    project.configure("gherkin_sources = '../features'")
    return project.write({"../features/shop/orders.feature": ORDERS})


@pytest.mark.parametrize(
    ("sources", "target"),
    [
        ("'../features'", "shop/orders.feature"),
        ("'../features'", "Orders"),
        ("['../none', '../features']", "features/shop/orders.feature"),
        ("{'spec': '../features/shop'}", "spec/orders.feature"),
    ],
)
def test_autofeature_by_path_or_name(orders, sources, target):
    orders.configure(f"gherkin_sources = {sources}")
    text = f".. gherkin:autofeature:: {target}\n\n   Ours.\n\n:gherkin:scenario:`Orders.Order late`"
    assert orders.write({"index.rst": text}).build() == []
    (feature,) = orders.body().all(".gherkin-feature")
    assert len(feature.all(".gherkin-scenario")) == 3
    assert feature.text.index("Ours.") < feature.text.index("The story.")
    assert "bakers" not in feature.text


def test_options(orders):
    text = """
        .. gherkin:autofeature:: Orders
           :tags: not @secret
           :integrate-background:
           :comments:
    """
    assert orders.write({"index.rst": text}).build() == []
    bread, late = orders.body().all(".gherkin-scenario")
    assert bread.texts(".gherkin-step-content") == ["an open shop", "I order bread"]
    assert bread.texts(".gherkin-comment") == ["Asked for by the bakers."]
    source = orders.follow("index", late.all(".gherkin-source a")[0]).parent
    assert "Order late" in source.text
    assert "cake" not in source.text


@pytest.mark.parametrize(
    "target", ["Order late", "Orders.Closing time.Order late", "shop/orders.feature:Order late"]
)
def test_autoscenario_shows_the_scenario_alone(orders, target):
    text = f"Before.\n\n.. gherkin:autoscenario:: {target}\n\n:gherkin:scenario:`Orders.Order late`"
    assert orders.write({"index.rst": text}).build() == []
    body = orders.body()
    assert body.texts("h2") == ["Scenario: Order late"]
    assert body.texts(".gherkin-step-content") == ["I order at six"]
    assert body.texts(".gherkin-tag") == ["@shop"]
    assert "story" not in body.text


@pytest.mark.parametrize(("when", "heads"), [("auto", []), ("always", ["rye"])])
def test_table_headers(orders, when, heads):
    feature = "Feature: Loaves\nScenario: List\nGiven these\n| rye |\n| spelt |"
    text = f".. gherkin:autofeature:: Loaves\n   :table-headers: {when}"
    assert orders.write({"../features/loaves.feature": feature, "index.rst": text}).build() == []
    assert orders.body().texts("th") == heads


def test_a_second_showing_is_no_target(orders):
    text = """
        .. gherkin:autoscenario:: @fast
           :no-index:

        .. gherkin:autofeature:: Orders

        :gherkin:scenario:`Order bread`
    """
    assert orders.write({"index.rst": text}).build() == []
    assert orders.links()[-1][1] == "#scenario-order-bread"
    assert "gherkin-feature" in orders.body().by_id("scenario-order-bread").parent.classes
    assert len(orders.inventory()["gherkin:scenario"]) == 3


def test_editing_the_feature_rebuilds_its_page_alone(orders):
    orders.write({"index.rst": "", "page.rst": ".. gherkin:autofeature:: Orders"})
    assert orders.build() == []
    orders.write({"../features/shop/orders.feature": ORDERS.replace("at six", "at seven")})
    assert orders.build() == []
    assert orders.read == ["page"]
    assert "at seven" in orders.body("page").text


def test_a_miss_says_what_is_near_and_mends_itself(orders):
    (warning,) = orders.write({"index.rst": ".. gherkin:autofeature:: Order"}).build()
    assert "index.rst:6" in warning
    assert 'did you mean "Orders"?' in warning
    assert orders.write({"../features/new.feature": "Feature: Order"}).build() == []
    assert orders.body().texts("h2") == ["Feature: Order"]


def test_a_broken_file_warns_at_its_line(orders):
    orders.write({"../features/bad.feature": "Feature: A\n Scenario: B\n  Given c\n  oops"})
    (warning,) = orders.write({"index.rst": ".. gherkin:autofeature:: bad.feature"}).build()
    assert "features/bad.feature:4: WARNING: this line is not a step" in warning


def test_markdown_images_come_along(orders):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'
    orders.configure(
        "gherkin_sources = '../features'\ngherkin_embed_options = {'descriptions': 'markdown'}"
    )
    orders.write(
        {"../features/a.feature": "Feature: A\n ![Map](map.svg)", "../features/map.svg": svg}
    )
    assert (
        orders.write({"index.rst": "", "sub/page.rst": ".. gherkin:autofeature:: A"}).build() == []
    )
    (image,) = orders.body("sub/page").all("img")
    assert (orders.out / "sub" / image.attributes["src"]).read_text() == svg


def test_gherkinfile_looks_in_each_folder_then_in_the_source_folder(project):
    project.configure("gherkinfile_dirs = ['../one', '../two']")
    names = ["../one/a", "../two/a", "../two/b", "b", "c", "../elsewhere/d"]
    project.write({f"{name}.feature": f"Feature: {name}" for name in names})
    wanted = ["a", "b", "c", project.root / "elsewhere/d", "e"]
    project.write({"index.rst": "\n".join(f".. gherkinfile:: {name}.feature" for name in wanted)})
    (warning,) = project.build()
    shown = project.body().texts(".gherkin-feature-content")
    assert shown == ["../one/a", "../two/b", "c", "../elsewhere/d"]
    for folder in ("one", "two", "docs"):
        assert str(project.root / folder / "e.feature") in warning


@pytest.mark.parametrize("jobs", [1, 4])
def test_each_process_has_one_command_of_its_own(project, jobs):
    log = project.root / "starts"
    note_start = f"print(os.getppid(), file=open({str(log)!r}, 'a'), flush=True)"
    launcher = f"import os, sys; {note_start}; os.execvp('node', sys.argv[1:])"
    project.configure(f"""
        gherkin_command = {[sys.executable, "-c", launcher, *COMMAND]!r}
        gherkin_sources = '../features'
        gherkin_generate = ['../features', 'spec']
    """)
    for n in range(24):
        project.write(
            {
                f"../features/{n}.feature": f"Feature: F{n}\n Scenario: S{n}\n  Given step {n}",
                f"p{n}.txt": f".. gherkin:autoscenario:: S{n}\n   :no-index:",
                f"p{n}.rst": f".. include:: p{n}.txt",
            }
        )
    warnings = project.write({"index.rst": ".. toctree::\n\n   spec/gherkin"}).build(jobs=jobs)
    shown = [project.body(f"p{n}").texts("h2") for n in range(24)]
    assert shown == [[f"Scenario: S{n}"] for n in range(24)]
    assert warnings == []
    owners = log.read_text().split()
    assert len(set(owners)) == len(owners)
    assert (len(owners) > 1) == (jobs > 1)


def test_the_generator_that_came_with_the_extension_is_used(orders):
    local = orders.root / "node_modules" / ".bin" / "gherkindoc"
    local.parent.mkdir(parents=True)
    local.write_text("#!/bin/sh\necho another release")
    local.chmod(0o755)
    orders.configure("gherkin_sources = '../features'\ngherkin_command = None")
    assert orders.write({"index.rst": ".. gherkin:autofeature:: Orders"}).build() == []


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (["no-such-program"], "cannot be run"),
        ([sys.executable, "-c", "print('0.1.0')"], "cannot work with"),
        (
            [sys.executable, "-c", """print('{"gherkindoc": "9.0", "protocol": 9}')"""],
            "version 9.0",
        ),
    ],
)
def test_a_missing_or_foreign_command_says_what_to_install(orders, monkeypatch, command, message):
    monkeypatch.setenv("PATH", "")
    orders.configure(f"gherkin_command = {command!r}")
    assert orders.write({"index.rst": ".. gherkin:scenario:: Needs no Node"}).build() == []
    with pytest.raises(SphinxError, match=f"{message}.*npm install"):
        orders.write({"index.rst": ".. gherkin:autofeature:: Orders"}).build()


@pytest.mark.parametrize(
    "setting",
    [
        {"gherkin_path": "../features", "output_path": "spec", "step_glossary_name": "steps"},
        ["../features", "spec", "-G", "steps"],
        "../features spec -G steps",
        [{"gherkinPath": "../features", "outputPath": "spec", "stepGlossaryName": "steps"}],
    ],
)
def test_generating_during_the_build(orders, setting):
    orders.configure(f"gherkin_generate = {setting!r}")
    assert orders.write({"index.rst": ".. toctree::\n\n   spec/gherkin"}).build(jobs=2) == []
    orders.write({"../features/shop/orders.feature": ORDERS.replace("at six", "at noon")})
    assert orders.build() == []
    assert orders.read == ["spec/features.shop.orders.feature-file", "spec/steps"]
    assert "at noon" in orders.body("spec/steps").text


def test_several_runs_and_their_diagnostics(orders):
    orders.configure("gherkin_generate = [['../features', 'a'], ['../more', 'b']]")
    orders.write(
        {"../more/bad.feature": "Feature: A\n Scenario: B\n  Given c\n  | d | e |\n  | f |"}
    )
    (warning,) = orders.write({"index.rst": ".. toctree::\n\n   a/gherkin\n   b/gherkin"}).build()
    assert warning.startswith(f"{orders.root}/more/bad.feature:5: WARNING: this row has 1 cell")
    assert "| f |" in orders.body("b/more.bad.feature-file").text


def test_a_wrong_option_stops_the_build_and_names_the_nearest(orders):
    orders.configure("gherkin_generate = {'gherkin_path': '../features', 'toc_nam': 'x'}")
    with pytest.raises(SphinxError, match='did you mean "tocName"'):
        orders.write({"index.rst": ""}).build()


def test_a_name_that_is_not_found_points_to_a_broken_file(project):
    broken = "Feature: Bar\n Scenario: Drink\n  When I drink\n garbage |"
    project.write({"bar.feature": broken, "index.rst": ".. gherkin:autoscenario:: Drink"})
    (warning,) = project.build()
    assert 'no scenario "Drink"' in warning
    assert "cannot be read: bar.feature:4:" in warning

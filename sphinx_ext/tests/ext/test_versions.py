"""One conf.py for many source folders, and two versions of a suite in one project."""

import shutil
import subprocess
import sys

import pytest

FEES = """
    Feature: Fees
      @JIRA-1
      Scenario: Late fee
        Then the fee is {} cents
      @secret
      Scenario: Waiver
        Then friends pay nothing
"""
INDEX = ".. gherkin:autoscenario:: Late fee\n\n.. toctree::\n\n   spec/gherkin"
PAGE = "spec/features.fees.feature-file"


def build_with_conf_elsewhere(project):
    """As sphinx-multiversion does: the working tree's conf.py, and the sources of `v1`."""
    arguments = ["-qW", "-c", project.source, project.root / "v1" / "docs", project.out]
    command = [sys.executable, "-B", "-m", "sphinx", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.fixture
def versions(project):
    return project.write(
        {
            "../features/fees.feature": FEES.format(20),
            "../v1/features/fees.feature": FEES.format(10),
            "../v1/docs/index.rst": INDEX,
            "links.py": "def url(tag):\n    return 'https://tracker.example/' + tag",
            "gherkindoc.config.json": '{"tags": "not @secret", "gherkinPath": "../features"}',
        }
    )


@pytest.mark.parametrize(
    "run",
    [
        "../features spec --url-from-tag links:url",
        {"output_path": "spec", "url_from_tag": "links:url"},
    ],
)
def test_paths_count_from_the_source_folder_and_what_is_beside_conf_py_still_holds(versions, run):
    versions.configure(f"gherkin_sources = '../features'\ngherkin_generate = {run!r}")
    assert build_with_conf_elsewhere(versions).stderr == ""
    for page in ("index", PAGE):
        assert versions.body(page).texts(".gherkin-step-content") == ["the fee is 10 cents"]
    assert "https://tracker.example/JIRA-1" in [href for _, href in versions.links(PAGE)]
    assert not (versions.source / "spec").exists()


def test_a_version_has_its_own_config_file_and_its_own_problems(versions):
    versions.configure("gherkin_sources = '../features'\ngherkin_generate = '../features spec'")
    versions.write({"../v1/docs/gherkindoc.config.json": "{}", "../v1/features/x.feature": "?"})
    said = build_with_conf_elsewhere(versions).stderr
    assert f"{versions.root}/v1/features/x.feature:1" in said
    (versions.root / "v1/features/x.feature").unlink()
    build_with_conf_elsewhere(versions)
    assert "friends pay nothing" in versions.body(PAGE).text


def test_a_path_that_counts_from_conf_py_is_refused_with_the_cause(versions):
    shutil.rmtree(versions.root / "v1" / "features")
    versions.configure("gherkin_generate = '../features spec'")
    said = build_with_conf_elsewhere(versions).stderr
    assert "../features does not exist (paths count from the source folder" in said


@pytest.mark.parametrize(("sources", "count"), [("../v1/features", 2), ("../features", 1)])
def test_two_versions_of_a_scenario_are_two_scenarios(versions, sources, count):
    versions.configure(f"gherkin_sources = {sources!r}\ngherkin_generate = '../features spec'")
    index = ":gherkin:scenario:`Late fee`\n\n.. gherkin:scenario-list::\n\n.. toctree::\n"
    index += "   :hidden:\n\n   spec/gherkin"
    versions.write({"old.rst": ".. gherkin:autoscenario:: Late fee", "index.rst": index})
    warnings = versions.build()
    assert ["is ambiguous" in each for each in warnings] == [True] * (count - 1)
    assert len(versions.body().all("li")) == count


@pytest.mark.parametrize(("sources", "count"), [("../v1/features", 2), ("../features", 1)])
def test_stored_pages_tell_another_version_by_its_steps(versions, sources, count):
    versions.configure(f"gherkin_sources = {sources!r}").generate("../features", "spec")
    index = ".. gherkin:scenario-list::\n\n.. toctree::\n   :hidden:\n\n   old\n   spec/gherkin"
    old = "Old\n===\n\n.. gherkin:autoscenario:: Late fee"
    assert versions.write({"old.rst": old, "index.rst": index}).build() == []
    assert len(versions.body().all("li")) == count


@pytest.mark.parametrize(
    "text",
    [
        "Feature: Fees\n Background:\n  Given a fee of {}\n Scenario: Late fee\n  Then it is due",
        "Feature: Fees\n Scenario Outline: Late fee\n  Then <n> is due\n Examples:\n |n|\n |{}|",
    ],
    ids=["background", "row"],
)
@pytest.mark.parametrize(("sources", "count"), [("../v1/features", 2), ("../features", 1)])
def test_and_by_its_background_or_rows(project, text, sources, count):
    files = {"../v1/features/a.feature": text.format(5), "../features/a.feature": text.format(9)}
    files["index.rst"] = (
        ".. gherkin:scenario-list::\n\n.. toctree::\n   :hidden:\n\n   old\n   spec/gherkin"
    )
    files["old.rst"] = "Old\n===\n\n.. gherkin:autoscenario:: Late fee"
    project.configure(f"gherkin_sources = {sources!r}").write(files).generate("../features", "spec")
    assert project.build() == []
    assert len(project.body().all("li")) == count

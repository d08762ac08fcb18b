"""The round trip with sphinx-needs: its needs.json as the list, and ours imported."""

import json

import pytest

pytestmark = [pytest.mark.newest_sphinx, pytest.mark.filterwarnings("ignore")]

TITLE = "Pay *now* [[copy('id')]] <<meta('id')>> {{ x }} `a`_"
FEATURE = f"""
    @REQ_PAY
    Feature: Paying
      @id:pay-7
      Scenario: {TITLE}
        Given {TITLE}

      Scenario: Pay later
        Given a bill
"""
NEEDS = """
    .. req:: Paying
       :id: REQ_PAY

    .. req:: Refunds
       :id: REQ_REFUND
"""


def test_scenarios_are_imported_with_their_results_and_links(project):
    project.configure("extensions = ['sphinx_needs']\nneeds_build_json = True")
    step = {"keyword": "Given ", "name": TITLE, "line": 5, "result": {"status": "failed"}}
    scenario = {"type": "scenario", "name": TITLE, "line": 4, "steps": [step]}
    run = [{"uri": "features/pay.feature", "name": "Paying", "elements": [scenario]}]
    files = {"../features/pay.feature": FEATURE, "../run.json": json.dumps(run)}
    assert project.write({**files, "index.rst": NEEDS}).build() == []

    exported = project.out / "needs.json"
    flags = ["--requirements", str(exported), "--results", "../run.json"]
    flags += ["--needs-json", "scenarios.json", "../features", "../pages"]
    project.generate(*flags).write({"tests.rst": ".. needimport:: scenarios.json"})
    assert project.build() == []
    (version,) = json.loads(exported.read_text("utf-8").replace("\\u2060", ""))["versions"].values()
    needs = version["needs"]
    assert {
        needs[key]["title"]: needs[key]["status"] for key in needs["REQ_PAY"]["links_back"]
    } == {
        TITLE: "failed",
        "Pay later": "not-run",
    }
    assert needs["SC_PAY_7"]["links"] == ["REQ_PAY"]
    assert project.body("tests").text.replace("\u2060", "").count(TITLE) == 2

    # The list holds our own needs by now, and they are no requirements.
    project.generate(*flags)
    coverage = (project.root / "pages/gherkin-coverage.rst").read_text("utf-8")
    assert "REFUND" in coverage
    assert "SC\\_" not in coverage


@pytest.mark.parametrize("flags", [[], ["--no-directives"]])
def test_external_needs_lead_to_their_places_and_a_hidden_failure_has_no_name(project, flags):
    feature = FEATURE.replace("Scenario: Pay later", "@slow\n      Scenario: Pay later")
    step = {"keyword": "Given ", "name": "a bill", "result": {"status": "failed"}}
    scenario = {"type": "scenario", "name": "Pay later", "steps": [step]}
    run = [{"uri": "features/pay.feature", "name": "Paying", "elements": [scenario]}]
    files = {"../features/pay.feature": feature, "../run.json": json.dumps(run)}
    project.write({**files, "../list.csv": "id\nREQ_PAY", "index.rst": NEEDS})
    project.configure("""
        extensions = ['gherkindoc', 'sphinx_needs']
        needs_build_json = True
        needs_builder_filter = ''
        suppress_warnings = ['toc']
        needs_external_needs = [{'base_url': 'https://docs.example/spec', 'json_path': 'n.json'}]
    """)
    exports = ["--requirements", "../list.csv", "--needs-json", "n.json", "--tags", "not @slow"]
    project.generate("../features", "spec", "--results", "../run.json", *exports, *flags)
    assert project.build() == []

    text = (project.out / "needs.json").read_text("utf-8")
    (version,) = json.loads(text)["versions"].values()
    linked = [version["needs"][key] for key in version["needs"]["REQ_PAY"]["links_back"]]
    assert sorted(need["status"] for need in linked) == ["failed", "not-run"]
    assert "Pay later" not in text
    for need in linked:
        page, anchor = need["external_url"].removeprefix("https://docs.example/").split("#")
        assert f'id="{anchor}"' in (project.out / page).read_text("utf-8")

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

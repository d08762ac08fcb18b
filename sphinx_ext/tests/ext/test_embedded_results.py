import json
from base64 import b64decode

import pytest

FEATURE = """
    Feature: Shop
      Background:
        Given an open shop
      Scenario: Pay
        When I pay
      Scenario: Pay again
        When I pay
"""
# One pixel.
PNG = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAA"
PNG += "DUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="


def report(status, uri="features/shop.feature"):
    """Cucumber's JSON for a run of the first scenario."""
    opening = {"keyword": "Given ", "name": "an open shop", "line": 3}
    paying = {"keyword": "When ", "name": "I pay", "line": 5, "result": {"status": status}}
    if status == "failed":
        paying["result"]["error_message"] = "The till is shut"
        paying["embeddings"] = [{"mime_type": "image/png", "data": PNG}]
    steps = [{**opening, "result": {"status": "passed"}}, paying]
    scenario = {"type": "scenario", "keyword": "Scenario", "name": "Pay", "line": 4, "steps": steps}
    return json.dumps([{"uri": uri, "name": "Shop", "keyword": "Feature", "elements": [scenario]}])


def statuses(project, page, selector=".gherkin-scenario"):
    words = ("passed", "failed", "not-run")
    blocks = project.body(page).all(selector)
    return [next((w for w in words if any(w in c for c in b.classes)), "") for b in blocks]


@pytest.fixture
def shop(project):
    pages = {"index.rst": "", "page.rst": ".. gherkin:autofeature:: Shop"}
    return project.write({**pages, "../features/shop.feature": FEATURE})


def test_results_follow_their_reports(shop):
    shop.configure("""
        gherkin_sources = '../features'
        gherkin_embed_options = {'results': '../reports/*.json'}
    """)
    parts = ["autoscenario:: Pay", "autostep:: Pay.I pay", "autostep:: I pay"]
    shop.write({f"part{n}.rst": f".. gherkin:{p}\n   :no-index:" for n, p in enumerate(parts)})
    (warning,) = shop.build()
    assert "no test report matches" in warning
    assert statuses(shop, "page") == ["not-run", "not-run"]

    assert shop.write({"../reports/a.json": report("passed")}).build() == []
    assert statuses(shop, "page") == ["passed", "not-run"]
    assert statuses(shop, "part1", ".gherkin-step") == ["passed"]
    assert statuses(shop, "part2", ".gherkin-step") == [""]
    assert (shop.build(), shop.read) == ([], [])

    assert shop.write({"../reports/a.json": report("failed")}).build() == []
    for page in ("page", "part0"):
        assert statuses(shop, page)[0] == "failed"
        assert "The till is shut" in shop.body(page).text
        (image,) = shop.body(page).all("img")
        assert (shop.out / image.attributes["src"]).read_bytes() == b64decode(PNG)


def test_an_embedded_feature_has_the_results_of_its_generated_page(shop):
    shop.configure("""
        gherkin_sources = ['../features', '../other']
        gherkin_generate = '../features spec --results ../report.json'
    """)
    shop.write(
        {
            "../report.json": report("failed"),
            "../other/shop.feature": FEATURE.replace("Shop", "Stall"),
            "other.rst": ".. gherkin:autofeature:: Stall",
            "index.rst": ".. toctree::\n\n   spec/gherkin",
        }
    )
    assert shop.build() == []
    assert statuses(shop, "page") == ["failed", "not-run"]
    assert statuses(shop, "other") == ["", ""]
    assert shop.build(gherkin_embed_options={"results": []}) == []
    assert statuses(shop, "page") == ["", ""]


def test_a_result_stays_with_its_file_among_roots_of_one_name(project):
    project.configure("""
        gherkin_sources = {'eu': 'eu/features', 'us': 'us/features'}
        gherkin_embed_options = {'results': 'report.json'}
    """)
    project.write({"index.rst": "", "report.json": report("passed", "us/features/shop.feature")})
    for name in ("eu", "us"):
        page = f".. gherkin:autoscenario:: {name}/shop.feature:Pay"
        project.write({f"{name}/features/shop.feature": FEATURE, f"{name}.rst": page})
    assert project.build() == []
    assert (statuses(project, "eu"), statuses(project, "us")) == (["not-run"], ["passed"])


def test_a_list_counts_embedded_examples_that_the_page_hides_and_marks_a_retry(project):
    feature = """
        Feature: Fees
          Scenario Outline: Late
            Given <n> days
            Examples: Short
              | n |
              | 1 |
            @slow
            Examples: Long
              | n |
              | 9 |
          Scenario: On time
            Given 0 days
    """

    def run(*cases):
        elements = [
            {
                "type": "scenario",
                "name": name,
                "steps": [{"keyword": "Given ", "name": f"{n} days", "result": {"status": status}}],
            }
            for name, n, status in cases
        ]
        return json.dumps([{"uri": "features/fees.feature", "name": "Fees", "elements": elements}])

    first = run(("Late", 1, "passed"), ("Late", 9, "failed"), ("On time", 0, "failed"))
    reports = {"../run.json": first, "../rerun.json": run(("On time", 0, "passed"))}
    pages = {
        "index.rst": ".. gherkin:scenario-list::",
        "long.rst": ".. gherkin:autoexamples:: Fees.Late.Long",
    }
    project.write({**reports, **pages, "../features/fees.feature": feature}).configure("""
        gherkin_sources = '../features'
        gherkin_generate = {
            'gherkin_path': '../features', 'output_path': 'spec', 'tags': 'not @slow',
            'results': '../run.json', 'rerun': '../rerun.json',
        }
    """)
    project.build()
    (table,) = project.body("index").all(".gherkin-scenario-list")
    assert [badge.text[2:] for badge in table.all(".gherkin-status")] == ["failed", "passed"]
    assert len(table.all(".gherkin-retried")) == 1

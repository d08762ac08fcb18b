"""The gherkin.json that a build writes."""

import json
from pathlib import Path

import gherkindoc
import jsonschema_rs
import pytest
from gherkindoc.ext.manifest.records import record_lines
from gherkindoc.ext.manifest.schema import read_manifest

SCHEMA = json.loads(
    Path(gherkindoc.__file__).with_name("ext").joinpath("manifest/manifest.schema.json").read_text()
)

TILL = '''
    @shop
    Feature: Till
      Background:
        Given an open shop

      Rule: Cash
        @id:Pay-1
        Scenario: Pay
          Coins count.

          # A private remark
          When I pay
            | coin | 2 |
          Then I read
            """text
            Thanks
            """

      Rule: Change
        Scenario Outline: Give <n>
          When I give <n>

          Examples: Few
            | n |
            | 1 |
          @slow
          Examples: Many
            | n  |
            | 50 |
'''


def run_of_till():
    def case(name, line, *steps):
        texts = [("Given ", "an open shop", "passed"), *steps]
        listed = [{"keyword": k, "name": n, "result": {"status": s}} for k, n, s in texts]
        start = {"start_timestamp": "2026-03-04T05:06:07.000Z"}
        return {"type": "scenario", "name": name, "line": line, "steps": listed, **start}

    cases = [
        case("Give 1", 25, ("When ", "I give 1", "passed")),
        case("Give 50", 29, ("When ", "I give 50", "failed")),
        case("Gone", 99, ("When ", "I leave", "failed")),
    ]
    return json.dumps([{"uri": "features/till.feature", "name": "Till", "elements": cases}])


def manifest(project):
    """Both an outside validator and our own reader take it."""
    content = (project.out / "gherkin.json").read_bytes()
    jsonschema_rs.validate(SCHEMA, json.loads(content))
    return read_manifest(content)


@pytest.fixture
def till(project):
    files = {"../features/till.feature": TILL, "../run.json": run_of_till()}
    project.configure("project, version = 'Shop', '1.2'")
    return project.write({**files, "index.rst": ".. toctree::\n\n   spec/gherkin\n"})


@pytest.mark.parametrize("options", [(), ("--integrate-background",)])
def test_a_scenario_has_its_names_address_and_text(till, options):
    assert till.generate(*options, "../features", "spec").build() == []
    found = manifest(till)
    assert [found[key] for key in ("format", "project", "version", "run")] == [
        1,
        "Shop",
        "1.2",
        None,
    ]
    pay, give = found["scenarios"]
    assert pay.pop("fingerprint").startswith("fp-")
    assert pay == {
        "name": "Pay",
        "keyword": "Scenario",
        "target": "features/till.feature:Cash.Pay",
        "parent": "features/till.feature:Cash",
        "source": "features/till.feature",
        "line": 8,
        "ids": ["@id:pay-1"],
        "url": "spec/features.till.feature-file.html#scenario-cash--pay",
        "tags": ["@shop", "@id:Pay-1"],
        "status": None,
        "retried": False,
        "manual": False,
        "feature": "Till",
        "rule": "Cash",
        "outline": False,
        "description": ["Coins count."],
        "background": [{"keyword": "Given ", "text": "an open shop"}],
        "steps": [
            {"keyword": "When ", "text": "I pay", "table": [["coin", "2"]]},
            {"keyword": "Then ", "text": "I read", "docString": "Thanks", "mediaType": "text"},
        ],
        "examples": [],
    }
    lines = ["Given an open shop", "When I give <n>", "| n |", "| 1 |", "| n |", "| 50 |"]
    assert record_lines(give) == lines


def test_it_has_each_row_and_what_the_totals_leave_out(till):
    assert till.generate("--results", "../run.json", "../features", "spec").build() == []
    found = manifest(till)
    assert [each["status"] for each in found["scenarios"]] == ["not-run", "failed"]
    tables = found["scenarios"][1]["examples"]
    rows = [(table["tags"], row["status"]) for table in tables for row in table["rows"]]
    assert rows == [([], "passed"), (["@slow"], "failed")]
    assert found["run"]["startedAt"].startswith("2026-03-04T05:06:07")
    (problem,) = found["run"]["problems"]
    assert problem["status"] == "failed"
    assert problem["text"] in till.body("spec/gherkin").text


def test_a_report_that_cannot_be_read_is_a_gap(till):
    till.configure("""
        gherkin_generate = {
            'gherkinPath': '../features', 'outputPath': 'spec', 'results': ['../run.json']
        }
    """)
    till.write({"../run.json": "[{"}).build()
    run = manifest(till)["run"]
    assert (run["unusableReports"], "run.json" in run["gaps"][0]) == (1, True)


def test_what_a_runner_can_never_show_is_no_gap(till):
    step = {"keyword": "Given", "step_type": "given", "name": "an open shop"}
    step |= {"location": "features/a.feature:3", "result": {"status": "passed"}}
    case = {"type": "scenario", "name": "Open", "location": "features/a.feature:2"}
    case |= {"status": "passed", "steps": [step]}
    feature = {"keyword": "Feature", "name": "A", "status": "passed", "tags": []}
    feature |= {"location": "features/a.feature:1", "elements": [case]}
    text = "Feature: A\n  Scenario: Open\n    Given an open shop"
    till.write({"../features/a.feature": text, "../run.json": json.dumps([feature])})
    assert till.generate("--results", "../run.json", "../features", "spec").build() == []
    run = manifest(till)["run"]
    assert (run["gaps"], "behave" in run["blindSpots"][0]) == ([], True)


def test_it_says_which_results_a_person_gave(till):
    assert till.generate("../features", "spec").build() == []
    row = manifest(till)["scenarios"][1]["examples"][0]["rows"][0]
    till.write({"../hand.csv": f"Scenario,Status,Fingerprint\nGive <n>,ok,{row['fingerprint']}"})
    assert till.generate("--results", "../hand.csv", "../features", "spec").build() == []
    pay, give = manifest(till)["scenarios"]
    rows = [row["manual"] for table in give["examples"] for row in table["rows"]]
    assert (pay["manual"], give["manual"], rows) == (False, True, [True, False])


def test_embedded_parts_tell_of_their_run_and_name_nothing_else(till):
    till.configure("""
        gherkin_sources = '../features'
        gherkin_embed_options = {'results': ['../run.json']}
    """)
    page = ".. gherkin:autoscenario:: Pay"
    till.write({"index.rst": page, "again.rst": f":orphan:\n\n{page}"}).build()
    run = manifest(till)["run"]
    assert run["startedAt"].startswith("2026-03-04T05:06:07")
    text = "The run had problems that these pages do not show."
    assert (run["problems"], run["gaps"]) == ([{"status": "failed", "text": text}], [])
    assert "Only the scenarios that these pages show are counted." in run["blindSpots"]
    assert "Gone" not in (till.out / "gherkin.json").read_text()

    till.write({"../run.json": "[{"}).build()
    run = manifest(till)["run"]
    assert (run["unusableReports"], run["gaps"]) == (1, [text])


def test_retries_hooks_and_rows_that_no_table_has(project):
    page = """
        .. gherkin:feature:: Till
           :status: failed

           .. gherkin:message:: Outside any scenario: after_feature

           .. gherkin:outline:: Give
              :status: failed
              :unknown-row: failed

              .. gherkin:examples::
                 :added-rows: 2 passed, 1 passed retried

                 .. gherkin:table::
                    :results: passed retried

                    | n |
                    | 1 |

              .. gherkin:message:: Its own
        """
    assert project.write({"index.rst": page}).build() == []
    found = manifest(project)
    hook = {"status": "failed", "text": "Outside any scenario: after_feature"}
    assert found["features"][0]["problems"] == [hook]
    (give,) = found["scenarios"]
    (table,) = give["examples"]
    assert (give["unknownRowStatus"], give["fingerprint"]) == ("failed", None)
    retries = [row["retried"] for row in (*table["rows"], *table["addedRows"])]
    assert retries == [True, False, False, True]


def test_a_filter_leaves_the_fingerprint_of_each_row_that_stays(till):
    def prints(*options):
        assert till.generate(*options, "../features", "spec").build() == []
        give = manifest(till)["scenarios"][1]
        rows = [row["fingerprint"] for table in give["examples"] for row in table["rows"]]
        return give["fingerprint"], rows

    (whole, both), (filtered, few) = prints(), prints("--tags", "not @slow")
    assert (few, len(set(both))) == (both[:1], 2)
    assert filtered != whole


def test_an_embedded_scenario_has_the_same_fingerprint_and_only_its_own_text(till):
    assert till.generate("../features", "spec").build() == []
    generated = manifest(till)["scenarios"][0]
    till.configure("gherkin_sources = '../features'\nexclude_patterns = ['spec']")
    assert till.write({"index.rst": ".. gherkin:autoscenario:: Pay"}).build(out="alone") == []
    found = manifest(till)
    (pay,) = found["scenarios"]
    assert (pay["fingerprint"], pay["background"]) == (generated["fingerprint"], [])
    assert [(rule["target"], rule["url"]) for rule in found["rules"]] == [(pay["parent"], None)]


@pytest.mark.parametrize("builder", ["html", "dirhtml", "singlehtml"])
def test_each_target_is_in_the_inventory_and_each_address_in_the_site(shop, builder):
    twin = ".. gherkin:feature:: Twin\n\n   .. gherkin:scenario:: Pay"
    shop.write(
        {"a.rst": twin, "b.rst": twin, "index.rst": ".. toctree::\n\n   spec/gherkin\n   a\n   b"}
    )
    assert shop.build(builder) == []
    scenarios = manifest(shop)["scenarios"]
    names = [name.replace("\u2423", " ") for name in shop.inventory()["gherkin:scenario"]]
    assert sorted(each["target"] for each in scenarios) == sorted(names)
    for each in scenarios:
        page, anchor = each["url"].split("#")
        file = shop.out / page
        assert f'id="{anchor}"' in (file / "index.html" if file.is_dir() else file).read_text()


def test_it_leaves_out_what_the_builder_does_not_show(project):
    page = ".. only:: staff\n\n   .. gherkin:scenario:: Refund\n\n.. gherkin:scenario:: Pay"
    assert project.write({"index.rst": page}).build() == []
    assert [each["name"] for each in manifest(project)["scenarios"]] == ["Pay"]


def test_a_builder_without_an_inventory_writes_none(till):
    till.generate("../features", "spec").build("text")
    assert not (till.out / "gherkin.json").exists()

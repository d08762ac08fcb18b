"""`gherkindoc list`, held to a real build of the same features."""

import json
import subprocess

import jsonschema_rs
import pytest
from project import COMMAND
from test_manifest import SCHEMA, TILL, manifest

AWKWARD = r"""
    # language: fr
    Fonctionnalité: Checkout
      @id:twice
      Scénario: ~Pay `by` <card> \ now
        Lorsqu'il pleut
      @id:Twice
      Plan du scénario: Eat <n>
        Soit <n>
      @id:a<b
      Scénario: !Pay  by   card <x>
      Scénario: Refunds.Pay
      Règle: Refunds
        Scénario: Pay
"""


def listed(project, *words, cwd=None):
    ended = subprocess.run(
        [*COMMAND, "list", *words], cwd=cwd or project.root, capture_output=True, text=True
    )
    return ended.returncode, ended.stdout, ended.stderr


def records(project, *words):
    status, output, errors = listed(project, *words, "--format", "json")
    assert (status, errors) == (0, "")
    return json.loads(output)


@pytest.fixture
def suite(shop):
    return shop.write({"../features/till.feature": TILL, "../features/a b.feature": AWKWARD})


@pytest.mark.parametrize("options", [(), ("--tags", "not @slow and not @345")])
def test_its_records_are_the_manifests_and_each_role_leads_to_its_scenario(suite, options):
    found = records(suite, "features", *options)
    jsonschema_rs.validate(
        {"$defs": SCHEMA["$defs"], "items": {"$ref": "#/$defs/scenario"}, "minItems": 15}, found
    )
    roles = "\n\n".join(each.pop("role") for each in found)
    suite.write({"roles.rst": roles}).generate(*options, "../features", "spec")
    assert [each for each in suite.build() if "@id:twice" not in each.lower()] == []
    built = manifest(suite)["scenarios"]
    assert found == [{**each, "url": None} for each in built]
    links = suite.body("roles").all("a.reference")
    assert [link.text for link in links] == [each["name"] or "Scenario" for each in built]
    for link, each in zip(links, built, strict=True):
        page, anchor = link.attributes["href"].split("#")
        assert f"{page}#{anchor}" == each["url"] or anchor.startswith("id-")


def test_a_role_for_myst_leads_where_the_one_for_rst_does(suite):
    def roles(*options):
        lines = listed(suite, "features", *options)[1].splitlines()
        return "\n\n".join(line.strip() for line in lines[1::2])

    suite.configure("extensions.append('myst_parser')").generate("../features", "spec")
    in_myst = f"---\norphan: true\n---\n# Roles\n\n{roles('--format', 'myst')}\n"
    suite.write({"in_rst.rst": roles(), "in_myst.md": in_myst})
    assert [each for each in suite.build() if "@id:twice" not in each.lower()] == []
    rst, myst = (
        [(link.text, link.attributes["href"]) for link in suite.body(page).all("a.reference")]
        for page in ("in_rst", "in_myst")
    )
    assert len(rst) >= 15
    assert myst == rst


def test_it_prints_the_place_and_role_of_what_has_all_the_words(suite):
    assert listed(suite, "features", "COINS", "thanks") == (
        0,
        "features/till.feature:8: Pay\n    :gherkin:scenario:`@id:pay-1`\n",
        "",
    )
    assert [each["name"] for each in records(suite, "features", "@slow", "50")] == ["Give <n>"]
    assert listed(suite, "features", "private") == (0, "", "No scenario matches.\n")
    assert records(suite, "features", "50", "@slow", "--exclude-tags", "slow") == []


def test_the_config_file_may_name_the_features(suite):
    config = suite.root / "gherkindoc.config.json"
    config.write_text('{"gherkinPath": "features", "scenarioTags": false}')
    (pay,) = records(suite, "coins")
    assert (pay["tags"], pay["role"]) == (["@shop"], ":gherkin:scenario:`@id:pay-1`")
    suites = [{"name": name, "gherkinPath": f"features/{name}"} for name in ("eu", "us")]
    config.write_text(json.dumps({"suites": suites}))
    assert [each["target"] for each in records(suite, "dollars")] == [
        "us/checkout.feature:Pay by card"
    ]


def test_a_broken_file_is_named_and_the_rest_is_listed(suite):
    suite.write({"../features/broken.feature": "Feature: A\n  Scenario: B\n    Given c\n  Oops"})
    status, output, errors = listed(suite, "features", "coins")
    assert (status, "till.feature:8" in output, "broken.feature:4" in errors) == (1, True, True)

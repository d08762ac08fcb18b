"""`@id:` tags in real builds: at home, from other projects, and in plain output."""

import pytest
from project import Project

PAYING = """
    @id:paying @money
    Feature: Paying

      @id:Pay-7 @fast @LIB-1
      Scenario: Pay by card
        Given a card

      @id:cash
      Rule: Cash

        @id:42 @id:返金 @id:a_b.c`d @fast
        Scenario: Pay in coins
          Given coins
"""
MOVED = "Feature: Cards\n  @id:pay-7\n  Scenario: Use a card\n    Given a card\n"
PAGE = "spec/features.pay.feature-file"
NAMES = {
    "paying": "Feature: Paying",
    "PAY-7": "Scenario: Pay by card",
    "cash": "Rule: Cash",
    "42": "Scenario: Pay in coins",
    "返金": "Scenario: Pay in coins",
    "a_b.c\\`d": "Scenario: Pay in coins",
}
REFS = [f":ref:`@id:{name}`" for name in NAMES]
ROLES = [f":gherkin:{title.split(':')[0].lower()}:`@id:{name}`" for name, title in NAMES.items()]


def generated(project, references, *flags):
    text = "\n\n".join([".. toctree::\n   :hidden:\n\n   spec/gherkin", *references])
    project.write({"../features/pay.feature": PAYING, "index.rst": text})
    return project.generate("../features", "spec", *flags)


def heading(project, address):
    page, anchor = address.removeprefix("https://shop.example/").split(".html#")
    return next(e for e in project.page(page).by_id(anchor).walk() if e.tag[0] == "h").text


def landings(linking, linked):
    return [heading(linked, address) for _, address in linking.links()]


def other_project(shop, name, extensions, references):
    mapping = {"shop": ("https://shop.example", str(shop.out / "objects.inv"))}
    settings = f"extensions = {extensions!r}\nintersphinx_mapping = {mapping!r}"
    other = Project(shop.root / name).configure(settings)
    return other.write({"index.rst": "\n\n".join(references)})


@pytest.mark.parametrize("flags", [[], ["--no-scenario-tags", "--no-feature-tags"]])
def test_an_id_lands_at_home_and_from_other_projects(project, flags):
    assert generated(project, ROLES + REFS, *flags).build() == []
    expected = [*NAMES.values()]
    assert landings(project, project) == expected * 2
    assert project.inventory()["gherkin:scenario"]["@id:pay-7"] == f"{PAGE}.html#id-pay-7"
    chips = project.body(PAGE).texts(".gherkin-tag")
    assert chips.count("@id:paying") == (0 if flags else 1)

    intersphinx = ["sphinx.ext.intersphinx"]
    stock = other_project(project, "stock", intersphinx, REFS)
    external = [f":external+shop{role}" for role in ROLES]
    ours = other_project(project, "ours", ["gherkindoc", *intersphinx], ROLES + external)
    assert stock.build() + ours.build() == []
    assert landings(stock, project) == expected
    assert landings(ours, project) == expected * 2


def test_a_tag_stands_for_the_one_scenario_that_carries_it_in_another_project(project):
    assert generated(project, []).build() == []
    texts = ["@LIB-1", "@money.Pay in coins", "Pay by card", "@fast", "@id:paying"]
    references = [f":gherkin:scenario:`{text}`" for text in texts]
    other = other_project(project, "other", ["gherkindoc", "sphinx.ext.intersphinx"], references)
    shared, inherited = other.build()
    assert "not found: @fast" in shared
    assert "not found: @id:paying" in inherited
    assert landings(other, project) == [NAMES["PAY-7"], NAMES["42"], NAMES["PAY-7"]]


def test_an_id_follows_a_rename_and_a_move(project):
    references = [":gherkin:scenario:`@id:pay-7`", ":ref:`@id:pay-7`", ":any:`@id:pay-7`"]
    assert generated(project, references).build() == []
    project.write({"../features/pay.feature": "Feature: Paying", "../features/b/c.feature": MOVED})
    assert project.generate("../features", "spec").build() == []
    assert landings(project, project) == ["Scenario: Use a card"] * 3


def test_plain_output_has_the_labels_and_none_for_a_repeated_id(project):
    twice = "Feature: B\n  @id:x\n  Scenario: One\n  @id:X\n  Scenario: Two\n"
    project.configure("extensions = []").write({"../features/b.feature": twice})
    assert generated(project, REFS, "--no-directives").build() == []
    assert landings(project, project) == [*NAMES.values()]
    assert "@id:x" not in project.inventory()["std:label"]


def test_ids_written_by_hand_and_embedded(project):
    project.configure("gherkin_sources = '../features'")
    by_hand = """
        ID 7
        ----

        .. gherkin:scenario:: By hand
           :tags: @id:7

        .. gherkin:scenario:: One
           :tags: @id:twice

        .. gherkin:scenario:: Two
           :tags: @id:TWICE

        .. gherkin:autoscenario:: @id:pay-7
    """
    references = [":ref:`@id:7`", ":ref:`@id:pay-7`", ":gherkin:scenario:`@id:twice`"]
    (warning,) = generated(project.write({"hand.rst": by_hand}), references).build()
    assert "`@id:twice` is ambiguous" in warning
    assert landings(project, project) == ["Scenario: By hand", NAMES["PAY-7"]]
    assert "Scenario: Pay by card" in project.body("hand").text
    labels, scenario_tags = map(project.inventory().get, ("std:label", "gherkin:scenario-tag"))
    assert heading(project, labels["@id:7"]) == "Scenario: By hand"
    assert labels["@id:pay-7"] == f"{PAGE}.html#id-pay-7"
    assert not [name for name in [*labels, *scenario_tags] if name.lower() == "@id:twice"]

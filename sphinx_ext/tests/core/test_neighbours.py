"""Our objects beside other domains, and beside their own embedded repeats."""

import pytest
from project import Project

SMOKE = """
    .. gherkin:feature:: Checks

       .. gherkin:background::

       .. gherkin:scenario:: Start
          :tags: @smoke @fast @guide @Stop

       .. gherkin:scenario:: Stop
"""
OTHERS = """
    .. py:function:: smoke()

    .. _background:

    History
    -------
"""
LOOSE = ":any:`smoke` :any:`background` :any:`Background` :any:`fast` :any:`Stop`"
OURS = ["checks.html#scenario-start", "checks.html#scenario-stop"]


def linked_to(other, tmp_path, *extensions):
    mapping = {"other": ("https://other.example", str(other.out / "objects.inv"))}
    names = ["sphinx.ext.intersphinx", *extensions]
    settings = f"extensions = {names!r}\nintersphinx_mapping = {mapping!r}"
    return Project(tmp_path / "manual").write({"conf.py": settings})


def hrefs(project, page="index"):
    return [href for _, href in project.links(page)]


def test_loose_forms_yield_to_other_domains(project):
    project.configure("extensions.append('myst_parser')").write(
        {
            "checks.rst": SMOKE,
            "guide.rst": OTHERS,
            "index.rst": f"{LOOSE} :any:`guide`",
            "notes.md": "---\norphan: true\n---\n# Notes\n\n[](smoke) [](#background) [](fast)",
        }
    )
    assert project.build() == []
    smoke, background = "guide.html#smoke", "guide.html#background"
    assert hrefs(project) == [smoke, background, background, *OURS, "guide.html"]
    assert hrefs(project, "notes") == [smoke, background, OURS[0]]


def test_two_exact_names_are_ambiguous_as_for_any_domain(project):
    project.write({"checks.rst": SMOKE, "index.rst": ".. py:function:: Stop()\n\n:any:`Stop`"})
    (warning,) = project.build()
    assert "more than one target" in warning


def test_loose_forms_yield_to_other_projects(project, tmp_path):
    assert project.write({"checks.rst": SMOKE, "guide.rst": OTHERS, "index.rst": ""}).build() == []
    manual = linked_to(project, tmp_path, "gherkindoc")
    theirs = [f"https://other.example/guide.html#{anchor}" for anchor in ("smoke", "background")]
    assert manual.write({"index.rst": ":any:`smoke` :any:`background`"}).build() == []
    assert hrefs(manual) == theirs
    text = ":any:`smoke` :any:`background` :any:`fast` :any:`Stop` :any:`guide`"
    assert manual.write({"checks.rst": SMOKE, "index.rst": text}).build() == []
    # intersphinx leaves other projects' documents out, so `guide` is still the tag.
    assert hrefs(manual) == [*theirs, *OURS, OURS[0]]


def test_labels_work_at_home_and_in_a_project_without_the_extension(shop, tmp_path):
    cases = ".. gherkin:scenario:: Pay\n.. gherkin:scenario:: PAY"
    shop.write({"Step 2.rst": cases, "step-2.rst": cases})
    assert shop.build() == []
    inventory = shop.inventory()
    uris = [
        uri
        for kind in ("feature", "rule", "scenario")
        for uri in inventory[f"gherkin:{kind}"].values()
    ]
    labels = {name: uri for name, uri in inventory["std:label"].items() if "#" in uri}
    assert len(uris) == 16
    assert sorted(labels.values()) == sorted(uris)
    retry = "spec/features.eu.checkout.feature-file:scenario-retry-3-times-on-error-503"
    text = "\n".join(f":ref:`{name}`" for name in [retry, *labels])
    text += f"\n:ref:`again <{retry.upper()}>` :any:`{retry}`"
    expected = [labels[retry], *labels.values(), labels[retry], labels[retry]]

    manual = linked_to(shop, tmp_path).write({"index.rst": text})
    for each, page, base in ((manual, "index", "https://other.example/"), (shop, "refs", "")):
        assert each.write({f"{page}.rst": text}).build() == []
        assert hrefs(each, page) == [base + uri for uri in expected]
        titles = [title for title, _ in each.links(page)]
        assert (titles[0], titles[-2]) == ("Retry 3 times on error 503", "again")
        assert "Eat <n>" in titles


def test_singlehtml_has_the_labels_too(project):
    assert project.write({"index.rst": SMOKE}).build("singlehtml") == []
    assert "index:scenario-start" in project.inventory()["std:label"]


PAY = """
    @shop
    Feature: Till

      @card
      Scenario: Pay
        Given a card

      Scenario: Leave
        Given a door
"""
REFERENCES = """
    :gherkin:scenario:`Pay` :any:`Pay` :gherkin:scenario:`till.feature:Pay`
    :gherkin:scenario:`@card` :gherkin:step:`Pay.a card`
"""


@pytest.mark.parametrize("sources", ["../features", "..", {"shop": "../features/eu"}])
def test_a_generated_page_wins_over_its_embedded_repeats(project, sources):
    project.configure(f"gherkin_sources = {sources!r}\ngherkin_topics = {{'Cards': 'card'}}")
    project.write(
        {
            "../features/eu/till.feature": PAY,
            "a.rst": f"{REFERENCES}\n    .. gherkin:autoscenario:: Pay",
            "b.rst": ".. gherkin:autofeature:: Till\n.. gherkin:autoscenario:: Pay",
            "lists.rst": ".. gherkin:scenario-list:: @card\n\n.. gherkin:topic:: Cards",
            "index.rst": f"{REFERENCES}\n    .. toctree::\n       :hidden:\n\n       spec/gherkin",
        }
    ).generate("../features", "spec")
    assert project.build() == []
    generated = "spec/features.eu.till.feature-file.html"
    for page in ("index", "a"):
        assert [href.partition("#")[0] for href in hrefs(project, page)[:5]] == [generated] * 5
    assert [text for text, _ in project.links("lists")] == ["Pay", "Pay", "a card"]
    assert project.body("gherkin-tagindex").texts("li a") == ["Pay", "Till"]
    assert project.body("gherkin-keywordindex").texts("td a") == ["Leave", "Pay", "Till"]
    for page in ("lists", "genindex"):
        pages = {a.attributes["href"].partition("#")[0] for a in project.body(page).all("li a")}
        assert pages == {generated}
    inventory = project.inventory()
    assert list(inventory["gherkin:scenario"]) == [
        "features/eu/till.feature:Leave",
        "features/eu/till.feature:Pay",
    ]
    assert len([uri for uri in inventory["std:label"].values() if "#" in uri]) == 3


def test_embedded_twice_is_one_object_but_two_files_are_two(project):
    embed = (
        ":gherkin:scenario:`eu/till.feature:Pay`\n\n.. gherkin:autoscenario:: eu/till.feature:Pay"
    )
    project.write(
        {
            "eu/till.feature": PAY,
            "us/till.feature": PAY,
            "a.rst": embed,
            "b.rst": embed,
            "c.rst": embed.replace("eu/", "us/"),
            "index.rst": ":gherkin:scenario:`eu/till.feature:Pay`\n\n.. gherkin:scenario-list::",
        }
    )
    assert project.build() == []
    assert hrefs(project) == [f"{page}.html#scenario-pay" for page in "aac"]
    assert hrefs(project, "b")[0] == "#scenario-pay"


def test_the_indices_follow_the_language(shop):
    assert shop.write({"refs.rst": ":ref:`gherkin-tagindex`"}).build(language="de") == []
    assert [text for text, _ in shop.links("refs")] == ["Schlagwörter"]
    assert shop.body("gherkin-keywordindex").texts("h1") == ["Funktionalitäten und Szenarien"]
    assert "Szenario in Checkout" in shop.body("gherkin-tagindex").texts(".gherkin-note")
    assert shop.build() == []
    assert shop.body("gherkin-tagindex").texts("h1") == ["Tags"]


def test_an_ambiguous_outline_is_named_whole(project):
    outline = ".. gherkin:outline:: Eat <n>"
    project.write({"a.rst": outline, "b.rst": outline, "index.rst": ":gherkin:outline:`Eat <n>`"})
    (warning,) = project.build()
    assert "reference `Eat <n>` is ambiguous" in warning
    assert project.body().texts("p") == ["Eat <n>"]


def test_pages_generated_through_a_symlink_win_too(project):
    project.configure("gherkin_sources = '..'").write(
        {
            "../features/till.feature": PAY,
            "a.rst": ".. gherkin:autofeature:: features/till.feature",
            "index.rst": ":gherkin:scenario:`Pay`\n\n.. toctree::\n   :hidden:\n\n   spec/gherkin",
        }
    )
    (project.root / "linked").symlink_to("features", target_is_directory=True)
    assert project.generate("../linked", "spec").build() == []
    assert hrefs(project) == ["spec/linked.till.feature-file.html#scenario-pay"]

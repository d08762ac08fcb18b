"""An object that is shown more than once keeps its own name, file and result."""

import json

import pytest

BAR = """
    Feature: Bar
      Scenario: Drink
        When I drink tea
      Scenario: Drink
        When I drink coffee
"""
MEALS = """
    Feature: Meals
      Scenario Outline: Eat
        When I eat <n>
        @good
        Examples:
          | n |
          | 1 |
        @bad
        Examples:
          | n |
          | 2 |
"""


def hrefs(project, page="index"):
    return [href for _, href in project.links(page)]


def lines(*parts):
    return "\n\n".join(parts)


@pytest.mark.parametrize("generated", [True, False])
def test_a_second_showing_does_not_take_the_name_of_a_namesake(project, generated):
    first = ".. gherkin:autoscenario:: features/bar.feature:Drink"
    roles = [f":gherkin:scenario:`features/bar.feature:Drink{end}`" for end in ("", " (2)")]
    toctree = [".. toctree::\n   :hidden:\n\n   spec/gherkin"] * generated
    project.configure("gherkin_sources = '../features'").write(
        {
            "../features/bar.feature": BAR,
            "page.rst": lines(*roles, first, first, f"{first} (2)"),
            "index.rst": lines(*roles, *toctree),
        }
    )
    if generated:
        project.generate("../features", "spec")
    assert project.build() == []
    for page in ("index", "page"):
        links = project.body(page).all("a.reference")[:2]
        steps = [project.follow(page, link).texts(".gherkin-step-content") for link in links]
        assert steps == [["I drink tea"], ["I drink coffee"]]
    shown = project.body("page").all("section.gherkin-scenario")
    anchors = ["scenario-drink", "scenario-drink_2", "scenario-drink_3"]
    assert [scenario.attributes["id"] for scenario in shown] == anchors
    assert len(project.inventory()["gherkin:scenario"]) == 2
    assert hrefs(project, "page")[0].endswith("#scenario-drink")


def test_a_step_that_is_shown_in_its_scenario_and_alone_is_one_step(project):
    project.write(
        {
            "meals.feature": MEALS,
            "page.rst": ".. gherkin:autoscenario:: Eat\n.. gherkin:autostep:: Eat.I eat <n>",
            "index.rst": ":gherkin:step:`Eat.I eat <n>`",
        }
    )
    assert project.build() == []
    (link,) = project.body().all("a.reference")
    assert project.follow("index", link).parent.attributes["id"] == "scenario-eat"


@pytest.fixture
def meals(project):
    """The row of `@good` has passed, and that of `@bad` has failed."""

    def row(line, number, status):
        step = {"keyword": "When ", "name": f"I eat {number}", "line": 3}
        steps = [{**step, "result": {"status": status}}]
        return {"type": "scenario", "name": "Eat", "line": line, "steps": steps}

    rows = [row(7, 1, "passed"), row(11, 2, "failed")]
    project.configure("""
        gherkin_sources = '../features'
        gherkin_embed_options = {'results': '../report.json', 'tags': ''}
    """)
    return project.write(
        {
            "../features/meals.feature": MEALS,
            "../report.json": json.dumps([{"uri": "features/meals.feature", "elements": rows}]),
            "a.rst": ".. gherkin:autoscenario:: Eat\n   :tags: @good",
        }
    )


def test_the_pass_of_a_filtered_showing_is_not_that_of_the_whole(meals):
    toctree = ".. toctree::\n   :hidden:\n\n   spec/gherkin"
    meals.write({"index.rst": lines(".. gherkin:scenario-list:: @bad", toctree)})
    assert meals.generate("../features", "spec").build() == []
    assert meals.body("a").all(".gherkin-scenario.gherkin-passed")
    assert [text for text, _ in meals.links()] == ["Eat"]
    assert meals.body().texts(".gherkin-status") == []


@pytest.mark.parametrize("generated", [True, False])
def test_a_list_has_the_worst_result_of_the_filtered_showings(meals, generated):
    lists = ["", "@bad", "@good", "\n   :status: failed"]
    meals.write(
        {
            "b.rst": ".. gherkin:autoscenario:: Eat\n   :tags: @bad",
            "index.rst": lines(*(f".. gherkin:scenario-list:: {each}" for each in lists)),
        }
    )
    first = "a"
    if generated:
        first = "spec/features.meals.feature-file"
        meals.write({"toc.rst": ".. toctree::\n\n   spec/gherkin"})
        meals.generate("../features", "spec", "--tags", "@good", "--results", "../report.json")
    assert meals.build() == []
    assert meals.body(first).all(".gherkin-scenario.gherkin-passed")
    assert meals.body().texts(".gherkin-status") == ["✕ failed"] * 4
    assert [href for text, href in meals.links() if text == "Eat"] == [
        f"{first}.html#scenario-eat"
    ] * 4


def test_a_list_has_the_retry_of_any_filtered_showing(meals):
    report = (meals.source / "../report.json").read_text()
    meals.configure("""
        gherkin_sources = '../features'
        gherkin_embed_options = {'results': '../report.json', 'rerun': '../rerun.json'}
    """)
    meals.write(
        {
            "../rerun.json": report.replace("failed", "passed"),
            "b.rst": ".. gherkin:autoscenario:: Eat\n   :tags: @bad",
            "index.rst": ".. gherkin:scenario-list::",
        }
    )
    assert meals.build() == []
    assert meals.body("a").all(".gherkin-retried") == []
    assert meals.body().texts(".gherkin-status") == ["✓ passed"]
    assert meals.body().texts(".gherkin-retried") == ["retried"]


@pytest.fixture
def two_suites(project):
    project.configure("gherkin_sources = {'new': '../features', 'old': '../v1/features'}")
    roles = [f":gherkin:scenario:`{name}/shop.feature:Pay`" for name in ("old", "new")]
    return project.write(
        {
            "../features/shop.feature": "Feature: Shop\n Scenario: Pay\n  When it is new",
            "../v1/features/shop.feature": "Feature: Shop\n Scenario: Pay\n  When it is old",
            "refs.rst": lines(*roles),
            "index.rst": "",
        }
    )


def steps_behind_links(project, page):
    targets = [project.follow(page, link) for link in project.body(page).all("a.reference")]
    return [target.texts(".gherkin-step-content") for target in targets]


def test_suites_with_one_folder_name_stay_apart(two_suites):
    parts = [f".. gherkin:autoscenario:: {name}/shop.feature:Pay" for name in ("old", "new")]
    assert two_suites.write({"page.rst": lines(*parts)}).build() == []
    assert steps_behind_links(two_suites, "refs") == [["it is old"], ["it is new"]]
    assert len(two_suites.inventory()["gherkin:scenario"]) == 2


def test_a_path_never_leads_to_the_generated_page_of_what_may_be_another_suite(two_suites):
    two_suites.write({"index.rst": ".. toctree::\n\n   spec/gherkin"})
    warnings = two_suites.generate("../features", "spec").build()
    assert ["not found" in warning for warning in warnings] == [True, True]
    assert hrefs(two_suites, "refs") == []


def test_a_later_step_that_is_shown_alone_keeps_its_number(project):
    project.write(
        {
            "door.feature": "Feature: Door\n Scenario: Open\n  When I knock\n  And I knock",
            "a.rst": ".. gherkin:autostep:: Open.I knock (2)",
            "b.rst": ".. gherkin:autoscenario:: Open",
            "index.rst": lines(
                *(f":gherkin:step:`door.feature:Open.I knock{n}`" for n in ("", " (2)"))
            ),
        }
    )
    assert project.build() == []
    assert [href.partition("#")[0] for href in hrefs(project)] == ["b.html", "a.html"]


def test_a_background_counts_for_the_scenarios_of_its_own_feature_wherever_they_are(project):
    shop = "Feature: Shop\n Background:\n  Given a till\n Scenario: Pay\n  When I pay"
    project.configure("gherkin_topics = {'Tills': 'till'}").write(
        {
            "shop.feature": shop,
            "meals.feature": MEALS,
            "a.rst": ".. gherkin:autobackground:: Shop.Background\n.. gherkin:autoscenario:: Eat",
            "b.rst": ".. gherkin:autoscenario:: Pay",
            "index.rst": ".. gherkin:scenario-list::\n   :topic: Tills",
        }
    )
    assert project.build() == []
    assert hrefs(project) == ["b.html#scenario-pay"]

"""Which words embed which part, and that the roles take the same words."""

import pytest

SHOP = """
    @store
    Feature: Shop
      The story.

      Background:
        Given an open shop

      @fast
      Scenario: Pay
        When I pay
          | coin | 2 |
        Then I leave

      Scenario: Twice
        When I go first

      Scenario: Twice
        When I go second

      Scenario Outline: Eat
        When I eat <n>
        Then I leave

        Examples: Snacks
          | n    |
          | nuts |

        Examples: Meals
          | n    |
          | soup |

      Rule: Refunds
        Within a week.

        Background: Receipts
          Given a receipt

        Scenario: Return
          When I return it
"""


@pytest.fixture
def shops(project):
    project.configure("gherkin_sources = {'spec': '../features'}")
    return project.write(
        {
            "../features/a.feature": SHOP,
            "../features/eu/b.feature": "Feature: Kiosk\n Scenario: Pay\n  When I pay in euros",
            "../features/eu/a.feature": "Feature: Stall\n Scenario: Haggle\n  When I haggle",
        }
    )


def test_roles_and_embedding_take_the_same_forms(shops):
    absolute = shops.root / "features" / "a.feature"
    pay = ["Shop:Pay", "Shop.Pay", "~Shop.Pay", "@fast", "fast", "@store.Pay", "Shop.@fast"]
    pay += ["a.feature.Pay", "a.feature:Pay", "./a.feature:Pay", "features/a.feature:Pay"]
    pay += ["spec/a.feature:Pay", f"{absolute}:Pay", "../features/a.feature:Pay"]
    scenarios = {
        **dict.fromkeys(pay, "I pay"),
        **dict.fromkeys(["eu\\b.feature:Pay", "spec\\eu\\b.feature:Pay"], "I pay in euros"),
        "a.feature:Twice": "I go first",
        "Twice (2)": "I go second",
        "Shop.Refunds.Return": "I return it",
    }
    features = {
        **dict.fromkeys(["a.feature", "./a.feature", "@store", str(absolute)], "an open shop"),
        **dict.fromkeys(["spec\\eu\\a.feature", "eu/a.feature", "~Stall"], "I haggle"),
    }
    cases = [("scenario", *each) for each in scenarios.items()]
    cases += [("feature", *each) for each in features.items()]
    for n, (kind, form, _) in enumerate(cases):
        role = form.replace("\\", "\\\\")
        text = f":gherkin:{kind}:`{role}`\n\n.. gherkin:auto{kind}:: {form}\n   :no-index:"
        shops.write({f"p{n}.rst": text})
    shops.write({"index.rst": ".. toctree::\n\n   pages/gherkin"}).generate("../features", "pages")
    assert shops.build() == []
    for n, (_, form, step) in enumerate(cases):
        page = shops.body(f"p{n}")
        linked = shops.follow(f"p{n}", page.all("a.reference")[0])
        assert page.texts(".gherkin-step-content")[0] == step, form
        assert linked.texts(".gherkin-step-content")[0] == step, form


def test_rules_backgrounds_examples_and_steps(shops):
    pages = {
        "rule": ".. gherkin:autorule:: Refunds\n\n   Ours.",
        "background": ".. gherkin:autobackground:: Shop.Background\n   :integrate-background:",
        "examples": ".. gherkin:autoexamples:: Meals\n\n   Ours.",
        "step": ".. gherkin:autostep:: I pay\n\n   Ours.\n\n.. gherkin:autothen:: I leave",
        "index": ":gherkin:rule:`Shop.Refunds` :gherkin:examples:`Shop.Eat.Meals`",
    }
    assert shops.write({f"{name}.rst": text for name, text in pages.items()}).build() == []
    steps = {name: shops.body(name).texts(".gherkin-step-content") for name in pages}
    assert steps["rule"] == ["a receipt", "I return it"]
    assert steps["background"] == ["an open shop"]
    assert steps["examples"] == []
    assert steps["step"] == ["I pay", "I leave"]
    around = {
        "rule": ("Refunds", "a week"),
        "examples": ("Meals", "soup"),
        "step": ("coin", "leave"),
    }
    for name, (before, after) in around.items():
        text = shops.body(name).text
        assert text.index(before) < text.index("Ours.") < text.index(after)
    assert shops.body("examples").texts("td") == ["soup"]
    for name in pages:
        assert "Feature" not in shops.body(name).text
        assert "story" not in shops.body(name).text
    assert [url.partition("#")[0] for _, url in shops.links()] == ["rule.html", "examples.html"]


def test_a_name_counts_first_from_the_block_around_it(shops):
    pages = {
        "index.rst": ".. gherkin:feature:: Kiosk\n\n   .. gherkin:autoscenario:: Pay",
        "nested.rst": """
            .. gherkin:autorule:: Refunds

               .. gherkin:autobackground::
                  :no-index:
        """,
        "alone.rst": ".. gherkin:autoscenario:: Pay",
    }
    (warning,) = shops.write(pages).build()
    assert 'could be "features/a.feature:Pay", "features/eu/b.feature:Pay"' in warning
    assert shops.body().texts(".gherkin-step-content") == ["I pay in euros"]
    assert shops.body("nested").texts(".gherkin-step-content")[:2] == ["a receipt"] * 2


def test_a_name_that_moves_or_becomes_ambiguous_is_noticed(shops):
    pages = {"page.rst": ".. gherkin:autoscenario:: Haggle", "index.rst": ""}
    assert shops.write({**pages, "other.rst": ".. gherkin:autorule:: Refunds"}).build() == []
    assert (shops.build(), shops.read) == ([], [])

    shops.write({"../features/new.feature": "Feature: New\n Scenario: Haggle\n  When I insist"})
    (warning,) = shops.build()
    assert "ambiguous" in warning
    assert shops.read == ["page"]

    (shops.root / "features/eu/a.feature").unlink()
    assert shops.build() == []
    assert shops.body("page").texts(".gherkin-step-content") == ["I insist"]


def test_a_changed_image_is_picked_up(shops):
    def svg(width):
        return f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="1"/>'

    text = """
        .. gherkin:autofeature:: Map
           :descriptions: markdown

        .. gherkin:autofeature:: Plan
           :descriptions: rst
    """
    shops.write(
        {
            "../features/map.feature": "Feature: Map\n ![Map](map.svg) [Kiosk](eu/b.feature)",
            "../features/plan.feature": "Feature: Plan\n .. image:: plan.*",
            "index.rst": text,
            "kiosk.rst": ".. gherkin:autofeature:: Kiosk",
        }
    )
    for width in (1, 2):
        shops.write({"../features/map.svg": svg(width), "../features/plan.svg": svg(width)})
        assert shops.build() == []
        images = [shops.out / image.attributes["src"] for image in shops.body().all("img")]
        assert [image.read_text() for image in images] == [svg(width)] * 2
    assert ("Kiosk", "kiosk.html#feature-kiosk") in shops.links()


@pytest.mark.parametrize(
    ("kind", "name", "inherited"), [("feature", "Shop", []), ("scenario", "Pay", ["@store"])]
)
def test_a_scenario_names_its_features_tags_only_where_no_heading_does(
    project, kind, name, inherited
):
    project.configure("gherkin_sources = {'spec': '../features'}")
    project.write({"../features/shop.feature": SHOP})
    project.write({"index.rst": f"Top\n===\n\n.. gherkin:auto{kind}:: {name}\n"})
    assert project.build() == []
    assert sorted(project.body().texts(".gherkin-tag")) == ["@fast", "@store"]
    assert project.body().texts(".gherkin-inherited") == inherited

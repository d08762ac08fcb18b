import json

import pytest

# As sphinx-gherkin's users write it: nested, under a default domain, with ordinary rST inside.
BY_HAND = """
    .. default-domain:: gherkin

    .. feature:: Tea room

        Open *daily*.

        .. background::

            .. given:: a kettle

        .. _brewing:

        .. scenario:: Brew.

            .. given:: a recipe

                .. code-block:: text

                    one bag

            .. and:: these cups

                +-------+
                | small |
                +-------+

            .. step:: no keyword

        .. rule:: Refills

            .. outline:: Refill <n> times
                :noindex:

                .. when:: I ask <n> times for "more"

                .. examples::

                    +---+
                    | n |
                    +---+

    :step:`Tea room.Brew..these cups` :scenario:`Brew.` :ref:`brewing`
"""


def test_a_page_written_by_hand(project):
    assert project.write({"index.rst": BY_HAND}).build() == []
    body = project.body()
    assert [(h.tag, h.text) for h in body.walk() if h.tag in ("h2", "h3", "h4")] == [
        ("h2", "Feature: Tea room"),
        ("h3", "Background:"),
        ("h3", "Scenario: Brew."),
        ("h3", "Rule: Refills"),
        ("h4", "Scenario Outline: Refill <n> times"),
    ]
    assert body.texts("em") == ["daily"]
    assert body.texts(".gherkin-step.given pre") == ["one bag"]
    assert body.texts(".gherkin-step.and td") == ["small"]
    assert body.texts(".gherkin-step-line")[3] == "no keyword"
    assert body.texts(".when .gherkin-placeholder") == ["<n>"]
    assert body.texts(".gherkin-value") == ['"more"']
    step, scenario, label = body.all("a.reference")
    assert "small" in project.follow("index", step).text
    assert project.follow("index", label).text == project.follow("index", scenario).text
    assert list(project.inventory()["gherkin:scenario"]) == ["Tea room.Brew."]


def test_blocks_in_a_note_or_list_are_titled_and_keep_their_targets(project):
    text = """
        .. note::

           .. gherkin:feature:: Inside

              .. gherkin:scenario:: Deep

        - .. gherkin:scenario:: Listed

        :gherkin:scenario:`Inside.Deep`
    """
    assert project.write({"index.rst": text}).build() == []
    body = project.body()
    assert body.texts(".rubric") == ["Feature: Inside", "Scenario: Deep", "Scenario: Listed"]
    assert len(body.all("section")) == 1
    assert project.follow("index", body.all("a.reference")[0]).text.strip() == "Scenario: Deep"


def test_contents_and_search_have_blocks_but_no_steps(shop):
    assert shop.build() == []
    entries = shop.body("spec/features.us-toc").texts(".toctree-wrapper a")
    assert entries == ["Feature: Checkout", "Scenario: Pay by card"]
    script = (shop.out / "searchindex.js").read_text("utf-8")
    index = json.loads(script[script.index("(") + 1 : -1])
    assert "Scenario: Retry 3 times on error 503" in index["alltitles"]
    assert "gateway" in index["terms"] or "gatewai" in index["terms"]


def test_classes_hold_in_any_language(project):
    feature = """
        # language: fr
        @Cost:High
        Fonctionnalité: Pluie
          Un récit.
          Contexte: Dehors
            Soit un nuage
          Plan du scénario: Averse
            Un détail.
            Lorsqu'il pleut <n> fois
            Mais rien
            * fin
            Exemples: Peu
              | n |
              | 1 |
    """
    project.write({"f/a.feature": feature, "index.rst": ".. toctree::\n\n   out/gherkin"})
    assert project.generate("f", "out").build() == []
    body = project.body("out/f.a.feature-file")
    expected = {
        "feature-keyword": "Fonctionnalité:",
        "feature-content": "Pluie",
        "feature-description": "Un récit.",
        "background-keyword": "Contexte:",
        "background-content": "Dehors",
        "scenario-outline-keyword": "Plan du scénario:",
        "scenario-outline-content": "Averse",
        "scenario-outline-description": "Un détail.",
        "scenario-description": "Un détail.",
        "examples-keyword": "Exemples:",
        "examples-content": "Peu",
        "step-keyword": "Soit",
        "tag-keyword": "Tagged:",
    }
    assert {name: body.texts(f".gherkin-{name}")[0] for name in expected} == expected
    assert body.texts(".gherkin-step-line")[1:] == [
        "Lorsqu'il pleut <n> fois",
        "Mais rien",
        "* fin",
    ]
    assert len(body.all(".gherkin.gherkin-step.but")) == 1
    assert len(body.all("section.gherkin.gherkin-feature.tag_cost_high")) == 1
    assert body.texts(".gherkin-tag").count("@Cost:High") == 1


def test_anchors_survive_edits_elsewhere(project):
    def anchors(names):
        scenarios = "".join(f"   .. gherkin:scenario:: {name}\n" for name in names)
        project.write({"index.rst": f".. gherkin:feature:: {names[0]}\n\n{scenarios}"})
        assert project.build() == []
        found = project.body().all("section.gherkin-scenario")
        return {s.all("h3")[0].text: s.attributes["id"] for s in found}

    before = anchors(["C++", "返金", "Pay"])
    after = anchors(["C#", "支払", "C", "Pay 2", "C++", "返金", "Pay"])
    assert before.items() <= after.items()
    assert len(set(after.values())) == 7


@pytest.mark.parametrize(
    ("markup", "message"),
    [
        (".. gherkin:table::\n\n      | a | b |\n      | c |", "this row has 1 cells, the first 2"),
        (".. gherkin:table::\n\n      a | b", 'a row must start and end with "|"'),
        (".. gherkin:given:: a\n      :colour: red", 'unknown option: "colour"'),
        (".. gherkin:given:: a\n      :status: green", "green"),
        (".. gherkin:given:: a\n      :url: javascript:alert(1)", "would run a script"),
        (".. gherkin:scenario-list:: @a and", '"@a and" cannot be read'),
        (".. gherkin:nothing:: a", "Unknown directive"),
    ],
)
def test_a_mistake_is_reported_at_its_line(project, markup, message):
    project.write(
        {"index.rst": f".. gherkin:scenario:: A\n\n   .. gherkin:given:: b\n\n   {markup}"}
    )
    warnings = "\n".join(project.build())
    assert "index.rst:10: ERROR" in warnings
    assert message in warnings


def test_a_mistake_in_a_raw_description_is_reported_in_the_feature_file(project):
    feature = """
        Feature: Raw

          Heading
          -------

          See :gherkin:scenario:`Here` and **this**.

          .. no-such-directive::

          Scenario: Here
            :ref:`nowhere`
    """
    project.write({"f/a.feature": feature, "index.rst": ".. toctree::\n\n   out/gherkin"})
    warnings = project.generate("f", "out", "--raw-descriptions").build()
    places = [line.split(": ")[0].split("/")[-1] for line in warnings if ".feature:" in line]
    assert places == ["a.feature:8", "a.feature:11"]
    description = project.body("out/f.a.feature-file").all(".gherkin-feature-description")[0]
    assert description.texts("strong") + description.texts(".rubric") == ["this", "Heading"]
    assert description.texts("a.reference") == ["Here"]


@pytest.mark.parametrize(
    ("format_", "emphasis"), [("{} *(Background)*", "(Background)"), ("*{}*", "Given a *b*")]
)
def test_an_integrated_background_is_literal_inside_its_format(project, format_, emphasis):
    feature = "Feature: A\n Background:\n  Given a *b*\n Scenario: S\n  When c"
    project.write({"f/a.feature": feature, "index.rst": ".. toctree::\n\n   out/gherkin"})
    flags = ["--integrate-background", "--background-step-format", format_, "-G", "steps"]
    assert project.generate("f", "out", *flags).build() == []
    body = project.body("out/f.a.feature-file")
    assert body.texts(".gherkin-scenario .gherkin-step-content") == ["a *b*", "c"]
    assert body.texts("em") == [emphasis]
    assert body.all(".gherkin-background") == []


def test_directives_and_roles_work_in_myst(project):
    text = """
        # Markdown

        {gherkin:scenario}`Tea.Brew <n>` and {gherkin:scenario}`that one <Stored>`

        :::::{gherkin:feature} Tea
        :tags: "@hot"

        Some **bold** text.

        ::::{gherkin:outline} Brew <n>
        :::{gherkin:given} <n> cups -- "full"
        ```{gherkin:table}
        | a | *b* |
        ```
        :::
        ::::
        :::::

        ```{gherkin:autofeature} a.feature
        :descriptions: markdown
        ```

        ## After
    """
    project.configure("extensions.append('myst_parser')\nmyst_enable_extensions = ['colon_fence']")
    project.write({"index.md": text, "a.feature": "Feature: File\n *Story*\n Scenario: Stored"})
    assert project.build() == []
    body = project.body()
    assert body.texts("h2") == ["Feature: Tea", "Feature: File", "After"]
    assert body.texts(".gherkin-step-line") == ['Given <n> cups -- "full"']
    assert body.texts("td") == ["a", "*b*"]
    assert body.texts("strong") + body.texts("em") == ["bold", "Story"]
    assert [text for text, _ in project.links()][:2] == ["Tea.Brew <n>", "that one"]

import pytest
from gherkindoc.core.domain.lookup import NameIndex
from gherkindoc.core.domain.records import Target

FORMS = [
    (":gherkin:scenario:`Retry 3 times on error 503`", "the gateway answers 503"),
    (":gherkin:scenario:`Checkout.Refunds.Pay by card`", "a paid order"),
    (":gherkin:scenario:`Refunds.Pay by card`", "a paid order"),
    (":gherkin:scenario:`Checkout.返金する`", "返金する"),
    (":gherkin:scenario:`Checkout.Upgrade from v1.2 to v2.0.`", "an old client"),
    (":gherkin:scenario:`features/eu/checkout.feature:Pay by card`", "2 items"),
    (":gherkin:scenario:`features/eu/checkout.feature:Pay by card (2)`", "3 items"),
    (":gherkin:scenario:`features/eu/checkout.feature:Scenario`", "nothing in particular"),
    (":gherkin:scenario:`features/eu/checkout.feature:返金する`", "返金する"),
    (":gherkin:scenario:`us/checkout.feature:Pay by card`", "in dollars"),
    (":gherkin:scenario:`@JIRA-7`", "2 items"),
    (":gherkin:scenario:`12.345`", "2 items"),
    (":gherkin:example:`Checkout.@345`", "2 items"),
    (":gherkin:outline:`Eat <n>`", "I eat <n>"),
    (":gherkin:template:`Eat \\<n>`", "I eat <n>"),
    (":gherkin:feature:`features/us/checkout.feature`", "in dollars"),
    (":gherkin:feature:`@12`", "Refunds"),
    (":gherkin:rule:`Refunds`", "a paid order"),
    (":gherkin:background:`Checkout.Background`", "an open shop"),
    (":gherkin:examples:`Snacks`", "@few"),
    (":gherkin:step:`a cart with 3 items`", "checkout.feature:12"),
    (":gherkin:given:`a cart with {int} items`", "2 uses"),
    (":gherkin:when:`I eat <n>`", "checkout.feature:24"),
    (":gherkin:step:`返金する.a paid order`", "Given a paid order"),
    (":gherkin:step:`background.an open shop`", "Given an open shop"),
    (":gherkin:scenario:`Upgrade from v1.2 to v2.0`", "an old client"),
    (":gherkin:tag:`JIRA-7`", "Pay by card"),
    (":gherkin:tag:`@few`", "Snacks"),
    (":any:`Refunds`", "a paid order"),
    (":any:`Eat <n>`", "Snacks"),
    (":any:`an old client`", "checkout.feature:18"),
    (":term:`A cart with 3 items`", "checkout.feature:12"),
    (":term:`I eat <n>`", "checkout.feature:24"),
]


def test_every_form_leads_to_its_object(shop):
    shop.write({"refs.rst": "\n\n".join(form for form, _ in FORMS)})
    assert shop.build() == []
    links = shop.body("refs").all("a.reference")
    assert len(links) == len(FORMS)
    for link, (form, held) in zip(links, FORMS, strict=True):
        assert held in shop.follow("refs", link).text, form


def test_titles(shop):
    text = """
        :gherkin:scenario:`~Checkout.Upgrade from v1.2 to v2.0.`
        :gherkin:scenario:`the "card" flow -- fast <@345>`
        :gherkin:scenario:`Eat <n>`
        :gherkin:scenario:`\\~a\\u{9}\\<b> \\`c\\` <Checkout.Eat \\<n>>`
        :gherkin:scenario:`!no link`

        .. default-domain:: gherkin

        :rule:`Checkout.Refunds`
    """
    shop.write({"refs.rst": text})
    assert shop.build() == []
    assert [text for text, _ in shop.links("refs")] == [
        "Upgrade from v1.2 to v2.0.",
        'the "card" flow -- fast',
        "Eat <n>",
        "~a\t<b> `c`",
        "Checkout.Refunds",
    ]


def test_an_ambiguous_name_lists_candidates_that_resolve(shop):
    (warning,) = shop.write({"refs.rst": ":gherkin:scenario:`Pay by card`"}).build()
    assert "refs.rst:6" in warning
    candidates = warning.partition("it could be")[2].split("`")[1::2]
    assert len(candidates) == 4
    assert shop.links("refs") == []
    shop.write({"refs.rst": " ".join(f":gherkin:scenario:`{name}`" for name in candidates)})
    assert shop.build() == []
    assert len({href for _, href in shop.links("refs")}) == 4


def test_a_missing_name_offers_the_nearest(shop):
    (warning,) = shop.write({"refs.rst": ":gherkin:rule:`Checkout.Refnds`"}).build(nitpicky=False)
    assert "not found: Checkout.Refnds; did you mean `Refunds`?" in warning


@pytest.mark.parametrize(
    ("slip", "meant"),
    [
        ("Pay the ordr 731", "Pay the order 731"),
        ("Settle the order 731 now", "Pay the order 731"),
        ("Txa", "Tax"),
        ("返金すろ", "返金する"),
    ],
)
def test_the_nearest_is_found_among_many_that_are_alike(slip, meant):
    names = ["Tax", "返金する", *(f"Pay the order {number}" for number in range(1000))]
    index = NameIndex(Target("scenario", name, "page", name) for name in names)
    assert index.close_names(slip)[0] == meant


@pytest.mark.parametrize(
    ("subtype", "left"), [("missing", "ambiguous"), ("ambiguous", "not found")]
)
def test_warnings_can_be_suppressed_by_subtype(shop, subtype, left):
    shop.write({"refs.rst": ":gherkin:rule:`None` :gherkin:feature:`Checkout`"})
    (warning,) = shop.build(suppress_warnings=[f"gherkin.{subtype}"])
    assert left in warning


def test_inside_a_feature_its_own_scenario_comes_first(project):
    feature = """
        .. gherkin:feature:: {0}

           See :gherkin:scenario:`Pay` and :any:`Pay`.

           .. gherkin:scenario:: Pay

              .. gherkin:given:: a cart in {0}
    """
    project.write({"index.rst": feature.format("Euros") + feature.format("Dollars")})
    assert project.build() == []
    found = [project.follow("index", link) for link in project.body().all("a.reference")]
    assert [scenario.texts(".gherkin-step-content") for scenario in found] == [
        *[["a cart in Euros"]] * 2,
        *[["a cart in Dollars"]] * 2,
    ]


def test_the_further_forms_of_sphinx_gherkin(project):
    text = """
        .. gherkin:feature:: Tea room

           :gherkin:scenario:`.Brew` :gherkin:background:`Refills.`
           :gherkin:step:`feature-Tea-room.scenario-Brew.step-when-I-pour`

           .. gherkin:scenario:: Brew

              .. gherkin:when:: I pour

           .. gherkin:rule:: Refills

              .. gherkin:background::
              .. gherkin:scenario:: Brew
    """
    assert project.write({"index.rst": text}).build() == []
    scenario, background, step = project.body().all("a.reference")
    assert scenario.attributes["href"] == "#scenario-brew"
    assert background.attributes["href"] == "#background-refills"
    assert project.follow("index", step).text.strip() == "When I pour"


def test_names_resolve_in_either_normal_form(project):
    project.write(
        {"index.rst": ":gherkin:scenario:`Caf\u00e9`\n\n.. gherkin:scenario:: Cafe\u0301"}
    )
    assert project.build() == []
    assert len(project.links()) == 1


def test_two_runs_with_equal_names_keep_to_their_own_pages(shop):
    shop.generate("-G", "glossary", "../features", "other")
    twin = "other/features.us.checkout.feature-file:features/us/checkout.feature:Pay by card"
    shop.write(
        {
            "index.rst": ".. toctree::\n\n   spec/gherkin\n   other/gherkin\n",
            "refs.rst": f":gherkin:scenario:`{twin}`",
        }
    )
    assert shop.build() == []
    assert shop.links("refs")[0][1].startswith("other/features.us")
    for folder in ("spec", "other"):
        for page in ("glossary", "features.us.checkout.feature-file"):
            hrefs = [href for _, href in shop.links(f"{folder}/{page}")]
            assert [h for h in hrefs if "spec/" in h or "other/" in h] == []
    assert len(set(shop.inventory()["gherkin:scenario"].values())) == 18


def test_the_projects_own_term_wins_over_a_step(shop):
    shop.write(
        {"refs.rst": ":term:`an open shop`\n\n.. glossary::\n\n   an open shop\n      Ours."}
    )
    assert shop.build() == []
    assert shop.links("refs") == [("an open shop", "#term-an-open-shop")]

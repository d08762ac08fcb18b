"""Source links, indices, topics and lists."""

import pytest
from gherkindoc.ext.lists.selection import tag_test
from sphinx.errors import SphinxError

EU = "spec/features.eu.checkout.feature-file"


def test_source_links_lead_to_the_line_and_back(shop):
    assert shop.build() == []
    scenario = shop.body(EU).all(".gherkin-scenario")[1]
    (link,) = scenario.all(".gherkin-source a")
    line = shop.follow(EU, link)
    assert (line.attributes["id"], line.texts(".k")) == ("L11", ["Scenario"])
    page = link.attributes["href"][3:].partition(".html")[0]
    assert shop.follow(page, line.all("a")[0]).text == scenario.text


def test_a_url_template_replaces_the_source_pages(shop):
    assert shop.build(gherkin_source_url="https://code.example/{path}#L{line}") == []
    assert [href for _, href in shop.links(EU, ".gherkin-source a")][:2] == [
        "https://code.example/features/eu/checkout.feature#L2",
        "https://code.example/features/eu/checkout.feature#L8",
    ]
    assert not (shop.out / "_gherkin").exists()


def test_source_links_can_be_turned_off(shop):
    assert shop.build() == []
    assert shop.build(gherkin_source_links=False) == []
    assert shop.body(EU).all(".gherkin-source") == []
    assert list(shop.out.glob("_gherkin/*")) == []


def test_indices(shop):
    shop.write({"refs.rst": ":ref:`gherkin-keywordindex` :ref:`gherkin-tagindex`"})
    assert shop.build() == []
    assert [href for _, href in shop.links("refs")] == [
        "gherkin-keywordindex.html",
        "gherkin-tagindex.html",
    ]
    assert len(shop.body("gherkin-keywordindex").all("td a")) == 2 + 1 + 9
    assert "Retry 3 times on error 503 (scenario)" in shop.body("genindex").texts("a")
    chip = next(a for a in shop.body(EU).all(".gherkin-tags a") if a.text == "@JIRA-7")
    (carrier,) = shop.follow(EU, chip).all("a")
    assert "2 items" in shop.follow("gherkin-tagindex", carrier).text


def test_tags_stay_text_and_show_their_meaning(project):
    text = """
        .. gherkin:tag:: <b>
           :meaning: <i>bold</i>

        .. gherkin:scenario:: <u>x</u>; y
           :tags: @<b> @Wip @wip
    """
    assert project.write({"index.rst": text}).build() == []
    assert project.body().texts(".gherkin-tag") == ["@<b> <i>bold</i>", "@Wip", "@wip"]
    assert project.body("gherkin-tagindex").texts(".gherkin-tag-meaning") == ["<i>bold</i>"]
    assert len(set(project.inventory()["gherkin:tag"].values())) == 3
    assert "<u>x</u>; y" in project.body("genindex").texts("a")
    for page in ("index", "gherkin-tagindex", "gherkin-keywordindex", "genindex"):
        assert [e.tag for e in project.body(page).walk() if e.tag in ("b", "i", "u")] == []


def test_topics_from_words_patterns_and_a_hook(shop):
    shop.configure("""
        import re
        gherkin_topics = {"Carts": ["CART", "car"], "Errors": re.compile(r"\\b5\\d\\d\\b")}
        def gherkin_topic_hook(text):
            return ["Clients"] if "client" in text else []
    """)
    text = ":gherkin:topic:`Carts` :gherkin:topic:`Errors` :gherkin:topic:`Clients`\n\n"
    assert shop.write({"refs.rst": text + ".. gherkin:topic:: Errors"}).build() == []
    carts, errors, clients = (
        shop.follow("refs", a) for a in shop.body("refs").all("a.reference")[:3]
    )
    assert carts.texts("li a") == [
        "a cart with 2 items",
        "a cart with 3 items",
        "a cart in dollars",
    ]
    assert errors.texts("li a") == ["Retry 3 times on error 503", "the gateway answers 503"]
    assert "Given an old client" in shop.follow("gherkin-topicindex", clients.all("li a")[0]).text


def test_topics_from_the_command_line_and_after_a_change_of_settings(shop):
    shop.generate("../features", "spec", "--topic", "Money=dollars,/pa[iy]d{1,2}/")
    assert shop.build() == []
    assert len(shop.body("spec/gherkin-topics").all("li li a")) == 3
    assert shop.configure("gherkin_topics = {'Money': 'gateway'}").build() == []
    assert len(shop.body("spec/gherkin-topics").all("li li a")) == 4


@pytest.mark.parametrize(
    ("markup", "names"),
    [
        (" @JIRA-7 or @few", ["Pay by card", "Eat <n>"]),
        ("\n   :tags: not @12", ["Pay by card"]),
        ("\n   :topic: Paid", ["Pay by card", "返金する"]),
        (" @345\n   :topic: Opening", ["Pay by card"]),
        (" @none", []),
    ],
)
def test_scenario_list(shop, markup, names):
    shop.configure("gherkin_topics = {'Paid': 'paid', 'Opening': 'open shop'}")
    assert shop.write({"list.rst": f".. gherkin:scenario-list::{markup}"}).build() == []
    assert [text for text, _ in shop.links("list")] == names


def test_scenario_list_shows_and_filters_statuses(project):
    text = """
        .. gherkin:scenario-list:: @T-1

        .. gherkin:scenario-list::
           :status: failed, not run

        .. gherkin:feature:: F
           :tags: @T-1

           .. gherkin:scenario:: Good
              :status: passed
           .. gherkin:scenario:: Bad
              :status: failed
           .. gherkin:scenario:: New
    """
    assert project.write({"index.rst": text}).build() == []
    everything, open_ones = project.body().all(".gherkin-scenario-list")
    assert everything.texts(".gherkin-status") == ["✓ passed", "✕ failed", "– not run"]
    assert open_ones.texts("td")[::3] == ["Bad", "New"]


@pytest.mark.parametrize(
    ("expression", "tags", "expected"),
    [
        ("@a or @b and @c", ["@a"], True),
        ("(@a or @b) and @c", ["@a"], False),
        ("not @a and @b", ["@b"], True),
        ("not (a or b)", ["@b"], False),
        (r"@x\(1\)", ["@x(1)"], True),
    ],
)
def test_tag_expressions(expression, tags, expected):
    assert tag_test(expression)(tags) is expected


@pytest.mark.parametrize("expression", ["@a @b", "(@a", "@a)", "and", "not", "@a\\"])
def test_wrong_tag_expressions(expression):
    with pytest.raises(ValueError, match=r"Expected|open-parens|operands|backslash"):
        tag_test(expression)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("gherkin_topics = {'Carts': '/(/'}", r'gherkin_topics\["Carts"\] is not valid'),
        ("def gherkin_topic_hook(text): return 1 / 0", 'failed on "Pay": ZeroDivisionError'),
    ],
)
def test_a_bad_pattern_or_hook_stops_the_build(project, setting, message):
    project.configure(setting).write({"index.rst": ".. gherkin:scenario:: Pay"})
    with pytest.raises(SphinxError, match=message):
        project.build()

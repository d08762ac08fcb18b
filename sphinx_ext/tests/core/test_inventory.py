import pytest
from project import Project

EU = "https://shop.example/spec/features.eu.checkout.feature-file.html"


@pytest.fixture
def manual(shop, tmp_path):
    """A second project that links into the first."""
    assert shop.build() == []
    mapping = {"shop": ("https://shop.example", str(shop.out / "objects.inv"))}
    settings = f"extensions.append('sphinx.ext.intersphinx')\nintersphinx_mapping = {mapping!r}"
    return Project(tmp_path / "manual").configure(settings)


def test_every_object_survives_loading(shop):
    assert shop.build() == []
    inventory = shop.inventory()
    counts = {kind[8:]: len(set(uris.values())) for kind, uris in inventory.items()}
    expected = {"feature": 2, "rule": 1, "background": 1, "scenario": 9, "examples": 1, "tag": 4}
    assert {kind: counts[kind] for kind in expected} == expected
    assert "the gateway answers\u2423503" in inventory["gherkin:step"]
    assert "an open shop" in inventory["std:term"]
    for kind, uris in inventory.items():
        assert kind.startswith(("gherkin:", "std:"))
        for uri in uris.values() if kind.startswith("gherkin:") else ():
            page, anchor = uri.split(".html#")
            assert shop.page(page).by_id(anchor)


@pytest.mark.parametrize("prefix", ["", "external:", "external+shop:"])
def test_another_project_resolves_full_and_short_names(manual, prefix):
    forms = {
        "scenario:`Retry 3 times on error 503`": "#scenario-retry-3-times-on-error-503",
        "scenario:`Checkout.Retry 3 times on error 503`": "#scenario-retry-3-times-on-error-503",
        "scenario:`features/eu/checkout.feature:Pay by card`": "#scenario-pay-by-card",
        "scenario:`features/eu/checkout.feature:Pay by card (2)`": "#scenario-pay-by-card_2",
        "scenario:`Checkout.Refunds.Pay by card`": "#scenario-refunds--pay-by-card",
        "scenario:`~Refunds.Pay by card`": "#scenario-refunds--pay-by-card",
        "scenario:`eu/checkout.feature:Scenario`": "#scenario",
        "rule:`Refunds`": "#rule-refunds",
        "feature:`features/eu/checkout.feature`": "#feature-checkout",
        "background:`Checkout.Background`": "#background",
    }
    others = ["outline:`Eat <n>`", "step:`the gateway answers 503`", "tag:`few`"]
    others += [
        "scenario:`Upgrade from v1.2 to v2.0.`",
        "scenario:`retries <Retry 3 times on error 503>`",
    ]
    manual.write({"index.rst": "\n\n".join(f":{prefix}gherkin:{f}" for f in [*forms, *others])})
    assert manual.build() == []
    links = manual.links()
    assert [href for _, href in links[: len(forms)]] == [EU + anchor for anchor in forms.values()]
    assert [text for text, _ in links[len(forms) :]] == [
        "Eat <n>",
        "the gateway answers 503",
        "few",
        "Upgrade from v1.2 to v2.0.",
        "retries",
    ]


@pytest.mark.parametrize("prefix", ["", "external:"])
def test_a_step_that_ends_in_a_placeholder_keeps_it(manual, prefix):
    assert manual.write({"index.rst": f":{prefix}gherkin:step:`I eat <n>`"}).build() == []
    assert [text for text, _ in manual.links()] == ["I eat <n>"]


def test_any_term_and_a_project_prefix(manual):
    text = ":any:`Retry 3 times on error 503` :term:`an open shop` :gherkin:rule:`shop:Refunds`"
    assert manual.write({"index.rst": text}).build() == []
    assert len(manual.links()) == 3


def test_an_ambiguous_foreign_name_warns_once_with_its_candidates(manual):
    (warning,) = manual.write({"index.rst": ":gherkin:scenario:`Pay by card`"}).build()
    assert "features/us/checkout.feature:Pay by card" in warning
    assert manual.links() == []

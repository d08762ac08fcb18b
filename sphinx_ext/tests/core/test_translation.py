"""Users' text goes through Sphinx's catalogs, and our own words through `locale/`."""

import json
import re
from pathlib import Path

import gherkindoc
import pytest
from babel.messages.pofile import read_po, write_po
from gherkindoc.locale import translator

FEATURE = '''
    @smoke
    Feature: Checkout
      We take *cards*
      and cash.

      Scenario Outline: Pay <n>
        Given a cart with <n> items
          """
          a note
          """

        Examples: Small
          | n   |
          | two |
          | 3   |

      Scenario:
'''
GERMAN = {
    "Feature: Checkout": "Funktionalität: Kasse",
    "We take *cards*\nand cash.": "Wir nehmen *Karten\nund `Bargeld_ -- gern::",
    "Scenario Outline: Pay <n>": 'Szenariogrundriss: Zahle <n> "*bar" #noqa',
    "Given": "Angenommen",
    "a cart with <n> items": "ein |Korb| mit <n> <b>Dingen",
    "Examples: Small": "Klein",
    "two": "zwei",
    "Scenario:": "Szenario",
}


@pytest.fixture
def checkout(project):
    index = """
        .. toctree::

           spec/gherkin

        :gherkin:scenario:`~Checkout.Pay <n>`

        .. gherkin:scenario-list:: @smoke
    """
    project.write({"../features/a.feature": FEATURE, "index.rst": index})
    return project.generate("-G", "glossary", "../features", "spec")


def extracted(project, **settings):
    assert project.build("gettext", out="messages", **settings) == []
    with (project.out / "spec.pot").open("rb") as file:
        return read_po(file)


def test_texts_are_extracted_and_translated_as_literal_text(checkout):
    page = "spec/features.a.feature-file"
    assert checkout.build() == []
    inventory = checkout.inventory()
    ids = [e.attributes.get("id") for e in checkout.body(page).walk() if "id" in e.attributes]

    catalog = extracted(checkout)
    assert "a note" not in catalog and "3" not in catalog
    assert catalog["Given"].locations[0][0].endswith(f"{page}.rst")
    for original, translation in GERMAN.items():
        catalog[original].string = translation
    catalog.fuzzy = False
    (folder := checkout.source / "locales/de/LC_MESSAGES").mkdir(parents=True)
    with (folder / "spec.po").open("wb") as file:
        write_po(file, catalog)

    assert checkout.build(language="de") == []
    body, name = checkout.body(page), 'Zahle <n> "*bar" #noqa'
    assert body.texts("h1") == ["Funktionalität: Kasse"]
    assert body.texts("h2") == [f"Szenariogrundriss: {name}", "Szenario:"]
    assert body.texts(".gherkin-scenario-outline-content") == [name]
    assert body.texts(".gherkin-description .line") == [
        "Wir nehmen *Karten",
        "und `Bargeld_ -- gern::",
    ]
    assert body.texts(".gherkin-step-line") == ["Angenommen ein |Korb| mit <n> <b>Dingen"]
    assert body.texts(".gherkin-title") == ["Examples: Klein"]
    assert body.texts("td") == ["zwei", "3"]
    assert [e.attributes["id"] for e in body.walk() if "id" in e.attributes] == ids
    assert checkout.inventory() == inventory
    (step,) = body.all(".gherkin-step-line a")
    assert "ein |Korb| mit" in checkout.follow(page, step).parent.text

    index = checkout.body()
    assert f"Szenariogrundriss: {name}" in index.texts(".toctree-wrapper a")
    assert index.texts(".gherkin-scenario-list li") == [f"{name} Kasse", "Szenario Kasse"]
    assert index.texts(".gherkin-scenario") == [name]
    assert name in checkout.body("spec/glossary").texts(".gherkin-links a")[-1]

    again = extracted(checkout, language="de", gettext_additional_targets=["literal-block"])
    assert {*GERMAN, "a note"} <= {message.id for message in again}
    assert not any(translation in again for translation in GERMAN.values())


def test_our_own_words_follow_the_language(project):
    page = """
        .. gherkin:scenario:: Pay
           :tags: @smoke
           :status: passed
           :retried:

        .. gherkin:scenario-list:: @none

        .. gherkin:entry:: a cart
           :uses: 1

           .. gherkin:definition:: ^a {cart}$
              :source: steps.py

        :gherkin:status:`not run`
    """
    assert project.write({"index.rst": page}).build(language="de_AT") == []
    assert project.body().texts("p") == [
        "✓ bestanden wiederholt",
        "Schlagwörter: @smoke",
        "Keine Treffer.",
        "a cart 1 Verwendung",
        "Definiert als ^a {cart}$ in steps.py",
        "– nicht ausgeführt",
    ]
    scripts = [script.attributes for script in project.page().all("script")]
    assert "Schritte filtern" in [script.get("data-filter") for script in scripts]


def test_a_language_without_a_catalog_gets_english():
    assert [translator("tlh")("{count} uses", count=n) for n in (1, 2)] == ["1 use", "2 uses"]


def test_each_translation_keeps_its_placeholders():
    for file in Path(gherkindoc.__file__).parent.glob("locale/*.json"):
        for message, forms in json.loads(file.read_text("utf-8")).items():
            for text in forms.values() if isinstance(forms, dict) else [forms]:
                assert sorted(re.findall("{.*?}", text)) == sorted(re.findall("{.*?}", message))

"""Links between scenarios and the terms and API objects that they mention."""

import json
import re

import pytest
import sphinx
from gherkindoc.ext.autolink.api import dotted_names
from gherkindoc.ext.lists.words import Vocabulary
from project import Project
from sphinx.errors import SphinxError

SPEC = "spec/features.shop.feature-file"
FEATURE = '''
    Feature: Shop
      For each visitor.

      Background:
        Given an open Till

      Scenario: Members pay
        When I pay with a gift card

      Scenario: Remember me
        It keeps a gift
        card.

        When I sign in
          | role  |
          | clerk |
        Then I read
          """
          member
          """

      Rule: Refunds for patrons

        Scenario Outline: Return
          When I return <thing>

          Examples:
            | thing |
            | cards |
'''
GLOSSARY = """
    .. glossary::

       member
       patron
          A person.

       gift card
          Money.

       card
          Plastic.

       clerk
          Staff.

       till
          A drawer.

       visitor
          Anyone.

       unicorn
          Not sold.
"""
API = """
    .. py:module:: shop

    About the module.

    .. py:class:: Basket
       :canonical: shop.inner.Basket

       Holds goods.

       .. py:method:: total()
       .. py:method:: add()

    .. py:function:: pay()
    .. py:function:: old.Basket.add()
    .. js:function:: cart.show()
"""


def subjects(project, page):
    """The title of each block that leads somewhere, and its lines."""
    found = {}
    for line in project.body(page).all(".gherkin-subjects"):
        title = next(e for e in line.parent.walk() if re.fullmatch(r"h\d", e.tag))
        found.setdefault(title.text.partition(": ")[2], []).append(line.text)
    return found


def listed(project, page):
    """The anchor of each term or object that has a list, and the links in it."""
    found = {}
    for mentions in project.body(page).all(".gherkin-mentions"):
        holder = mentions.parent
        if holder.tag == "dd":
            beside = [e for e in holder.parent.children if not isinstance(e, str)]
            holder = beside[beside.index(holder) - 1]
        found[holder.attributes["id"]] = mentions.texts("details a")
    return found


def scenarios(*blocks):
    return "\n\n".join(
        f".. gherkin:scenario:: {name}\n" + f"   :tags: {tags}" * bool(tags)
        for name, tags in blocks
    )


@pytest.fixture
def glossary(project):
    project.configure("gherkin_autolink = ['term']\ngherkin_sources = '../features'")
    index = ".. toctree::\n\n   spec/gherkin\n   terms"
    files = {"../features/shop.feature": FEATURE, "terms.rst": GLOSSARY, "index.rst": index}
    return project.write(files).generate("-G", "glossary", "../features", "spec")


@pytest.mark.parametrize(
    ("language", "phrases", "text", "found"),
    [
        ("en", "member", "Remember the membership of member_id", ""),
        ("en", "member", "a MEMBER's card and two members", "member,member"),
        ("en", "order,organ,a,it", "ordered by the organization as its own", ""),
        (
            "en",
            "policy,box,shelf,child",
            "policies boxes shelves children",
            "policy,box,shelf,child",
        ),
        ("en", "ID,point of sale", "IDs of points  of sale", "ID,point of sale"),
        ("en", "card,gift card,gift", "a gift-card, and a card", "gift card,card"),
        ("en", "gift card", "a gift. Card", ""),
        ("en", "gift card,card reader fee", "gift card reader fee", "card reader fee"),
        ("en", "good,goods", "goods", "goods"),
        ("en", "new,good,mean,custom,HTTP", "news goods means customs https", ""),
        ("en", "IT,US,CS,PO,IO", "It uses its CSS for us at a POS on iOS", ""),
        ("en", "IT,PO,URL,API", "IT, POs, urls and an api", "IT,PO,URL,API"),
        ("en", "C,C++,--force", "C++ with force", "C++"),
        (
            "en",
            "Al\u2019s,caf\u00e9",
            "Al's, cafe\u0301",
            "Al\u2019s,caf\u00e9",
        ),
        ("de", "Buch,Straße,Glied", "Bücher der Mitglieder in der STRASSE", "Buch,Straße"),
        ("de", "Lager,Bestellung,Kunde", "die Lage bestellen und kundig", ""),
        ("de", "Konto,Haus,Kundin", "Konten, Häusern, Kundinnen", "Konto,Haus,Kundin"),
        ("de", "Buch,Kauf,Fall,Link", "ich buche und kaufe links, falls wir buchen", ""),
        ("de", "Verkauf,Druck,Besuch", "Verkäufer, Drucker, Besucher", ""),
        ("de", "Mitglied,Postfach,Kauf", "Mitglieder Postfächer Käufe", "Mitglied,Postfach,Kauf"),
        ("de", "Raum,Bruder,Konto", "Räume, Brüdern, konto", "Raum,Bruder,Konto"),
        ("de", "Offenes Konto", "die offenen Konten", "Offenes Konto"),
        ("de", "offenes Konto", "die offenen Konten", "offenes Konto"),
        ("es", "libro,cuenta,casa", "un cuento libre, en ese caso", ""),
        ("es", "luz,orden,sesión,mes", "luces órdenes sesiones meses", "luz,orden,sesión,mes"),
        ("fr", "livre,commande,port", "livrer à la porte du commandant", ""),
        ("fr", "journal,bon cadeau", "journaux et bons cadeaux", "journal,bon cadeau"),
        ("fr", "mai,cour,foi", "mais une fois en cours", ""),
        ("it", "firma,vista,sistema,autista", "firmi visti sistemi autisti", "sistema,autista"),
        ("pt", "mail,mão,mãe", "mais mães", "mãe"),
        ("it", "conto,porta,banca", "contare il porto, i conti e le banche", "conto,banca"),
        ("pt", "conta,livro", "contar contos, livre", ""),
        ("pt", "livro,cartão,item", "dois livros, cartões e itens", "livro,cartão,item"),
        ("ru", "книга", "нет книг", "книга"),
        ("ru", "счёт,список,заявка", "на счетах, в списке, пять заявок", "счёт,список,заявка"),
        ("ru", "пользователь,операция", "пользователям нет операций", "пользователь,операция"),
        ("ru", "подарочная карта", "с подарочными картами", "подарочная карта"),
        ("ru", "банка,заказ,печать,цена", "банк заказал печатный и ценный", ""),
        ("ar", "حساب,بطاقة,مستخدم", "الحساب بطاقات المستخدمين", "حساب,بطاقة,مستخدم"),
        ("ru", "почта,оплата,имя,ряд,тема", "почти оплати рядом с ними перед тем", ""),
        ("ru", "имя,хранилище,данные", "именем хранилища данных", "имя,хранилище,данные"),
        ("ru", "переменная,задача,поле", "переменную задачей полях", "переменная,задача,поле"),
        ("ar", "الحساب,مستخدم,بطاقة", "حساب للمستخدِم بالبطاقة", "الحساب,مستخدم,بطاقة"),
        ("ar", "مكتب,عمل", "المكتبات عملات", ""),
        ("ar", "كتاب,مكتبة", "كاتب في مكتب", ""),
        ("nl", "bestelling,lid", "bestellen voor een LID", "lid"),
        ("fi", "vara", "varas", ""),
        ("zh", "token", "两个tokens", "token"),
        ("ja", "会員,会員証", "会員が会員証を見せる", "会員,会員証"),
        ("xx", "कम", "कमी", ""),
    ],
)
def test_whole_words_in_any_case_and_the_plural(language, phrases, text, found):
    assert ",".join(Vocabulary(phrases.split(",")).longest_in(text, (language,))) == found


@pytest.mark.parametrize("embedded", [False, True])
@pytest.mark.parametrize(("language", "also"), [("en", ""), ("de_DE", "Konto, ")])
def test_plurals_are_those_of_the_features_language(project, language, also, embedded):
    text = "Konten, policies, varas, книгами"
    features = {
        "en": f"Feature: F\n  Scenario: en\n    * {text}",
        "fi": f"# language: fi\nOminaisuus: F\n  Tapaus: fi\n    * {text}",
        "ru": f"# language: ru\nФункция: F\n  Сценарий: ru\n    * {text}",
    }
    terms = "".join(f"   {term}\n      Text.\n\n" for term in ("Konto", "policy", "vara", "книга"))
    settings = "gherkin_autolink = ['term']\ngherkin_sources = '../features'"
    project.configure(f"{settings}\nlanguage = '{language}'")
    project.write({f"../features/{name}.feature": each for name, each in features.items()})
    project.write({"terms.rst": f".. glossary::\n\n{terms}"})
    if embedded:
        directives = (f".. gherkin:autoscenario:: {name}.feature:{name}" for name in features)
        project.write({"index.rst": "\n\n".join(directives)})
    else:
        project.write({"index.rst": ".. toctree::\n\n   spec/gherkin"})
        project.generate("../features", "spec")
    assert project.build() == []
    pages = ["index"] if embedded else [f"spec/features.{name}.feature-file" for name in features]
    lines = (line for page in pages for line in project.body(page).all(".gherkin-subjects"))
    assert [line.text.partition(": ")[2] for line in lines] == [f"{also}policy, vara", "книга"]


def test_terms_and_scenarios_lead_to_each_other(glossary):
    assert glossary.build() == []
    assert subjects(glossary, SPEC) == {
        "Shop": ["Terms: visitor"],
        "Members pay": ["Terms: gift card, member, till"],
        "Remember me": ["Terms: clerk, gift card, till"],
        "Refunds for patrons": ["Terms: patron"],
        "Return": ["Terms: card, till"],
    }
    assert listed(glossary, "terms") == {
        "term-patron": ["Shop", "Members pay", "Refunds for patrons"],
        "term-gift-card": ["Shop", "Members pay", "Remember me"],
        "term-card": ["Shop", "Return"],
        "term-clerk": ["Shop", "Remember me"],
        "term-till": ["Shop", "Members pay", "Remember me", "Return"],
        "term-visitor": ["Shop"],
    }
    for page, selector in ((SPEC, ".gherkin-subjects a"), ("terms", ".gherkin-mentions a")):
        for link in glossary.body(page).all(selector):
            assert link.text in glossary.follow(page, link).text
    assert glossary.body("terms").texts("details .gherkin-note") == ["rule"]
    assert not glossary.body(SPEC).all("a a")
    steps = glossary.body(SPEC).texts(".gherkin-step-line")
    assert glossary.build(out="off", gherkin_autolink=[]) == []
    assert glossary.body(SPEC).texts(".gherkin-step-line") == steps
    assert subjects(glossary, SPEC) == listed(glossary, "terms") == {}


def test_a_topic_finds_what_a_term_finds_and_uses_its_name(glossary):
    page = ".. gherkin:topic:: Clerk\n.. gherkin:scenario-list::\n   :topic: Till"
    glossary.write({"topics.rst": page}).generate("../features", "spec", "--topic", "Till")
    assert glossary.build() == []
    assert [text for text, _ in glossary.links("topics")] == [
        *["Remember me", "I sign in"],
        *["Members pay", "Remember me", "Return"],
    ]


def test_embedded_and_hand_written_scenarios_in_myst(glossary):
    glossary.configure("""
        extensions.append('myst_parser')
        myst_enable_extensions = ['attrs_block', 'deflist']
        gherkin_autolink = ['term']
        gherkin_sources = '../features'
    """)
    page = """
        ---
        orphan: true
        ---
        # Own
        ```{gherkin:autoscenario} Members pay
        ```
        ```{gherkin:scenario} Ride
        On two *unicorns*, with a saddle and reins.
        ```
        ```{glossary}
        saddle
          A seat.
        ```

        {.glossary}
        rein
        : A strap.
    """
    assert glossary.write({"own.md": page}).build() == []
    assert subjects(glossary, "own") == {
        "Members pay": ["Terms: gift card, member, till"],
        "Ride": ["Terms: rein, saddle, unicorn"],
    }
    assert listed(glossary, "own") == {"term-saddle": ["Ride"], "term-rein": ["Ride"]}
    assert listed(glossary, "terms")["term-gift-card"] == ["Shop", "Members pay", "Remember me"]


def test_the_fold_tells_the_statuses_and_paper_shows_the_worst(project):
    statuses = ["passed"] * 22 + ["failed", ""]
    page = "\n\n".join(
        f".. gherkin:scenario:: Card {number}\n" + f"   :status: {status}" * bool(status)
        for number, status in enumerate(statuses)
    )
    project.configure("gherkin_autolink = ['term']")
    assert project.write({"index.rst": GLOSSARY, "cases.rst": page}).build() == []
    summary = "24 scenarios ✓ 22 passed – 1 not run ✕ 1 failed"
    assert project.body().texts(".gherkin-mentions summary") == [summary]
    assert "open" not in project.body().all("details")[0].attributes
    assert project.body().texts("details li")[-2:] == ["Card 22 ✕ failed", "Card 23 – not run"]
    assert project.build("text") == []
    text = (project.out / "index.txt").read_text("utf-8")
    assert summary in text and "Card 22 ✕ failed" in text and "4 more" in text


@pytest.mark.parametrize("builder", ["singlehtml", "latex", "epub", "man", "texinfo"])
def test_other_builders(glossary, builder):
    glossary.write({"terms.rst": GLOSSARY + API + "\n    .. gherkin:scenario:: Basket.total"})
    settings = {"gherkin_autolink": ["term", "py"], "version": "1", "copyright": "c"}
    assert glossary.build(builder, **settings) == []
    if builder == "singlehtml":
        links = glossary.body().all(".gherkin-subjects a") + glossary.body().all("details a")
        assert "shop.Basket.total" in [link.text for link in links]
        assert all(glossary.follow("index", link) for link in links)
    if builder == "latex":
        (tex,) = (file.read_text("utf-8") for file in glossary.out.glob("*.tex"))
        for anchor in ("term-gift-card", "shop.Basket.total"):
            assert rf"\hyperref[\detokenize{{terms:{anchor}}}]" in tex
            assert rf"\label{{\detokenize{{terms:{anchor}}}}}" in tex


def test_what_only_hides_is_linked_at_neither_end(project):
    hidden = ".. only:: internal\n\n" + GLOSSARY + API
    project.configure("gherkin_autolink = ['term', 'py']")
    project.write({"terms.rst": hidden, "index.rst": scenarios(("A card", "@api:shop.pay"))})
    assert project.build() == []
    assert subjects(project, "index") == {}
    assert project.build(out="internal", doctrees="out", tags=["internal"]) == []
    assert subjects(project, "index") == {"A card": ["Terms: card", "API: shop.pay"]}


def test_a_translated_term_is_found_by_its_original(project):
    catalog = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8"\n\n'
    catalog += 'msgid "clerk"\nmsgstr "Verkäufer"\n'
    project.configure("gherkin_autolink = ['term']\nlanguage = 'de'")
    files = {"terms.rst": GLOSSARY, "locales/de/LC_MESSAGES/terms.po": catalog}
    assert project.write({**files, "index.rst": scenarios(("A clerk", ""))}).build() == []
    assert subjects(project, "index") == {"A clerk": ["Begriffe: Verkäufer"]}


def test_a_translation_lends_english_text_no_plurals(project):
    catalog = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8"\n\n'
    catalog += 'msgid "Feature: Shop"\nmsgstr "Negozio"\n'
    project.configure("gherkin_autolink = ['term']\nlanguage = 'it'")
    page = ".. glossary::\n\n   data\n   policy\n      Text.\n\n"
    page += ".. gherkin:feature:: Shop\n\n   .. gherkin:scenario:: The date of policies\n"
    files = {"index.rst": page, "locales/it/LC_MESSAGES/index.po": catalog}
    assert project.write(files).build() == []
    assert subjects(project, "index") == {"The date of policies": ["Terms: policy"]}


def test_what_in_a_title_may_name_an_object():
    title = "a.b() and C::d, not <row.id>, http://x.y/z.a, me@a.b or word. End e.f."
    assert dotted_names(title) == ["a.b", "C::d", "e.f"]


def test_objects_by_tag_and_by_dotted_name(project):
    page = scenarios(
        ("Basket.total() is right", ""),
        ("By its canonical name, inner.Basket", ""),
        ("Tagged", "@api:pay @api:shop @api:cart.show()"),
        ("Two objects end in Basket.add", ""),
        ("A whole name: shop.Basket.add", ""),
        ("I pay the Basket total of asket.total and basket.total in setup.py", ""),
    )
    project.configure("gherkin_autolink = ['py', 'js']")
    assert project.write({"api.rst": API, "index.rst": page}).build() == []
    assert subjects(project, "index") == {
        "Basket.total() is right": ["API: shop.Basket.total"],
        "By its canonical name, inner.Basket": ["API: shop.Basket"],
        "Tagged": ["API: cart.show, shop, shop.pay"],
        "A whole name: shop.Basket.add": ["API: shop.Basket.add"],
    }
    assert all(project.follow("index", a) for a in project.body().all(".gherkin-subjects a"))
    assert list(listed(project, "api").values()) == [
        ["Tagged"],
        ["By its canonical name, inner.Basket"],
        ["Basket.total() is right"],
        ["A whole name: shop.Basket.add"],
        ["Tagged"],
        ["Tagged"],
    ]
    text = project.body("api").text
    assert text.index("Holds goods.") < text.index("By its canonical") < text.index("total()")
    assert text.index("About the module.") < text.index("Tagged") < text.index("Holds goods.")


def test_a_private_class_may_be_named_without_its_underscore(project):
    names = ("_Row.height", "_Cell.text", "Cell.text", "Arrow.width", "_total")
    api = "\n".join(f".. py:attribute:: doc.{name}" for name in names)
    page = scenarios(("Row.height", ""), ("Cell.text", ""), ("row.width", ""), ("doc.total", ""))
    project.configure("gherkin_autolink = ['py']")
    assert project.write({"api.rst": api, "index.rst": page}).build() == []
    assert subjects(project, "index") == {
        "Row.height": ["API: doc._Row.height"],
        "Cell.text": ["API: doc.Cell.text"],
    }


def test_a_module_in_the_middle_of_a_page_has_one_list(project):
    api = "Text.\n\n.. py:module:: a\n\nAbout a.\n\n.. py:module:: b\n\nB\n-\n\nAbout b."
    page = scenarios(("First", "@api:a"), ("Second", "@api:b"))
    project.configure("gherkin_autolink = ['py']")
    assert project.write({"api.rst": api, "index.rst": page}).build() == []
    shown = ["Text.", "About a.", "First", "About b.", "Second"]
    assert project.body("api").texts("p") == shown


def test_a_wrong_tag_warns_once_at_its_feature_and_a_right_one_is_inherited(project):
    feature = """
        @api:shop.pay @api:shop.steal
        Feature: Shop
          @api:Basket.add
          Scenario: One
          Scenario Outline: Two
            @api:total
            Examples:
    """
    index = ".. gherkin:autoscenario:: One\n\n.. toctree::\n\n   spec/gherkin"
    project.configure("gherkin_autolink = ['py']\ngherkin_sources = '../features'")
    project.write({"../features/shop.feature": feature, "api.rst": API, "index.rst": index})
    assert project.generate("../features", "spec").build() == [
        "features/shop.feature:2: WARNING: the tag @api:shop.steal names no documented object"
        + (suffix := " [gherkin.api]" if sphinx.version_info >= (8,) else ""),
        "features/shop.feature:4: WARNING: the tag @api:Basket.add is ambiguous; it could be"
        f" `shop.Basket.add`, `shop.old.Basket.add`{suffix}",
    ]
    assert subjects(project, "index") == {"One": ["API: shop.pay"]}
    assert subjects(project, SPEC)["Two"] == ["API: shop.Basket.total, shop.pay"]
    assert project.build(out="terms", gherkin_autolink=["term"]) == []


def test_autodoc_and_a_feature_that_is_only_embedded(project):
    project.configure("""
        import os, sys
        sys.path.insert(0, os.path.dirname(__file__))
        extensions.append('sphinx.ext.autodoc')
        gherkin_autolink = ['py']
    """)
    files = {
        "autolinked.py": 'class Basket:\n "Goods."\n def total(self):\n  "The sum."',
        "a.feature": "Feature: Basket.total\n Scenario: Empty",
        "api.rst": ".. automodule:: autolinked\n   :members:",
        "index.rst": ".. gherkin:autoscenario:: Empty",
    }
    assert project.write(files).build() == []
    assert listed(project, "api") == {"autolinked.Basket.total": ["Empty"]}
    assert subjects(project, "index") == {"Empty": ["API: autolinked.Basket.total"]}


@pytest.mark.parametrize(
    ("address", "start"), [("https://api.example/", "https://api.example/"), ("../v1", "../../v1/")]
)
def test_objects_of_another_project(project, tmp_path, address, start):
    other = Project(tmp_path / "other").write({"index.rst": API})
    assert other.build() == []
    mapping = json.dumps({"shop": [address, str(other.out / "objects.inv")]})
    project.configure(f"""
        extensions.append('sphinx.ext.intersphinx')
        intersphinx_mapping = {{name: tuple(each) for name, each in {mapping}.items()}}
        gherkin_autolink = ['py']
    """)
    page = scenarios(("Basket.total and cart.show", "@api:Basket"), ("Ours first", "@api:pay"))
    assert project.write({"in/page.rst": page, "index.rst": ".. py:function:: pay"}).build() == []
    assert project.links("in/page", ".gherkin-subjects a") == [
        ("shop.Basket", f"{start}index.html#shop.Basket"),
        ("shop.Basket.total", f"{start}index.html#shop.Basket.total"),
        ("pay", "../index.html#pay"),
    ]


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ("['term', 'python']", 'has "python", but .* choose among term, c, cpp, js, py, rst$'),
        ("['gherkin', 'std']", 'has "gherkin", "std", but'),
        ("'py'", "gherkin_autolink must be a list such as"),
    ],
)
def test_a_setting_that_names_no_domain(project, value, message):
    with pytest.raises(SphinxError, match=message):
        project.configure(f"gherkin_autolink = {value}").write({"index.rst": ""}).build()

"""Objects under `only` and `ifconfig`, with builders that share one environment."""

import pytest

SECRET = """
    .. {condition}

       See :gherkin:scenario:`Bribe`.

       .. gherkin:tag:: both
          :meaning: Classified

       .. gherkin:feature:: Vault

          .. gherkin:scenario:: Bribe
             :tags: @both @covert

             .. gherkin:given:: a briefcase

       .. gherkin:entry:: a briefcase

          .. gherkin:wording:: a briefcase

       .. gherkin:topic:: Luggage

          briefcase

    .. gherkin:scenario:: Greet
       :tags: @both
"""
LISTS = """
    .. gherkin:scenario-list::

    :gherkin:scenario:`it <Bribe>` :any:`it <Bribe>` :term:`it <a briefcase>`
    :ref:`it <vault:scenario-bribe>`

    .. toctree::

       vault
"""
WORDS = ("Vault", "Bribe", "covert", "briefcase", "Classified", "Luggage")


def published(project):
    files = [f for f in project.out.iterdir() if f.suffix in (".html", ".txt")]
    text = "".join(file.read_text("utf-8") for file in files)
    if (project.out / "objects.inv").exists():
        text += repr(project.inventory()) + (project.out / "searchindex.js").read_text("utf-8")
    assert "Greet" in text
    return [word for word in WORDS if word in text]


@pytest.mark.parametrize("condition", ["only:: internal", "ifconfig:: audience == 'internal'"])
def test_each_build_has_the_objects_whose_condition_holds(project, condition):
    project.configure("""
        extensions.append("sphinx.ext.ifconfig")
        def setup(app):
            app.add_config_value("audience", "", "html")
    """)
    project.write({"vault.rst": SECRET.format(condition=condition), "index.rst": LISTS})
    internal = {"tags": ["internal"], "audience": "internal"}

    assert project.build(out="public", doctrees="shared") == []
    assert published(project) == []
    assert project.links(selector="p a.reference") == [("Greet", "vault.html#scenario-greet")]

    assert project.build(out="internal", doctrees="shared", **internal) == []
    assert project.read == []
    assert published(project) == list(WORDS)
    assert "Bribe (scenario)" in project.body("genindex").texts("a")
    assert [text for text, _ in project.links()].count("it") == 4

    assert project.build(out="public-again", doctrees="shared") == []
    assert published(project) == []


def test_nested_conditions_and_twins_for_different_formats(project):
    text = """
        .. gherkin:feature:: Print

           .. only:: html

              .. gherkin:scenario:: Read

                 .. only:: never

                    .. gherkin:given:: a lamp

           .. only:: text

              .. gherkin:scenario:: Read

              .. gherkin:scenario:: Fold

           .. gherkin:scenario:: Last
    """
    lists = ":gherkin:scenario:`Read` :gherkin:step:`Read.a lamp`\n\n.. gherkin:scenario-list::"
    assert project.write({"print.rst": text, "index.rst": lists}).build() == []
    assert [text for text, _ in project.links()] == ["Read", "Read", "Last"]
    for link in project.body().all("a.reference"):
        assert project.follow("index", link)
    assert project.build("text", out="text", doctrees="out") == []
    assert "Fold" in (project.out / "index.txt").read_text("utf-8")


def test_a_hidden_feature_has_no_source_page(project):
    project.write(
        {
            "a.feature": "Feature: Vault\n Scenario: Bribe\n  Given a briefcase",
            "index.rst": ".. only:: internal\n\n   .. gherkin:autofeature:: a.feature",
        }
    )
    assert project.build(tags=["internal"]) == []
    assert len(list(project.out.glob("_gherkin/*.html"))) == 1
    assert project.build() == []
    assert list(project.out.glob("_gherkin/*.html")) == []


def test_only_in_markdown(project):
    project.configure("extensions.append('myst_parser')")
    page = "---\norphan: true\n---\n# A\n\n````{only} never\n```{gherkin:scenario} Bribe\n```\n````"
    assert project.write({"a.md": page, "index.rst": ".. gherkin:scenario:: Greet"}).build() == []
    assert list(project.inventory()["gherkin:scenario"]) == ["Greet"]

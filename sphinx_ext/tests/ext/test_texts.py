"""The record of what each block says."""

import json

import pytest

REPORT = """
extensions.append('myst_parser')
gherkin_sources = '../features'

def report(app, error):
    import json
    from gherkindoc.core.domain.catalog import catalog_of
    from gherkindoc.ext.texts import lines_of
    catalog = catalog_of(app.env)
    lines = {each.docname: lines_of(catalog, each) for each in catalog.index('scenario').targets}
    (app.outdir / 'lines.json').write_text(json.dumps(lines))

def setup(app):
    app.connect('build-finished', report)
"""
FEATURE = r'''
    Feature: Shop
      Background:
        Given an open *shop*

      Scenario Outline: Pay <n>
        Cash is **fine**.

        # Not said.
        When I pay
          | coin | a\|b |
        Then I read:
          """json
          {"n":
            <n>}
          """

        Examples: Few
          | n   |
          | 100 |
'''
BACKGROUND = ["Background:", "Given an open *shop*"]
STEPS = ["When I pay", r"| coin | a\|b |", "Then I read:", '"""json', '{"n":', "  <n>}", '"""']
EXAMPLES = ["Examples: Few", "| n |", "| 100 |"]


@pytest.mark.parametrize(
    ("form", "description"), [("text", "Cash is **fine**."), ("markdown", "Cash is fine.")]
)
def test_generated_embedded_and_hand_written_blocks(project, form, description):
    project.configure(f"{REPORT}\ngherkin_embed_options = {{'descriptions': {form!r}}}")
    project.write(
        {
            "../features/shop.feature": FEATURE,
            "index.rst": ".. toctree::\n\n   spec/gherkin\n   myst",
            "embedded.rst": ".. gherkin:autoscenario:: Pay <n>",
            "hand.rst": """
                .. gherkin:scenario:: Renew

                   Only *once*.

                   .. gherkin:when:: I renew

                   .. only:: latex

                      .. gherkin:then:: it is printed
            """,
            "myst.md": """
                # Myst
                ````{gherkin:scenario} Renew
                Only *once*.
                ```{gherkin:when} I renew
                ```
                ````
            """,
        }
    ).generate("--descriptions", form, "--comments", "../features", "spec")
    outline = ["Scenario Outline: Pay <n>", description, *STEPS, *EXAMPLES]
    by_hand = ["Scenario: Renew", "Only once.", "When I renew"]
    # The second build reads nothing.
    for _ in range(2):
        assert project.build(jobs=2) == []
        assert json.loads((project.out / "lines.json").read_text()) == {
            "spec/features.shop.feature-file": [*BACKGROUND, *outline],
            "embedded": outline,
            "hand": by_hand,
            "myst": by_hand,
        }


def test_a_description_holds_only_what_every_page_shows(project):
    page = """
        .. gherkin:scenario:: Renew

           .. gherkin:description::
              :rst:

              See :doc:`the start <index>` and _`this`.

              .. |one| replace:: start
              .. A comment.
              .. only:: internal

                 A secret.

              .. todo:: A plan.
              .. raw:: html

                 <hr>
    """
    project.configure(f"{REPORT}\nextensions.append('sphinx.ext.todo')")
    assert project.write({"index.rst": page}).build() == []
    lines = json.loads((project.out / "lines.json").read_text())
    assert lines["index"] == ["Scenario: Renew", "See the start and this."]

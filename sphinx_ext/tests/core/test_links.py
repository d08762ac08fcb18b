"""A reference in `gherkin:links` does what it does in a sentence."""

import pytest
from project import Project

SHOP = """
.. gherkin:feature:: Shop

   .. gherkin:scenario:: Pay
      :tags: @card
   .. gherkin:outline:: Eat <n>
   .. gherkin:scenario:: Twice

   .. only:: never

      .. gherkin:scenario:: Hidden

.. gherkin:feature:: Stall

   .. gherkin:scenario:: Twice
"""


def both_ways(project, text, before=""):
    """For the list and for the sentence: the text, the addresses and the warnings."""
    role = f":gherkin:scenario:`{text}`"
    pages = {"inside": f".. gherkin:links::\n\n   - {role}", "outside": f"- {role}"}
    project.write({"index.rst": before, **{f"{name}.rst": page for name, page in pages.items()}})
    warnings = project.build()
    return [
        (
            project.body(name).texts("li"),
            [href for _, href in project.links(name)],
            [line.partition("WARNING")[2] for line in warnings if f"{name}.rst" in line],
        )
        for name in pages
    ]


@pytest.mark.parametrize(
    ("text", "shown", "links", "warnings"),
    [
        ("~Shop.Pay", "Pay", 1, 0),
        ("Eat <n>", "Eat <n>", 1, 0),
        (r"Eat \<n>", "Eat <n>", 1, 0),
        ("paying <@card>", "paying", 1, 0),
        ("!Pay", "Pay", 0, 0),
        ("Hidden", "Hidden", 0, 0),
        ("Twice", "Twice", 0, 1),
        ("Pya", "Pya", 0, 1),
    ],
)
def test_each_form_of_a_reference(project, text, shown, links, warnings):
    inside, outside = both_ways(project, text, SHOP)
    assert inside == outside
    assert (inside[0], len(inside[1]), len(inside[2])) == ([shown], links, warnings)


def test_a_reference_to_another_project(project, tmp_path):
    assert project.write({"index.rst": SHOP}).build() == []
    mapping = {"shop": ("https://shop.example", str(project.out / "objects.inv"))}
    manual = Project(tmp_path / "manual").configure(
        f"extensions.append('sphinx.ext.intersphinx')\nintersphinx_mapping = {mapping!r}"
    )
    inside, outside = both_ways(manual, "Pay")
    assert inside == outside == (["Pay"], ["https://shop.example/index.html#scenario-pay"], [])

"""Links to a row of an outline."""

OUTLINE = """
    .. gherkin:feature:: Shop

       .. gherkin:outline:: Pay

          .. gherkin:examples::

             .. gherkin:table::
                :results: passed, failed

                | sum |
                | 1   |
                | {}  |
"""
INDEX = """
    Top
    ===

    .. toctree::
       :hidden:

       shop

    :gherkin:row:`second <Pay #2>` :gherkin:row:`third <Pay #3>`

    .. gherkin:message:: why
       :row: 2
       :outline: Pay
"""


def test_a_link_follows_its_row_and_falls_back_on_the_outline(project):
    project.write({"index.rst": INDEX})
    for value in ("2", "9"):
        assert project.write({"shop.rst": OUTLINE.format(value)}).build() == []
        (row,) = project.body("shop").all("tr.gherkin-failed")
        assert dict(project.links()) == {
            "second": f"shop.html#{row.attributes['id']}",
            "third": "shop.html#scenario-pay",
            "why": f"shop.html#{row.attributes['id']}",
        }

"""The rows of Examples, and tables with no header."""

OUTLINE = """
    .. gherkin:outline:: Pay <a>b>
       :line: 3

       .. gherkin:given:: <a>b> and <i>

          .. gherkin:table::
             :no-header:

             | rye   |
             | spelt |

       .. gherkin:examples::

          .. gherkin:table::
             :results: passed, failed,
                failed
             :step-results: {steps}

             | a>b |
             | {first} |
             | 2 |
             | 2 |
"""


def build(project, first=1, steps="passed, , passed failed", builder="html"):
    return project.write({"index.rst": OUTLINE.format(first=first, steps=steps)}).build(builder)


def rows(project, attribute):
    return [row.attributes[attribute] for row in project.body().all(".gherkin-examples tbody tr")]


def test_a_row_keeps_its_anchor_when_another_changes(project):
    assert build(project) == []
    assert project.body().texts(".gherkin-placeholder") == ["<a>b>", "<a>b>"]
    assert rows(project, "data-steps") == ["passed", "", "passed failed"]
    before = rows(project, "id")
    assert len(set(before)) == 3
    assert build(project, first=9) == []
    after = rows(project, "id")
    assert (after[0] != before[0], after[1:]) == (True, before[1:])


def test_other_builders_give_a_header_only_where_there_is_one(project):
    assert build(project, builder="xml") == []
    assert (project.out / "index.xml").read_text("utf-8").count("<thead>") == 1


def test_step_results_are_needed_for_each_row(project):
    (warning,) = build(project, steps="passed")
    assert ":step-results: needs one result for each of the 3 rows" in warning

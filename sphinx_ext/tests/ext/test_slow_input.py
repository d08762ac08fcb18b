"""Patterns and expressions that would hang or crash a build."""

import pytest
from gherkindoc.ext.lists.selection import tag_test
from sphinx.errors import SphinxError

SCENARIO = f".. gherkin:scenario:: {'a' * 60}!\n\n"


@pytest.mark.parametrize(
    ("setting", "markup"),
    [
        ("gherkin_topics = {'Fine': '/a/', 'Slow': '/(a+)+$/'}", ""),
        ("import re; gherkin_topics = {'Slow': re.compile('(a+)+$')}", ""),
        ("", ".. gherkin:topic:: Slow\n\n   /(a+)+$/"),
    ],
)
def test_a_slow_pattern_of_a_topic_is_refused(project, setting, markup):
    project.configure(setting).write({"index.rst": SCENARIO + markup})
    with pytest.raises(SphinxError, match=r'/\(a\+\)\+\$/ of the topic "Slow" takes too long'):
        project.build()


@pytest.mark.parametrize(
    ("pattern", "cause"), [("(" * 2000 + ")" * 2000, "too deep"), ("a{99999999999}", "too large")]
)
def test_a_pattern_that_python_cannot_compile_is_an_error_of_its_directive(project, pattern, cause):
    warnings = project.write({"index.rst": f".. gherkin:topic:: T\n\n   /{pattern}/"}).build()
    assert cause in warnings[0]


@pytest.mark.parametrize("operator", ["not ", "@b or "])
def test_a_tag_expression_works_up_to_its_limit(project, operator):
    def built(count):
        text = f"{SCENARIO}.. gherkin:scenario-list:: {operator * count}@a"
        return project.write({"index.rst": text}).build()

    assert built(500) == []
    assert tag_test(f"{operator * 500}@a")(["@a"])
    assert "nested too deep: it has 501 operators; the limit is 500" in built(501)[0]

"""The index of tags chooses what trying every scenario would."""

import random

from gherkindoc.ext.lists.selection import parsed_tags, tag_test
from gherkindoc.ext.lists.tag_index import TagIndex

TAGS = ["@a", "@b", "@c", "@d"]


def expression(dice, depth):
    if depth == 0 or dice.random() < 0.2:
        return dice.choice([*TAGS, "a", "@unused"])
    left, right = expression(dice, depth - 1), expression(dice, depth - 1)
    return dice.choice([f"({left} and {right})", f"({left} or {right})", f"not {left}"])


def test_any_expressions():
    dice = random.Random(1)
    scenarios = [
        [set(dice.sample(TAGS, dice.randrange(4))) for _ in range(dice.randint(1, 3))]
        for _ in range(40)
    ]
    index = TagIndex(scenarios)
    for _ in range(300):
        texts = [expression(dice, 3) for _ in range(dice.randrange(3))]
        tests = [tag_test(text) for text in texts]
        assert index.matching([parsed_tags(text) for text in texts]) == [
            at
            for at, cases in enumerate(scenarios)
            if any(all(test(case) for test in tests) for case in cases)
        ], texts


def test_an_expression_of_500_operators():
    index = TagIndex([[{"@b"}], [{"@a"}]])
    for operator in (" and ", " or "):
        assert index.matching([parsed_tags(operator.join(["@a"] * 501))]) == [1]

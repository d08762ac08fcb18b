"""The short way through bodies and the direct HTML writer give the pages of the plain way."""

import random
from textwrap import indent

import gherkindoc
import pytest

WORDS = [
    "a",
    "cart",
    "<n>",
    '"b & c"',
    "it's",
    "*x*",
    "--",
    "{int}",
    "שלום",
    "返金",
    "a@b",
    r"\u{20}",
]
STATUSES = ["passed", "failed", "skipped", "not-run"]
SHORT_CUTS = ["gherkindoc.ext.short_bodies", "gherkindoc.ext.direct_html"]


class Pages:
    """Random markup, mostly as the generator writes it, with hand-written rST and mistakes."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.texts = [self.words() for _ in range(8)]
        self.labels = 0

    def words(self):
        return " ".join(self.random.choices(WORDS, k=self.random.randint(1, 4)))

    def some(self, most, *makers):
        return [self.random.choice(makers)() for _ in range(self.random.randint(0, most))]

    def directive(self, name, argument="", body=(), always=(), **options):
        chosen = [item for item in options.items() if self.random.random() < 0.4]
        lines = [f":{key.replace('_', '-')}: {value}".rstrip() for key, value in [*always, *chosen]]
        prefix = "" if self.random.random() < 0.1 else "gherkin:"
        rest = "\n\n".join(["\n".join(lines), *body]) if lines else "\n" + "\n\n".join(body)
        margin = " " * self.random.choice([2, 3, 3, 4])
        return f".. {prefix}{name}:: {argument}\n{indent(rest, margin)}".rstrip()

    def result(self):
        return {"status": self.random.choice(STATUSES), "duration": "3 ms", "retried": ""}

    def by_hand(self):
        self.labels += 1
        return self.random.choice(
            [
                "Some *rST*.",
                f".. _label-{self.labels}:\n\n{self.directive('given', 'a label')}",
                f".. rst-class:: mine\n\n{self.directive('given', 'a class')}",
                f".. note::\n\n{indent(self.directive('then', 'a note'), '   ')}",
                ".. gherkin:table::\n\n   no row",
                ".. gherkin:given:: a mistake\n   :colour: red",
                ".. gherkin:given:: a text\n   on two lines",
            ]
        )

    def table(self):
        cells = [*self.texts, "", r"two\nlines", "n"]
        rows = [self.random.choices(cells, k=2) for _ in range(self.random.randint(1, 4))]
        results = ", ".join(self.random.choices(STATUSES, k=len(rows) - 1))
        options = {"results": results, "step_results": results} if results else {}
        text = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        return self.directive("table", body=[text], no_header="", **options)

    def literal(self):
        name, argument, options = self.random.choice(
            [
                ("docstring", "", {}),
                ("docstring", "json", {}),
                ("description", "", {}),
                ("comment", "", {}),
                ("message", self.words(), {"row": 1}),
                ("log", "Output", {}),
            ]
        )
        lines = [f"{self.words()}\n{self.words()}", *self.some(6, self.words)]
        return self.directive(name, argument, lines, **options)

    def step(self):
        name = self.random.choice(["given", "when", "then", "and", "step"])
        body = self.some(1, self.table, self.literal, self.by_hand)
        options = {"url": "https://step.example/?a&b", "background": "", **self.result()}
        return self.directive(name, self.random.choice(self.texts), body, **options)

    def examples(self):
        return self.directive("examples", body=[self.table()], tags="@rows")

    def scenario(self):
        body = self.some(5, self.step, self.step, self.literal, self.by_hand, self.examples)
        name = self.random.choice(["scenario", "outline", "background"])
        return self.directive(name, self.words(), body, tags="@a @b&c", **self.result())

    def feature(self):
        body = [self.scenario(), *self.some(4, self.scenario)]
        source = [("source", "a.feature"), ("source-url", "https://code.example/{path}")]
        options = {
            "language": "he",
            "totals": "1 passed, 2 failed",
            "background_format": "*{}* too",
        }
        return self.directive("feature", self.words(), body, source, **options)

    def wording(self, text):
        links = [f"- :gherkin:step:`{self.random.choice(self.texts)}` (2)"] * self.random.randint(
            1, 12
        )
        return self.directive("wording", text, ["\n".join(links)])

    def entry(self, text):
        body = [self.wording(text), *self.some(1, lambda: self.wording(self.words()), self.by_hand)]
        return self.directive("entry", text, body, uses=2, language="he", unmatched="undefined")

    def page(self):
        entries = self.directive("entries", body=[self.entry(text) for text in self.texts[:5]])
        parts = [".. default-domain:: gherkin", entries, ".. gherkin:scenario-list::"]
        return "\n\n".join([*parts, self.feature(), self.feature()])


def outline_of(element, depth=0):
    """A line for each element and text, without what a browser ignores."""
    attributes = {**element.attributes, "class": sorted(set(element.classes))}
    yield f"{' ' * depth}<{element.tag} {sorted(attributes.items())}>"
    is_text = element.tag in ("p", "span", "a", "pre", "strong", "em") or "line" in element.classes
    for child in element.children:
        if not isinstance(child, str):
            yield from outline_of(child, depth + 1)
        elif is_text or child.strip():
            yield f"{' ' * depth} {child!r}"


def built_with(project, short_cuts):
    names = [name for name in gherkindoc.EXTENSIONS if name not in SHORT_CUTS] + short_cuts
    project.write({"conf.py": f"extensions = {names!r}"})
    warnings = project.build(out=f"out{SHORT_CUTS.index(short_cuts[0]) if short_cuts else ''}")
    return sorted(warnings), list(outline_of(project.body())), project.inventory()


@pytest.mark.parametrize("seed", range(4))
def test_a_short_cut_gives_the_page_of_the_plain_way(project, seed):
    project.write({"index.rst": Pages(seed).page()})
    plain = built_with(project, [])
    assert project.body().all(".gherkin-feature .gherkin-step")
    for short_cut in SHORT_CUTS:
        for short, expected in zip(built_with(project, [short_cut]), plain, strict=True):
            assert short == expected, short_cut


def test_an_entrys_only_wording_does_not_repeat_it(project):
    entry = ".. {0}entry:: a cart\n   :language: de\n\n   .. {0}wording:: a cart\n\n"
    page = ".. default-domain:: gherkin\n\n" + entry.format("gherkin:") + entry.format("")
    assert project.write({"index.rst": page}).build() == []
    assert project.body().texts(".gherkin-entry") == ["a cart", "a cart"]
    assert [each.attributes["lang"] for each in project.body().all(".gherkin-entry")] == ["de"] * 2


NEW_TAB = """
from docutils import nodes
from sphinx.writers.html5 import HTML5Translator

def visit(self, node):
    node["target"] = "_blank"
    HTML5Translator.visit_reference(self, node)

class NewTab(HTML5Translator):
    visit_reference = visit

def setup(app):
    """


@pytest.mark.parametrize(
    "way",
    [
        "app.set_translator('html', NewTab)",
        "app.add_node(nodes.reference, override=True, html=(visit, NewTab.depart_reference))",
    ],
)
def test_a_projects_own_translator_writes_a_steps_link(project, way):
    step = ".. gherkin:given:: a step\n   :url: https://step.example/"
    assert project.configure(NEW_TAB + way).write({"index.rst": step}).build() == []
    (link,) = project.body().all(".gherkin-step a")
    assert link.attributes["target"] == "_blank"

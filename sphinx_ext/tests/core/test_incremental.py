"""Each incremental build equals a clean one, whatever was built in between."""

import json
import os
import pickle
import random
import shutil
import sys
import types
from contextlib import suppress

import pytest

#: `GHERKINDOC_SEEDS=100 pytest -k random` tries more.
SEEDS = range(int(os.environ.get("GHERKINDOC_SEEDS", "2")))
ROUNDS = 4

NAMES = ["Pay", "pay", "Refund", "Retry 3 times", "Eat <n> & go", "返金する", "Till.open"]
STEPS = ["a cart", "a cart with 2 items", "an open shop", "I pay"]
TAGS = ["@fast", "@smoke", "@Smoke", "@api:Till.open"]
TERMS = {"one": ["cart", "refund"], "two": ["item", "open shop"], "three": ["shop", "pay"]}
OBJECTS = ["Till.open", "Till.open", "Till.close"]
FILES = ["a", "b", "eu/a", "eu/north/c", "us/d"]
PAGES = ["one", "two", "three", "part"]
SETTINGS = """
    gherkin_sources = "../features"
    gherkin_reference_status = True
    gherkin_topics = {"Carts": "cart"}
    gherkin_autolink = ["term", "py"]
"""
STOPPABLE = """
    def setup(app):
        app.add_config_value("stop_after", 99, "", int)
        pages = iter(range(999))
        def stop(app, *_):
            if next(pages) == app.config.stop_after:
                raise KeyboardInterrupt
        app.connect("html-page-context", stop)
"""


class Editor:
    """Keeps a small project, and edits it at random."""

    def __init__(self, project, seed):
        self.project, self.random, self.files = project, random.Random(seed), {}
        self.features = {name: self.feature() for name in self.random.sample(FILES, 3)}
        self.pages = {name: [self.markup(name) for _ in range(3)] for name in PAGES}

    def scenario(self):
        pick = self.random
        return {
            "name": pick.choice(NAMES),
            "tags": pick.sample(TAGS, pick.randrange(3)),
            "step": pick.choice(STEPS),
            "status": pick.choice(["passed", "failed"]),
        }

    def feature(self):
        name = self.random.choice(["Shop", "Till", "Stock"])
        return {"name": name, "scenarios": [self.scenario(), self.scenario()]}

    def markup(self, page):
        pick = self.random.choice
        file = pick(list(self.features))
        name, tag = pick(self.features[file]["scenarios"])["name"], pick(TAGS)
        text = pick(
            [
                f".. gherkin:scenario-list:: {tag}",
                ".. gherkin:scenario-list::\n   :status: failed",
                ".. gherkin:topic:: Carts",
                f".. gherkin:tag:: {tag}\n   :meaning: {pick(STEPS)}",
                f".. gherkin:autofeature:: {file}.feature",
                f".. gherkin:autoscenario:: {file}.feature:{name}",
                f".. gherkin:scenario:: {name}\n   :tags: {tag}\n\n   .. gherkin:given:: a cart",
                f":gherkin:scenario:`~{file}.feature:{name}` :any:`{name}` :gherkin:tag:`{tag}`",
                f":term:`{pick(STEPS)}` :ref:`spec/features.a.feature-file:scenario-pay`",
                *self.definitions(page),
                f":gherkin:feature:`{file}.feature` :gherkin:step:`{name}.{pick(STEPS)}`",
                "Nothing." if page == "part" else ".. include:: part.txt",
            ]
        )
        if page != "part" and pick([True, False, False]):
            # What it cites then shows the section's title.
            return f"{pick(STEPS)}\n{'-' * 20}\n\n{text}"
        condition = pick(["", "", "", "html", "text", "internal"])
        if "include::" in text:
            # Sphinx 7.2 fails on a section in an `only` that stands directly in another.
            return text
        return f".. only:: {condition}\n\n   " + text.replace("\n", "\n   ") if condition else text

    def definitions(self, page):
        """Each page has names of its own: of two with one name, Sphinx keeps the last read."""
        pick = self.random.choice
        glossary = (
            f".. glossary::\n\n   {pick(TERMS[page])}\n      A term." if page in TERMS else ""
        )
        described = f".. py:function:: {page}.{pick(OBJECTS)}"
        return [glossary, described] * 2 if glossary else []

    def edit(self):
        pick = self.random.choice
        file, page = pick(list(self.features)), pick(PAGES)
        scenarios = self.features[file]["scenarios"]
        match pick(["name", "tags", "step", "status", "add", "drop", "title", "file", *"ppp"]):
            case "add":
                scenarios.insert(0, self.scenario())
            case "drop" if len(scenarios) > 1:
                scenarios.pop()
            case "drop" | "file":
                gone = self.features.pop(file) if self.random.random() < 0.7 else self.feature()
                self.features[pick(FILES)] = gone
            case "title":
                self.features[file]["name"] = self.feature()["name"]
            case "p":
                self.pages[page][self.random.randrange(3)] = self.markup(page)
            case part:
                pick(scenarios)[part] = self.scenario()[part]

    def save(self):
        files = {f"{name}.rst": "\n\n".join(parts) for name, parts in self.pages.items()}
        files["part.txt"] = files.pop("part.rst")
        files["index.rst"] = (
            ".. toctree::\n   :numbered:\n\n   spec/gherkin\n   one\n   two\n   three"
        )
        report = []
        for name, feature in self.features.items():
            lines, elements = [f"Feature: {feature['name']}"], []
            for each in feature["scenarios"]:
                lines += [" ".join(each["tags"]), f"Scenario: {each['name']}"]
                lines += [f"Given {each['step']}"]
                step = {"keyword": "Given ", "name": each["step"], "line": len(lines)}
                steps = [{**step, "result": {"status": each["status"]}}]
                element = {"type": "scenario", "keyword": "Scenario", "name": each["name"]}
                elements.append({**element, "line": len(lines) - 1, "steps": steps})
            files[f"../features/{name}.feature"] = "\n".join(lines)
            uri = f"features/{name}.feature"
            report.append({"uri": uri, "name": feature["name"], "elements": elements})
        files["../report.json"] = json.dumps(report)
        for name in self.files.keys() - files.keys():
            (self.project.source / name).unlink()
        self.project.write(
            {name: text for name, text in files.items() if self.files.get(name) != text}
        )
        self.files = files
        self.project.generate(
            "-G", "glossary", "--results", "../report.json", "../features", "spec"
        )


def output(project):
    """Not the search index, where Sphinx leaves removed words behind."""
    files = [
        file for file in project.out.rglob("*") if file.suffix in (".html", ".txt", ".inv", ".json")
    ]
    return {file.relative_to(project.out).as_posix(): file.read_bytes() for file in files}


def assert_equals_clean(project, builder, **how):
    project.build(builder, out=builder, doctrees="shared", **how)
    incremental = output(project)
    project.build(builder, out="clean")
    clean = output(project)
    shutil.rmtree(project.out)
    shutil.rmtree(project.root / "clean-doctrees")
    # Sphinx leaves the pages of deleted documents behind.
    for name in sorted({*clean, *(name for name in incremental if "_gherkin/" in name)}):
        assert incremental.get(name, b"").splitlines() == clean.get(name, b"").splitlines(), name


def interrupt(project, builder, after):
    """Builds until some pages are written."""
    with suppress(KeyboardInterrupt):
        project.build(builder, out=builder, doctrees="shared", stop_after=after)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_edits(project, seed):
    editor = Editor(project.configure(SETTINGS + STOPPABLE), seed)
    pick = editor.random.choice
    editor.save()
    project.build(out="html", doctrees="shared", jobs=pick([1, 2]))
    for _ in range(ROUNDS):
        for _ in range(pick([1, 2, 3])):
            editor.edit()
        editor.save()
        match pick(["text", "latex", "singlehtml", "dirhtml", "internal", "interrupt", "none"]):
            case "text":
                assert_equals_clean(project, "text", jobs=pick([1, 2]))
            case "internal":
                project.build(out="internal", doctrees="shared", tags=["internal"], jobs=2)
            case "interrupt":
                interrupt(project, "html", pick([1, 2, 4]))
            case builder if builder != "none":
                project.build(builder, out=builder, doctrees="shared", jobs=pick([1, 2]))
        assert_equals_clean(project, "html", jobs=pick([1, 2]))


@pytest.mark.parametrize("jobs", [1, 2])
def test_links_follow_an_edit_at_either_end(project, jobs):
    """Each edit changes what a page shows that is not read again."""
    project.configure("gherkin_autolink = ['term', 'py']")
    project.write({f"{name}.rst": "" for name in ["index", "a", "b", "c", "terms", "api"]})
    for name, text, links in [
        ("a", ".. gherkin:scenario:: Till.open takes gift cards", 0),
        ("terms", ".. glossary::\n\n   card\n      Plastic.", 2),
        ("api", ".. py:function:: eu.Till.open", 4),
        ("b", ".. glossary::\n\n   gift card\n      Money.", 4),
        ("c", ".. py:function:: us.Till.open", 2),
        ("a", ".. gherkin:scenario:: Cards\n   :status: failed\n   :tags: @api:us.Till.open", 4),
    ]:
        assert_equals_clean(project.write({f"{name}.rst": text}), "html", jobs=jobs)
        project.out = project.root / "html"
        selectors = (".gherkin-subjects a", ".gherkin-mentions a")
        pages = ["a", "b", "c", "terms", "api"]
        assert sum(len(project.links(page, each)) for page in pages for each in selectors) == links


def scenario(name):
    return {"target.rst": f".. gherkin:scenario:: {name}"}


@pytest.fixture
def listed(project):
    project.configure(STOPPABLE).write({"list.rst": ".. gherkin:scenario-list::", "index.rst": ""})
    assert project.write(scenario("Old")).build(out="html", doctrees="shared") == []
    return project


@pytest.mark.parametrize("builder", ["text", "html"])
def test_a_rename_that_another_output_saw_first(listed, builder):
    assert listed.write(scenario("New")).build(builder, out="other", doctrees="shared") == []
    assert listed.build(out="html", doctrees="shared") == []
    assert listed.links("list") == [("New", "target.html#scenario-new")]


@pytest.mark.parametrize(("pages", "name"), [(1, "New"), (2, "Old")])
def test_an_interrupted_build_is_made_good(listed, pages, name):
    """The list is still to be written, or was written with a name that is then taken back."""
    listed.write({**scenario("New"), "index.rst": "Edited."})
    interrupt(listed, "html", pages)
    assert (listed.links("list")[0][0] == "New") == (pages == 2)
    assert listed.write(scenario(name)).build(out="html", doctrees="shared") == []
    assert [text for text, _ in listed.links("list")] == [name]


def test_a_parallel_reading_after_a_serial_one_writes_the_new_text(project):
    for jobs, name in ((1, "Old"), (2, "New")):
        pages = {f"{page}.rst": f".. gherkin:scenario:: {name} {page}" for page in "abcdef"}
        assert project.write({**pages, "index.rst": ""}).build(jobs=jobs) == []
        assert project.body("a").texts(".gherkin-scenario-content") == [f"{name} a"]


def test_a_damaged_record_only_costs_a_rewrite(listed):
    (record,) = (listed.root / "shared-doctrees").glob("gherkin-written-*")
    record.write_text('{"list": "')
    assert listed.build(out="html", doctrees="shared") == []
    assert listed.written == ["index", "list", "target"]


def test_an_environment_that_names_moved_modules_is_made_anew(listed, monkeypatch):
    """Release 1.0.0 pickled its records from `gherkindoc.records`."""
    file = listed.root / "shared-doctrees" / "environment.pickle"
    env = pickle.loads(file.read_bytes())
    former = types.ModuleType("gherkindoc.records")
    former.Page = type("Page", (), {"__module__": former.__name__})
    env.domaindata["gherkin"] = {"pages": {"target": former.Page()}, "shown": {}, "version": 1}
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, former.__name__, former)
        file.write_bytes(pickle.dumps(env))
    assert listed.build(out="html", doctrees="shared") == []
    assert listed.read == listed.written == ["index", "list", "target"]
    assert listed.links("list") == [("Old", "target.html#scenario-old")]

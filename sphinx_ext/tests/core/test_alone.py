"""The core with no further extension, or with one."""

import subprocess
import sys
from pathlib import Path

import gherkindoc
import pytest

EXAMPLE = Path(__file__).parents[3] / "docs/example/features"
CORE = "extensions = ['gherkindoc.core']"
REPORT_MODULES = """
import sys

def setup(app):
    loaded = lambda *_: print([name for name in sys.modules if name.startswith('gherkindoc.ext')])
    app.connect('build-finished', loaded)
"""


@pytest.mark.parametrize("builder", ["html", "latex"])
def test_the_core_builds_features_and_their_glossary(project, builder):
    index = (
        ":gherkin:step:`a till` :gherkin:tag:`@cash`\n\n.. toctree::\n\n   spec/gherkin\n   till"
    )
    till = ".. gherkin:scenario:: Pay\n   :tags: @cash\n\n   .. gherkin:given:: a till"
    project.write({"conf.py": CORE + REPORT_MODULES, "index.rst": index, "till.rst": till})
    project.generate("-G", "glossary", "--step-definitions", EXAMPLE / "steps", EXAMPLE, "spec")
    command = [sys.executable, "-m", "sphinx", "-qWn", "-b", builder, project.source, project.out]
    ended = subprocess.run(command, capture_output=True, text=True)
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, "[]\n", "")
    if builder == "html":
        name = "spec/features.lending.borrowing.feature-file"
        step = project.body(name).all(".gherkin-step-line a")[0]
        assert "gherkin-wording" in project.follow(name, step).classes
        assert {"gherkin:feature", "gherkin:scenario", "gherkin:step"} <= set(project.inventory())
        assert [href.partition("#")[0] for _, href in project.links()[:2]] == ["till.html"] * 2


@pytest.mark.parametrize("name", gherkindoc.EXTENSIONS[1:])
def test_each_extension_loads_what_it_needs(project, name):
    page = ".. gherkin:scenario:: Pay\n   :tags: @cash\n\n   .. gherkin:given:: a till"
    project.write({"conf.py": f"extensions = [{name!r}]", "index.rst": page})
    assert project.build() == []
    assert project.body().texts(".gherkin-step-line") == ["Given a till"]

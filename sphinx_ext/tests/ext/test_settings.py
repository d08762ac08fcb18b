"""What conf.py and -D may say, and what sphinx-build prints when they are wrong."""

import os
import subprocess
import sys

import pytest
from gherkindoc.ext.bridge.command import split_words
from project import COMMAND
from sphinx.errors import SphinxError

FEATURE = "Feature: Shop\n # A remark.\n Scenario: Pay\n  When I pay"


def sphinx_build(project, *arguments, module="sphinx", **environment):
    command = [sys.executable, "-m", module, "-q", *arguments, project.source, project.out]
    return subprocess.run(
        command, capture_output=True, text=True, env={**os.environ, **environment}, check=False
    )


@pytest.fixture
def shop(project):
    return project.write({"shop.feature": FEATURE, "index.rst": ""})


@pytest.mark.parametrize(
    ("setting", "arguments", "message"),
    [
        ("gherkin_sources = 5", [], "gherkin_sources must be a folder"),
        ("gherkin_generate = 'nowhere spec'", ["-W"], "gherkin_generate: nowhere does not exist"),
        ("gherkin_embed_options = {'coments': 1}", ["-j", "2"], 'did you mean "comments"'),
    ],
)
def test_a_bad_setting_gives_one_short_message(shop, setting, arguments, message):
    shop.write({f"p{n}.rst": ".. gherkin:autofeature:: Shop" for n in range(8)})
    ended = sphinx_build(shop.configure(setting), *arguments)
    assert ended.returncode == 2
    assert ended.stderr.count(message) == 1
    assert len(ended.stderr.strip().splitlines()) <= 2


def test_sphinx_started_by_its_older_name_gives_no_crash_report(shop):
    ended = sphinx_build(shop.configure("gherkin_sources = 5"), module="sphinx.cmd.build")
    (line,) = ended.stderr.strip().splitlines()
    assert "gherkin_sources must be a folder" in line


def test_a_missing_node_gives_one_short_message_and_the_next_build_is_whole(shop):
    shop.write({f"p{n}.rst": ".. gherkin:autofeature:: Shop\n   :no-index:" for n in range(8)})
    ended = sphinx_build(shop, "-j", "2", PATH="")
    assert ended.returncode == 2
    (line,) = ended.stderr.strip().splitlines()
    assert "Node 20.19" in line
    assert sphinx_build(shop).stderr == ""
    assert shop.body("p7").texts("h2") == ["Feature: Shop"]


@pytest.mark.parametrize(
    "setting",
    [
        "gherkin_command = {'node': 1}",
        "gherkin_generate = True",
        "gherkin_generate = [None]",
        "gherkin_generate = '\"features spec'",
        "gherkin_sources = {'a': ['b']}",
        "gherkinfile_dirs = [1]",
        "gherkin_embed_options = ['comments']",
        "gherkin_embed_options = {'tags': 'a and'}",
        "gherkin_embed_options = {'language': 'xx'}",
        "gherkin_embed_options = {'tag_url': 'JIRA'}",
        "gherkin_topics = {'Money': '/(/'}",
        "gherkin_source_links = 'no'",
        "gherkin_source_url = True",
        "gherkin_topics = ['Money']",
        "gherkin_topics = {'Money': 5}",
        "gherkin_topic_hook = 'module:function'",
    ],
)
def test_the_message_names_the_setting(shop, setting):
    shop.configure(setting).write({"index.rst": ".. gherkin:autofeature:: Shop"})
    with pytest.raises(SphinxError, match=f"^{setting.split()[0]}[ :[]"):
        shop.build()


def test_with_no_node_an_unchanged_project_builds_and_a_changed_one_does_not(shop):
    assert shop.write({"index.rst": ".. gherkin:autofeature:: Shop"}).build() == []
    (warning,) = shop.build(out="again", doctrees="out", gherkin_command="no-such-node")
    assert "may be out of date: `no-such-node` cannot be run" in warning
    assert shop.body().texts("h2") == ["Feature: Shop"]
    with pytest.raises(SphinxError, match="cannot be run"):
        shop.write({"shop.feature": f"{FEATURE} twice"}).build(gherkin_command="no-such-node")


def test_folders_may_come_from_a_glob(project):
    project.configure("import pathlib\ngherkin_sources = pathlib.Path.cwd().parent.glob('f*')")
    project.write({"../features/a.feature": FEATURE, "index.rst": ".. gherkin:autofeature:: Shop"})
    assert project.build() == []
    assert project.body().texts("h2") == ["Feature: Shop"]


def test_a_command_of_another_release_is_refused(shop):
    greeting = """print('{"gherkindoc": "0.9.9", "protocol": 2}')"""
    shop.configure(f"gherkin_command = {[sys.executable, '-c', greeting]!r}")
    with pytest.raises(SphinxError, match=r"version 0\.9\.9 .* another release"):
        shop.build(gherkin_generate=". spec")


def test_the_command_line_turns_generation_off_or_sets_a_switch(project):
    project.configure("gherkin_generate = {'gherkin_path': '../features', 'output_path': 'spec'}")
    project.write({"../features/shop.feature": FEATURE, "index.rst": ""})
    assert sphinx_build(project, "-D", "gherkin_generate=", PATH="").returncode == 0
    assert not (project.source / "spec").exists()
    for value, is_shown in [("1", True), ("0", False)]:
        project.build(**{"gherkin_generate.comments": value})
        assert ("A remark." in project.body("spec/features.shop.feature-file").text) == is_shown


def test_strings_keep_the_backslashes_of_windows_paths(project):
    script = project.source / r"tools\run.py"
    script.write_text(f"import os, sys; os.execvp('node', {COMMAND!r} + sys.argv[1:])")
    command = rf'"{sys.executable}" tools\run.py'
    project.configure(f"gherkin_command = {command!r}\ngherkin_generate = r'..\\features spec'")
    project.write(
        {"../features/shop.feature": FEATURE, "index.rst": ".. toctree::\n\n   spec/gherkin"}
    )
    assert project.build() == []


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            r'"C:\Program Files\node.exe" C:\x\cli.js',
            [r"C:\Program Files\node.exe", r"C:\x\cli.js"],
        ),
        (r"\\server\share\features\ ..\out", ["\\\\server\\share\\features\\", r"..\out"]),
        (r"my\ features 'A-\d+=https://x/#{tag}'", ["my features", r"A-\d+=https://x/#{tag}"]),
    ],
)
def test_words_of_a_string(text, words):
    assert split_words(text, "gherkin_command") == words

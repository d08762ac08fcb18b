"""Options of the generator that `gherkin_embed_options` hands on."""

import shutil

from project import COMMAND


def test_hooks_run_in_the_python_of_sphinx_and_tags_have_their_meanings(project, monkeypatch):
    project.configure(f"""
        gherkin_command = {[shutil.which("node"), COMMAND[1]]!r}
        gherkin_embed_options = {{'url_from_tag': 'links:url', 'tag_dictionary': 'tags.json'}}
    """)
    project.write(
        {
            "a.feature": "Feature: Shop\n @fast\n Scenario: Pay\n  When I pay",
            "links.py": "def url(tag): return f'https://x.example/{tag}'",
            "tags.json": '{"@fast": "Takes under a second.", "@slow": 1}',
            "index.rst": ".. default-domain:: gherkin\n\n.. autoscenario:: Pay\n   :noindex:",
        }
    )
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("VIRTUAL_ENV", raising=False)
    (warning,) = project.build()
    assert 'tags.json:1: WARNING: the meaning of "@slow"' in warning
    assert "https://x.example/fast" in dict(project.links()).values()
    assert "Takes under a second." in (project.out / "index.html").read_text("utf-8")

"""Another extension cannot notice ours in its process."""

import subprocess
import sys

WRITES_AT_EXIT = """
    import os

    def recorder(fd, write=os.write):
        seen = []
        try:
            while True:
                seen.append((yield))
        finally:
            write(fd, " ".join(seen).encode())

    def setup(app):
        log = recorder(os.open("seen.txt", os.O_WRONLY | os.O_CREAT))
        next(log)
        app.connect("source-read", lambda app, name, text: log.send(name))
"""
PRINTS_COLLECTOR = """
    import gc

    def show(*_):
        print(gc.get_threshold(), gc.get_freeze_count())

    show()

    def setup(app):
        for event in ("source-read", "doctree-resolved", "build-finished"):
            app.connect(event, show, priority=900)
"""


def sphinx_build(project):
    command = [sys.executable, "-m", "sphinx", "-q", "docs", "out"]
    ended = subprocess.run(command, cwd=project.root, capture_output=True, text=True)
    assert ended.stderr == ""
    return ended.stdout


def test_what_another_extension_leaves_to_the_exit_is_written(project):
    sphinx_build(project.configure(WRITES_AT_EXIT).write({"index.rst": ""}))
    assert (project.root / "seen.txt").read_text() == "index"


def test_the_cycle_collector_is_left_as_it_is(project):
    printed = sphinx_build(project.configure(PRINTS_COLLECTOR).write({"index.rst": ""}))
    before, *during = printed.splitlines()
    assert during == [before] * 3

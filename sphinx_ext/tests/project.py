"""Real Sphinx builds of small projects, and what their HTML holds."""

import io
import os
import posixpath
import re
import subprocess
import tempfile
import time
from html.parser import HTMLParser
from pathlib import Path
from textwrap import dedent
from urllib.parse import unquote

from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils
from sphinx.util.inventory import InventoryFile

COMMAND = ["node", str(Path(__file__).parents[2] / "dist" / "cli.js")]
VOID = {"br", "col", "hr", "img", "input", "link", "meta"}


class Element:
    def __init__(self, tag, attributes, parent):
        self.tag, self.attributes, self.parent = tag, dict(attributes), parent
        self.classes = (self.attributes.get("class") or "").split()
        self.children = []

    @property
    def text(self):
        if "headerlink" in self.classes:
            return ""
        return "".join(c if isinstance(c, str) else c.text for c in self.children)

    def walk(self):
        for child in self.children:
            if not isinstance(child, str):
                yield child
                yield from child.walk()

    def all(self, selector):
        """By `tag`, `.class` or `tag.class`; a space means "inside"."""
        first, _, rest = selector.partition(" ")
        tag, *classes = first.split(".")
        found = [e for e in self.walk() if tag in ("", e.tag) and set(classes) <= set(e.classes)]
        return list(dict.fromkeys(x for e in found for x in e.all(rest))) if rest else found

    def texts(self, selector):
        return [element.text.strip() for element in self.all(selector)]

    def by_id(self, anchor):
        (element,) = [e for e in self.walk() if e.attributes.get("id") == anchor]
        return element if element.children else element.parent


class _TreeBuilder(HTMLParser):
    def __init__(self):
        super().__init__()
        self.root = self.current = Element("", [], None)

    def handle_starttag(self, tag, attrs):
        self.current.children.append(element := Element(tag, attrs, self.current))
        if tag not in VOID:
            self.current = element

    def handle_endtag(self, tag):
        if tag not in VOID:
            self.current = self.current.parent

    def handle_data(self, data):
        self.current.children.append(data)


def parse_html(text):
    builder = _TreeBuilder()
    builder.feed(text)
    return builder.root


class Project:
    def __init__(self, root):
        self.root, self.source, self.out = root, root / "docs", root / "out"
        self.configure()

    def configure(self, settings=""):
        lines = ["extensions = ['gherkindoc']", f"gherkin_command = {COMMAND!r}", dedent(settings)]
        return self.write({"conf.py": "\n".join(lines)})

    def write(self, files):
        """Paths count from the source folder. Pages get a title, and `index.rst` lists them all."""
        self._wait_for_file_clock()
        for name, text in files.items():
            file = self.source / name
            file.parent.mkdir(parents=True, exist_ok=True)
            text = dedent(text).lstrip("\n")
            if name.endswith(".rst"):
                text = (
                    f"{'' if name == 'index.rst' else ':orphan:'}\n\n{name}\n{'=' * 30}\n\n{text}"
                )
            file.write_text(text, "utf-8")
        return self

    def _wait_for_file_clock(self):
        """Sphinx sees an edit only if dated after the last reading, and a disk's clock lags."""
        now = time.time_ns()
        while True:
            with tempfile.TemporaryFile() as probe:
                if os.fstat(probe.fileno()).st_mtime_ns > now:
                    return
            time.sleep(0.002)

    def generate(self, *arguments):
        self._wait_for_file_clock()
        subprocess.run([*COMMAND, "-q", *arguments], cwd=self.source, check=True)
        return self

    def build(self, builder="html", jobs=1, out="out", doctrees="", tags=(), files=(), **settings):
        """Returns the warnings. `doctrees` names another `out`, whose environment is shared."""
        self.out = self.root / out
        warnings = io.StringIO()
        with patch_docutils(str(self.source)), docutils_namespace():
            app = Sphinx(
                self.source,
                self.source,
                self.out,
                self.root / f"{doctrees or out}-doctrees",
                builder,
                {"nitpicky": True, **settings},
                status=None,
                warning=warnings,
                parallel=jobs,
                tags=list(tags),
            )
            self.read, self.written = [], []
            app.connect("env-before-read-docs", lambda app, env, names: self.read.extend(names))
            app.connect("doctree-resolved", lambda app, tree, name: self.written.append(name))
            app.build(filenames=list(files))
        text = re.sub(r"\x1b\[[\d;]*m", "", warnings.getvalue())
        return [line for line in text.splitlines() if line.strip()]

    def page(self, name="index"):
        return parse_html((self.out / f"{name}.html").read_text("utf-8"))

    def body(self, name="index"):
        return self.page(name).all(".body")[0]

    def follow(self, name, link):
        """The element that a link on a page leads to."""
        path, _, anchor = link.attributes["href"].partition("#")
        page = posixpath.normpath(posixpath.join(posixpath.dirname(name), unquote(path)))
        return self.page(page.removesuffix(".html") if path else name).by_id(anchor)

    def links(self, name="index", selector="a.reference"):
        return [(a.text, a.attributes["href"]) for a in self.body(name).all(selector)]

    def inventory(self):
        with (self.out / "objects.inv").open("rb") as stream:
            loaded = InventoryFile.load(stream, "", posixpath.join)
        return {
            kind: {name: getattr(item, "uri", None) or item[2] for name, item in items.items()}
            for kind, items in loaded.items()
        }

"""The text that the search page looks through.

Sphinx's own index finds pages, not scenarios, needs a server for its excerpts, and is loaded and
saved whole on every build. This one is a file for each page, joined at the end.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from html import unescape
from pathlib import Path

from sphinx.environment import BuildEnvironment
from sphinx.search import IndexBuilder

# It is made from a page's HTML, because steps and glossary entries reach the page with no nodes.
_UNSEARCHED = re.compile(
    r'<a class="headerlink".*?</a>'
    r'|<div class="toctree-wrapper[^>]*>(?!\s*</div>).*?</ul>\s*</div>'
    r'|<ul class="[^"]*\bgherkin-links\b.*?</ul>'
    r'|<(?:p|span) class="[^"]*\b(?:no-search|gherkin-result|gherkin-count)[ "].*?(?=</p>)',
    re.DOTALL,
)
_PART = re.compile(r'(<section\b[^>]*>|<div\b[^>]* class="[^"]*\bgherkin-entry[ "][^>]*>)')
_ID = re.compile(r' id="([^"]*)"')
_END_OF_HEADING = re.compile(r"</(?:h\d|p)>")
_LABELS = re.compile(r'<p class="[^"]*\bgherkin-(?:verdict|tags)[ "].*?</p>', re.DOTALL)
_INLINE_TAG = re.compile(r"</?(?:a|span|strong|em|code)\b[^>]*>")
_TAG = re.compile(r"<[^>]*>")


class SearchIndex:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def note(self, docname: str, uri: str, title: str, body: str) -> None:
        """Each section and glossary entry is a row: anchor, heading, own text, is it an entry."""
        _, *pieces = _PART.split(_UNSEARCHED.sub("", body))
        rows = []
        for opening, markup in zip(pieces[::2], pieces[1::2], strict=True):
            heading, *rest = _END_OF_HEADING.split(markup, maxsplit=1)
            anchor = _ID.search(opening)
            name = unescape(anchor[1]) if anchor else ""
            own = "".join(rest)
            # Status and tags go last, so that an excerpt opens with the steps.
            text = _text(" ".join([_LABELS.sub("", own), *_LABELS.findall(own)]))
            rows.append((name, _text(heading), text, int("<div" in opening)))
        self._file(docname).write_text(_compact([uri, title, rows]))

    def write(
        self, docnames: Iterable[str], scenarios: Mapping[str, object], stemmers: str, file: Path
    ) -> None:
        """Each page is its address, title and rows, then what the filter asks of its scenarios."""
        pages = ",\n".join(
            f"[{self._file(name).read_text()},{_compact(scenarios.get(name, {}))}]"
            for name in docnames
        )
        file.write_text(f"window.gherkindocSearch = [\n{pages}\n];\n{stemmers}", "utf-8")

    def _file(self, docname: str) -> Path:
        return self._folder / f"{docname}.json"


def stemmers_script(env: BuildEnvironment, languages: Iterable[str]) -> str:
    """Sphinx's Snowball stemmers for the browser. For a language without one, it gives English."""
    # For Chinese, Sphinx ships the English stemmer but calls it by a name that it lacks.
    codes = sorted({tag.partition("-")[0].replace("zh", "en") for tag in languages if tag})
    scripts = dict.fromkeys(IndexBuilder(env, code, {}, "").get_js_stemmer_code() for code in codes)
    made = ",\n".join(f"(() => {{\n{script}\nreturn new Stemmer();\n}})()" for script in scripts)
    return f"window.gherkindocStemmers = [\n{made}\n];\n"


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def _text(markup: str) -> str:
    return " ".join(unescape(_TAG.sub(" ", _INLINE_TAG.sub("", markup))).split())

"""``pages.js``: the sidebar's tree, and the words that the theme's scripts show."""

from __future__ import annotations

import json
from collections.abc import Mapping

from gherkindoc.interface import ICONS, Translator, translator
from sphinx.builders import Builder

from .navigation import Branch
from .summaries import Summary


def pages_script(builder: Builder, tree: Branch, summaries: Mapping[str, Summary]) -> str:
    def entry(branch: Branch) -> list[object]:
        docname, title, language, direction = branch.link
        uri = builder.get_target_uri(docname) if docname else ""
        own = summaries[docname] if docname else Summary()
        facts = {"status": own.status, "retried": own.retried, "lang": language, "dir": direction}
        stated = {name: value for name, value in facts.items() if value}
        return [uri, title, stated, *map(entry, branch.children)]

    pages = json.dumps(entry(tree), separators=(",", ":"))
    words = json.dumps(_words(translator(builder.config.language)))
    return f"window.gherkindocPages = {pages};\nwindow.gherkindocWords = {words};\n"


def _words(_: Translator) -> dict[str, object]:
    words = _.for_scripts(
        "Overview",
        "Pages in {title}",
        "Copy this link for an address that survives a rename",
        "Find scenarios",
        "Nothing matches.",
        "{count} results for “{text}”.",
        "{count} scenarios match.",
        "Counting each example, that is {count}.",
        "(as a whole: {status})",
        "retried",
        "outside its scenarios",
        "Features that went wrong outside their scenarios: {count}.",
        "Only in “{place}”.",
        "No scenario has the tag {tag}.",
        "There is no status “{status}”.",
        "“{expression}” is not a whole tag expression.",
    )
    statuses = {name: (icon, _(name.replace("-", " "))) for name, icon in ICONS.items()}
    return {"words": words, "statuses": statuses}

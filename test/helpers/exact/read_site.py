"""Prints a built site as JSON: each page's main element, and objects.inv as Sphinx loads it."""

from __future__ import annotations

import json
import posixpath
import sys
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

from sphinx.util.inventory import InventoryFile

VOID = {"area", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "wbr"}


class PageParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.main: dict[str, Any] = {"tag": "div", "classes": [], "children": []}
        self.stylesheets: list[str] = []
        self._open: list[dict[str, Any]] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        named = {name: value or "" for name, value in attrs}
        if tag == "link" and named.get("rel") == "stylesheet":
            self.stylesheets.append(named["href"])
        if self._open:
            element = {"tag": tag, "classes": named.get("class", "").split(), "children": []}
            element |= {name: named[name] for name in ("id", "href") if name in named}
            self._open[-1]["children"].append(element)
            if tag not in VOID:
                self._open.append(element)
        elif named.get("role") == "main":
            self._open.append(self.main)

    def handle_endtag(self, tag: str) -> None:
        if self._open and tag not in VOID:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._open:
            self._open[-1]["children"].append(data)


def read_page(file: Path) -> dict[str, Any]:
    parser = PageParser()
    parser.feed(file.read_text("utf-8"))
    return {"main": parser.main, "stylesheets": parser.stylesheets}


def read_inventory(file: Path) -> list[dict[str, str]]:
    with file.open("rb") as stream:
        inventory: Any = InventoryFile.load(stream, "", posixpath.join)
    entries = []
    for kind, items in inventory.items():
        for name, item in items.items():
            uri, label = (item.uri, item.display_name) if hasattr(item, "uri") else item[2:]
            entries.append({"kind": kind, "name": name, "uri": uri, "label": label})
    return entries


if __name__ == "__main__":
    site = Path(sys.argv[1])
    pages = {file.stem: read_page(file) for file in sorted(site.glob("*.html"))}
    print(json.dumps({"pages": pages, "inventory": read_inventory(site / "objects.inv")}))

"""Reads a manifest that came from elsewhere, and holds it to ``manifest.schema.json``."""

from __future__ import annotations

import json
import re
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from .records import FORMAT, Record

MAX_BYTES = 64 * 1024 * 1024

_TYPES = {
    dict: "object",
    list: "array",
    str: "string",
    int: "integer",
    float: "number",
    bool: "boolean",
    type(None): "null",
}
# A scheme or a root, in any spelling that a browser follows.
_LEAVES_FOLDER = re.compile(r"^[^/#]*:|^/|[\\\0-\x20]")


@cache
def _schema() -> Any:
    return json.loads(Path(__file__).with_name("manifest.schema.json").read_bytes())


def read_manifest(content: bytes) -> Record:
    """Raises ValueError, which says what is wrong."""
    if len(content) > MAX_BYTES:
        raise ValueError(f"it is larger than {MAX_BYTES >> 20} MB")
    try:
        manifest: Record = json.loads(content)
        # No page could be written with half a character.
        json.dumps(manifest, ensure_ascii=False).encode()
    except (ValueError, RecursionError):
        raise ValueError("it is not valid JSON") from None
    number = manifest.get("format") if isinstance(manifest, dict) else None
    if isinstance(number, int) and number > FORMAT:
        raise ValueError(f"it has format {number}, which needs a newer gherkindoc")
    if (fault := _fault(manifest, _schema())) is not None:
        raise ValueError(f"it is damaged at ${fault}")
    for record in (*manifest["features"], *manifest["rules"], *manifest["scenarios"]):
        url = record["url"] or ""
        if _LEAVES_FOLDER.search(url) or ".." in re.split("[/?#]", unquote(url)):
            raise ValueError(f"the address {url[:100]!r} leads out of its site")
    return manifest


def _fault(value: Any, rule: Any) -> str | None:
    """The path to the first value that breaks the rule. It knows the keywords that we use."""
    if "$ref" in rule:
        base = _schema()["$defs"][rule["$ref"].rpartition("/")[2]]
        if (fault := _fault(value, base)) is not None:
            return fault
    kind = _TYPES[type(value)]
    if kind not in rule.get("type", kind) or value not in rule.get("enum", [value]):
        return ""
    if kind == "array" and "items" in rule:
        for at, item in enumerate(value):
            if (fault := _fault(item, rule["items"])) is not None:
                return f"[{at}]{fault}"
    elif kind == "object":
        for name, inner in rule.get("properties", {}).items():
            if name not in value and name in rule["required"]:
                return f".{name}"
            if name in value and (fault := _fault(value[name], inner)) is not None:
                return f".{name}{fault}"
    return None

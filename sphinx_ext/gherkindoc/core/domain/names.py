"""How objects are named in targets, anchors and objects.inv. It knows nothing of Sphinx."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from hashlib import sha256

# Sphinx's inventory loader takes a bare integer in a name for the priority column, and drops the
# line. This visible mark stands for the space before such an integer.
_SPACE_MARK = "\u2423"
_SPACE_BEFORE_INTEGER = re.compile(r" (?=-?\d+(?: |$))")
_PLAIN_NAME = re.compile(r"[a-z0-9]+(?: [a-z0-9]+)*")
_ID_TAG = re.compile(r"@id:(?!.*<[^<>]+>).+")
_PLAIN_ID = re.compile(r"[a-z0-9]+(?:-[a-z0-9]+)*")
_MAX_SLUG = 80
_LETTERS = bytes(ord("a") + byte % 26 for byte in range(256))
_PATH = re.compile(r"(.+?\.(?:feature\.md|feature|bddoc))(?:[:.](.+))?", re.IGNORECASE)


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Names are equal when they differ only in spacing or in Unicode normal form."""
    if not name.isascii():
        name = unicodedata.normalize("NFC", name).replace(_SPACE_MARK, " ")
    return " ".join(name.split())


def segment(kind: str, name: str, occurrence: int = 1) -> str:
    """An object's part of a target. ``names.ts`` in the generator has the same rule."""
    base = name_key(name) or kind.capitalize()
    return f"{base} ({occurrence})" if occurrence > 1 else base


def inventory_name(name: str) -> str:
    return _SPACE_BEFORE_INTEGER.sub(_SPACE_MARK, name)


def with_at(tag: str) -> str:
    return name_key(tag if tag.startswith("@") else f"@{tag}")


def fingerprint(text: str, length: int = 5) -> str:
    """Letters only, so that it never reads as a count."""
    digest = sha256(text.encode("utf-8", "replace")).digest()
    return digest[:length].translate(_LETTERS).decode()


def slug(name: str) -> str:
    """A name in an anchor. Where it drops more than case, a fingerprint keeps names apart."""
    key = name_key(name).lower()
    if not key or (len(key) <= _MAX_SLUG and _PLAIN_NAME.fullmatch(key)):
        return key.replace(" ", "-")
    letters = unicodedata.normalize("NFKD", key).encode("ascii", "ignore").decode()
    words = "-".join(re.findall(r"[a-z0-9]+", letters))[:_MAX_SLUG].rstrip("-")
    return f"{words}_{fingerprint(key)}"


def ids_among(tags: Iterable[str]) -> list[str]:
    """The ``@id:`` tags, in lower case as ``:ref:`` has them. ``ids.ts`` has the same rule."""
    return [name_key(tag).lower() for tag in tags if _ID_TAG.fullmatch(tag)]


def id_anchor(key: str) -> str:
    name = key.removeprefix("@id:")
    return f"id-{name if _PLAIN_ID.fullmatch(name) else slug(name)}"


def index_anchor(kind: str, name: str) -> str:
    """Tags that differ in case alone are different tags, so any capital adds a fingerprint."""
    plain = slug(name)
    if name != name.lower():
        return f"{kind}-{plain.partition('_')[0]}_{fingerprint(name)}"
    return f"{kind}-{plain}"


def tag_class(tag: str) -> str:
    """The CSS class of a tag, as sphinx-gherkinfile spells it."""
    words = "_".join(re.findall(r"[a-z0-9]+", tag.lower()))
    return f"tag_{words}" if words else "tag"


def split_path(text: str) -> tuple[str, str]:
    """The path that a reference starts with, if any, and the names after it."""
    parts = _PATH.fullmatch(text)
    return (parts[1].replace("\\", "/"), parts[2] or "") if parts else ("", text)

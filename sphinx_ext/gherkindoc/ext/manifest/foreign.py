"""The manifests of the projects in ``intersphinx_mapping``. Each is fetched on first use."""

from __future__ import annotations

import os
import posixpath
import re
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from weakref import WeakKeyDictionary, WeakSet

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ...core.domain.names import fingerprint, name_key
from ...core.domain.records import MAIN_KINDS
from .records import FILE_NAME, Record
from .schema import MAX_BYTES, read_manifest

logger = logging.getLogger(__name__)

_SECONDS_A_DAY = 24 * 60 * 60


class Manifest:
    """Its records are those of the file."""

    def __init__(self, project: str, base: str, content: Record) -> None:
        #: Its name in ``intersphinx_mapping``, and the address that is given there.
        self.project, self.base = project, base
        self.content = content
        self.run: Record | None = content["run"]
        self.scenarios: list[Record] = content["scenarios"]

    def url(self, record: Record) -> str | None:
        """If the project's address is relative, this counts from the top of our own site."""
        return posixpath.join(self.base, record["url"]) if record["url"] else None

    def find(self, kind: str, name: str) -> Record | None:
        """A feature, rule or scenario, by its name in objects.inv or by an id."""
        found = self._by_name.get((kind, name_key(name)), [])
        return found[0] if len(found) == 1 else None

    def _records(self) -> Iterator[tuple[str, Record]]:
        return ((kind, record) for kind in MAIN_KINDS for record in self.content[f"{kind}s"])

    @cached_property
    def _by_name(self) -> dict[tuple[str, str], list[Record]]:
        index: dict[tuple[str, str], list[Record]] = {}
        for kind, record in self._records():
            for name in (record["target"], *record["ids"]):
                index.setdefault((kind, name), []).append(record)
        return index


_read: WeakKeyDictionary[BuildEnvironment, dict[str, Manifest | None]] = WeakKeyDictionary()
#: The builds that trust no copy from an earlier one.
fetching_anew: WeakSet[BuildEnvironment] = WeakSet()


def forget(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    _read.pop(env, None)


def manifest_of(env: BuildEnvironment, project: str, location: Any = None) -> Manifest | None:
    """None means that we cannot tell. A build says why once, at the first ``location``."""
    known = _read.setdefault(env, {})
    if project not in known:
        try:
            known[project] = _load(env, project)
        except ValueError as error:
            known[project] = None
            message = 'cannot tell the scenarios and results of "%s": %s'
            logger.warning(
                message, project, error, location=location, type="gherkin", subtype="manifest"
            )
    return known[project]


def _mapping(env: BuildEnvironment) -> dict[str, tuple[str, tuple[str | None, ...]]]:
    """Each project's address, and the places of its inventory."""
    mapping = getattr(env.config, "intersphinx_mapping", {})
    return {name: entry[1] for name, entry in mapping.items()}


def gherkin_projects(env: BuildEnvironment) -> list[str]:
    """All but those whose inventory shows that they are built without this extension."""
    inventories = getattr(env, "intersphinx_named_inventory", {})

    def may_have_features(inventory: Any) -> bool:
        has_index = "gherkin-keywordindex" in inventory.get("std:label", {})
        return not inventory or has_index or any(kind.startswith("gherkin:") for kind in inventory)

    return [name for name in _mapping(env) if may_have_features(inventories.get(name, {}))]


def _places(env: BuildEnvironment, project: str) -> Iterator[str]:
    """Where its manifest may be: beside each place of its inventory."""
    base, inventories = _mapping(env)[project]
    for inventory in (each or posixpath.join(base, "objects.inv") for each in inventories):
        if "://" in inventory:
            url = urlsplit(inventory)
            yield url._replace(path=posixpath.join(posixpath.dirname(url.path), FILE_NAME)).geturl()
        else:
            yield os.path.normpath(Path(env.srcdir, inventory).parent / FILE_NAME)


def _load(env: BuildEnvironment, project: str) -> Manifest:
    if project not in _mapping(env):
        raise ValueError("intersphinx_mapping has no such project")
    base = _mapping(env)[project][0]
    others = (other for other in gherkin_projects(env) if other != project)
    shared = {place: other for other in others for place in _places(env, other)}
    faults = []
    for place in _places(env, project):
        shown = _without_password(place).partition("?")[0]
        if place in shared:
            faults.append(f'{shown} may be that of "{shared[place]}"; give each inventory a folder')
            continue
        try:
            content = _fetch(env, base, place) if "://" in place else _open(Path(place))
            return Manifest(project, _without_password(base), content)
        except OSError as error:
            faults.append(f"{shown} cannot be read: {_reason(error)}")
        except ValueError as error:
            raise ValueError(f"{shown} cannot be used: {error}") from None
    raise ValueError("; ".join(faults))


def _without_password(address: str) -> str:
    return re.sub(r"(?<=://)[^/]*@", "", address, count=1)


def _reason(error: OSError) -> str:
    """What a failed request says of itself may hold a password."""
    response = getattr(error, "response", None)
    if response is not None:
        return f"the server answers {response.status_code}"
    return error.strerror or type(error).__name__


def _open(file: Path) -> Record:
    with file.open("rb") as stream:
        return read_manifest(stream.read(MAX_BYTES + 1))


def _fetch(env: BuildEnvironment, base: str, url: str) -> Record:
    copy = Path(env.doctreedir, f"gherkin-manifest-{fingerprint(url, 16)}.json")
    with suppress(OSError, ValueError):
        if env not in fetching_anew and _is_fresh(env, base, copy.stat().st_mtime):
            return _open(copy)
    content = _download(env.config, url)
    manifest = read_manifest(content)
    copy.write_bytes(content)
    return manifest


def _is_fresh(env: BuildEnvironment, base: str, fetched: float) -> bool:
    """A copy must not be older than the inventory, whose names would then be missing from it."""
    days = env.config.intersphinx_cache_limit
    inventory = getattr(env, "intersphinx_cache", {}).get(base)
    is_young = days < 0 or time.time() - fetched < days * _SECONDS_A_DAY
    return bool(is_young and inventory and inventory[1] <= fetched)


def _download(config: Config, url: str) -> bytes:
    # Slow to load, and most builds fetch nothing.
    from sphinx.util import requests

    with requests.get(
        url,
        stream=True,
        timeout=config.intersphinx_timeout,
        _user_agent=config.user_agent,
        _tls_info=(config.tls_verify, config.tls_cacerts),
    ) as response:
        response.raise_for_status()
        content = bytearray()
        for chunk in response.iter_content(1 << 16):
            content += chunk
            if len(content) > MAX_BYTES:
                break
        return bytes(content)

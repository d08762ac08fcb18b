"""gherkin.json: writes this project's beside objects.inv, and reads those of other projects."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

from ...core import METADATA
from ...core.domain.catalog import catalog_of
from . import foreign, references
from .records import FILE_NAME, own_manifest


def _write_with_inventory(app: Sphinx) -> None:
    builder = app.builder
    if not isinstance(builder, StandaloneHTMLBuilder):
        return
    dump_inventory = builder.dump_inventory

    def dump_both() -> None:
        dump_inventory()
        manifest = own_manifest(catalog_of(builder.env))
        text = json.dumps(manifest, ensure_ascii=False, separators=(",", ":"))
        Path(builder.outdir, FILE_NAME).write_bytes(f"{text}\n".encode(errors="replace"))

    builder.dump_inventory = dump_both  # type: ignore[method-assign]


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.ext.results")
    app.connect("builder-inited", _write_with_inventory)
    app.connect("env-before-read-docs", foreign.forget)
    references.setup(app)
    return METADATA

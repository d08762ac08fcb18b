"""Links between scenarios and the glossary terms and API objects that they mention.

``reading`` notes where pages define those, ``subjects`` finds their mentions as topics are found,
and ``views`` shows the links at both ends.
"""

from __future__ import annotations

from typing import Any

from sphinx.application import Sphinx

from ...core import METADATA
from ..errors import stop
from .reading import NoteSubjects
from .subjects import TERM
from .views import LinkFromBlocks


def _check_names(app: Sphinx) -> None:
    domains = (domain for domain in app.env.domains.values() if domain.object_types)
    known = [TERM, *sorted({domain.name for domain in domains} - {"gherkin", "std"})]
    if wrong := [f'"{name}"' for name in app.config.gherkin_autolink if name not in known]:
        stop(
            f"gherkin_autolink has {', '.join(wrong)}, but this project has no such domain of API"
            f" objects; choose among {', '.join(known)}"
        )


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("gherkindoc.core")
    app.setup_extension("gherkindoc.ext.settings")
    app.connect("builder-inited", _check_names, priority=1)
    app.add_transform(NoteSubjects)
    app.add_post_transform(LinkFromBlocks)
    return METADATA

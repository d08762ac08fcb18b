"""The directives of the domain, by name."""

from __future__ import annotations

from .base import GherkinDirective
from .blocks import BlockDirective, FeatureDirective
from .content import (
    DocStringDirective,
    MessageDirective,
    ProseDirective,
    TableDirective,
    TagDirective,
    TotalsDirective,
)
from .embed import AutoDirective
from .glossary import (
    DefinitionDirective,
    EntriesDirective,
    EntryDirective,
    LinksDirective,
    WordingDirective,
)
from .lists import ScenarioListDirective, TopicDirective
from .steps import StepDirective

_NAMES: dict[type[GherkinDirective], str] = {
    FeatureDirective: "feature",
    BlockDirective: "rule background scenario example outline template examples scenarios",
    StepDirective: "step given when then and but",
    ProseDirective: "description comment",
    DocStringDirective: "docstring",
    TableDirective: "table",
    MessageDirective: "message",
    TotalsDirective: "totals",
    TagDirective: "tag",
    EntriesDirective: "entries",
    EntryDirective: "entry",
    WordingDirective: "wording",
    DefinitionDirective: "definition",
    LinksDirective: "links",
    ScenarioListDirective: "scenario-list",
    TopicDirective: "topic",
    AutoDirective: "autofeature autoscenario autoexample autooutline autotemplate",
}

DIRECTIVES = GherkinDirective.registry
DIRECTIVES.update({name: kind for kind, names in _NAMES.items() for name in names.split()})

"""The statuses of a test."""

#: From best to worst. All icons are characters that pdflatex can set.
ICONS = {
    "passed": "✓",
    "skipped": "»",
    "not-run": "–",
    "outdated": "~",
    "pending": "…",
    "undefined": "?",
    "ambiguous": "!",
    "failed": "✕",
}


def severity(status: str) -> int:
    """Higher is worse, and no status at all is lowest."""
    return list(ICONS).index(status) if status else -1


def status_classes(status: str) -> list[str]:
    return [f"gherkin-{status}"] if status else []

"""The Sphinx domain for Gherkin."""

__version__ = "1.0.0"

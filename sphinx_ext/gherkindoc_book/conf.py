"""Sphinx's settings for every book. What differs between books arrives as data, in `worker.py`."""

extensions = ["gherkindoc", "gherkindoc_book"]
exclude_patterns = [".gherkindoc"]
highlight_language = "none"
smartquotes = False
# Without it, Sphinx looks for a translation of every page on every build.
locale_dirs: list[str] = []
gherkin_autolink = ["term"]

html_theme = "gherkindoc"
html_math_renderer = "mathml"
html_copy_source = False
html_permalinks_icon = "#"
html_scaled_image_link = False

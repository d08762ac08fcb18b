project = "gherkindoc"
author = "The gherkindoc authors"
copyright = author
html_theme = "furo"
html_title = "gherkindoc"
exclude_patterns = ["_build", "example/features", "example/docs"]

extensions = ["gherkindoc"]

gherkin_generate = {
    "gherkin_path": "example/features",
    "output_path": "example/pages",
    "doc_project": "Library",
    "step_glossary_name": "steps",
    "step_definitions": "example/features/steps/*.py",
    "tag_dictionary": "example/tags.properties",
    "results": "example/report.json",
    "requirements": "example/requirements.csv",
    "since": "example/release-1",
    "comments": True,
}

gherkin_sources = "example/features"
gherkinfile_dirs = ["example/features/catalogue"]
gherkin_autolink = ["term", "py"]
gherkin_topics = {"Members": ["member"], "Money": ["fee", "cents", r"/\beuros?\b/"]}
gherkin_reference_status = True

import json
from base64 import b64encode

FEATURE = """
    Feature: Shop
      Scenario: Pay
        When I pay
"""
PAGE = "<script>alert(1)</script>"


def report(status, *attachments):
    embeddings = [
        {"mime_type": kind, "data": b64encode(data).decode()} for kind, data in attachments
    ]
    step = {"name": "I pay", "line": 3, "result": {"status": status}, "embeddings": embeddings}
    scenario = {"type": "scenario", "name": "Pay", "line": 2, "steps": [step]}
    return json.dumps([{"uri": "features/shop.feature", "name": "Shop", "elements": [scenario]}])


def test_an_embedded_feature_shows_its_rerun_history_and_evidence(project):
    project.configure("""
        source_suffix = {'.rst': 'restructuredtext', '.txt': 'restructuredtext'}
        gherkin_sources = '../features'
        gherkin_embed_options = {
            'results': '../first.json', 'rerun': '../again.json', 'history': '../old/*.json',
            'publish': 'logs',
        }
    """)
    evidence = [
        ("text/plain", PAGE.encode()),
        ("text/html", PAGE.encode()),
        ("video/webm", bytes.fromhex("1a45dfa3")),
    ]
    project.write(
        {
            "index.rst": ".. gherkin:autofeature:: Shop",
            "../features/shop.feature": FEATURE,
            "../first.json": report("failed"),
            "../again.json": report("passed", *evidence),
            "../old/1.json": report("pending"),
        }
    )
    assert project.build() == []
    body = project.body("index")
    assert len(body.all(".gherkin-retried")) == 1
    (strip,) = body.all(".gherkin-history")
    labels = [each.attributes.get("aria-label") for each in strip.all("span")]
    assert list(filter(None, labels)) == ["1.json: pending", "This run (retried): passed"]
    (log,) = body.all("details")
    assert PAGE in log.text
    assert body.all("script") == []
    assert body.all("video")[0].attributes["src"].endswith(".webm")
    assert [link.attributes["href"].rpartition(".")[2] for link in body.all("a.download")] == [
        "txt",
        "webm",
    ]


def test_a_history_line_needs_a_status(project):
    (warning,) = project.write({"index.rst": ".. gherkin:history::\n\n   fine Monday"}).build()
    assert "each line starts with a status" in warning

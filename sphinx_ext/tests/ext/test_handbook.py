"""A project that lists and cites the scenarios of others, from disk and from a server."""

import json
import os
import ssl
import subprocess
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from gherkindoc.ext.manifest import foreign, schema
from project import Project

SUITE = """
    .. gherkin:run::
       :started: 2026-03-04T05:06:07.000Z

    .. gherkin:feature:: {title}
       :source: features/pay.feature
       :tags: @money

       .. gherkin:scenario:: Pay by card
          :tags: @id:card
          :status: {status}

       .. gherkin:outline:: Only in {title}
          :status: passed
          :retried:
          :manual:

          .. gherkin:examples::
             :tags: @slow

             .. gherkin:table::

                | n |
                | 1 |
"""
FAILURES = ".. gherkin:scenario-list::\n   :from: {}\n   :status: failed"
WHEN = "2026-03-04 at 05:06:07 UTC"


def build_suite(root, name, status):
    project = Project(root / name).configure(f"project = {name!r}")
    project.write({"index.rst": SUITE.format(title=name.title(), status=status)})
    assert project.build() == []
    return project


@pytest.fixture
def handbook(tmp_path):
    """With `shop`, where a scenario fails, and `billing`, where it passes."""
    build_suite(tmp_path, "shop", "failed")
    build_suite(tmp_path, "billing", "passed")
    names = ("shop", "billing")
    mapping = {n: (f"https://{n}.example", f"../../{n}/out/objects.inv") for n in names}
    return mapped(Project(tmp_path / "handbook"), mapping)


def mapped(project, mapping, more=""):
    lines = f"extensions.append('sphinx.ext.intersphinx')\nintersphinx_mapping = {mapping!r}"
    return project.configure(f"{lines}\n{more}")


def rows(project, name="index"):
    return [row.texts("td") for row in project.body(name).all("tbody tr")]


def edit_manifest(folder, change):
    file = folder / "out/gherkin.json"
    manifest = json.loads(file.read_bytes())
    change(manifest)
    file.write_text(json.dumps(manifest))


@pytest.fixture
def server(tmp_path):
    """Serves the test's folder on loopback, and notes each path that is asked for."""

    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self):
            served.asked.append(self.path)
            if self.path.endswith(".json"):
                served.may_answer.wait()
            super().do_GET()

        def log_message(self, *arguments):
            pass

    served = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=tmp_path))
    served.asked, served.may_answer = [], threading.Event()
    served.may_answer.set()
    # A client that gives up breaks the pipe.
    served.handle_error = lambda *_: None
    served.url = f"http://127.0.0.1:{served.server_port}/shop/out"
    threading.Thread(target=served.serve_forever, args=[0.01]).start()
    yield served
    served.may_answer.set()
    served.shutdown()
    served.server_close()


def test_a_list_names_each_project_and_run_and_follows_a_new_result(handbook, tmp_path):
    assert handbook.write({"index.rst": FAILURES.format("*"), "other.rst": ""}).build() == []
    assert rows(handbook) == [["Pay by card", "Shop", "shop", "✕ failed", WHEN]]
    assert handbook.links()[0][1] == "https://shop.example/index.html#scenario-pay-by-card"
    assert f"billing: Nothing matches. The run started on {WHEN}." in handbook.body().text
    assert (handbook.build(), handbook.written) == ([], [])

    build_suite(tmp_path, "billing", "failed")
    assert (handbook.build(), handbook.read) == ([], [])
    assert [row[2] for row in rows(handbook)] == ["shop", "billing"]


def test_tags_of_examples_count_and_a_retry_or_a_manual_result_shows(handbook):
    page = ".. gherkin:scenario-list:: @money and @slow\n   :from: billing"
    assert handbook.write({"index.rst": page}).build() == []
    result = "✓ passed retried Manual result"
    assert rows(handbook) == [["Only in Billing", "Billing", "billing", result, WHEN]]


@pytest.mark.parametrize("builder", ["html", "singlehtml", "latex", "text"])
def test_every_project_includes_this_one_and_none_that_has_no_features(handbook, tmp_path, builder):
    plain = Project(tmp_path / "plain").write({"conf.py": "", "index.rst": ""})
    assert plain.build() == []
    mapped(
        handbook,
        {n: (f"https://{n}.example", f"../../{n}/out/objects.inv") for n in ("plain", "shop")},
        "project = 'Handbook'",
    )
    own = ".. gherkin:scenario:: Ours\n   :status: failed"
    assert handbook.write({"index.rst": f"{FAILURES.format('*')}\n\n{own}"}).build(builder) == []
    if "html" in builder:
        assert [row[:3] for row in rows(handbook)] == [
            ["Ours", "", "Handbook"],
            ["Pay by card", "Shop", "shop"],
        ]
        assert handbook.follow("index", handbook.body().all("td a")[0])


def test_failures_outside_scenarios_and_gaps_are_shown(handbook, tmp_path):
    def change(manifest):
        manifest["run"]["problems"] = [{"status": "failed", "text": "BeforeAll"}]
        manifest["run"]["gaps"] = ["The report a.json is empty."]
        manifest["run"]["blindSpots"] = ["Hooks leave no trace."]
        manifest["features"][0]["problems"] = [{"status": "failed", "text": "after_feature"}]

    edit_manifest(tmp_path / "billing", change)
    assert handbook.write({"index.rst": FAILURES.format("billing")}).build() == []
    assert handbook.body().texts(".gherkin-message") == [
        "✕ failed billing: BeforeAll",
        "✕ failed billing, Billing: after_feature",
    ]
    assert "The report a.json is empty. Hooks leave no trace." in handbook.body().text
    assert "Nothing matches" not in handbook.body().text


def test_a_broken_report_does_not_read_as_no_failures(handbook, tmp_path):
    broken = {"unusableReports": 1, "gaps": ["The report a.json is empty."]}
    edit_manifest(tmp_path / "billing", lambda manifest: manifest["run"].update(broken))
    assert handbook.write({"index.rst": FAILURES.format("billing")}).build() == []
    assert handbook.body().texts(".gherkin-message") == ["billing: The report a.json is empty."]
    assert "Nothing matches" not in handbook.body().text


def test_a_project_without_results_has_no_failures_that_we_know_of(handbook, tmp_path):
    edit_manifest(tmp_path / "billing", lambda manifest: manifest.update(run=None))
    assert handbook.write({"index.rst": FAILURES.format("billing")}).build() == []
    assert handbook.body().texts(".gherkin-scenario-list") == [
        "Cannot tell: billing has no test results."
    ]


def test_a_handbooks_list_of_failures_must_name_projects(handbook):
    page = ".. gherkin:scenario-list::\n   :status: failed"
    (warning,) = handbook.write({"index.rst": page}).build()
    assert "add :from: *" in warning
    assert handbook.body().texts(".gherkin-scenario-list")[0].startswith("Cannot tell")


def with_url(url):
    return lambda text: text.replace("index.html#scenario-pay-by-card", url)


def test_an_unusable_manifest_warns_once_and_the_page_cannot_tell(handbook, tmp_path, monkeypatch):
    monkeypatch.setattr(schema, "MAX_BYTES", 1 << 20)
    damages = [
        (None, "cannot be read"),
        (lambda text: text[:-50], "not valid JSON"),
        (lambda text: "<html>Sign in</html>", "not valid JSON"),
        (lambda text: text.replace("Pay by card", r"\ud800"), "not valid JSON"),
        (lambda text: "[]", "damaged at $"),
        (lambda text: text.replace('"format":1', '"format":2'), "needs a newer gherkindoc"),
        (lambda text: text.replace('"failed"', '"red"'), "damaged at $.scenarios[0].status"),
        (lambda text: text.replace('"scenarios"', '"cases"'), "damaged at $.scenarios"),
        (lambda text: text + " " * (1 << 20), "larger than 1 MB"),
        *(
            (with_url(url), "leads out of its site")
            for url in ("javascript:a", "//a.example", "/a", "../a", "a/%2E%2e/..", r"\\\\a")
        ),
    ]
    file = tmp_path / "shop/out/gherkin.json"
    whole = file.read_text()
    handbook.write({"index.rst": FAILURES.format("shop"), "all.rst": FAILURES.format("*")})
    for damage, reason in damages:
        file.write_text(damage(whole)) if damage else file.unlink()
        (warning,) = handbook.build()
        assert reason in warning
        assert handbook.body().texts(".gherkin-scenario-list") == [
            "Cannot tell: the scenarios of shop could not be read."
        ]
    file.write_text(whole)
    assert (handbook.build(), len(rows(handbook))) == ([], 1)


def test_a_name_that_is_no_project_and_a_topic_are_refused(handbook):
    topic = ".. gherkin:scenario-list::\n   :from: shop\n   :topic: Money"
    warnings = "".join(
        handbook.write({"index.rst": FAILURES.format("shpo"), "b.rst": topic}).build()
    )
    assert '"shpo": intersphinx_mapping has no such project' in warnings
    assert ":topic: cannot be used with :from:" in warnings
    assert "Cannot tell" in handbook.body().text


def test_inventories_in_one_folder_do_not_share_a_manifest(handbook, tmp_path):
    (tmp_path / "shop/out/billing.inv").write_bytes(
        (tmp_path / "billing/out/objects.inv").read_bytes()
    )
    files = {"shop": "objects.inv", "billing": "billing.inv"}
    mapped(handbook, {n: (f"https://{n}.example", f"../../shop/out/{f}") for n, f in files.items()})
    (warning,) = handbook.write({"index.rst": FAILURES.format("billing")}).build()
    assert ('may be that of "shop"' in warning, rows(handbook)) == (True, [])


def test_its_text_stays_text(handbook, tmp_path):
    name = "<b>*x*</b> `y`_ {z} &amp;"
    edit_manifest(
        tmp_path / "shop", lambda manifest: manifest["scenarios"][0].update(name=name, url='a"b')
    )
    assert handbook.write({"index.rst": FAILURES.format("shop")}).build() == []
    assert handbook.links()[0] == (name, 'https://shop.example/a"b')


def test_a_relative_address_counts_from_the_top_of_the_site(handbook):
    mapped(handbook, {"shop": ("../../shop/out", None)})
    assert handbook.write({"index.rst": "", "a/b.rst": FAILURES.format("shop")}).build() == []
    assert handbook.links("a/b")[0][1] == "../../../shop/out/index.html#scenario-pay-by-card"


def test_it_is_fetched_when_a_page_needs_it_and_kept_for_the_cache_limit(
    handbook, server, tmp_path
):
    def fetches():
        assert handbook.build() == []
        return server.asked.count("/shop/out/gherkin.json")

    mapped(handbook, {"shop": (server.url, None)}, "gherkin_command = ['no-such-node']")
    handbook.write({"index.rst": ":gherkin:scenario:`Pay by card`"})
    assert fetches() == 0
    handbook.write({"index.rst": FAILURES.format("shop"), "all.rst": FAILURES.format("*")})
    assert fetches() == 1
    build_suite(tmp_path, "shop", "passed")
    assert (fetches(), len(rows(handbook))) == (1, 1)
    (copy,) = tmp_path.glob("handbook/out-doctrees/gherkin-manifest-*")
    os.utime(copy, (0, 0))
    assert (fetches(), rows(handbook)) == (2, [])
    mapped(handbook, {"shop": (server.url, None)}, "intersphinx_cache_limit = 0")
    assert (fetches(), fetches()) == (3, 4)


def test_a_server_that_fails_cannot_tell_and_no_password_shows(handbook, server, tmp_path):
    address = server.url.replace("//", "//me:secret@")
    settings = "intersphinx_cache_limit = 0\nintersphinx_timeout = {}"
    mapped(handbook, {"shop": (address, None)}, settings.format(None))
    assert handbook.write({"index.rst": FAILURES.format("shop")}).build() == []
    assert handbook.links()[0][1].startswith(server.url)

    (tmp_path / "shop/out/gherkin.json").unlink()
    (warning,) = handbook.build()
    assert f"{server.url}/gherkin.json cannot be read: the server answers 404" in warning
    assert "Cannot tell" in handbook.body().text
    assert "secret" not in warning

    server.may_answer.clear()
    assert (
        "ReadTimeout"
        in mapped(handbook, {"shop": (address, None)}, settings.format(0.5)).build()[-1]
    )


def test_a_download_stops_at_the_limit(handbook, server, tmp_path, monkeypatch):
    for module in (foreign, schema):
        monkeypatch.setattr(module, "MAX_BYTES", 1 << 20)
    (tmp_path / "shop/out/gherkin.json").write_text(" " * (2 << 20))
    mapped(handbook, {"shop": (server.url, None)})
    (warning,) = handbook.write({"index.rst": FAILURES.format("shop")}).build()
    assert "larger than 1 MB" in warning


def test_a_name_that_two_projects_have_is_ambiguous(handbook):
    roles = [
        ":gherkin:scenario:`Pay by card`",
        ":gherkin:scenario:`features/pay.feature:Pay by card`",
        ":gherkin:scenario:`@id:card`",
        ":external:gherkin:scenario:`Pay by card`",
        ":any:`Pay by card`",
        ":ref:`@id:card`",
    ]
    warnings = handbook.write({"index.rst": "\n\n".join(roles)}).build()
    assert (len(warnings), handbook.links()) == (len(roles), [])
    for warning in warnings:
        assert "is ambiguous; it could be `billing:" in warning
        assert ", `shop:" in warning


def test_a_project_or_a_feature_settles_it(handbook):
    roles = {
        ":gherkin:scenario:`billing:features/pay.feature:Pay by card`": "billing",
        ":gherkin:scenario:`billing:Pay by card`": "billing",
        ":gherkin:scenario:`billing:@id:card`": "billing",
        ":external+billing:gherkin:scenario:`Pay by card`": "billing",
        ":gherkin:scenario:`Billing.Pay by card`": "billing",
        ":external:gherkin:scenario:`Billing.Pay by card`": "billing",
        ":gherkin:scenario:`Shop.Pay by card`": "shop",
        ":gherkin:scenario:`Only in Billing`": "billing",
        ":ref:`billing:@id:card`": "billing",
    }
    assert handbook.write({"index.rst": "\n\n".join(roles)}).build() == []
    hosts = [href.split("/")[2] for _, href in handbook.links()]
    assert hosts == [f"{name}.example" for name in roles.values()]


def test_a_citation_has_the_status_of_the_project_that_it_leads_to(handbook):
    names = ["Billing.Pay by card", "Pay by card", "shop:features/pay.feature:Pay by card"]
    handbook.write({"index.rst": "\n\n".join(f":gherkin:scenario:`{name}`" for name in names)})
    assert len(handbook.build(gherkin_reference_status=True)) == 1
    assert handbook.body().texts(".gherkin-cited-status") == ["✓ passed", "✕ failed"]


def test_this_projects_own_comes_first(handbook):
    own = ".. gherkin:scenario:: Pay by card\n   :tags: @id:card"
    page = f":ref:`@id:card` :gherkin:scenario:`Pay by card` :any:`Pay by card`\n\n{own}"
    assert handbook.write({"index.rst": page}).build() == []
    assert [href[0] for _, href in handbook.links()[:3]] == ["#"] * 3


def test_a_misspelt_name_gets_suggestions_from_other_projects(handbook):
    roles = [":gherkin:scenario:`Pay by crad`", ":external+shop:gherkin:scenario:`Pay by crad`"]
    page = "\n\n".join([*roles, ".. gherkin:scenario:: Pay by cart"])
    assert sorted(
        each.split("did you mean ")[1].split("?")[0]
        for each in handbook.write({"index.rst": page}).build()
    ) == [
        "`Pay by card` in shop",
        "`Pay by cart` or `Pay by card` in billing or `Pay by card` in shop",
    ]


def test_sphinxs_tls_settings_apply(handbook, server, tmp_path):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=a -addext subjectAltName=IP:"
    words = [*f"{command}127.0.0.1".split(), "-keyout", key, "-out", certificate]
    subprocess.run(words, capture_output=True, check=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    plain = server.socket

    def accept():
        connection, address = plain.accept()
        return context.wrap_socket(connection, server_side=True), address

    server.get_request = accept
    mapping = {"shop": (server.url.replace("http:", "https:"), None)}
    handbook.write({"index.rst": FAILURES.format("shop")})
    assert "gherkin.json cannot be read: SSLError" in mapped(handbook, mapping).build()[-1]
    assert mapped(handbook, mapping, f"tls_cacerts = {str(certificate)!r}").build() == []
    assert [row[0] for row in rows(handbook)] == ["Pay by card"]

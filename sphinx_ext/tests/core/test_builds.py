"""Builders, parallel builds and incremental builds."""

import re

import pytest

EXTRAS = """
    :gherkin:scenario:`@345` :gherkin:tag:`few` :gherkin:topic:`Carts`
    :gherkin:step:`返金する.a paid order` :term:`an old client`

    .. gherkin:scenario-list:: @12

    .. gherkin:topic:: Carts

       cart

    .. note::

       .. gherkin:scenario:: Boxed
          :status: failed

          .. gherkin:given:: a table

             .. gherkin:table::

                | only |  | a\\nb |

             .. gherkin:message:: Hook

                broken

          .. gherkin:totals:: 1 passed, 2 not run

    .. toctree::

       spec/gherkin
"""


@pytest.mark.parametrize(
    ("builder", "pattern"),
    [
        ("html", "spec/*.html"),
        ("dirhtml", "spec/*/index.html"),
        ("singlehtml", "index.html"),
        ("latex", "*.tex"),
        ("epub", "spec/*.xhtml"),
        ("text", "spec/*.txt"),
        ("man", "*.1"),
    ],
)
def test_builders(shop, builder, pattern):
    shop.configure("project = 'Shop'; version = '1'; copyright = 'None'")
    assert shop.write({"index.rst": EXTRAS}).build(builder) == []
    written = "".join(file.read_text("utf-8") for file in shop.out.glob(pattern))
    assert "nothing in particular" in written


def test_every_link_lands_in_singlehtml_and_on_the_right_twin(shop):
    assert shop.write({"index.rst": EXTRAS}).build("singlehtml") == []
    body = shop.body()
    for link in body.all("a.internal"):
        assert shop.follow("index", link)
    (wording,) = [w for w in body.all(".gherkin-wording") if "in dollars" in w.parent.text]
    assert "a cart in dollars" in shop.follow("index", wording.all("a")[0]).text


def test_every_latex_link_has_its_label(shop):
    assert shop.write({"index.rst": EXTRAS}).build("latex") == []
    tex = next(shop.out.glob("*.tex")).read_text("utf-8")
    labels = re.findall(r"\\label\{\\detokenize\{(.*?)\}\}", tex)
    links = set(re.findall(r"\\hyperref\[\\detokenize\{(.*?)\}\]", tex))
    assert len(links) > 20
    assert links <= set(labels)
    assert len(labels) == len(set(labels))


def site(project, like=None):
    """The pages and the inventory. Sphinx leaves the pages of deleted documents behind."""
    pages = {
        file.relative_to(project.out).as_posix(): file.read_text("utf-8")
        for file in project.out.rglob("*.html")
    }
    kept = {n: text for n, text in pages.items() if not like or n in like or "_gherkin/" in n}
    return kept | {"objects.inv": project.inventory()}


def test_a_parallel_build_equals_a_serial_one(shop):
    extra = {
        f"../features/f{n}.feature": f"Feature: F{n}\n Scenario: S\n  Given x" for n in range(9)
    }
    shop.write({**extra, "index.rst": EXTRAS}).generate("-G", "glossary", "../features", "spec")
    assert shop.build(out="serial") == []
    serial = site(shop)
    assert shop.build(jobs=2, out="parallel") == []
    assert site(shop) == serial


def edit(file, old, new):
    assert old in file.read_text("utf-8")
    file.write_text(file.read_text("utf-8").replace(old, new), "utf-8")


CHANGES = {
    "step": lambda eu, us: edit(us, "a cart in dollars", "an old client"),
    "scenario": lambda eu, us: edit(eu, "Scenario: Pay by card", "Scenario: Pay by phone"),
    "feature": lambda eu, us: edit(us, "Feature: Checkout", "Feature: Till"),
    "tag": lambda eu, us: edit(us, "Feature:", "@12 @new\nFeature:"),
    "comment": lambda eu, us: edit(us, "dollars", "dollars\n# note"),
    "rename": lambda eu, us: eu.rename(eu.with_name("till.feature")),
    "delete": lambda eu, us: us.unlink(),
}


@pytest.mark.parametrize("change", CHANGES)
def test_an_incremental_build_equals_a_clean_one(shop, change):
    assert shop.write({"index.rst": EXTRAS}).build() == []
    CHANGES[change](*(shop.root / "features" / land / "checkout.feature" for land in ("eu", "us")))
    shop.generate("-G", "glossary", "../features", "spec")
    assert shop.build(out="clean") == []
    clean = site(shop)
    assert shop.build() == []
    assert site(shop, like=clean) == clean


def test_an_edit_reads_and_writes_only_what_it_touches(shop):
    assert shop.build() == []
    edit(shop.root / "features/us/checkout.feature", "dollars", "cents")
    assert shop.generate("-G", "glossary", "../features", "spec").build() == []
    assert shop.read == ["spec/features.us.checkout.feature-file", "spec/glossary"]
    assert "spec/features.eu.checkout.feature-file" not in shop.written
    assert shop.build() == []
    assert shop.written == []


def test_a_reference_warns_once_its_target_is_gone(shop):
    assert shop.write({"refs.rst": ":gherkin:rule:`Refunds`"}).build() == []
    edit(shop.root / "features/eu/checkout.feature", "Rule: Refunds", "Rule: Returns")
    (warning,) = shop.generate("-G", "glossary", "../features", "spec").build()
    assert "not found: Refunds" in warning


@pytest.mark.parametrize("builder", ["html", "dirhtml"])
def test_a_project_may_have_its_own_pages_in_the_folder_of_the_source_pages(project, builder):
    features = {f"../features/{name}.feature": f"Feature: {name}\n" for name in ("a", "b")}
    own = {
        "index.rst": ".. toctree::\n\n   _gherkin/gherkin\n   _gherkin/notes/css",
        "_gherkin/notes/css.rst": "Source pages have the classes gherkin gherkin-listing.",
        "extra/_gherkin/old.html": "Moved.",
    }
    project.configure("html_extra_path = ['extra']").write(features | own)
    ending = "" if builder == "html" else "/index"

    def built():
        assert project.generate("../features", "_gherkin").build(builder) == []
        folder = project.out / "_gherkin"
        files = (file.relative_to(folder).with_suffix("") for file in folder.rglob("*.html"))
        return {file.as_posix().removesuffix(ending) for file in files}

    staying = {"gherkin", "notes/css", "old", "features.a.feature-file"}
    staying.add("_gherkin.features.a.feature-file")
    assert built() == staying | {"features.b.feature-file", "_gherkin.features.b.feature-file"}
    assert project.page(f"_gherkin/notes/css{ending}").texts("a.current") == [
        "_gherkin/notes/css.rst"
    ]
    (project.root / "features/b.feature").unlink()
    assert built() == staying

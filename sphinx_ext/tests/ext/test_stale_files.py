"""What was built from a feature goes when the feature is no longer shown."""

import shutil

import pytest

SVG = '<svg xmlns="http://www.w3.org/2000/svg" id="%s"/>'
FILES = {
    "index.rst": ".. toctree::\n\n   spec/gherkin\n\n.. image:: mine.svg\n",
    "mine.svg": SVG % "mine",
    "../features/pay.feature": """
        Feature: Pay
          ![](till.svg)

          Scenario: Card
            Given a till

          @wallet
          Scenario: Wallet
            ![](wallet-logo.svg) [terms](wallet-terms.txt)

            Given a wallet
        """,
    "../features/wallet/launch.feature": """
        @wallet
        Feature: Wallet
          ![](wallet.svg) ![](../till.svg)

          Scenario: Launch
            Given a wallet
        """,
    "../features/till.svg": SVG % "till",
    "../features/wallet-logo.svg": SVG % "wallet",
    "../features/wallet-terms.txt": "Of the wallet",
    "../features/wallet/wallet.svg": SVG % "wallet",
}
PAGE = "spec/features.wallet.launch.feature-file"


def generating(project, tags="not @none", settings=""):
    options = {
        "gherkin_path": "../features",
        "output_path": "spec",
        "descriptions": "markdown",
        "tags": tags,
    }
    return project.configure(f"gherkin_generate = {options!r}\n{settings}")


def leaks(folder):
    """The files and folders that hold the hidden word."""
    return sorted(
        path.relative_to(folder).as_posix()
        for path in folder.rglob("*")
        if "wallet" in path.name or (path.is_file() and b"wallet" in path.read_bytes().lower())
    )


def forget(project):
    """As after a build by 1.1.0."""
    (record,) = (project.root / "out-doctrees").glob("gherkin-built-*")
    record.unlink()


def drop_doctrees(project):
    shutil.rmtree(project.root / "out-doctrees")


@pytest.mark.parametrize(
    ("builder", "settings", "between"),
    [
        ("html", "", None),
        ("html", "", drop_doctrees),
        ("html", "", forget),
        ("html", "html_copy_source = False", forget),
        ("dirhtml", "", None),
        ("singlehtml", "", None),
        ("text", "", None),
    ],
)
def test_nothing_of_a_hidden_feature_stays(project, builder, settings, between):
    assert generating(project.write(FILES), settings=settings).build(builder) == []
    assert leaks(project.out)
    if between:
        between(project)
    assert generating(project, "not @wallet", settings).build(builder) == []
    assert leaks(project.out) == []
    assert not list((project.root / "out-doctrees").rglob("*wallet*"))
    if builder != "text":
        assert sorted(file.name[:4] for file in project.out.glob("_images/*")) == ["mine", "till"]


def test_each_builder_cleans_its_own_output(project):
    generating(project.write(FILES)).build()
    generating(project, "not @wallet").build("text", out="text", doctrees="out")
    assert project.build() == []
    assert leaks(project.out) == []


def test_a_changed_file_and_what_the_project_built_itself_stay(project):
    generating(project.write({**FILES, "own.rst": "Mine"})).build()
    page = project.out / f"{PAGE}.html"
    noted = page.read_text() + "Note"
    page.write_text(noted)
    redirect = project.out / "spec/features.wallet-toc.html"
    redirect.write_text("Moved")
    (project.source / "own.rst").unlink()
    project.write({"index.rst": ".. toctree::\n\n   spec/gherkin\n"})
    (warning,) = generating(project, "not @wallet").build()
    assert f"{page} was built from a feature that is no longer shown" in warning
    assert project.build() == [warning]
    assert [page.read_text(), redirect.read_text()] == [noted, "Moved"]
    assert (project.out / "own.html").exists()
    assert (project.out / "_images/mine.svg").exists()


def test_the_files_of_a_part_go_when_it_is_no_longer_embedded(project):
    project.configure(
        "gherkin_sources = '../features'\ngherkin_embed_options = {'descriptions': 'markdown'}"
    )
    embed = ".. gherkin:autoscenario:: pay.feature:%s\n"
    assert project.write({**FILES, "index.rst": embed % "Wallet"}).build() == []
    assert any(name.startswith("_downloads/") for name in leaks(project.out))
    assert project.write({"index.rst": embed % "Card"}).build() == []
    assert leaks(project.out) == []
    assert not list((project.root / "out-doctrees").rglob("*wallet*"))

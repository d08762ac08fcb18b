import pytest


@pytest.mark.parametrize(
    "damage", [b"", b"<<<<<<< HEAD\n{}", b"\xff\xfe\0", b"[]", b'{"source": "a", "html": [1]}']
)
def test_a_damaged_listing_gets_a_warning(project, damage):
    project.write(
        {"../features/a.feature": "Feature: A", "index.rst": ".. toctree::\n\n   s/gherkin"}
    )
    (listing,) = project.generate("../features", "s").source.glob("s/.gherkindoc/**/*feature*.json")
    whole = listing.read_bytes()
    listing.write_bytes(damage)
    (warning,) = project.build()
    assert str(listing) in warning
    assert "this listing is damaged" in warning
    project.write({str(listing): whole.decode()})
    assert project.build() == []
    (page,) = project.out.glob("_gherkin/*.html")
    assert project.body(f"_gherkin/{page.stem}").texts(".gherkin-line") == ["[docs]Feature: A"]

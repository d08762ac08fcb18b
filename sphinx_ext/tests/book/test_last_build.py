"""Only what a waiting build wrote itself is trusted."""

import pytest
from gherkindoc_book.last_build import LastBuild


@pytest.mark.parametrize(
    ("changed", "is_trusted"),
    [
        ("built/a.html", True),
        ("doctrees/a.doctree", True),
        ("built/a.b.html", False),
        ("doctrees/b.doctree", False),
    ],
)
def test_a_change_while_a_page_is_written_ahead(tmp_path, changed, is_trusted):
    file = tmp_path / changed
    file.parent.mkdir()
    file.write_text("whole")
    last = LastBuild(tmp_path)
    file.write_text("cut")
    last.note_written_ahead(["a"])
    assert last.is_untouched() == is_trusted

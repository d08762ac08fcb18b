"""The PDF's warning about fonts, against what Typst itself cannot show."""

import pytest
from gherkindoc_book.pdf import fonts
from gherkindoc_book.pdf.trials import errors_in


@pytest.mark.newest_sphinx
def test_a_keycap_is_named_just_where_the_system_cannot_show_it(tmp_path, monkeypatch):
    pytest.importorskip("typst")
    keycap = "1\ufe0f\u20e3"
    named = []
    monkeypatch.setattr(fonts.logger, "warning", lambda _, names, location: named.append(names))
    fonts.warn_of_missing_fonts({"page": f"Ω 1 \u2714\ufe0f {keycap} \U0010fffd"}, tmp_path)
    errors = errors_in(f'#par("{keycap}")', tmp_path, pdf_standards=["a-2b"])
    boxes = [f"{keycap} (U+20E3)"] if errors else []
    assert named == [", ".join([*boxes, "\U0010fffd (U+10FFFD)"])]

"""Has Typst set the book in a folder; style.typ says why that takes two steps.

Each step is a process of its own, since Typst holds on to its memory, and runs once Sphinx has
ended. Typst's root is the folder, so it can read nothing but what is put there.
"""

import sys
from importlib import import_module
from pathlib import Path


def survey(folder: Path) -> None:
    found = folder / "survey.json"
    found.write_text("null")
    expression = "(query(<survey>).first().value)()"
    places = import_module("typst").eval(str(folder / "book.typ"), expression, root=str(folder))
    found.write_text(places, "utf-8")


def export(folder: Path, *, tagged: bool) -> None:
    """Prints a line for each warning."""
    _, warnings = import_module("typst").compile_with_warnings(
        str(folder / "book.typ"), output=str(folder / "book.pdf"), root=str(folder), pdf_tags=tagged
    )
    for warning in warnings:
        print("Typst:", *warning.message.split())


if __name__ == "__main__":
    folder, step = Path(sys.argv[1]), sys.argv[2]
    try:
        if step == "survey":
            survey(folder)
        else:
            export(folder, tagged=step == "tagged")
    except (RuntimeError, OSError) as error:
        sys.exit(str(error))

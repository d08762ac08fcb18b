"""The borders between the core, the further extensions and the book."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import gherkindoc

PACKAGES = Path(__file__).parents[1]


def imports_of(folder):
    """The absolute names of all that it imports."""
    found = set()
    for file in (PACKAGES / folder).rglob("*.py"):
        package = ".".join(file.relative_to(PACKAGES).parent.parts)
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                found.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                found.update(f"{module}.{alias.name}" for alias in node.names)
    return found


def parts_of_gherkindoc(names):
    return {name.split(".")[1] for name in names if name.startswith("gherkindoc.")}


def lines_of_code(text):
    """Without blank lines, comments, docstrings and imports."""
    left_out = set()
    for node in ast.walk(ast.parse(text)):
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        if is_docstring or isinstance(node, (ast.Import, ast.ImportFrom)):
            left_out.update(range(node.lineno, node.end_lineno + 1))
    lines = (line.strip() for at, line in enumerate(text.split("\n"), 1) if at not in left_out)
    return sum(1 for line in lines if line and not line.startswith("#"))


def test_the_book_imports_only_the_interface():
    assert parts_of_gherkindoc(imports_of("gherkindoc_book")) == {"interface"}


def test_the_extension_never_imports_the_book():
    used = {name.split(".")[0] for name in imports_of("gherkindoc")}
    assert "sphinx" in used
    assert "gherkindoc_book" not in used


def test_the_core_imports_nothing_from_ext():
    assert parts_of_gherkindoc(imports_of("gherkindoc/core")) == {"core", "locale", "__version__"}


def test_the_core_has_at_most_2000_lines_of_code():
    assert lines_of_code('"""A."""\nfrom a import (\n    b,\n)\n\n# C.\nd = (\n    1\n)\n') == 3
    files = list((PACKAGES / "gherkindoc/core").rglob("*.py"))
    assert files
    assert sum(lines_of_code(file.read_text("utf-8")) for file in files) <= 2000


def test_the_package_loads_every_extension():
    modules = [
        *PACKAGES.glob("gherkindoc/ext/*.py"),
        *PACKAGES.glob("gherkindoc/ext/*/__init__.py"),
    ]
    extensions = {
        ".".join(file.relative_to(PACKAGES).with_suffix("").parts).removesuffix(".__init__")
        for file in modules
        if "\ndef setup(" in file.read_text("utf-8")
    }
    # Those that have settings load them.
    assert extensions - set(gherkindoc.EXTENSIONS) == {"gherkindoc.ext.settings"}

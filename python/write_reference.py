"""Write docs/python-reference.md from the package's docstrings. It needs no build.

python python/write_reference.py
"""

import ast
import re
import textwrap
from pathlib import Path

PACKAGE = Path(__file__).parent / "strip_tsp"
PAGE = Path(__file__).parents[1] / "docs" / "python-reference.md"
COLUMNS = 100
SECTIONS = {"Args:": "Argument", "Attributes:": "Attribute", "Raises:": "Raises"}

OPENING = """\
# Python reference

This page lists every public name of the package `strip_tsp`. These names keep working in later
releases. [The package's README](../python/README.md) shows how to install and use it. The page is
made from the docstrings by `python python/write_reference.py`, so `help()` gives the same text."""


def public_definitions() -> dict[str, ast.stmt]:
    """Each name that the package imports from its modules, with the statement that defines it."""
    found = {}
    for imported in ast.parse((PACKAGE / "__init__.py").read_text(encoding="utf-8")).body:
        if not isinstance(imported, ast.ImportFrom) or imported.module == "_core":
            continue
        names = {alias.name for alias in imported.names}
        for node in ast.parse((PACKAGE / f"{imported.module}.py").read_text(encoding="utf-8")).body:
            name = ast.unparse(node.targets[0]) if isinstance(node, ast.Assign) else getattr(node, "name", "")
            if name in names:
                found[name] = node
    return found


def signature(name: str, function: ast.FunctionDef) -> str:
    """The call without its types, which the tables put in words."""
    arguments = function.args
    arguments.args = [each for each in arguments.args if each.arg != "self"]
    for each in arguments.args + arguments.kwonlyargs:
        each.annotation = None
    returned = ast.unparse(function.returns or ast.Constant(None))
    call = f"{name}({ast.unparse(arguments)})" + ("" if returned == "None" else f" -> {returned}")
    return code(call)


def code(text: str) -> str:
    """A wrapped block. A signature is no valid Python, so the block is marked as text."""
    return f"```text\n{textwrap.fill(text, COLUMNS, subsequent_indent='    ', break_on_hyphens=False)}\n```"


def described(node: ast.FunctionDef | ast.ClassDef) -> list[str]:
    """A docstring's paragraphs, with a table for each list of arguments, attributes or errors."""
    parts = []
    for paragraph in (ast.get_docstring(node) or "").split("\n\n"):
        heading, _, body = paragraph.partition("\n")
        if heading not in SECTIONS:
            parts.append(textwrap.fill(paragraph, COLUMNS, break_on_hyphens=False))
            continue
        rows = [f"| {SECTIONS[heading]} | Meaning |", "|---|---|"]
        for entry in re.split(r"\n(?=\S)", textwrap.dedent(body)):
            name, _, meaning = " ".join(entry.split()).partition(": ")
            rows.append(f"| `{name}` | {meaning} |")
        parts.append("\n".join(rows))
    return parts


def section(name: str, node: ast.stmt) -> list[str]:
    """The paragraphs about one public name."""
    parts = [f"## `{name}`"]
    if isinstance(node, ast.FunctionDef):
        return [*parts, signature(name, node), *described(node)]
    if not isinstance(node, ast.ClassDef):
        return [*parts, "A type for annotations, which lists the accepted strings.", code(ast.unparse(node))]
    methods = [each for each in node.body if isinstance(each, ast.FunctionDef)]
    if node.bases:
        parts.append(f"A subclass of `{ast.unparse(node.bases[0])}`.")
    else:
        parts += [signature(name, each) for each in methods if each.name == "__init__"]
    parts += described(node)
    for method in methods:
        if not method.name.startswith("_"):
            is_property = bool(method.decorator_list)
            parts += [f"### `{name}.{method.name}{'' if is_property else '()'}`", *described(method)]
    return parts


def reference() -> str:
    """The whole page: the functions first, then the classes, then the types."""
    kinds = [ast.FunctionDef, ast.ClassDef, ast.Assign]
    definitions = sorted(public_definitions().items(), key=lambda pair: (kinds.index(type(pair[1])), pair[0]))
    parts = [OPENING]
    for name, node in definitions:
        parts += section(name, node)
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")

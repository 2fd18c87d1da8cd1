"""Forms that an analyst should not have to decode. Dispatch's array code is left out."""

import ast
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCES = {
    path.relative_to(ROOT).as_posix(): ast.parse(path.read_text("utf-8"))
    for package in ("cogen_core", "pages")
    for path in sorted((ROOT / package).rglob("*.py"))
}
READ_BY_ANALYSTS = {path: tree for path, tree in SOURCES.items() if not path.startswith("cogen_core/dispatch/")}


def packs_assignments(node):
    return isinstance(node, ast.Assign) and all(isinstance(side, ast.Tuple) for side in (node.targets[0], node.value))


def repeats_by_a_condition(node):
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult)):
        return False
    is_text = isinstance(node.left, ast.Constant) and isinstance(node.left.value, str)
    is_sequence = is_text or isinstance(node.left, ast.List | ast.Tuple | ast.JoinedStr)
    is_a_count = isinstance(node.right, ast.Constant) or ast.unparse(node.right).startswith("len(")
    return is_sequence and not is_a_count


def uses_vars(node):
    return isinstance(node, ast.Call) and ast.unparse(node.func) == "vars"


@pytest.mark.parametrize(
    ("is_dense", "example"),
    [(packs_assignments, "a, b = 1, 2"), (repeats_by_a_condition, "[note] * late"), (uses_vars, "vars(a)['b'] = 1")],
)
def test_dense_forms_stay_out(is_dense, example):
    assert any(map(is_dense, ast.walk(ast.parse(example))))
    places = [
        f"{path}:{node.lineno}" for path, tree in READ_BY_ANALYSTS.items() for node in ast.walk(tree) if is_dense(node)
    ]
    assert places == []


def test_no_two_classes_share_a_name():
    names = Counter(node.name for tree in SOURCES.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_whatever_another_module_imports_has_a_docstring():
    imports = [node for tree in SOURCES.values() for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    imported = {alias.name for node in imports for alias in node.names}
    undocumented = [
        f"{path}: {node.name}"
        for path, tree in READ_BY_ANALYSTS.items()
        for node in tree.body
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name in imported and not ast.get_docstring(node)
    ]
    assert undocumented == []

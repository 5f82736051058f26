"""The shape of the source, as docs/source.md describes it."""

import ast
import inspect
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from tests.release.samples_1 import public

ROOT = Path(__file__).parents[1]
# Each place imports only from itself and from those before it. A module belongs to the longest name that fits.
PLACES = [
    "rewriting",
    "oreterm.errors oreterm.rings",
    "oreterm.native oreterm.digits oreterm.limits oreterm.stored",
    "oreterm.formulas",
    "oreterm",
    "oreterm.hypergeometric",
    "oreterm.terms",
    "oreterm.equations",
    "oreterm.text.lexing",
    "oreterm.text.prose",
    "oreterm.text.expressions oreterm.text.order",
    "oreterm.text.operators",
    "oreterm.text.recurrences oreterm.text.differential oreterm.text.generating oreterm.text.formulas",
    "oreterm.text",
    "oreterm.interop",
    "oreterm.__init__",
    "algorithms.inputs algorithms.progress algorithms.arguments",
    "algorithms.common",
    "algorithms.euclid",
    "algorithms.groebner",
    "algorithms.desingularization",
    "algorithms.sequences",
    "algorithms.guessing",
    "algorithms.generating",
    "algorithms.solving",
    "algorithms.asymptotic",
    "algorithms.functions",
    "algorithms.summation.checkers",
    "algorithms.summation",
    "algorithms.integrality",
    "algorithms.descriptions",
    "algorithms.reports",
    "algorithms.surveys",
    "algorithms.cli",
    "algorithms.__init__ algorithms.strategies",
]
RANKS = {name: rank for rank, names in enumerate(PLACES) for name in names.split()}
TREES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): ast.parse(path.read_text("utf-8"))
    for package in ("rewriting", "oreterm", "algorithms")
    for path in (ROOT / package).rglob("*.py")
}


def rank(module):
    return RANKS[max((name for name in RANKS if f"{module}.".startswith(f"{name}.")), key=len)]


def imports(tree):
    """(module, name) for each import; the name is empty for a whole module."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from ((alias.name, "") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level
            yield from ((node.module, alias.name) for alias in node.names)


def target(module, name):
    return next((m for m in (f"{module}.{name}", module, f"{module}.__init__") if m in TREES), None)


GRAPH = {module: {found for pair in imports(tree) if (found := target(*pair))} for module, tree in TREES.items()}


def test_folders_import_in_their_order():
    assert [(module, other) for module in GRAPH for other in GRAPH[module] if rank(other) > rank(module)] == []


def test_no_folder_is_a_heap():
    files = (path for top in ("rewriting", "oreterm", "algorithms", "tests") for path in (ROOT / top).rglob("*.py"))
    assert [folder for folder, count in Counter(path.parent for path in files).items() if count > 20] == []


def test_there_is_no_circle():
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(TREES)


def test_no_import_is_inside_a_function():
    functions = [(m, node) for m, tree in TREES.items() for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    assert [(module, source) for module, node in functions for source, _ in imports(node)] == []


def test_native_arithmetic_is_used_through_its_surface():
    surface = {alias.name for alias in ast.walk(TREES["oreterm.native.__init__"]) if isinstance(alias, ast.alias)}
    for module, tree in TREES.items():
        for source, name in () if module.startswith("oreterm.native") else imports(tree):
            if source.startswith("oreterm.native"):
                assert source == "oreterm.native" and name in surface, module
                assert rank(module) <= RANKS["algorithms.integrality"], module


def test_polynomials_are_factored_in_one_file():
    """Only that file works round python-flint's overflow. The two others factor integers."""
    calls = ((m, node) for m, tree in TREES.items() for node in ast.walk(tree) if isinstance(node, ast.Call))
    users = {module for module, call in calls if getattr(call.func, "attr", "") == "factor" and not call.args}
    assert {module.rpartition(".")[2] for module in users} == {"factoring", "integers", "hypergeometric"}


def test_flint_stays_where_the_ring_is_known():
    users = {module for module, tree in TREES.items() for source, _ in imports(tree) if source.startswith("flint")}
    barred = ("rewriting", "algorithms.groebner", "algorithms.reports", "algorithms.surveys", "algorithms.cli")
    assert [module for module in users if module.startswith(barred)] == []


@pytest.mark.parametrize("name", [name for name, value in public() if inspect.isfunction(value)])
def test_every_public_function_has_a_doctest(name):
    assert ">>>" in dict(public())[name].__doc__

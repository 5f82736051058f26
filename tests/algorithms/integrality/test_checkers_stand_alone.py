"""No checker and no witness reaches a search, by any chain of imports."""

from tests.test_layout import GRAPH

CHECKING = ("algorithms.integrality.checkers", "algorithms.integrality.witnesses", "algorithms.summation.checkers")
# All else that they may use in `algorithms`: data, and the product that verifies a left multiple.
PLAIN = ("algorithms.integrality.verdicts", "algorithms.inputs", "algorithms.euclid.checkers")
# These only print and store proofs.
PLAIN += ("algorithms.arguments", *(f"algorithms.summation.{name}" for name in ("certificates", "stored", "writing")))


def reached(modules):
    further = {other for module in modules for other in GRAPH[module]} - modules
    return reached(modules | further) if further else modules


def test_no_checker_imports_a_search():
    used = reached({module for module in GRAPH if module.startswith(CHECKING)})
    assert "algorithms.integrality.checkers.certificates" in used
    assert [m for m in used if m.startswith("algorithms") and not m.startswith(CHECKING + PLAIN)] == []

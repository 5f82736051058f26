"""The checkers. They multiply, evaluate and compare, and import no search, which tests/algorithms enforces.

Importing the module of a kind registers its checker.
"""

from algorithms.integrality.checkers import algebraic, closure, formulas, hypergeometric, residues  # noqa: F401
from algorithms.integrality.checkers.certificates import check_certificate, verify
from algorithms.integrality.checkers.dispatch import Refused, open_primes

__all__ = ["Refused", "check_certificate", "open_primes", "verify"]

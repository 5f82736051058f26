"""Generating functions that are written with polynomials in x and in a root z.

Lagrange's form is N/D. The root z lies in Z[1/c][[x]], and D is a power of x times a unit of that ring. So N/D has its
coefficients in Z[1/c].

A modular witness has (N_0 + N_1·H(t) + N_2·(θH)(t) + ...)/D, for t = T/E. If H has its coefficients in Z[1/c], so has
θH. So have their values at a series t in x·Z[1/c][[x]].
"""

import math
from typing import Any

from flint import fmpq_mpoly, fmpq_poly

from algorithms.integrality.checkers.arithmetic import as_series, evaluated, series_quotient
from algorithms.integrality.checkers.dispatch import checks, open_primes, require
from algorithms.integrality.checkers.equations import CheckedRoot, differential_equation, in_x_and_z, require_equation
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.algebraic import Algebraic, Modular
from oreterm import Limits

# So many terms beyond the listed ones are compared too. The proof needs none, but they refuse most faults at once.
_GLANCE = 8


@checks(Algebraic)
def check_algebraic(witness: Algebraic, solution: Solution, limits: Limits) -> int:
    root = CheckedRoot(witness.equation, witness.constant, limits)
    terms = solution.values(len(solution.terms) + _GLANCE, limits)
    precision = len(terms) + root.unit_valuation(witness.denominator)
    root.require_first_terms(terms, root.series(witness.numerator, precision), witness.denominator, precision)
    only_one = [[in_x_and_z([])]], in_x_and_z([[1]])
    require_equation(solution, root, [witness.numerator], witness.denominator, only_one)
    return witness.constant


def _derivatives(root: CheckedRoot, top: fmpq_mpoly, bottom: fmpq_mpoly, inner: Solution) -> tuple[Any, fmpq_mpoly]:
    """The rules for g = (1, H(t), (θH)(t), ...), from the chain rule and the equation Σ l_k·θ^k(H) = R of order s.

    θ(g_i) is θ(t)/t times g_(i+1), and l_s(t)·g_(s+1) = R(t) − Σ l_k(t)·g_(k+1). All is multiplied by a power of E.
    The divisor T·E·l_s(t) is not 0, since t is not constant.
    """
    left, right = differential_equation(inner)
    degree, order = max(map(len, [right, *left])) - 1, len(left) - 1

    def at_t(p: fmpq_poly) -> fmpq_mpoly:
        return sum((c * top**k * bottom ** (degree - k) for k, c in enumerate(p.coeffs())), top * 0)

    lead, speed = at_t(left[-1]), root.flow(top) * bottom - top * root.flow(bottom)
    matrix = [[speed * lead * int(0 < i == j - 1) for j in range(order + 1)] for i in range(order)]
    matrix.append([speed * at_t(p) for p in (right, *(-p for p in left[:-1]))])
    return matrix, top * bottom * lead


def _pullback(witness: Modular, root: CheckedRoot, precision: int) -> fmpq_poly:
    """The series of t, which must vanish at 0 and must not be 0."""
    shift = root.unit_valuation(witness.pullback[1])
    require(root.lowest_term(witness.pullback[0])[0] > shift, "t does not vanish at 0")
    top, bottom = (root.series(table, precision + shift + 1).right_shift(shift) for table in witness.pullback)
    return series_quotient(top, bottom, precision)


@checks(Modular)
def check_modular(witness: Modular, solution: Solution, limits: Limits) -> int:
    inner, primes = witness.inner.solution, open_primes(witness.inner.witness, witness.inner.solution, limits)
    order = max(c.degree for c in inner.operator.coefficients)
    require(order > 0 and len(witness.numerators) == order + 1, "the numerators do not fit the equation of H")
    root = CheckedRoot(witness.equation, witness.constant, limits)
    terms = solution.values(len(solution.terms) + _GLANCE, limits)
    precision = len(terms) + root.unit_valuation(witness.denominator)
    t, h = _pullback(witness, root, precision), as_series(inner.values(precision, limits))

    top = root.series(witness.numerators[0], precision)
    for numerator in witness.numerators[1:]:
        top += root.series(numerator, precision) * evaluated([[c] for c in h.coeffs()], t, precision)
        h = h.derivative().left_shift(1)
    root.require_first_terms(terms, top, witness.denominator, precision)

    rules = _derivatives(root, in_x_and_z(witness.pullback[0]), in_x_and_z(witness.pullback[1]), inner)
    require_equation(solution, root, witness.numerators, witness.denominator, rules)
    return math.lcm(witness.constant, primes)

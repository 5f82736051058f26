"""From a recurrence with some of its values to the formula of all its solutions."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from attrs import evolve
from flint import fmpq_mat
from toolz import concat

from algorithms.common.matrices import pivots
from algorithms.inputs import RecurrenceLike
from algorithms.sequences.regularity import SHIFTS, annihilator, determined_after, past_leading_roots
from algorithms.solving.closed_forms.search import closed_form
from algorithms.solving.general.fitting import fitted_sections, proved_start, written
from algorithms.solving.general.parameters import solve_with_parameters
from algorithms.solving.general.products import product_formula
from algorithms.solving.general.solution import Solution, scalar_formula
from algorithms.solving.general.symbols import as_solvable, by_monomial, conditions
from algorithms.solving.general.values import constant_names, first_values
from oreterm import QQ, DomainError, Limits, Operator, Recurrence
from oreterm.conversion import change_ring
from oreterm.equations.scalars import Scalar
from oreterm.formulas import build
from oreterm.formulas.symbols import apart_from
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import from_fmpq, to_fmpq
from oreterm.operators import over_integers
from oreterm.rings import FunctionField, Number


def _operator_over_integers(given: Recurrence, limits: Limits) -> Operator | None:
    """One that annihilates every solution from `holds_from` on, if there is no parameter on the left side."""
    if not given.left.algebra.ring.parameters:
        return annihilator(given)
    limits.check("order", given.right.degree, "the degree of the right side")
    with suppress(DomainError):
        left = over_integers((given.left / given.left.leading_coefficient.leading_coefficient).over(QQ))
        return SHIFTS([-1, 1]) ** (given.right.degree + 1) * annihilator(Recurrence.from_operator(left))
    return None


def _simplest(rows: list[list[Any]], fixed: int) -> list[list[Any]]:
    """The rows after the first `fixed` ones in echelon form, and those first ones reduced by them."""
    echelon = pivots(fmpq_mat(rows[fixed:])) if rows[fixed:] else {}
    reduced = [
        [c - sum(row[j] * other[i] for j, other in echelon.items()) for i, c in enumerate(row)] for row in rows[:fixed]
    ]
    return [*reduced, *echelon.values()]


def _weighted(given: Recurrence, end: int, limits: Limits) -> tuple[list[Scalar], list[list[Number]], tuple[str, ...]]:
    """Weights, and for each the first terms of a sequence over Q. The last weights are the constants of these names."""
    found, algebra = first_values(given, end, limits), given.left.algebra
    names, parameters = constant_names(len(found.homogeneous), given), algebra.ring.parameters
    ring = FunctionField((*parameters, *names))
    constants = [algebra.over(ring).constants[name] for name in names]
    if not parameters:
        return [1, *constants], [list(terms) for terms in (found.particular, *found.homogeneous)], names
    pairs = [(change_ring(weight, ring), terms) for weight, terms in by_monomial(found.particular)]
    pairs = pairs or [(algebra.over(ring).polynomial(1), [0] * len(found.particular))]
    homogeneous = [[change_ring(term, QQ)(0) for term in terms] for terms in found.homogeneous]
    return [*(weight for weight, _ in pairs), *constants], [*(terms for _, terms in pairs), *homogeneous], names


def _with_sums(given: Recurrence, operator: Operator, limits: Limits) -> Solution | None:
    """The solution is a combination of sequences over Q, which are solved together."""
    regular, offset, variable = past_leading_roots(operator, given.holds_from), given.offset, given.letter
    end = max(determined_after(given), regular + operator.order, offset + 1)
    weights, beginnings, names = _weighted(given, end, limits)

    def sequence(terms: Sequence[Number]) -> Recurrence:
        return evolve(Recurrence.from_operator(operator), start=regular, initial_values=dict(enumerate(terms, offset)))

    def solution(sections: Any, start: int, sequences: Sequence[Recurrence]) -> Solution:
        columns = zip(*(a.terms(start - offset, limits=limits) for a in sequences), strict=True)
        earlier = tuple(sum(w * term for w, term in zip(weights, column, strict=True)) for column in columns)
        parts = tuple(zip(weights, sequences, strict=True))
        excluded = conditions(w.denominator for w in weights) if given.left.algebra.ring.parameters else ()
        written = tuple(apart_from(given.left.algebra.ring.parameters, section) for section in sections)
        return Solution(written, start, earlier, names, excluded, parts, given.name, variable, given.confirmations)

    if len(weights) == 1 and weights[0] == 1 and not given.left.algebra.ring.parameters:
        whole = evolve(given, initial_values=dict(enumerate(beginnings[0], offset)))
        if form := closed_form(whole, limits=limits):
            sums = (build.add(*(term.formula() for term in terms)) for terms in form.sections)
            return solution(sums, form.holds_from, [sequence(beginnings[0])])
    fitted: Any = fitted_sections(list(map(sequence, beginnings)), variable, limits)
    if fitted is None:
        return None
    # Each row has the coordinates of one sequence in every section, and then its first terms.
    rows = [[*concat(s.coordinates[i] for s in fitted), *map(to_fmpq, terms)] for i, terms in enumerate(beginnings)]
    sequences, interlacings = [], []
    for row in map(iter, _simplest(rows, len(weights) - len(names))):
        interlacings.append(
            [written(s.basis, list(islice(row, len(s.basis.members))), variable, limits) for s in fitted]
        )
        sequences.append(sequence(list(map(from_fmpq, row))))
    start = max(proved_start(a, sections, limits) for a, sections in zip(sequences, interlacings, strict=True))
    # The constants are printed first.
    order = sorted(range(len(weights)), key=lambda i: i < len(weights) - len(names))

    def summand(i: int, j: int) -> Any:
        total = build.add(*map(product_formula, interlacings[i][j]))
        return total if weights[i] == 1 else build.fraction_product(scalar_formula(weights[i]), total)

    return solution((build.add(*(summand(i, j) for i in order)) for j in range(len(fitted))), start, sequences)


def solve_recurrence(recurrence: RecurrenceLike, *, limits: Limits = DEFAULT_LIMITS) -> Solution | None:
    """A proved formula for all solutions, with constants C0, C1, ... for the values that are not given.

    It is made of hypergeometric terms, nested indefinite sums of them, and interlacings. None is a proof that some
    solution has no such formula. Unknown symbols in a text are parameters; the result has `conditions` on them.

    >>> solve_recurrence("a(n) = 5*a(n-1) - 6*a(n-2)")
    a(n) = C0*3^n + C1*2^n for n >= 0
    >>> solve_recurrence("a(n) = n*a(n-1) + (-1)^n, a(0) = 1")
    a(n) = n!*sum((-1)^k/k!, k = 0..n) for n >= 0
    >>> solve_recurrence("a(n+1) = c*a(n) + d, a(0) = 0")
    a(n) = d*c^n/(c - 1) - d/(c - 1) for n >= 0; provided that c - 1 != 0
    """
    given = as_solvable(recurrence, limits)
    operator = _operator_over_integers(given, limits)
    return solve_with_parameters(given, limits) if operator is None else _with_sums(given, operator, limits)

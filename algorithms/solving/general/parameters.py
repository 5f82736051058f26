"""Recurrences with parameters in their coefficients: those with constant coefficients, and those of order 1.

Each formula is an identity over the field of the parameters. So it holds at all values at which nothing that it
divides by is 0. The recurrence divides by its leading coefficient, so there the solution is also the only one.
"""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from attrs import evolve

from algorithms.common.linear_systems import solved
from algorithms.sequences.regularity import determined_after
from algorithms.solving.checkers import confirm, solves
from algorithms.solving.general.solution import Solution, scalar_formula
from algorithms.solving.general.symbols import conditions, over_field
from algorithms.solving.general.values import constant_names, first_values
from algorithms.solving.rational import rationals
from oreterm import DomainError, Limits, Operator, Polynomial, Recurrence
from oreterm.conversion import change_ring
from oreterm.equations.scalars import past_roots, widened
from oreterm.formulas import build
from oreterm.formulas.nodes import Call, Formula, Pow, ProductOver, SumOver, SumOverRoots, Symbol, Tight
from oreterm.limits import PRODUCT, Size
from oreterm.operators import to_row
from oreterm.polynomials import native
from oreterm.rational import fraction
from oreterm.rings import FunctionField


class _Problem(NamedTuple):
    """left(a) = right from `start` on, with a(n) as its lowest term. The `sequence` has the constants in its values."""

    left: Operator
    right: Polynomial
    start: int
    sequence: Recurrence
    limits: Limits

    def terms(self, first: int, number: int) -> list[Polynomial]:
        found = self.sequence.terms_from(first, number, limits=self.limits)
        return [widened(self.left.algebra, term) for term in found]

    def letters(self, usual: str) -> Iterator[str]:
        """Names that mean nothing yet."""
        taken = {self.right.variable, self.sequence.name, *self.right.ring.parameters}
        names = (f"{letter}{i or ''}" for i in range(len(taken) + 2) for letter in usual)
        return (name for name in names if name not in taken)


class _Answer(NamedTuple):
    """A formula from an index on, and all that it divides by."""

    formula: Formula
    start: int
    divisors: Sequence[Polynomial]


def _power(base: Polynomial, exponent: Formula) -> Formula:
    return build.ONE if base == 1 else Pow(scalar_formula(base), exponent)


def _power_sums(p: Polynomial, number: int) -> list[Polynomial]:
    """The sums of the powers 0, 1, ... of the roots of a monic polynomial, by Newton's identities."""
    d, sums = p.degree, [p**0 * p.degree]
    for t in range(1, number):
        own = t * p.coefficient(d - t) if t <= d else p * 0
        sums.append(-sum((p.coefficient(d - i) * sums[t - i] for i in range(1, min(t - 1, d) + 1)), own))
    return sums


def _over_roots(p: Polynomial, weights: Sequence[Polynomial], exponent: Formula, letter: str) -> Formula:
    """The sum of (Σ weights[j]·z^j)·z^exponent over the roots z of p."""
    if not any(weights):
        return build.ZERO
    if p.degree == 1:
        return build.fraction_product(scalar_formula(weights[0]), _power(-p.coefficient(0), exponent))
    if p.degree > 2:
        z = Symbol(letter)
        weight = build.add(*(build.mul(scalar_formula(w), build.power(z, j)) for j, w in enumerate(weights)))
        return SumOverRoots(build.mul(weight, Pow(z, exponent)), z, scalar_formula(evolve(p, variable=letter)))
    b, c = p.coefficient(1), p.coefficient(0)
    root = Call((scalar_formula(b * b - 4 * c),), "sqrt")

    def summand(sign: int) -> Formula:
        irrational = build.mul(scalar_formula(sign * weights[1] / 2), root)
        weight = build.add(scalar_formula(weights[0] - weights[1] * b / 2), irrational)
        base = build.div(build.add(scalar_formula(-b), build.mul(build.number(sign), root)), build.number(2))
        return build.mul(weight, Pow(base, exponent))

    return build.add(summand(1), summand(-1))


def _with_constant_coefficients(problem: _Problem) -> _Answer:
    """Each n^k·z^(n - start) solves the homogeneous equation, for k below the multiplicity of z as a root."""
    left, right, start, _, limits = problem
    n = evolve(right, coefficients=(0, 1))
    characteristic = sum((c * n**i for i, c in enumerate(left.coefficients)), n * 0) * (n - 1) ** (right.degree + 1)
    order, factors = characteristic.degree, sorted(characteristic.factors(), key=lambda pair: pair[0] == n - 1)
    # The determinant of the system has about so many monomials.
    monomials = math.comb(order * order // 2 + len(right.ring.parameters), len(right.ring.parameters))
    limits.check_work(Size(degree=monomials, bits=order), order * PRODUCT, "a solution with parameters")
    sums = {p: _power_sums(p, order + p.degree) for p, _ in factors}
    unknowns = [(p, k, j) for p, e in factors for k in range(e) for j in range(p.degree)]
    rows = [[(start + t) ** k * sums[p][t + j] for p, k, j in unknowns] for t in range(order)]
    terms = problem.terms(start, order)
    solution = solved({None: -term, **dict(enumerate(row))} for row, term in zip(rows, terms, strict=True))
    assert solution
    numbers = [solution.forms[i].get(None, n * 0) for i in range(order)]
    is_factored = math.prod((p**e for p, e in factors), start=characteristic.leading_coefficient) == characteristic
    values = [sum(c * entry for c, entry in zip(numbers, row, strict=True)) for row in rows]
    confirm(is_factored and values == terms, "a solution")
    table, exponent = dict(zip(unknowns, numbers, strict=True)), build.polynomial((-start, 1), n.variable)
    weights = {p: [sum((table[p, k, j] * n**k for k in range(e)), n * 0) for j in range(p.degree)] for p, e in factors}
    formula = build.add(*(_over_roots(p, weights[p], exponent, next(problem.letters("zw"))) for p in weights))
    return _Answer(formula, start, [f.denominator for f in (*numbers, *weights)])


def _hypergeometric(top: Polynomial, bottom: Polynomial, start: int, variable: str, index: str) -> list[Formula]:
    """The two sides of the product of top(k)/bottom(k) over start <= k < variable."""
    length, last = build.polynomial((-start, 1), variable), Tight(build.polynomial((-1, 1), variable))

    def product(p: Polynomial) -> Formula:
        if p.degree > 1:
            return ProductOver(scalar_formula(evolve(p, variable=index)), Symbol(index), build.number(start), last)
        return Call((length,), "factorial") if p(start) == 1 else Call((scalar_formula(p(start)), length), "pochhammer")

    def side(f: Polynomial) -> Formula:
        factors = (f / top.gcd(bottom)).factors()
        confirm(math.prod((p**e for p, e in factors), start=f.leading_coefficient * top.gcd(bottom)) == f, "a term")
        return build.mul(*(build.power(product(p), e) for p, e in factors))

    return [build.mul(_power(top.leading_coefficient / bottom.leading_coefficient, length), side(top)), side(bottom)]


def _of_first_order(problem: _Problem) -> _Answer:
    """A rational solution plus a multiple of the term h, if there is one; and else h times a sum."""
    left, right, start, _, limits = problem
    algebra, n, lead = left.algebra, right.variable, left.leading_coefficient
    if not left.order:
        quotient = build.div(scalar_formula(right), scalar_formula(lead))
        return _Answer(quotient, past_roots(algebra, start, lead), [right.denominator])
    low, letters = -left.coefficients[0], problem.letters("kji")
    k, j = next(letters), next(letters)
    rational = rationals(algebra, to_row(left), native(right), limits)[0]
    y = rational and fraction(algebra, {0: rational.top} if rational.top else {}, rational.bottom)
    start = past_roots(algebra, start, lead, low, *([] if y is None else [y.denominator]))
    (first,) = problem.terms(start, 1)
    h = build.div(*_hypergeometric(low, lead, start, n, k))
    divisors = [p.denominator for f in (low, lead) for p, _ in f.factors()]
    if y is None:
        above, below = _hypergeometric(low, lead, start, k, j)
        top, bottom = (scalar_formula(evolve(f.shift(-1), variable=k)) for f in (right, lead))
        body = build.fraction_product(top, build.div(below, build.mul(bottom, above)))
        total = build.add(scalar_formula(first), SumOver(body, Symbol(k), build.number(start + 1), Symbol(n)))
        return _Answer(build.fraction_product(h, total), start, [*divisors, low])
    confirm(solves(left, y, native(right)), "a solution")
    numerator, denominator = y.numerator.leading_coefficient, y.denominator
    weight = first - numerator(start) / denominator(start)
    particular = build.div(scalar_formula(numerator), scalar_formula(denominator))
    formula = build.add(build.fraction_product(scalar_formula(weight), h), particular)
    return _Answer(formula, start, [*divisors, denominator, *(f.denominator for f in (weight, numerator, denominator))])


def solve_with_parameters(given: Recurrence, limits: Limits) -> Solution:
    """The solution over a field of parameters. Its constants are the terms that stay free."""
    lowest, algebra = min(to_row(given.left)), given.left.algebra
    if given.left.degree > 0 and given.left.order - lowest > 1:
        raise DomainError(
            "with parameters in its coefficients, a recurrence needs constant coefficients or the order 1"
        )
    found = first_values(given, max(determined_after(given), given.offset + 1), limits)
    names = constant_names(len(found.homogeneous), given)
    ring = FunctionField((*algebra.ring.parameters, *names))
    wide, symbols = over_field(given, ring), algebra.over(ring).constants
    weights = [1, *(symbols[name] for name in names)]
    columns = zip(found.particular, *found.homogeneous, strict=True)
    values: list[Any] = [
        sum(w * change_ring(c, ring) for w, c in zip(weights, column, strict=True)) for column in columns
    ]
    sequence = evolve(wide, initial_values=dict(enumerate(values, given.offset)))
    left = wide.left.algebra([c.shift(-lowest) for c in wide.left.coefficients[lowest:]])
    problem = _Problem(left, wide.right.shift(-lowest), given.holds_from + lowest, sequence, limits)
    formula, start, divisors = (_of_first_order if left.degree > 0 else _with_constant_coefficients)(problem)
    earlier, lead = problem.terms(given.offset, start - given.offset), left.leading_coefficient
    steps = [value for n in range(problem.start, start) if (value := lead(n))]
    stated = [f.denominator for f in (*left.coefficients, wide.right, *values)]
    excluded = conditions([*divisors, lead, *steps, *stated, *(change_ring(d, ring) for d in found.divisors)])
    parts = ((1, sequence),)
    return Solution(
        (formula,), start, tuple(earlier), names, excluded, parts, given.name, given.letter, given.confirmations
    )

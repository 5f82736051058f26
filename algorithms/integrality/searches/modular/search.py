"""The search through the changes of the variable, and the witnesses for the simplest of them."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpq_poly, nmod_poly

from algorithms.common.primes import image
from algorithms.common.series import LazySeries, compose, divide, remembered, theta_powers
from algorithms.common.series_relations import algebraic_shape
from algorithms.integrality.searches.algebraic import geometric_basis, series_of
from algorithms.integrality.searches.goals import Goal, prove
from algorithms.integrality.searches.hypergeometric import hypergeometric
from algorithms.integrality.searches.lagrange.fields import FunctionField, witnesses
from algorithms.integrality.searches.lagrange.functions import least_equation
from algorithms.integrality.searches.lagrange.poles import ONLY_POLYNOMIALS, basis_of
from algorithms.integrality.searches.lagrange.quotients import lagrange_form
from algorithms.integrality.searches.lagrange.roots import Root, printed_size
from algorithms.integrality.searches.modular.mirror import Model, inverse_nome, models, nomes, with_nome
from algorithms.integrality.searches.modular.periods import Period, is_rational_multiple, periods
from algorithms.integrality.witnesses.algebraic import Modular

# The terms and the largest degree for the guess of t, and for that of the field of t and r.
_FIRST = (100, 6)
_SECOND = (240, 6)
# How many t are examined, and for how many of them a witness is sought, with how many terms and how much work.
_EXAMINED = 8
_TRIED = 2
_PRECISION = 420
_WORK = 8_000_000
_BUILDS = 4
# The largest size of the formula for t, on which the cost of checking depends most.
_PULLBACK = 8000


class _Change(NamedTuple):
    """The t at which the nome of the model is c·q^m."""

    model: Model
    c: int
    m: int


def _nome(period: Period, c: int, m: int, precision: int) -> nmod_poly:
    """c·q^m modulo the prime."""
    return c * image(period.unit(precision)).pow_trunc(m, precision).left_shift(m)


def _changes(period: Period) -> list[_Change]:
    """Those that seem to be algebraic modulo a prime, the simplest first."""
    precision, degree = _FIRST
    found, listed = [], models(period.order)
    for c, m in nomes(period.unit(precision)):
        changes = compose([inverse_nome(h, precision) for h in listed], _nome(period, c, m, precision), precision)
        for model, t in zip(listed, changes, strict=True):
            if shape := algebraic_shape(t, precision, degree):
                found.append((shape, _Change(model, c, m)))
    return [change for _, change in sorted(found)]


def _shape(period: Period, change: _Change) -> tuple[int, int] | None:
    """The degrees of the equation of r + t, which generates the field of both unless by accident."""
    precision, degree = _SECOND
    nome = _nome(period, change.c, change.m, precision)
    (t,) = compose([inverse_nome(change.model, precision)], nome, precision)
    (value,) = compose([image(change.model.series(precision))], t, precision)
    return algebraic_shape(divide(image(period.series(precision)), value, precision) + t, precision, degree)


def _witnesses(goal: Goal, f: LazySeries, period: Period, change: _Change, shape: tuple[int, int]) -> Iterator[Modular]:
    model, c, m = change
    t = remembered(lambda n: with_nome(model.unit(n), c * period.unit(n).pow_trunc(m, n).left_shift(m), n))
    r = remembered(lambda n: divide(period.series(n), compose([model.series(n)], t(n), n)[0], n))
    field = FunctionField(None, *shape, [], _PRECISION, _WORK, _BUILDS)
    n, one = field.precision, fmpq_poly([1])
    is_multiple = is_rational_multiple(f, period)
    solution = model.solution if is_multiple else model.reduced_solution
    if (inner := prove(hypergeometric, goal.about(solution))) is None:
        return
    values = compose(theta_powers(series_of(goal.about(solution))(n), 1 if is_multiple else model.order), t(n), n)

    def witness(root: Root) -> tuple[Modular, int] | None:
        pulled = lagrange_form(t(n), [one], root)
        if pulled is None or printed_size(pulled.denominator, *pulled.numerators) > _PULLBACK:
            return None
        if (found := lagrange_form(f(n), values if is_multiple else [one, *values], root)) is None:
            return None
        numerators = ((), *found.numerators, *[()] * (model.order - 1)) if is_multiple else found.numerators
        pullback = (pulled.numerators[0], pulled.denominator)
        constant = math.lcm(root.constant, pulled.constant, found.constant)
        proof = Modular(root.equation, pullback, numerators, found.denominator, inner.claim, constant)
        return proof, printed_size(root.equation, *pullback, *numerators, found.denominator)

    # If r is a root of a rational function, its derivatives reach no other power of it.
    elements = (t, r, remembered(lambda n: divide(one, r(n), n))) if field.degree > 1 else ()
    sources = [(basis_of(least_equation(s, field.degree, shape[1] + 8)) or ONLY_POLYNOMIALS, s) for s in elements]
    yield from witnesses(field._replace(sources=sources), witness, goal)


def modular(goal: Goal) -> Iterator[Modular]:
    """Witnesses, if the differential equation has order 2 or 3 and seems to be that of a modular form."""
    f = series_of(goal)
    basis = geometric_basis(goal, f)
    if basis is None or not basis.has_logarithms or len(basis.rows) not in (3, 4):
        return
    for period in periods(basis, f):
        goal.report("changes of the variable")
        found = sorted((shape, change) for change in _changes(period)[:_EXAMINED] if (shape := _shape(period, change)))
        for shape, change in found[:_TRIED]:
            yield from _witnesses(goal, f, period, change, shape)
        if found:
            return

"""Numbers with parameters in them: their field, their monomials, and the conditions under which they are not 0."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any

from attrs import evolve
from flint import fmpz_mpoly_ctx
from toolz import concat, unique

from algorithms.inputs import RecurrenceLike, as_recurrence, integer_recurrence
from oreterm import ZZ, DifferentialEquation, DomainError, Limits, ParseError, Polynomial, Recurrence, Ring
from oreterm.conversion import change_ring
from oreterm.native import ops
from oreterm.rings import FunctionField, Number, Ratio, Terms
from oreterm.text.detection import parse, read


def ring_for(text: str, ring: Ring, limits: Limits) -> Ring:
    """This ring, or the field that has the unknown symbols of the text as further parameters."""
    try:
        read(text, ring, limits=limits)
    except ParseError as error:
        if new := [name for name in error.parameters if name not in ring.parameters]:
            return ring_for(text, FunctionField((*ring.parameters, *new)), limits)
    return ring


def over_field(recurrence: Recurrence, ring: Ring) -> Recurrence:
    return evolve(recurrence, left=recurrence.left.over(ring), right=change_ring(recurrence.right, ring))


def as_solvable(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """A recurrence over Z, or over a field of parameters."""
    parsed: Any = parse(value, ring_for(value, ZZ, limits), limits=limits) if isinstance(value, str) else value
    if isinstance(parsed, DifferentialEquation):
        raise DomainError("this needs a recurrence, not a differential equation")
    given = as_recurrence(parsed, limits)
    ring = given.left.algebra.ring
    if ring.characteristic:
        raise DomainError(f"this needs a recurrence of characteristic 0, not one over {ring}")
    return over_field(given, ring.fraction_field) if ring.parameters else integer_recurrence(given, limits)


def _ratio(value: Polynomial) -> Any:
    return value.coefficients[0] if value else Ratio((), ())


def _scalar(model: Polynomial, terms: Terms) -> Polynomial:
    """A polynomial over Z in the parameters, as a constant like the model."""
    one = (((0,) * len(model.ring.parameters), 1),)
    return evolve(model, coefficients=(Ratio(tuple(sorted(terms, reverse=True)), one),))


def by_monomial(values: Sequence[Polynomial]) -> Iterator[tuple[Polynomial, list[Number]]]:
    """A list of constants as a sum of weight·(a list of numbers). The weights are monomials over one denominator."""
    common = reduce(lambda below, value: below * (value * below).denominator, values, values[0] ** 0)
    ratios = [_ratio(value * common) for value in values]
    tables = [{exponents: Fraction(c, r.denominator[0][1]) for exponents, c in r.numerator} for r in ratios]
    for exponents in sorted(set(concat(tables)), reverse=True):
        yield _scalar(common, ((exponents, 1),)) / common, [table.get(exponents, 0) for table in tables]


def _irreducible_factors(value: Polynomial) -> Iterator[Polynomial]:
    """Those of the top of a constant that is not 0."""
    context = fmpz_mpoly_ctx.get(("p", len(value.ring.parameters)), "lex")
    top: Any = context.from_dict(dict(_ratio(value).numerator))
    for factor, _ in ops.factorization(top):
        if not factor.is_constant():
            sign = 1 if factor.leading_coefficient() > 0 else -1
            yield _scalar(value, tuple((tuple(map(int, e)), sign * int(c)) for e, c in factor.terms()))


def conditions(divisors: Iterable[Polynomial]) -> tuple[Polynomial, ...]:
    """The irreducible factors with a parameter in them. Where none vanishes, no divisor does."""
    found: list[Polynomial] = []
    for divisor in unique(divisors):
        found += _irreducible_factors(divisor.leading_coefficient)
        for p, _ in divisor.factors():
            has_parameter = any(isinstance(c, Ratio) and c.number is None for c in p.coefficients)
            found += [p * p.denominator] if has_parameter else []
    return tuple(sorted(set(found), key=lambda p: (p.degree, len(str(p)), str(p))))

"""From what was asked to one recurrence over Z, or over Q[q, 1/q], with its initial values."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from attrs import evolve

from algorithms.inputs import OperatorLike, any_recurrence, integer_recurrence
from algorithms.integrality.checkers.certificates import is_laurent
from algorithms.progress import Reporter
from algorithms.sequences.regularity import determined_after
from algorithms.sequences.translation import lowest_shift, to_recurrence
from algorithms.summation.checkers.claims import Claim
from algorithms.summation.sequences import Values, formula_claim, from_formula, source_claim
from oreterm import QQ, ZZ, Algebra, DifferentialEquation, Limits, Operator, RationalOperator, Recurrence, parse
from oreterm.arithmetic import is_number
from oreterm.digits import number_text
from oreterm.equations.notation import scalar_text
from oreterm.equations.scalars import past_roots
from oreterm.errors import ArgumentError, DomainError, MissingTermError
from oreterm.formulas.nodes import Symbol
from oreterm.formulas.symbols import replaced
from oreterm.kinds import QShift, by_kind
from oreterm.native import implements
from oreterm.rings import Number, parse_ring
from oreterm.text.formulas.reader import read_formula

# A formula beside a recurrence is compared with so many terms, so that a mistake in it is named.
_COMPARED = 10


def _given_coefficients(
    equation: DifferentialEquation, values: Any, offset: int | None, limits: Limits
) -> dict[int, Number]:
    """The coefficients of the series that the equation's conditions and the values give."""
    if isinstance(values, str) or not isinstance(values, Iterable) or not isinstance(offset, int | None):
        raise ArgumentError("the first coefficients are a list or a mapping, and an offset is an int")
    stated = dict(values if isinstance(values, Mapping) else enumerate(values, offset or 0))
    if not all(isinstance(k, int) and is_number(value) for k, value in stated.items()):
        raise ArgumentError("the first coefficients are ints or Fractions, at integer indices")
    if min(stated, default=0) < 0:
        raise DomainError("the solution of a differential equation is taken as a power series, with no negative index")
    for k, derivative in equation.conditions:
        limits.check("terms", k, "the order of a condition")
        coefficient = Fraction(derivative, math.factorial(k))
        if stated.setdefault(k, coefficient) != coefficient:
            raise DomainError(f"the coefficient of {equation.left.algebra.variable}^{k} is given two different values")
    return stated


def _of_series(equation: DifferentialEquation, stated: dict[int, Number], limits: Limits) -> Recurrence:
    """The recurrence of the coefficients, with all those that its first equations and the right side bear on."""
    algebra, right = equation.left.algebra, dict(enumerate(equation.right.coefficients))
    if algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs a differential equation over ZZ or QQ, not over {algebra.ring}")
    operator, x = to_recurrence(equation.left, limits=limits), algebra.variable
    # operator(a)(n) is the coefficient of x^(n - low) on the left side.
    low = lowest_shift(equation.left)
    order, start = operator.order, past_roots(operator.algebra, max(0, len(right) + low), operator.leading_coefficient)
    last = max([start + order - 1, 0, *stated])
    limits.check("terms", last + 1, "the number of coefficients before the recurrence holds")
    known: dict[int, Number] = {}
    for n in range(min(low, -order), last - order + 1):
        *lower, lead = (c(n) for c in operator.coefficients)
        rest: Any = right.get(n - low, 0)
        rest -= sum(c * known.get(n + i, 0) for i, c in enumerate(lower))
        index = n + order
        if index >= 0 and not lead and not rest and index not in stated:
            message = f"the differential equation leaves the coefficient of {x}^{index} free; give the first terms"
            raise MissingTermError(message, index)
        value = 0 if index < 0 else stated.get(index, Fraction(rest, lead or 1))
        if lead * value != rest:
            power = f"{x}^{number_text(n - low)}"
            raise DomainError(f"no power series with these first terms solves the equation at {power}")
        if index >= 0:
            known[index] = value
    notes = [f"a(n) is the coefficient of {x}^n in {equation.name}", *equation.notes]
    if not stated and not equation.right:
        notes.append("the only power series that solves the equation is 0")
    # The reader passes over a condition such as y(1) = 1, but here it would choose among the solutions.
    unused = [piece for piece in equation.ignored if "=" in piece]
    return evolve(Recurrence.from_operator(operator), initial_values=known, start=start, notes=notes, remarks=unused)


@by_kind
def _without_denominators(algebra: Algebra, recurrence: Recurrence, limits: Limits) -> Recurrence:
    return integer_recurrence(recurrence, limits)


@implements(_without_denominators, QShift)
def _over_laurent_ring(algebra: Algebra, recurrence: Recurrence, limits: Limits) -> Recurrence:
    if len(algebra.ring.parameters) == 1 and not algebra.ring.characteristic:
        ring = parse_ring(f"QQ[{algebra.ring.parameter},1/{algebra.ring.parameter}]")
        sides = algebra([recurrence.right, *recurrence.left.coefficients])
        for place in range(sides.order + 1):
            sides = algebra(sides.coefficients[place].denominator) * sides if algebra.ring != ring else sides
        if algebra.q == algebra.parameter and is_laurent((both := sides.over(ring)).algebra):
            return evolve(recurrence, left=both.algebra(both.coefficients[1:]), right=both.coefficients[0])
    raise DomainError(f"for a q-recurrence this needs a symbolic q, and QQ(q) or QQ[q,1/q], not {algebra}")


def recurrence_in_question(value: OperatorLike, values: Any, offset: int | None, limits: Limits) -> Recurrence:
    """The sequence of a recurrence, or the coefficients of the series of a differential equation."""
    if values is None and offset is not None:
        raise DomainError("an offset needs a list of initial values; without them, give a range such as n >= 1")
    read: Any = parse(value, limits=limits) if isinstance(value, str) else value
    values = () if values is None else values
    if isinstance(read, Operator | RationalOperator) and read.algebra.kind == "differential":
        left = read.numerator if isinstance(read, RationalOperator) else read
        read = DifferentialEquation(left, left.algebra.polynomial(0))
    if isinstance(read, DifferentialEquation):
        return integer_recurrence(_of_series(read, _given_coefficients(read, values, offset, limits), limits), limits)
    given = any_recurrence(read, limits)
    return _without_denominators(given.left.algebra, given, limits).with_values(values, offset, limits=limits)


def _with_formula(given: Recurrence, text: str, limits: Limits) -> tuple[Recurrence, Claim]:
    """The recurrence, with the values of the formula if it has none; and the formula, which must fit its terms."""
    read = read_formula(text, limits)
    if read.parameters or given.left.algebra.kind != "shift":
        raise DomainError("a formula is a witness for a sequence of numbers, so there may be no parameter and no q")
    is_open = not given.initial_values and given.start is None and (read.start is not None or bool(read.values))
    claim = formula_claim(read, None if is_open or read.values else given.offset, "symmetric")
    values = Values(claim, read.values, limits)
    if not given.initial_values:
        end = determined_after(evolve(given, initial_values={values.offset: 0}))
        given = given.with_values(values.first(end - values.offset), values.offset, limits=limits)
        given = evolve(given, notes=(*given.notes, "the initial values are those of the formula"))
    first = max(values.offset, given.offset)
    own = values.first(first - values.offset + _COMPARED)[-_COMPARED:]
    for n, (term, value) in enumerate(zip(given.terms_from(first, _COMPARED, limits=limits), own, strict=True), first):
        if term != value:
            raise DomainError(
                f"the formula gives {scalar_text(value)} for {given.term(n)}, which is {scalar_text(term)}"
            )
    return given, evolve(claim, left=replaced(claim.left, {claim.letter: Symbol("n")}), letter="n")


def question_with_formula(
    value: OperatorLike | None, values: Any, offset: int | None, formula: str | None, limits: Limits, progress: Reporter
) -> tuple[Recurrence, Claim | None]:
    """`recurrence_in_question`, and a formula in n for it: the one that is given, or that it was made from."""
    if value is None and formula is not None:
        value, formula = from_formula(formula, offset, guess=False, limits=limits, progress=progress), None
        offset = None if values is None else offset
    if value is None:
        raise ArgumentError("give a recurrence, or a formula")
    given = recurrence_in_question(value, values, offset, limits)
    if formula is not None:
        return _with_formula(given, formula, limits)
    return given, source_claim(given, limits)

"""The inputs and options that several subjects share."""

import re
from functools import partial
from typing import Any, cast

from attrs import evolve

from algorithms.descriptions.kinds import KINDS
from algorithms.descriptions.reading import converted, identified
from algorithms.inputs import any_recurrence
from algorithms.reports import readers
from algorithms.reports.checks import Converted, Request, Setting
from algorithms.reports.writing import Equation
from oreterm import QQ, ZZ, Algebra, DifferentialEquation, Operator, RationalOperator, Recurrence, Ring, parse_ring
from oreterm.algebras import q_shift_algebra
from oreterm.conversion import change_ring
from oreterm.equations.scalars import widened
from oreterm.errors import ArgumentError, DomainError, MismatchError, ParseError
from oreterm.text.detection import read, read_together
from oreterm.text.operators.reader import Reading


def as_ring(given: Ring | str) -> Ring:
    return given if isinstance(given, Ring) else parse_ring(given)


_RINGS = "ZZ (default), QQ, GF(p), QQ[t], GF(p)[t], QQ[q,1/q], QQ(q) or QQ(a,b,...)"
RING = Setting("ring", _RINGS, lambda given, _: as_ring(given), "RING")
COMMUTATIVE = Setting("commutative", "read D*x as x*D, as commutative systems mean it", readers.switch, default=False)
Q = Setting("q", "the q of Qx, such as 2 or q^2, if it is not the ring's parameter", readers.text, "Q")
# Both methods answer the same question, and rows often have a column of this name with another meaning.
_METHODS = partial(readers.choice, ("fast", "groebner"))
METHOD = Setting("method", "fast (default) or groebner", _METHODS, "METHOD", "fast", keys=())
_KEYS = ("initial_values", "values", "terms", "initial")
VALUES = Setting("values", "initial values, such as 1,1,1/2", readers.scalars, "LIST", keys=_KEYS, flags=("initial",))
OFFSET = Setting("offset", "the index of the first value or term", readers.offset, "N", needs="values")
# What every check takes that reads an operator or an equation.
READING = (RING, COMMUTATIVE, Q)
READ_AS = Setting("read_as", f"what a text is, if unclear: {', '.join(KINDS)}", partial(readers.choice, KINDS), "KIND")
SEQUENCE_OPTIONS = (*READING, READ_AS, VALUES, OFFSET)
SEVERAL_OPTIONS = (*READING, READ_AS)
_LETTER_Q = re.compile(r"(?<![A-Za-z])q(?![A-Za-z])")


def _algebra_of(value: Equation) -> Algebra:
    return (value.left if isinstance(value, Recurrence | DifferentialEquation) else value).algebra


def ring_of(value: Equation) -> Ring:
    """The ring of its coefficients."""
    return _algebra_of(value).ring


def _over(value: Equation, ring: Ring) -> Equation:
    """Like a text, an object over ZZ may be taken over any ring. One over another ring stays there."""
    if ring_of(value) == ring:
        return value
    if ring_of(value) != ZZ:
        raise MismatchError(f"the input is over {ring_of(value)}, but the ring is given as {ring}")
    if isinstance(value, Operator):
        return value.over(ring)
    if isinstance(value, RationalOperator):
        return RationalOperator(value.numerator.over(ring), change_ring(value.denominator, ring))
    return evolve(value, left=value.left.over(ring), right=change_ring(value.right, ring))


def _with_q(given: str, request: Request) -> Reading[Equation]:
    """The operator of a text, in the algebra of the q that the request names."""
    generator = re.search(r"(?<![A-Za-z])[QJ]_?\{?([a-z])(?![A-Za-z])", given)
    if generator is not None:
        ring = request[RING] or (parse_ring("QQ[q,1/q]") if _LETTER_Q.search(request[Q]) else QQ)
        if _LETTER_Q.search(given) and "q" not in (*ring.parameters, generator[1]):
            raise DomainError(f"q is given as {request[Q]}, so write that in place of the q in the text")
        algebra = q_shift_algebra(ring, generator[1], q=request[Q])
        (reading,) = read_together([given], algebra, request.limits, commutative=request[COMMUTATIVE])
        if isinstance(reading.value, Operator | RationalOperator):
            return reading
    raise DomainError("a value for q goes with an operator in Qx; in a recurrence, write it out, as in 2^n")


def read_equation(given: Any, request: Request) -> Reading[Equation]:
    """An operator, a recurrence or a differential equation, from its text or as it is."""
    if isinstance(given, str) and request[Q] is not None:
        return _with_q(given, request)
    if isinstance(given, str):
        return read(given, request[RING] or ZZ, commutative=request[COMMUTATIVE], limits=request.limits)
    if not isinstance(given, Equation):
        raise ArgumentError(f"expected a text, an operator or an equation, not {type(given).__name__}")
    if request[Q] is not None:
        raise DomainError("a value for q goes with a text; an object has its own")
    return Reading(given if request[RING] is None else _over(given, request[RING]), getattr(given, "ignored", ()))


def _as_recurrence(reading: Reading[Equation], request: Request) -> Reading[Recurrence]:
    if isinstance(reading.value, DifferentialEquation):
        raise DomainError("this needs a recurrence, not a differential equation")
    return Reading(any_recurrence(reading.value, request.limits), reading.ignored, reading.warnings)


def read_recurrence(given: Any, request: Request) -> Reading[Recurrence]:
    """A recurrence or a shift operator, from its text or as it is."""
    return _as_recurrence(read_equation(given, request), request)


def read_description(given: Any, request: Request) -> Reading[Any]:
    """An equation or an operator, or the recurrence of any other description of a sequence over Q."""
    if request[Q] is not None or request[RING] not in (None, ZZ, QQ) or not isinstance(given, str | list):
        return read_equation(given, request)
    described = readers.numbers(given, request) if isinstance(given, list) else given
    kind, found = identified(described, request[READ_AS], lambda text: read_equation(text, request), request.limits)
    if kind == "recurrence":
        return cast(Reading[Any], found)
    result = converted(kind, found, request[VALUES], request[OFFSET], request.limits)
    return Converted(result, result.ignored)


def read_sequence(given: Any, request: Request) -> Reading[Recurrence]:
    """Any description of a sequence, as a recurrence."""
    reading = read_description(given, request)
    if isinstance(reading.value, DifferentialEquation) and reading.value.conditions:
        result = converted("gf", reading.value, request[VALUES], request[OFFSET], request.limits)
        return Converted(result, reading.ignored, reading.warnings)
    return reading if isinstance(reading, Converted) else _as_recurrence(reading, request)


_SEQUENCE = "a recurrence, a formula, a generating function, terms, or an entry of the OEIS"
_TEXT_KEYS = ("text", "recurrence", "line", "operator", "equation")
TEXT = Setting("text", "an operator, a recurrence or a differential equation", read_equation, keys=_TEXT_KEYS)
RECURRENCE = evolve(TEXT, help=_SEQUENCE, read=read_sequence)
FIRST = Setting("a", f"a(n): {_SEQUENCE}", read_sequence)
SECOND = Setting("b", "b(n), likewise", read_sequence)
MORE = Setting("more", "further sequences", read_sequence, default=(), many=True)


def values_of(request: Request) -> Any:
    """The values beside the text, or None. One with symbols is a constant of the ring in which the text was read."""
    values, ring = request[VALUES], ring_of(request[TEXT])
    for value in values.values() if isinstance(values, dict) else values or ():
        try:
            if isinstance(value, str):
                widened(_algebra_of(request[TEXT]), value)
        except ParseError:
            kind = f"constant of {ring}" if ring.parameters else "number"
            raise ParseError(f"values: {value[:40]!r} is no {kind}") from None
    return values


def sequence_of(request: Request) -> Recurrence:
    """The recurrence of a request, with the values that come beside its text."""
    given: Recurrence = request[RECURRENCE]
    if request[VALUES] is not None:
        return given.with_values(values_of(request), request[OFFSET], limits=request.limits)
    if request[OFFSET] is not None:
        raise DomainError("an offset needs a list of initial values; without them, give a range such as n >= 1")
    return given

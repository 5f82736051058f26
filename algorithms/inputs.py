"""What the algorithms accept as an operator, as a recurrence, as a list of terms, and as a bound."""

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from numbers import Rational
from pathlib import Path
from typing import TypeAlias

from attrs import evolve
from toolz import partition_all

from oreterm import ArgumentError, DifferentialEquation, DomainError, Polynomial, RationalOperator, Recurrence, parse
from oreterm.digits import exact_repr, number_text
from oreterm.equations import scalars
from oreterm.limits import DEFAULT_LIMITS, MEMBER, Limits
from oreterm.operators import Operator, common_algebra, nonzero, over_integers
from oreterm.rings import QQ, ZZ, Number
from oreterm.text.detection import read_together
from oreterm.text.lexing.cleaning import encoding_of
from oreterm.text.operators.reader import announced
from oreterm.text.term_lists import Data, read_terms

OperatorLike: TypeAlias = Operator | RationalOperator | Recurrence | DifferentialEquation | str
RecurrenceLike: TypeAlias = Recurrence | Operator | RationalOperator | str
TermsLike: TypeAlias = Iterable[Number] | str | bytes | Path

_BATCH = 100


def _fraction_of(value: object) -> Operator | RationalOperator:
    if isinstance(value, Recurrence | DifferentialEquation):
        return value.operator
    if isinstance(value, Operator | RationalOperator):
        return value
    raise ArgumentError(f"expected an Operator, a recurrence, an equation or a text, not {type(value).__name__}")


def _numerator(value: Operator | RationalOperator) -> Operator:
    return value.numerator if isinstance(value, RationalOperator) else value


def as_fractions(*values: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> tuple[Operator | RationalOperator, ...]:
    """Operators of one algebra, with their denominators. A text is read in the algebra of the other values."""
    given = [_fraction_of(value) for value in values if not isinstance(value, str)]
    texts = [value for value in values if isinstance(value, str)]
    read = map(announced, read_together(texts, given[0].algebra if given else None, limits) if texts else ())
    result = tuple(_fraction_of(next(read) if isinstance(value, str) else value) for value in values)
    common_algebra(*map(_numerator, result))
    return result


def as_operators(*values: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> tuple[Operator, ...]:
    """`as_fractions`, each taken by its numerator."""
    return tuple(map(_numerator, as_fractions(*values, limits=limits)))


def nonzero_operator(value: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """`as_operators` for one value, which may not be zero."""
    (operator,) = as_operators(value, limits=limits)
    nonzero(operator)
    return operator


def listed(values: Iterable[OperatorLike], limits: Limits = DEFAULT_LIMITS) -> tuple[OperatorLike, ...]:
    """The members of a collection of operators. A text is no collection."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise ArgumentError(f"expected a collection of operators, not {type(values).__name__}")
    return limits.listed(values, "the collection")


def operator_tuple(values: Iterable[OperatorLike], limits: Limits) -> tuple[Operator, ...]:
    """`as_operators` for a collection, which may be empty."""
    members = listed(values, limits)
    return as_operators(*members, limits=limits) if members else ()


def any_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """A recurrence or q-recurrence, its operator, or the text of either, as a recurrence."""
    read = parse(value, limits=limits) if isinstance(value, str) else value
    if isinstance(read, Operator | RationalOperator):
        return Recurrence(_numerator(read), read.algebra.polynomial(0))
    if isinstance(read, Recurrence):
        return read
    if isinstance(value, str):
        raise DomainError("this needs a recurrence, not a differential equation")
    raise ArgumentError(f"expected a recurrence, an operator or a text, not {type(value).__name__}")


def as_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """`any_recurrence`, for work that is defined for the ordinary shift alone."""
    recurrence = any_recurrence(value, limits)
    if recurrence.left.algebra.kind != "shift":
        raise DomainError("this needs an ordinary recurrence, not a q-recurrence")
    return recurrence


def integer_recurrence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """`as_recurrence`, with the coefficients moved to Z."""
    recurrence = as_recurrence(value, limits)
    algebra = recurrence.left.algebra
    if algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs a recurrence over ZZ or QQ, not over {algebra.ring}")
    sides = algebra([recurrence.right, *recurrence.left.coefficients])
    both = over_integers(sides)
    scale = both.over(algebra.ring).leading_coefficient / sides.leading_coefficient
    forcing = [term.with_factor(term.factor * scale(0)) for term in recurrence.forcing]
    return evolve(recurrence, left=both.algebra(both.coefficients[1:]), right=both.coefficients[0], forcing=forcing)


def _number(term: object) -> Number:
    if type(term) is int:
        return term
    if type(term) is Fraction and type(term.numerator) is type(term.denominator) is int:
        return term.numerator if term.denominator == 1 else term  # A copy would repeat its gcd, in quadratic time.
    if isinstance(term, Rational) and not isinstance(term, bool):
        return QQ.number(Fraction(int(term.numerator), int(term.denominator)))
    hint = "; for terms in q there is guess_q_recurrence" if isinstance(term, str | Polynomial) else ""
    raise ArgumentError(f"the terms of a sequence must be ints or Fractions, not {type(term).__name__}{hint}")


def _numbers(terms: Iterable[object], limits: Limits) -> tuple[Number, ...]:
    """The terms of a collection, which may be endless. They are measured in batches, since that is faster."""
    numbers: list[Number] = []
    bits = 0
    for batch in partition_all(_BATCH, terms):
        if set(map(type, batch)) == {int}:
            numbers += batch
            bits += sum(map(int.bit_length, batch))
        else:
            numbers += map(_number, batch)
            bits += sum(map(scalars.bits, numbers[-len(batch) :]))
        limits.check("storage", max(bits, len(numbers) * MEMBER), "the least size of the terms in bits")
    return tuple(numbers)


def _contents(path: Path, limits: Limits) -> bytes:
    try:
        limits.check("text", path.stat().st_size, "the length of the file")
        return path.read_bytes()
    except OSError as error:
        raise DomainError(f"cannot read {path}: {error.strerror}") from error


def as_text(given: str | bytes | bytearray | Path, limits: Limits) -> str:
    """A text, or that of a file."""
    data = _contents(given, limits) if isinstance(given, Path) else given
    # Another encoding can only be that of a comment: anywhere else the readers refuse the replacement.
    return data if isinstance(data, str) else data.decode(encoding_of(bytes(data[:200])), errors="replace")


def _data(terms: TermsLike, limits: Limits) -> Data:
    if isinstance(terms, str | bytes | bytearray | Path):
        return read_terms(as_text(terms, limits), limits)
    if isinstance(terms, Mapping | Set) or not isinstance(terms, Iterable):
        raise ArgumentError(f"expected a list of terms, a text, bytes or a Path, not {type(terms).__name__}")
    return Data(_numbers(terms, limits), None)


def terms_with_offset(terms: TermsLike, offset: int | None, limits: Limits) -> tuple[tuple[Number, ...], int | None]:
    """The terms, and the index of the first if it is known: `offset`, or that of the b-file."""
    if offset is not None and type(offset) is not int:
        raise ArgumentError(f"an offset is an int, not {type(offset).__name__}")
    values, stated = _data(terms, limits)
    if not values:
        raise DomainError("there are no terms")
    if offset is not None and stated not in (None, offset):
        raise DomainError(f"the terms start at {number_text(stated or 0)}, not at the offset {number_text(offset)}")
    return values, stated if offset is None else offset


def as_terms(terms: TermsLike, offset: int | None, limits: Limits) -> tuple[tuple[Number, ...], int]:
    """`terms_with_offset`, where terms without one start at 0."""
    values, first = terms_with_offset(terms, offset, limits)
    return values, first or 0


def as_series(terms: TermsLike, offset: int | None, limits: Limits) -> tuple[Number, ...]:
    """The coefficients of Σ a(n)·x^n, from x^0 on."""
    values, first = as_terms(terms, offset, limits)
    if first < 0:
        raise DomainError(f"a power series has no term of index {number_text(first)}; give the terms from 0 on")
    limits.check("terms", first, "the offset")
    return (0,) * first + values


def leading_zeros(terms: Sequence[Number]) -> int:
    """The number of zeros at the start."""
    return next((i for i, term in enumerate(terms) if term), len(terms))


def trailing_zeros(terms: Sequence[Number], spare: int) -> int:
    """The number of zeros at the end, if they are enough to guess that all later terms vanish; else 0."""
    zeros = leading_zeros(terms[::-1])
    return zeros if zeros >= max(spare, len(terms) - zeros) else 0


def check_sizes(**sizes: int) -> None:
    """The bounds of a search are positive integers."""
    for name, size in sizes.items():
        if not isinstance(size, int) or size < 1:
            raise DomainError(f"{name} must be a positive integer, not {exact_repr(size)[:40]}")

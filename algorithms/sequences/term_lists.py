"""What counts as a list of terms."""

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from numbers import Rational
from pathlib import Path
from typing import TypeAlias

from oreterm import QQ, ArgumentError, DomainError, Limits, Polynomial
from oreterm.digits import number_text
from oreterm.rings import Number
from oreterm.text.lexing.cleaning import encoding_of
from oreterm.text.term_lists import Data, read_terms

TermsLike: TypeAlias = Iterable[Number] | str | bytes | Path


def _number(term: object) -> Number:
    if type(term) is int:
        return term
    if isinstance(term, Rational) and not isinstance(term, bool):
        return QQ.number(Fraction(int(term.numerator), int(term.denominator)))
    hint = "; for terms in q there is guess_q_recurrence" if isinstance(term, str | Polynomial) else ""
    raise ArgumentError(f"the terms of a sequence must be ints or Fractions, not {type(term).__name__}{hint}")


def _contents(path: Path, limits: Limits) -> bytes:
    try:
        limits.check("text", path.stat().st_size, "the length of the file")
        return path.read_bytes()
    except OSError as error:
        raise DomainError(f"cannot read {path}: {error.strerror}") from error


def _data(terms: TermsLike, limits: Limits) -> Data:
    if isinstance(terms, Path):
        return _data(_contents(terms, limits), limits)
    if isinstance(terms, bytes | bytearray):
        # Another encoding can only be that of a comment: anywhere else the reader refuses the replacement.
        return read_terms(terms.decode(encoding_of(bytes(terms[:200])), errors="replace"), limits)
    if isinstance(terms, str):
        return read_terms(terms, limits)
    if isinstance(terms, Mapping | Set) or not isinstance(terms, Iterable):
        raise ArgumentError(f"expected a list of terms, a text, bytes or a Path, not {type(terms).__name__}")
    return Data(tuple(map(_number, terms)), None)


def as_terms(terms: TermsLike, offset: int | None, limits: Limits) -> tuple[tuple[Number, ...], int]:
    """The terms, and the index of the first: `offset`, or that of the b-file, or 0."""
    if offset is not None and type(offset) is not int:
        raise ArgumentError(f"an offset is an int, not {type(offset).__name__}")
    values, stated = _data(terms, limits)
    if not values:
        raise DomainError("there are no terms")
    if offset is not None and stated not in (None, offset):
        raise DomainError(f"the b-file starts at {number_text(stated or 0)}, not at the offset {number_text(offset)}")
    return values, offset or stated or 0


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

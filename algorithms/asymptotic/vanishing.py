"""The search for an exact reason why constants whose balls hold 0 are 0."""

from collections.abc import Sequence
from contextlib import suppress

from attrs import evolve
from flint import fmpz_mpoly

from algorithms.asymptotic.constants import Constants, Found
from algorithms.asymptotic.proof.zeros import is_zero
from algorithms.asymptotic.truncation import compare_sizes, is_nonzero, largest_first, log_power
from algorithms.common.algebraic_numbers import AlgebraicNumber
from algorithms.common.algebraic_series import factors_of_equation
from algorithms.generating.expansion import from_generating_function
from algorithms.guessing.algebraic import guess_algebraic
from algorithms.sequences.equality import same_sequence
from oreterm import LimitError, Limits, Recurrence

# An algebraic equation is guessed from so many terms.
_TERMS = 300


def proved_curve(sequence: Recurrence, limits: Limits) -> fmpz_mpoly | None:
    """An irreducible P(y, x), with a root whose coefficients are proved to be a(n) for all large n; or None."""
    first = max(sequence.offset, 0)
    with suppress(LimitError):
        if guess := guess_algebraic(sequence.terms_from(first, _TERMS, limits=limits), first, limits=limits):
            root = from_generating_function(evolve(guess, confirmations=None), limits=limits)
            factors = factors_of_equation(guess)
            return factors[0] if len(factors) == 1 and same_sequence(root, sequence, limits=limits) else None
    return None


def _is_plain(found: Found) -> bool:
    """Whether the shape is ρ^n·n^α with a rational α."""
    h = found.member.growth
    return not (h.factorial_power or h.exponential or isinstance(h.exponent, AlgebraicNumber))


def _hides(other: Found, found: Found) -> bool:
    return (
        other is not found and other.member.growth.base == found.member.growth.base and compare_sizes(other, found) >= 0
    )


def candidates(level: Sequence[Found]) -> list[Found]:
    """Those whose ball holds 0, and to which `is_zero` applies if this is the highest level of the sequence."""
    if not all(map(_is_plain, level)):
        return []
    doubtful = (found for found in level if not is_nonzero(found) and not log_power(found))
    return [found for found in doubtful if not any(_hides(other, found) for other in level)]


def without_zeros(constants: Constants, curve: fmpz_mpoly, limits: Limits) -> Constants:
    """The highest level of the sequence, less the parts whose constants are proved to be 0."""
    level = largest_first(constants.found)
    with suppress(LimitError):
        for found in list(level):
            applies = any(found is candidate for candidate in candidates(level))
            if applies and is_zero(
                curve, found.series.shape, found.member.embedding, found.constant, constants.bits, limits
            ):
                level = [other for other in level if other is not found]
    return constants._replace(found=level)

"""One entry of a long product of steps, from both ends: row·(later steps)·(earlier steps)·column.

Each half is applied to a vector of its own, so the longest matrices are never formed. The halves do not depend on each
other, and nor do the gcds with their two denominators, so a second process can take one of each.
"""

from collections.abc import Callable, Sequence
from operator import mul
from typing import Any, Protocol, TypeVar, runtime_checkable

from flint import fmpz, fmpz_poly

from algorithms.sequences.splitting import StepMatrix, apply_steps, check_steps
from oreterm import Limits
from oreterm.native import from_coprime
from oreterm.rings import Number

T = TypeVar("T")
# A step as lists of coefficients, since FLINT's polynomials have no pickle.
_Listed = tuple[list[list[list[fmpz]]], list[fmpz]]

# Fewer steps are not worth a second block of polynomials.
_MANY = 10_000
# So many steps show whether the terms are integers.
_TRIAL = 64


@runtime_checkable
class Executor(Protocol):
    """What is needed of a `concurrent.futures.Executor`."""

    def submit(self, work: Callable[..., Any], /, *arguments: Any) -> Any: ...


def pays_from_both_ends(step: StepMatrix, steps: range, state: Sequence[int], limits: Limits, *, alone: bool) -> bool:
    """It does not for steps that can be squared, nor for terms that stay short as their denominators divide out.

    For a process that works `alone`, it pays only from three rows on.
    """
    is_small = steps.stop - steps.start < _MANY or (alone and len(step.rows) < 3)
    if is_small or all(f.degree() <= 0 for f in step.polynomials):
        return False
    check_steps(step, steps, 0, limits)
    tops, bottom = apply_steps(step, steps[:_TRIAL], state, 0, limits)
    return step.denominator.degree() == 0 or any(top % bottom for top in tops)


def _listed(step: StepMatrix) -> _Listed:
    return [[f.coeffs() for f in row] for row in step.rows], step.denominator.coeffs()


def _applied(listed: _Listed, steps: range, vector: Sequence[int], limits: Limits) -> tuple[list[fmpz], fmpz]:
    rows, denominator = listed
    step = StepMatrix([list(map(fmpz_poly, row)) for row in rows], fmpz_poly(denominator))
    return apply_steps(step, steps, vector, 0, limits)


def _gcd(a: fmpz, b: fmpz) -> fmpz:
    return a.gcd(b)


def _both(work: Callable[..., T], here: Sequence[Any], there: Sequence[Any], executor: Executor | None) -> tuple[T, T]:
    """The results for two lists of arguments. The executor, if there is one, takes the second."""
    if executor is None:
        return work(*here), work(*there)
    future = executor.submit(work, *there)
    return work(*here), future.result()


def from_both_ends(
    step: StepMatrix,
    steps: range,
    state: Sequence[int],
    scale: int,
    place: int,
    limits: Limits,
    executor: Executor | None,
) -> Number:
    """The entry at this place of the product over `steps` times state/scale."""
    middle, minus = (steps.start + steps.stop) // 2, fmpz_poly([0, -1])
    # The row takes the transposed steps, from the last one down. With -n for n, they run up again.
    back = StepMatrix([[f(minus) for f in column] for column in zip(*step.rows, strict=True)], step.denominator(minus))
    earlier = _listed(step), range(steps.start, middle), state, limits
    later = _listed(back), range(1 - steps.stop, 1 - middle), [int(i == place) for i in range(len(state))], limits
    (column, first), (row, second) = _both(_applied, earlier, later, executor)
    top, first = sum(map(mul, row, column)), first * scale
    # The gcd with first·second is the one with first, times what the rest of the numerator shares with second.
    common, shared = _both(_gcd, (top, first), (top, second), executor)
    top //= common
    more = top.gcd(shared)
    top, bottom = top // more, (first // common) * (second // more)
    return from_coprime(int(top if bottom > 0 else -top), int(abs(bottom)))

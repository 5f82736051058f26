"""Syzygies over R[x] (Theorem 4.2) and saturation (Proposition 4.5), by elimination orders."""

from collections.abc import Iterable, Sequence
from typing import Any

from algorithms.groebner.buchberger import buchberger, interreduced
from algorithms.groebner.vectors import Slot, as_operator, as_vector, term_key
from algorithms.inputs import OperatorLike, operator_tuple
from algorithms.progress import Reporter, silent
from oreterm import DomainError, Limits, Operator, Polynomial, shift_algebra
from oreterm.limits import DEFAULT_LIMITS
from oreterm.operators import Algebra, skew
from oreterm.polynomials import like, native


def _algebra_of(entries: Iterable[Any]) -> Algebra:
    for entry in entries:
        if isinstance(entry, Operator):
            return entry.algebra
        if isinstance(entry, Polynomial):
            return shift_algebra(entry.ring, entry.variable)
    raise DomainError("a matrix needs a polynomial among its entries, to tell the ring")


def syzygies(
    matrix: Sequence[Sequence[Any]], *, limits: Limits = DEFAULT_LIMITS, progress: Reporter = silent
) -> tuple[tuple[Polynomial, ...], ...]:
    """Generators over R[x] of the vectors z with z·matrix = 0. The entries are polynomials.

    >>> from oreterm import ZZ, shift_algebra
    >>> n, _ = shift_algebra(ZZ, "n").gens
    >>> syzygies([[2 * n], [n**2]])
    ((n, -2),)
    """
    if not all(isinstance(line, Sequence) for line in matrix) or len(set(map(len, matrix))) != 1:
        raise DomainError("a matrix is a sequence of rows of one length")
    algebra, size = _algebra_of(entry for line in matrix for entry in line), len(matrix)
    rule = skew(algebra, limits)
    generators = (
        {Slot(i, 0, 0): rule.one}
        | {Slot(size + j, 0, 0): native(p) for j, p in enumerate(map(algebra.polynomial, line)) if p}
        for i, line in enumerate(matrix)
    )

    def key(slot: Slot, degree: int) -> tuple[int, ...]:
        return slot.component >= size, degree, slot.component

    kernel = [f for f in buchberger(rule, generators, key, progress) if f.slot.component < size]
    return tuple(
        tuple(like(algebra.sigma_x, vector.get(Slot(i, 0, 0), rule.one * 0)) for i in range(size))
        for vector in interreduced(kernel, key)
    )


def saturation(
    generators: Iterable[OperatorLike], constant: Any, *, limits: Limits = DEFAULT_LIMITS, progress: Reporter = silent
) -> tuple[Operator, ...]:
    """The reduced Gröbner basis of I : c^∞, for a nonzero c in R, or any other polynomial that commutes with ∂.

    >>> from oreterm import ZZ, shift_algebra
    >>> n, Sn = shift_algebra(ZZ, "n").gens
    >>> saturation([12 * Sn - 12 * n], 2)
    (3*Sn - 3*n,)
    """
    if not (listed := operator_tuple(generators, limits)):
        return ()
    algebra = listed[0].algebra
    c, rule, key = algebra.polynomial(constant), skew(algebra, limits), term_key(algebra, "lex")
    if not c or rule.sigma(native(c)) != native(c) or rule.delta(native(c)):
        raise DomainError(f"saturation needs a nonzero polynomial that commutes with {algebra.generator}")
    inverse = {Slot(0, 0, 0): rule.one, Slot(0, 1, 0): -native(c)}
    basis = buchberger(rule, [*map(as_vector, listed), inverse], key, progress)
    return tuple(as_operator(algebra, v) for v in interreduced([f for f in basis if not f.slot.y], key))

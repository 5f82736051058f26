"""The search through the roots of one function field."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from flint import fmpq_poly

from algorithms.common.primes import image
from algorithms.common.series import LazySeries
from algorithms.common.series_relations import algebraic_shape, terms_needed
from algorithms.integrality.searches.goals import Goal, covers
from algorithms.integrality.searches.lagrange.functions import pole_free_series
from algorithms.integrality.searches.lagrange.poles import PoleFreeBasis
from algorithms.integrality.searches.lagrange.roots import Candidate, Root, as_root, from_functions, printed_size, tails
from algorithms.integrality.witnesses.algebraic import Algebraic, Modular

# The largest degree of a field, the numbers of terms from which it is guessed, and the most terms of any series.
_DEGREE = 16
_GLANCES = (50, 160, 560)
_PRECISION = 1000
# What the candidates of one field may cost together. One costs its degree times the square of its number of terms.
_WORK = 60_000_000
# From how many roots with the constant 1 the shortest witness is chosen, and what comparing more may cost.
_CHOICE = 3
_POLISH = 300_000
# The most roots of one field from which a witness is built.
_BUILDS = 12
# Candidates that agree in so many terms count as one.
_HEAD = 40

Proof = TypeVar("Proof", Algebraic, Modular)


class FunctionField(NamedTuple):
    """A series whose tails are tried, the degrees of an equation of the field, and series that give its functions."""

    generator: LazySeries | None
    degree: int
    poles: int
    sources: Sequence[tuple[PoleFreeBasis, LazySeries]]
    most_terms: int = _PRECISION
    most_work: int = _WORK
    most_builds: int = _BUILDS

    @property
    def precision(self) -> int:
        """The number of terms to work with."""
        return min(self.most_terms, terms_needed(self.degree, 2 * self.poles + 4 * self.degree))


def field_of(generator: LazySeries, sources: Sequence[tuple[PoleFreeBasis, LazySeries]]) -> FunctionField | None:
    """The field of a series, if it seems to be algebraic."""
    for precision in _GLANCES:
        if shape := algebraic_shape(image(generator(precision)), precision, min(_DEGREE, math.isqrt(precision) - 1)):
            return FunctionField(generator, *shape, sources)
    return None


def _batches(field: FunctionField) -> Iterator[Iterator[Candidate]]:
    precision = field.precision
    yield tails(field.generator(precision), precision, field.degree, field.poles) if field.generator else iter(())
    generators = [g for basis, f in field.sources for g in pole_free_series(basis, f, precision)]
    yield from from_functions(generators, field.degree, precision)


def _roots(field: FunctionField, goal: Goal) -> Iterator[list[Root]]:
    """The roots in batches. A batch ends early if it has a root with the constant 1, and has cost enough."""
    if field.degree == 1:  # A rational function needs no root, so z = 0.
        yield [Root(fmpq_poly(), field.precision, ((), (1,)))]
        return
    seen: list[fmpq_poly] = []
    work = 0
    roots: list[Root] = []
    for place, batch in enumerate(_batches(field)):
        for candidate in batch:
            needed = terms_needed(field.degree, candidate.poles)
            if (head := candidate.series.truncate(_HEAD)) in seen or needed > 2 * candidate.precision:
                continue
            seen.append(head)
            work += field.degree * min(needed, candidate.precision) ** 2
            if work > field.most_work:
                yield roots
                return
            goal.report("roots for Lagrange's form", len(seen))
            if root := as_root(candidate, field.degree):
                roots.append(root)
            if work > _POLISH and any(root.constant == 1 for root in roots):
                yield roots
                roots = []
        if place:  # The tails, which come first, are compared with the batch after them.
            yield roots
            roots = []
    yield roots


def witnesses(field: FunctionField, build: Callable[[Root], tuple[Proof, int] | None], goal: Goal) -> Iterator[Proof]:
    """Witnesses with the constant 1, or failing that those that rule out a further prime each.

    `build` makes a witness from a root, and gives its size.
    """
    others: list[Root] = []
    spare: list[Proof] = []
    builds = field.most_builds
    for roots in _roots(field, goal):
        others += [root for root in roots if root.constant > 1]
        units = sorted((root for root in roots if root.constant == 1), key=lambda root: printed_size(root.equation))
        choice = _CHOICE if field.degree <= 3 else 1  # In a larger field, a build costs too much to compare several.
        chosen = units[: min(builds, choice)]
        built = sorted(filter(None, map(build, chosen)), key=lambda pair: pair[1])
        yield from (proof for proof, _ in built if proof.constant == 1)
        spare += [proof for proof, _ in built if proof.constant > 1]
        builds -= len(chosen)
        if builds <= field.most_builds // 3:  # The last third is kept for roots with other constants.
            break
    left = 0  # The primes that all witnesses so far leave open.
    for proof in spare:
        if not covers(proof.constant, left):
            left = math.gcd(left, proof.constant)
            yield proof
    useful = (root for root in sorted(others, key=lambda root: root.constant) if not covers(root.constant, left))
    for root in islice(useful, builds):
        if found := build(root):
            left = math.gcd(left, found[0].constant)
            yield found[0]

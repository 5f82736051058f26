"""Hypothesis strategies for rings, algebras, operators and terms. They need the `hypothesis` extra.

A random operator rarely has anything to remove, so `removable_operators` builds ones that have.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING

from algorithms.euclid.products import annihilator_of_product
from algorithms.euclid.remainders import lclm
from oreterm import GF, QQ, ZZ, Algebra, Operator, Polynomial, Ring, parse_ring
from oreterm.algebras import differential_algebra, q_shift_algebra, shift_algebra
from oreterm.errors import require
from oreterm.terms import Coefficient, Generator, Power, Product, Sum, Term

if TYPE_CHECKING:
    from hypothesis import strategies as st
else:
    st = require("hypothesis.strategies", "hypothesis")

__all__ = ["algebras", "operators", "polynomials", "q_shift_algebras", "removable_operators", "rings", "terms"]

_RINGS = (ZZ, QQ, GF(5), QQ["t"], GF(3)["t"])
_LAURENT, _FIELD, _WIDER = map(parse_ring, ("QQ[q,1/q]", "QQ(q)", "QQ(a,b)"))


def rings() -> "st.SearchStrategy[Ring]":
    """One ring of each kind.

    >>> from hypothesis import find
    >>> find(rings(), lambda ring: ring.characteristic > 0)
    GF(5)
    """
    return st.sampled_from([*_RINGS, _LAURENT, _FIELD, _WIDER])


def algebras(over: Sequence[Ring] = _RINGS) -> "st.SearchStrategy[Algebra]":
    """Shift and differential algebras, over any rings; by default over those without denominators.

    >>> from hypothesis import find
    >>> find(algebras([QQ]), lambda algebra: algebra.kind == "differential")
    differential_algebra(QQ, 'x')
    """
    return st.sampled_from([make(ring) for ring in over for make in (shift_algebra, differential_algebra)])


def q_shift_algebras(over: Sequence[Ring] = (_LAURENT, _FIELD, QQ)) -> "st.SearchStrategy[Algebra]":
    """q-shift algebras: q is the first parameter where that is a unit, and otherwise 2, or -1 if 2 is none.

    >>> from hypothesis import find
    >>> find(q_shift_algebras(), lambda algebra: algebra.ring.is_field and algebra.ring.parameters)
    q_shift_algebra(parse_ring('QQ(q)'), 'x')
    """

    def q(ring: Ring) -> str | int | None:
        return ring.parameter if ring.has_denominators else -1 if ring == ZZ or ring.characteristic == 2 else 2

    return st.sampled_from([q_shift_algebra(ring, q=q(ring)) for ring in over])


@cache
def _small_scalars(algebra: Algebra) -> tuple[Sequence[Polynomial | int], Sequence[Polynomial | int]]:
    """What may be added to a number, and the units that may divide the sum."""
    constants = list(algebra.constants.values())
    first, last = constants[0], constants[-1]
    return (0, 0, first, -first, last), (1, 1, 1, 2, last, *[first - 7] * algebra.ring.is_field)


@cache
def _fraction(algebra: Algebra, number: int, added: Polynomial | int, below: Polynomial | int) -> object:
    scalar = algebra.polynomial(number + added) / below
    return scalar.coefficients[0] if scalar else 0


def polynomials(
    algebra: Algebra, max_degree: int = 2, *, min_degree: int = -1, height: int = 5
) -> "st.SearchStrategy[Polynomial]":
    """Polynomials with numbers up to `height`, and of low degree in the parameters. Zero has degree -1.

    >>> from hypothesis import find
    >>> find(polynomials(shift_algebra(), min_degree=2), bool).degree
    2
    """
    ring, p = algebra.ring, algebra.ring.characteristic

    def elements(numerators: Sequence[int]) -> "st.SearchStrategy[object]":
        first = st.sampled_from(sorted(numerators, key=lambda value: (abs(value), -value)))
        if ring == QQ:
            return st.builds(Fraction, first, st.sampled_from([1, 1, 2, 3]))
        if ring.has_denominators:
            added, below = _small_scalars(algebra)
            return st.builds(_fraction, st.just(algebra), first, st.sampled_from(added), st.sampled_from(below))
        return st.tuples(first, st.sampled_from([0, 1, -1])) if ring.parameter else first

    numbers = range(-height, height + 1)
    lower = st.lists(elements(numbers), min_size=max(min_degree, 0), max_size=max_degree)
    lead = elements([value for value in numbers if (value % p if p else value)])
    nonzero = st.builds(lambda rest, top: Polynomial(ring, algebra.variable, (*rest, top)), lower, lead)
    return nonzero if min_degree >= 0 else st.one_of(nonzero, nonzero.map(lambda f: f - f.leading_coefficient))


def operators(
    algebra: Algebra, max_order: int = 2, max_degree: int = 2, *, min_order: int = -1, height: int = 5
) -> "st.SearchStrategy[Operator]":
    """Plain random operators. Zero has order -1.

    >>> from hypothesis import find
    >>> find(operators(shift_algebra(), min_order=2), bool).order
    2
    """
    lower = st.lists(polynomials(algebra, max_degree, height=height), min_size=max(min_order, 0), max_size=max_order)
    lead = polynomials(algebra, max_degree, min_degree=min(min_order, 0), height=height)
    return st.builds(lambda rest, top: algebra([*rest, top]), lower, lead)


def removable_operators(algebra: Algebra, *, height: int = 3) -> "st.SearchStrategy[Operator]":
    """Operators of order 1 or 2 without common factor, most of which have a removable factor.

    They are lclms, or annihilate the solutions of a small operator times a polynomial.

    >>> from hypothesis import find
    >>> find(removable_operators(shift_algebra()), bool).common_factor
    1
    """
    generator = algebra.gens[1]
    small = operators(algebra, 1, 1, min_order=1, height=height).filter(lambda operator: operator.coefficients[0])
    factors = st.lists(polynomials(algebra, 1, min_degree=1, height=height), min_size=1, max_size=2).map(math.prod)
    scales = st.one_of(polynomials(algebra, 2, min_degree=1, height=height), factors)
    if algebra.ring.has_denominators:
        # Parameters make a result grow so fast that few coefficients may have one.
        x, constants = algebra.gens[0].leading_coefficient, list(algebra.constants.values())
        scales = st.sampled_from([x + c for c in (1, -1, *range(2, height + 1), *constants, 1 / constants[0])])
        ends = st.one_of(st.sampled_from([1, -1, x, *constants]), scales)
        small = st.lists(ends, min_size=2, max_size=2).map(algebra)

    def scaled(operator: Operator, scale: Polynomial) -> Operator:
        return annihilator_of_product(operator, scale * generator - generator(scale))

    sums = st.lists(small, min_size=2, max_size=2, unique_by=Operator.normalized).map(lambda pair: lclm(*pair))
    return st.one_of(st.builds(scaled, small, scales), sums)


def terms(algebra: Algebra, max_leaves: int = 6) -> "st.SearchStrategy[Term]":
    """Expression trees.

    >>> from hypothesis import find
    >>> print(find(terms(shift_algebra()), lambda term: isinstance(term, Generator)))
    Sn
    """
    leaves = st.one_of(st.just(Generator(algebra.generator)), polynomials(algebra, 1).map(Coefficient))
    # Built once: `one_of` drops repeated branches by identity, so a rebuilt one would depend on Hypothesis's cache.
    powers = st.builds(Power, leaves, st.integers(0, 2))

    def branches(inner: "st.SearchStrategy[Term]") -> "st.SearchStrategy[Term]":
        several = st.lists(inner, max_size=3)
        return st.one_of(several.map(Product), several.map(Sum), powers)

    return st.recursive(leaves, branches, max_leaves=max_leaves)

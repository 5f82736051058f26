"""The exact constant of a hypergeometric term.

For a monic f, the product of f(m) over first <= m < n is that of Γ(n - z)/Γ(first - z) over the roots z of f. And
Γ(n - z) ~ n!·n^(-z-1). So f gives the constant the factors 1/Γ(first - z).
"""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from typing import cast

from flint import fmpq, fmpq_poly

from algorithms.asymptotic.forms.products import PI, ClosedConstant, Factor, Special
from algorithms.common.algebraic_numbers import embeddings
from algorithms.common.number_fields import NumberField
from algorithms.common.series import over_rationals
from algorithms.sequences.regularity import past_both_ends
from oreterm import Limits, Recurrence
from oreterm.native import Native, RationalPoly, from_fmpq, ops
from oreterm.rings import Number


def _gammas(f: RationalPoly, e: int) -> Iterator[Factor]:
    """Γ(-z)^-e for each root z of an irreducible polynomial."""
    for embedding in embeddings(NumberField(f)):
        argument = embedding.number(-embedding.field.generator)
        if argument == Fraction(1, 2):
            yield PI, Fraction(-e, 2)
        elif argument != 1:
            yield Special("Gamma", argument), Fraction(-e)


def gamma_constant(sequence: Recurrence, limits: Limits) -> ClosedConstant:
    """For a homogeneous recurrence of order 1, whose sequence does not end in zeros.

    Each factor is shifted until the mean of the -z lies in (0, 1]. Then factors that differ by a shift cancel.
    """
    first = past_both_ends(sequence.left, sequence.holds_from)
    (term,) = sequence.terms_from(first, 1, limits=limits)
    rational = Fraction(cast(Number, term))
    exponents = Counter[tuple[fmpq, ...]]()
    for side, p in zip((1, -1), sequence.left.coefficients, strict=True):
        factors: list[tuple[RationalPoly, int]] = ops.factors(cast(Native, over_rationals(p)), limits)
        for f, e in factors:
            origin = 1 - int((f[f.degree() - 1] / f.degree()).ceil())
            limits.check("terms", abs(first - origin), "the distance of a root from the first index")
            between = math.prod((f(m) for m in range(min(origin, first), max(origin, first))), start=fmpq(1))
            rational *= Fraction(from_fmpq(between)) ** (side * e * (1 if origin > first else -1))
            exponents[tuple(f(fmpq_poly([origin, 1])).coeffs())] += side * e
    low, high = (over_rationals(p).leading_coefficient() for p in sequence.left.coefficients)
    rational /= Fraction(from_fmpq(-low / high)) ** first
    gammas = (factor for f, e in exponents.items() if e for factor in _gammas(fmpq_poly(list(f)), e))
    return ClosedConstant.of([(abs(rational), Fraction(1)), *gammas], turn=rational < 0)

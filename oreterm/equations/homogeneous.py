"""From an equation with a right side to an operator."""

import math
from collections.abc import Iterable
from typing import Any, cast

from oreterm.equations.forcing import Forcing
from oreterm.native import rows, twisted
from oreterm.operators import Operator, from_row, over_integers, skew, to_row
from oreterm.polynomials import native
from oreterm.rings import QQ


def homogeneous(left: Operator, right: Operator) -> Operator:
    """An operator that annihilates the solutions of left(unknown) = right, where `right` is a polynomial."""
    if not right:
        return left
    generator = left.algebra.gens[1]
    result: Operator = (right * generator - generator(right)).normalized() * left
    return result.primitive_part


def unforced(left: Operator, right: Operator, forcing: Iterable[Forcing]) -> Operator:
    """`homogeneous`, for a right side that also has hypergeometric terms.

    Nothing is divided out, so the result holds at every n from which on the equation does.
    """
    algebra = left.algebra.over(QQ)
    killer, rule = to_row(homogeneous(algebra(1), right.over(QQ))), skew(algebra)
    for term in forcing:
        step, factor = term.step(), native(term.factor)
        # Let g be the term without its factor. Times `scale`, the killer maps factor·g to image·g.
        scale = math.prod((rule.sigma(step.bottom, i) for i in range(max(killer))), start=rule.one)
        image = sum((c * rule.sigma(factor, i) for i, c in twisted(killer, step).items()), factor * 0)
        killer = rows.scaled(scale, killer)
        if image:
            image /= abs(cast(Any, image).leading_coefficient())  # Else each term would double the numbers' length.
            killer = rule.product({0: -rule.sigma(image) * step.top, 1: image * step.bottom}, killer)
    return over_integers(from_row(algebra, killer) * left.over(QQ)).primitive_part.over(left.algebra.ring)

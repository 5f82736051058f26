"""Conditions on the integers k and n, and the lines at which they change.

A condition is a `Linear` with coprime coefficients of k and n and an integer constant, and says that its value is not
negative. Its line is where that value is -1/2. So no integer point lies on a line, and lines part those points exactly.
"""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from algorithms.summation.checkers.terms import Linear, first_at_least
from oreterm.rings import Number


class Line(NamedTuple):
    """k = slope·n + height. Lines compare as they lie for all large n."""

    slope: Fraction
    height: Fraction


def condition(k: Number, n: Number, constant: Number) -> Linear:
    """The condition that holds at the integer points where the form with these coefficients is not negative."""
    scale = Fraction(math.lcm(k.denominator, n.denominator))
    scale /= math.gcd(int(k * scale), int(n * scale)) or 1
    return Linear(int(k * scale), int(n * scale), math.floor(constant * scale))


def negation(c: Linear) -> Linear:
    return Linear(-c.k, -c.n, -c.constant - 1)


def line(c: Linear) -> Line:
    """The line of a condition that involves k."""
    return Line(Fraction(-c.n, c.k), Fraction(-2 * c.constant - 1, 2 * c.k))


def holds_above(c: Linear, base: Line) -> bool:
    """Whether the condition holds just above a line, for all large n."""
    return (c.n + c.k * base.slope, c.constant + Fraction(1, 2) + c.k * base.height, c.k) > (0, 0, 0)


def ordered_from(lower: Line, upper: Line) -> int:
    """The first n >= 0 from which two lines lie in the order that they have for all large n."""
    gap = upper.slope - lower.slope
    return max(math.ceil((lower.height - upper.height) / gap), 0) if gap else 0


def valid_from(conditions: Iterable[Linear], low: Line, high: Line | None) -> int:
    """The first n >= 0 from which the conditions hold between two lines, as they do for all large n.

    Without a higher line, no condition may bound k from above.
    """

    def start(c: Linear) -> int:
        if not c.k:
            return first_at_least(c, 0)
        return ordered_from(line(c), low) if c.k > 0 or high is None else ordered_from(high, line(c))

    return max([ordered_from(low, high or low), *map(start, conditions)])


def last_within(c: Linear, n: Linear) -> Linear:
    """The integer k next to the line on the side where the condition holds, at an n whose slope c.k divides."""
    constant = c.n * n.constant + c.constant
    return Linear(0, -c.n * n.n // c.k, -(constant // c.k) if c.k > 0 else constant // -c.k)

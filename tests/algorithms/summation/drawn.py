"""Random formulas, each as a text and as a Python function that shares nothing with the library."""

import math
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from hypothesis import strategies as st


class Drawn(NamedTuple):
    """`value(n, k)` raises a `ZeroDivisionError` at a pole."""

    text: str
    value: object

    def __repr__(self):
        return self.text


def binomial(m, k):
    if k < 0:
        return binomial(m, m - k) if k <= m < 0 else Fraction(0)
    return Fraction(math.prod(m - j for j in range(k))) / math.factorial(k)


def over_factorial(m):
    return Fraction(1, math.factorial(m)) if m >= 0 else Fraction(0)


def rising(x, count):
    return math.prod(x + j for j in range(count)) if count >= 0 else 1 / Fraction(rising(x + count, -count))


@cache
def fibonacci(m):
    return m if m in (0, 1) else fibonacci(m - 1) + fibonacci(m - 2) if m > 0 else fibonacci(m + 2) - fibonacci(m + 1)


def harmonic(m):
    return sum(Fraction(1, j) for j in range(1, m + 1)) / Fraction(m >= 0)


def form(in_n, in_k, constant):
    return Drawn(f"({in_n}*n + {in_k}*k + {constant})", lambda n, k: in_n * n + in_k * k + constant)


def applied(pattern, function, *parts):
    return Drawn(pattern.format(*parts), lambda n, k: function(*(part.value(n, k) for part in parts)))


def forms(in_n=(0, 1, 1, 2, -1), in_k=(1, 1, -1, 0, 2, -2)):
    return st.builds(form, st.sampled_from(in_n), st.sampled_from(in_k), st.integers(-3, 3))


def over(pattern, function, *parts):
    return st.builds(lambda *drawn: applied(pattern, function, *drawn), *parts)


HALVED = over("floor({}/2)", lambda x: x // 2, forms())
BINOMIALS = over("binomial({}, {})", binomial, forms(), forms())
FACTORS = st.one_of(
    BINOMIALS,
    BINOMIALS,
    over("1/{}!", over_factorial, forms()),
    over("{}!", lambda m: 1 / over_factorial(m), forms((0, 1, 2), (1, -1))),
    over("1/{}", lambda x: 1 / Fraction(x), forms()),
    over("1/(2*{} + 1)", lambda x: Fraction(1, 2 * x + 1), forms()),
    over("pochhammer({}, {})", rising, forms((0, -1, 1), (0,)), forms((0,), (1, -1))),
    over("pochhammer(1/2, {})", lambda count: rising(Fraction(1, 2), count), forms((0, 1), (1, -1))),
    over("(-2)^{}", lambda x: Fraction(-2) ** x, forms()),
    over("abs({})", abs, forms()),
    over("min({}, {})", min, forms(), forms()),
    over("binomial({}, {})", binomial, forms((1,), (0, 1)), HALVED),
    HALVED,
    forms(),
)
INNER = st.one_of(over("fibonacci({})", fibonacci, forms()), over("harmonic({})", harmonic, forms((0,), (1,))))
LIMITS = st.one_of(
    forms((1, 2, 0), (0,)),
    over("floor({}/3)", lambda x: x // 3, forms((1, 2), (0,))),
    over("ceiling({}/2)", lambda x: -(-x // 2), forms((1, -1), (0,))),
)
FIRSTS = st.one_of(forms((0,), (0,)), forms((0, -1), (0,)), LIMITS)


def _sum(factors, first, last):
    def value(n, _):
        indices = range(first.value(n, 0), last.value(n, 0) + 1)
        return sum(math.prod([factor.value(n, k) for factor in factors]) for k in indices)

    body = "*".join(f"({factor})" for factor in factors)
    return Drawn(f"sum({body}, k = {first}..{last})".replace(" + 0*k", ""), value)


def sums(most=2):
    """Sums of so many factors, or of one factor and a sequence with a recurrence of its own."""
    bodies = st.one_of(st.lists(FACTORS, min_size=1, max_size=most), st.tuples(BINOMIALS, INNER))
    return st.builds(_sum, bodies, FIRSTS, LIMITS)


def values(drawn, indices):
    """The values, or None if there is a pole."""
    try:
        return [drawn.value(n, 0) for n in indices]
    except ZeroDivisionError:
        return None

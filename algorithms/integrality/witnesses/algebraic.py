"""Generating functions that are written with polynomials in x and in a root z, whose series is plainly integral.

An algebraic series in Lagrange's form is a quotient of two of them. A modular one also has an integral series H, at an
algebraic change of the variable.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import starmap, zip_longest
from typing import TypeAlias

from attrs import frozen

from algorithms.arguments import Sentence, letter, parentheses, sentence, term
from algorithms.integrality.witnesses.base import Claim, Witness, part_name
from oreterm.formulas.build import ONE, PLUS, ZERO, add, equation, joined, mul, number, power
from oreterm.formulas.nodes import Applied, Div, Formula, Row, Sign, Symbol

# A polynomial in x and z: for each power of z, the coefficients of the powers of x.
Bivariate: TypeAlias = tuple[tuple[int, ...], ...]

_X, _Z, _T = Symbol("x"), Symbol("z"), Symbol("t")
_THETA = Sign("theta", r"\theta")


def _times_power(in_z: Sequence[int], x_power: Formula) -> Formula:
    """A power of x times a polynomial in z, which is written as c·(1 ± z)^k where it is one."""
    terms = [(number(c), power(_Z, j)) for j, c in enumerate(in_z) if c]
    if x_power == ONE or len(terms) < 2:
        return add(*(mul(c, x_power, z_power) for c, z_power in terms))
    c, k = in_z[0], len(terms) - 1
    for sign in (1, -1):
        if k > 1 and all(a == c * math.comb(k, j) * sign**j for j, a in enumerate(in_z)):
            return mul(number(c), x_power, power(add(ONE, mul(number(sign), _Z)), k))
    return mul(x_power, add(*starmap(mul, terms)))


def _polynomial(table: Bivariate) -> Formula:
    """The terms by rising powers of x, each with its polynomial in z."""
    return add(*(_times_power(in_z, power(_X, i)) for i, in_z in enumerate(zip_longest(*table, fillvalue=0))))


def _quotient(numerator: Bivariate, denominator: Bivariate) -> Formula:
    top, bottom = _polynomial(numerator), _polynomial(denominator)
    return top if bottom == ONE else Div(top, bottom)


def _definition_of_z(q: Bivariate) -> tuple[Formula | str, ...]:
    """Q = 0 as c·z = ..., where c·z is the term of Q that is linear in z and free of x; and the value at 0."""
    c = q[1][0] if q[1:] and q[1] else 0
    rest = tuple(tuple(0 if (j, i) == (1, 0) else -a for i, a in enumerate(row)) for j, row in enumerate(q))
    return equation(mul(number(c), _Z), _polynomial(rest)), " and ", equation(term("z", 0), ZERO), "."


def _generating_function(name: str) -> Formula:
    return Row((Sign("sum ", r"\sum_n "), term(name), Sign("*x^n", " x^n")))


def _needs_root(q: Bivariate, *tables: Bivariate) -> bool:
    """False if the equation is z = 0, and z occurs in none of these polynomials."""
    monomials = [(j, i, c) for j, row in enumerate(q) for i, c in enumerate(row) if c]
    return monomials != [(1, 0, 1)] or any(any(table[1:]) for table in tables)


def _reasons(q: Bivariate, constant: int) -> Iterator[Sentence]:
    """Why the formula is right, and why its series are integral, apart from the primes of the constant."""
    yield sentence("Both sides satisfy the differential equation of the recurrence, and their first terms agree.")
    steps = "Long division of the series divides"
    if _needs_root(q):
        steps = "Iterating the equation of z, and long division of series, divide"
    if constant == 1:
        yield sentence(f"{steps} only by 1 or -1.")
    else:
        yield sentence(f"{steps} only by factors of ", constant, ".")


@frozen(repr=False)
class Algebraic(Witness):
    """The generating function is numerator/denominator, at the root z of `equation` that has z(0) = 0.

    `constant` is a multiple of ∂equation/∂z(0, 0), and of the numerator of the lowest coefficient of the denominator's
    series. Its primes are left open.
    """

    method = "algebraic"

    equation: Bivariate
    numerator: Bivariate
    denominator: Bivariate
    constant: int = 1

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        value = equation(_generating_function(name), _quotient(self.numerator, self.denominator))
        if _needs_root(self.equation, self.numerator, self.denominator):
            yield sentence(value, ", where ", *_definition_of_z(self.equation))
        else:
            yield sentence(value, ".")
        yield from _reasons(self.equation, self.constant)


def _summand(i: int) -> Formula:
    """The factor r_i with the series that it multiplies."""
    if i < 2:
        return Sign("r1*H(t)", "r_1 H(t)") if i else Sign("r0", "r_0")
    derivative = Row((power(_THETA, i - 1), Sign(" H", " H")))
    return mul(letter(f"r{i}"), Row((parentheses(derivative), parentheses(_T))))


@frozen(repr=False)
class Modular(Witness):
    """The generating function is (N_0 + N_1·H(t) + N_2·(θH)(t) + ...)/denominator, where θ = t·d/dt.

    H is the generating function of `inner`, and t is the quotient of the two `pullback` polynomials. All polynomials
    are taken at the root z of `equation`, and `constant` is as for `Algebraic`, for both denominators.
    """

    method = "modular"

    equation: Bivariate
    pullback: tuple[Bivariate, Bivariate]
    numerators: tuple[Bivariate, ...]
    denominator: Bivariate
    inner: Claim
    constant: int = 1

    def argument(self, name: str, complete: bool = False) -> Iterator[Sentence]:
        used, inner = {i: n for i, n in enumerate(self.numerators) if any(map(any, n))}, part_name(name, 0)
        value = equation(_generating_function(name), joined(PLUS, map(_summand, used)))
        yield sentence(value, ", with ", equation(Applied((_X,), "H"), _generating_function(inner)), " and")
        parts = [equation(letter(f"r{i}"), _quotient(n, self.denominator)) for i, n in used.items()]
        parts.append(equation(_T, _quotient(*self.pullback)))
        if max(used, default=0) > 1:
            parts.append(equation(_THETA, Sign("t*d/dt", r"t \frac{d}{dt}")))
        has_root = _needs_root(self.equation, *self.pullback, *self.numerators, self.denominator)
        for part in parts:
            yield sentence(part, "," if has_root or part is not parts[-1] else ".")._replace(depth=1)
        if has_root:
            yield sentence("where ", *_definition_of_z(self.equation))
        yield from _reasons(self.equation, self.constant)
        origin = (", a prime in a denominator of ", letter(name), " comes from there or from ", letter(inner))
        yield sentence("Since ", equation(term("t", 0), ZERO), *origin, ".")
        yield from self.inner.argument(inner, complete)

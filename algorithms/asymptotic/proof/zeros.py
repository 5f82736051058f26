"""A proof that a constant is exactly 0, for a sequence whose generating function y is algebraic.

Let C·ρ^n·n^α be a part on the highest level, and let all other parts with this ρ be smaller, or have the constant 0.
Choose k with β = α + k + 1 > 0, and put z = Σ n^k·a(n)·x^n. As x = (1 - u)/ρ tends to 1/ρ along the radius, Abel's
theorem gives z·u^β -> c = C·Γ(β), since the parts with other bases of this modulus stay bounded there. Now z solves an
equation Σ q_i(x)·z^i = 0. Its terms with the least power of u show that c is a root of a polynomial, which can be
computed. If no root of it but 0 lies in the ball of c, then C = 0.
"""

import math
from fractions import Fraction
from typing import cast

from flint import acb, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx

from algorithms.asymptotic.shapes import Shape
from algorithms.common.algebraic_numbers import Embedding
from algorithms.common.algebraic_series import check_product
from algorithms.common.balls import ComplexBall, precision, real_ball
from oreterm import Limits
from oreterm.native import MultivariatePoly, RationalPoly, from_fmpq

_SPACE = fmpz_mpoly_ctx.get(("y", "x", "z"))


def _equation_of_derivative(curve: fmpz_mpoly, k: int, limits: Limits) -> dict[int, fmpq_poly]:
    """The q_i for z = (x·d/dx)^k y, where y is a root of this irreducible P(y, x). Since P = 0, y' is -P_x/P_y."""
    y, x, z = _SPACE.gens()
    p: MultivariatePoly = curve.compose(y, x, ctx=_SPACE)
    top, bottom = cast(tuple[MultivariatePoly, MultivariatePoly], (y, y**0))

    def slope(f: MultivariatePoly) -> MultivariatePoly:
        """P_y times the derivative of f along the curve."""
        return f.derivative("x") * p.derivative("y") - f.derivative("y") * p.derivative("x")

    for _ in range(k):
        check_product([(top, 1), (bottom, 1), (p, 1)], limits)
        top, bottom = x * (slope(top) * bottom - top * slope(bottom)), bottom**2 * p.derivative("y")
        common = top.gcd(bottom)
        top, bottom = top / common, bottom / common
    relation = bottom * z - top
    check_product([(relation, int(p.degrees()[0]))], limits)
    rows: dict[int, fmpq_poly] = {}
    for (_, j, i), c in p.resultant(relation, "y").terms():
        rows[int(i)] = rows.get(int(i), fmpq_poly()) + fmpq_poly([c]).left_shift(j)
    return rows


def _lowest_term(q: RationalPoly, shape: Shape) -> tuple[int, fmpq_poly]:
    """(v, c) with q((1 - u)/ρ) = c·u^v + ..., by Taylor's formula."""
    field, v = shape.field, 0
    point = field.inverse(shape.base)
    while not (value := field.at(q, point)):
        q, v = q.derivative(), v + 1
    return v, field.product(value, field.power(-point, v)) / math.factorial(v)


def is_zero(
    curve: fmpz_mpoly, shape: Shape, embedding: Embedding, constant: ComplexBall, bits: int, limits: Limits
) -> bool:
    """A yes is a proof, under the conditions above, for a shape ρ^n·n^α with a rational α."""
    alpha = Fraction(from_fmpq(shape.exponent[0]))
    k = max(math.floor(-alpha), 0)
    beta = alpha + k + 1
    lowest = {i: _lowest_term(q, shape) for i, q in _equation_of_derivative(curve, k, limits).items()}
    powers = {i: v - i * beta for i, (v, _) in lowest.items()}
    edge = sorted(i for i in powers if powers[i] == min(powers.values()))
    with precision(bits):
        c = constant * real_ball(beta).gamma()
        coefficients = embedding.values([lowest[i][1] for i in edge], bits)
        value = sum((a * math.prod([c] * (i - edge[0])) for i, a in zip(edge, coefficients, strict=True)), acb(0))
        return not value.contains(0)

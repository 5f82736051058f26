"""k[t][x], as FLINT's polynomials in two variables, ordered lexicographically with x > t."""

from collections.abc import Sequence
from itertools import count
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, nmod_mpoly, nmod_mpoly_ctx, nmod_poly

from oreterm.limits import Size
from oreterm.native import ops
from oreterm.native.dispatch import implements
from oreterm.native.numbers import from_fmpq, to_fmpq
from oreterm.native.types import MultivariatePoly, UnivariatePoly
from oreterm.rings import Number, ParameterRing

_TYPES = (fmpq_mpoly, nmod_mpoly)


@implements(ops.to_native, ParameterRing)
def _polynomial(ring: ParameterRing, elements: Sequence[Sequence[Number]]) -> MultivariatePoly:
    terms: Any = {(i, j): c for i, element in enumerate(elements) for j, c in enumerate(element) if c}
    if ring.characteristic:
        return nmod_mpoly_ctx.get(("x", "t"), modulus=ring.characteristic, ordering="lex").from_dict(terms)
    return fmpq_mpoly_ctx.get(("x", "t"), "lex").from_dict({key: to_fmpq(c) for key, c in terms.items()})


def _table(f: MultivariatePoly) -> list[list[Any]]:
    """The numbers in f, by power of x and then by power of t."""
    table: list[list[Any]] = [[] for _ in range(ops.degree(f) + 1)]
    for (i, j), c in zip(f.monoms(), f.coeffs(), strict=True):
        if not table[i]:
            table[i] = [c - c] * (j + 1)
        table[i][j] = c
    return table


def _in_t(f: MultivariatePoly) -> list[UnivariatePoly]:
    """The coefficients of f as univariate polynomials in t."""
    if isinstance(f, nmod_mpoly):
        return [nmod_poly(row, int(f.context().modulus())) for row in _table(f)]
    return [fmpq_poly(row) for row in _table(f)]


def _scalar(like: MultivariatePoly, in_t: UnivariatePoly) -> MultivariatePoly:
    return like.context().from_dict({(0, j): c for j, c in enumerate(in_t.coeffs()) if c})


@implements(ops.bezout, *_TYPES)
def _bezout(a: MultivariatePoly, b: MultivariatePoly) -> tuple[MultivariatePoly, MultivariatePoly, MultivariatePoly]:
    g, u, v = _in_t(a)[0].xgcd(_in_t(b)[0])
    return _scalar(a, g), _scalar(a, u), _scalar(a, v)


@implements(ops.inverse, *_TYPES)
def _inverse(f: MultivariatePoly, modulus: MultivariatePoly) -> tuple[MultivariatePoly, MultivariatePoly]:
    """A remainder sequence in which each pair (r, u) has r ≡ u·f, and no common content."""
    previous, current = (modulus, f * 0), (f, f**0)
    while ops.degree(current[0]) > 0:
        scale = ops.lead(current[0]) ** max(ops.degree(previous[0]) - ops.degree(current[0]) + 1, 0)
        quotient, rest = divmod(previous[0] * scale, current[0])
        cofactor = previous[1] * scale - quotient * current[1]
        common = ops.content(rest).gcd(cofactor) * ops.unit(rest)
        previous, current = current, (rest / common, cofactor / common)
    return current[1], current[0]


implements(ops.to_elements, fmpq_mpoly)(lambda f: tuple(tuple(map(from_fmpq, row)) for row in _table(f)))
implements(ops.to_elements, nmod_mpoly)(lambda f: tuple(tuple(map(int, row)) for row in _table(f)))
implements(ops.degree, *_TYPES)(lambda f: int(f.monomial(0)[0]) if f else -1)
implements(ops.lead, *_TYPES)(lambda f: f // f.context().gen(0) ** ops.degree(f))
implements(ops.raised, *_TYPES)(lambda f, power: f * f.context().gen(0) ** power)
implements(ops.compose, *_TYPES)(lambda f, image: f.compose(image, f.context().gen(1)))
implements(ops.derivative, *_TYPES)(lambda f: f.derivative(0))
implements(ops.unit, *_TYPES)(lambda f: f.context().constant(f.leading_coefficient()))
implements(ops.content, *_TYPES)(lambda f: ops.normal(ops.lead(f).gcd(f)))
implements(ops.resultant, *_TYPES)(lambda f, g: f.resultant(g, "x"))
implements(ops.coprime_parts, *_TYPES)(lambda a: [_scalar(a, p) for p, _ in ops.factors(_in_t(a)[0])])
implements(ops.scalars, nmod_mpoly)(lambda one: (one.context().gen(1) ** k for k in count()))
implements(ops.bits, fmpq_mpoly)(lambda f: max((int(c.height_bits()) for c in f.coeffs()), default=0))
implements(ops.bits, nmod_mpoly)(lambda f: int(f.context().modulus()).bit_length())
implements(ops.size, nmod_mpoly)(lambda f: Size(degree=max(len(f) - 1, 0)))
implements(ops.size, fmpq_mpoly)(
    lambda f: Size(0, len(f) - 1, f.coefficient(len(f) // 2).height_bits()) if f else Size()
)

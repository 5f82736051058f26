"""The generic functions for Q[q, 1/q][x] and Q(a, b, ...)[x]. Most pass the numerator on to `bivariate`."""

import math
from collections.abc import Iterator, Sequence
from functools import cache, reduce

from flint import fmpq_mpoly_ctx
from flint.utils.flint_exceptions import DomainError as InexactDivision

from oreterm.native import ops
from oreterm.native.dispatch import implements
from oreterm.native.localized import Localized, OverField, OverLaurent
from oreterm.native.types import MultivariatePoly
from oreterm.rings import Element, FunctionField, LaurentRing, Ratio, Ring, Terms


@cache
def _context(parameters: int) -> fmpq_mpoly_ctx:
    return fmpq_mpoly_ctx.get(("x", "t", *(f"t{i}" for i in range(1, parameters))), "lex")


@implements(ops.to_native, LaurentRing, FunctionField)
def _polynomial(ring: Ring, elements: Sequence[Element]) -> Localized:
    context = _context(len(ring.parameters))
    groups: dict[Terms, dict[tuple[int, ...], int]] = {}
    for power, element in enumerate(elements):
        if element:
            top, bottom = element if isinstance(element, Ratio) else Ratio.of(element, len(ring.parameters))
            groups.setdefault(bottom, {}).update({(power, *exponents): c for exponents, c in top})
    one: MultivariatePoly = context.constant(1)
    below: list[MultivariatePoly] = [
        context.from_dict({(0, *exponents): c for exponents, c in bottom}) for bottom in groups
    ]
    common: MultivariatePoly = reduce(ops.lcm, below, one)
    parts = (context.from_dict(top) * (common / d) for top, d in zip(groups.values(), below, strict=True))
    return (OverField if ring.is_field else OverLaurent)(sum(parts, context.constant(0)), common)


def _by_power(f: MultivariatePoly, lowest: int = 0) -> Iterator[tuple[int, MultivariatePoly]]:
    """The nonzero coefficients of x^lowest·f, each after its power of x, from the lowest up."""
    if half := (ops.degree(f) + 1) // 2:
        high, low = divmod(f, f.context().gen(0) ** half)
        yield from _by_power(low, lowest)
        yield from _by_power(high, lowest + half)
    elif f:
        yield lowest, f


def _ratio(scalar: Localized) -> Ratio:
    parts = scalar.numerator, scalar.denominator
    scale = math.lcm(*{int(c.q) for part in parts for c in part.coeffs()})
    top, bottom = (
        tuple((tuple(map(int, exponents[1:])), int(c.p)) for exponents, c in (part * scale).terms()) for part in parts
    )
    return Ratio(top, bottom)


@implements(ops.to_elements, Localized)
def _elements(f: Localized) -> tuple[Element, ...]:
    found = {power: _ratio(f.reduced(c, f.denominator)) for power, c in _by_power(f.numerator)}
    return tuple(found.get(power, ()) for power in range(ops.degree(f.numerator) + 1))


@implements(ops.compose, Localized)
def _compose(f: Localized, image: Localized) -> Localized:
    """With image = N/D this is Σ f_i·N^i·D^(d - i), over D^d."""
    top, bottom, degree = image.numerator, image.denominator, ops.degree(f.numerator)
    if degree <= 0:
        return f
    if bottom.is_one():
        return f.reduced(f.numerator.compose(top, *top.context().gens()[1:]), f.denominator)
    total = sum(c * top**i * bottom ** (degree - i) for i, c in _by_power(f.numerator))
    return f.reduced(total, f.denominator * bottom**degree)


@implements(ops.divides, Localized)
def _divides(g: Localized, f: Localized) -> bool:
    try:
        f.numerator / (g.numerator / g.invertible_part(g.numerator))
    except InexactDivision:
        return False
    return True


@implements(ops.unit, OverLaurent)
def _unit(f: Localized) -> Localized:
    return f.reduced(f.invertible_part(ops.lead(f.numerator)) * f.numerator.leading_coefficient(), f.denominator)


@implements(ops.content, OverLaurent)
def _content(f: Localized) -> Localized:
    content = ops.content(f.numerator)
    return f.whole(content / f.invertible_part(content))


@implements(ops.bezout, OverLaurent)
def _bezout(a: Localized, b: Localized) -> tuple[Localized, Localized, Localized]:
    first, second = _unit(a), _unit(b)
    g, u, v = map(a.whole, ops.bezout((a / first).numerator, (b / second).numerator))
    return g, u / first, v / second


@implements(ops.resultant, Localized)
def _resultant(f: Localized, g: Localized) -> Localized:
    below = f.denominator ** ops.degree(g.numerator) * g.denominator ** ops.degree(f.numerator)
    return f.reduced(ops.resultant(f.numerator, g.numerator), below)


@implements(ops.inverse, Localized)
def _inverse(f: Localized, modulus: Localized) -> tuple[Localized, Localized]:
    u, d = ops.inverse(f.numerator, modulus.numerator)
    return f.whole(u * f.denominator), f.whole(d)


implements(ops.degree, Localized)(lambda f: int(f.numerator.monomial(0)[0]) if f.numerator else -1)
implements(ops.lead, Localized)(lambda f: f.reduced(ops.lead(f.numerator), f.denominator))
implements(ops.raised, Localized)(lambda f, power: type(f)(ops.raised(f.numerator, power), f.denominator))
implements(ops.denominator, Localized)(lambda f: f.whole(f.denominator))
implements(ops.derivative, Localized)(lambda f: f.reduced(f.numerator.derivative(0), f.denominator))
implements(ops.factorization, Localized)(lambda f: [(f.whole(p), e) for p, e in ops.factorization(f.numerator)])
implements(ops.bits, Localized)(lambda f: max(ops.bits(f.numerator), ops.bits(f.denominator)))
implements(ops.size, Localized)(lambda f: ops.size(f.numerator))
implements(ops.bezout, OverField)(lambda a, b: (a**0, a**0 / a, a * 0))
implements(ops.coprime_parts, OverLaurent)(lambda a: list(map(a.whole, ops.coprime_parts((a / _unit(a)).numerator))))

"""A formula as an element of a tower. Its series has shown that no denominator is zero and no radicand negative."""

import math
from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq, fmpq_poly, fmpz_poly

from algorithms.common.algebraic_series import AlgebraicSeries, to_table
from algorithms.common.series import as_polynomial, rational_root
from algorithms.generating.laurent import ARCS, FoundSeries
from algorithms.generating.towers import MINUS_ONE, ONE, Tower, TowerElement, X, by_monomial, in_x, place_of
from oreterm import DomainError
from oreterm.formulas.nodes import Add, Call, Constant, Formula, Mul, Pow
from oreterm.limits import PRODUCT, Size
from oreterm.native import MultivariatePoly, generic, implements, ops
from oreterm.text.generating.nodes import HypergeometricCall, Variable, exponent_of, refusal
from rewriting.trees import fold_shared


def _not_finite(what: str, formula: Formula) -> DomainError:
    return refusal(formula, f"{what} exp, log or the like is not D-finite in general, and is refused")


def constant(value: Fraction | fmpq | int) -> TowerElement:
    return TowerElement(ONE.top * value.numerator, ONE.top * value.denominator)


def _inverse(tower: Tower, f: TowerElement, formula: Formula) -> TowerElement:
    if (inverse := tower.inverse(f)) is None:
        raise _not_finite("a quotient, root or logarithm of a formula with", formula)
    return inverse


def _radical(tower: Tower, base: TowerElement, exponent: Fraction, formula: Formula) -> TowerElement:
    """A power of a positive algebraic function N/d. The generator is d·(N/d)^(1/q), whose equation is monic."""
    whole, part = divmod(exponent.numerator, q := exponent.denominator)
    inverse = _inverse(tower, base, formula)
    outside = tower.power(base if whole >= 0 else inverse, abs(whole))
    if not part:
        return outside

    def relation(root: TowerElement) -> MultivariatePoly:
        return root.top**q - tower.product(TowerElement(base.top), tower.power(TowerElement(base.bottom), q - 1)).top

    def derivatives(root: TowerElement) -> list[TowerElement]:
        own_rate = tower.product(constant(Fraction(1, q)), tower.derivative(base), inverse)
        return [tower.product(tower.sum([own_rate, TowerElement(base.bottom.derivative("x"), base.bottom)]), root)]

    (root,) = tower.adjoin(("radical", base, q), 1, derivatives, relation)
    return tower.product(outside, tower.power(TowerElement(root.top, base.bottom), part))


def _radical_of_fraction(tower: Tower, base: TowerElement, exponent: Fraction, formula: Formula) -> TowerElement:
    """A rational radicand is split into factors that are positive near 0, so that equal radicals are recognized."""
    factors, number = [], fmpq(1)
    for polynomial, sign in ((base.top, 1), (base.bottom, -1)):
        (univariate,) = by_monomial(polynomial).values()
        number *= fmpq(univariate.content()) ** sign
        for p, multiplicity in ops.factorization(univariate):
            lowest = int(p[0]) or 1
            number *= fmpq(abs(lowest)) ** (sign * multiplicity)
            unit = tower.product(in_x(p), constant(1 / fmpq(lowest)))
            factors.append(_radical(tower, unit, exponent * sign * multiplicity, formula))
    if (root := rational_root(number, exponent.denominator)) is None:
        return tower.product(_radical(tower, constant(number), exponent, formula), *factors)
    return tower.product(constant(root**exponent.numerator), *factors)


def _power(tower: Tower, base: TowerElement, exponent: Fraction, formula: Formula) -> TowerElement:
    if exponent.denominator == 1:
        return tower.power(base if exponent >= 0 else _inverse(tower, base, formula), abs(exponent.numerator))
    if not any(base.top.degrees()[:-1]):
        return _radical_of_fraction(tower, base, exponent, formula)
    if tower.is_algebraic(base):
        return _radical(tower, base, exponent, formula)
    rate = tower.product(constant(exponent), tower.derivative(base), _inverse(tower, base, formula))
    return tower.adjoin_exponential(("power", base, exponent), rate)[0]


@generic
def _element(node: Formula, parts: Sequence[TowerElement], tower: Tower) -> TowerElement:
    """The element of a node, given those of its children. This body serves the elementary functions."""
    assert isinstance(node, Call)
    name, (u,) = node.function, parts
    rate = tower.derivative(u)
    if name == "log":
        return tower.adjoin((name, u), 1, lambda _: [tower.product(rate, _inverse(tower, u, node))])[0]
    if not tower.is_algebraic(u if name in ARCS else rate):
        raise _not_finite(f"the {name} of a formula with", node)
    if name in ARCS:
        sign, exponent = ARCS[name]
        outer = _power(tower, tower.sum([ONE, tower.product(constant(sign), u, u)]), exponent, node)
        return tower.adjoin((name, u), 1, lambda _: [tower.product(rate, outer)])[0]
    if name in ("sin", "cos"):
        cos, sin = tower.adjoin(
            ("circular", u),
            2,
            lambda cos, sin: [tower.product(MINUS_ONE, rate, sin), tower.product(rate, cos)],
            lambda cos, sin: sin.top**2 + cos.top**2 - 1,
        )
        return sin if name == "sin" else cos
    up, down = tower.adjoin_exponential(("exp", u), rate)
    other = down if name == "cosh" else tower.product(MINUS_ONE, down)
    return up if name == "exp" else tower.product(constant(Fraction(1, 2)), tower.sum([up, other]))


@implements(_element, HypergeometricCall)
def _hypergeometric(node: HypergeometricCall, parts: Sequence[TowerElement], tower: Tower) -> TowerElement:
    """The generators are θ^k·F at u, with θ = z·d/dz. They close, since θ·Π(θ + b - 1)·F = z·Π(θ + a)·F."""
    (u,), order = parts, max(len(node.tops), len(node.bottoms) + 1)
    if not tower.is_algebraic(u):
        raise _not_finite("the hypergeom of a formula with", node)

    def derivatives(*powers: TowerElement) -> list[TowerElement]:
        left, right = (
            math.prod((as_polynomial([c, 1]) for c in shifts), start=fmpq_poly([1]))
            for shifts in ((Fraction(0), *(b - 1 for b in node.bottoms)), node.tops)
        )
        *lower, lead = (tower.sum([constant(left[k]), tower.product(constant(-right[k]), u)]) for k in range(order + 1))
        highest = tower.product(MINUS_ONE, tower.sum(map(tower.product, lower, powers)), _inverse(tower, lead, node))
        rate = tower.product(tower.derivative(u), _inverse(tower, u, node))
        return [tower.product(rate, f) for f in (*powers[1:], highest)]

    return tower.adjoin(("hypergeom", node.tops, node.bottoms, u), order, derivatives)[0]


implements(_element, Constant)(lambda node, parts, tower: constant(node.value))
implements(_element, Variable)(lambda node, parts, tower: X)
implements(_element, FoundSeries)(lambda node, parts, tower: _root(tower, node.root))
implements(_element, Add)(lambda node, parts, tower: tower.sum(parts))
implements(_element, Mul)(lambda node, parts, tower: tower.product(*parts))
implements(_element, Pow)(lambda node, parts, tower: _power(tower, parts[0], exponent_of(node), node))


def element(tower: Tower, formula: Formula) -> TowerElement:
    """The element that stands for a formula without the unknown."""
    return fold_shared(lambda node, parts: _element(node, parts, tower), formula)


def _root(tower: Tower, root: AlgebraicSeries) -> TowerElement:
    """A root y of an irreducible polynomial. The generator is y times the leading coefficient."""
    *lower, lead = (in_x(fmpz_poly(row)).top for row in to_table(root.polynomial))
    if len(lower) == 1:
        return tower.product(TowerElement(-lower[0], lead))
    # The derivative takes dozens of products, in each of which FLINT gives every number the room of the longest.
    bits = max(int(c.bit_length()) for c in root.polynomial.coeffs())
    size = Size(len(lower), int(root.polynomial.degrees()[1]), bits)
    tower.limits.check_work(size, 64 * PRODUCT, "the derivative of an algebraic function")

    def relation(t: TowerElement) -> MultivariatePoly:
        return t.top ** len(lower) + sum(c * lead ** (len(lower) - 1 - i) * t.top**i for i, c in enumerate(lower))

    def derivatives(t: TowerElement) -> list[TowerElement]:
        """t' = -P_x/P_t. The P_t·t^k are a basis of the field, so the first relation writes P_x in it."""
        partials = [TowerElement(relation(t).derivative(variable)) for variable in ("x", place_of(t))]
        found = tower.dependence(partials, lambda f: tower.product(f, t), may_be_short=False)
        weights = {k: in_x(c).top for k, c in found.items()}
        return [tower.sum(TowerElement(c * t.top ** (k - 1), weights[0]) for k, c in weights.items() if k)]

    (t,) = tower.adjoin(("root", root.polynomial, root.start), 1, derivatives, relation)
    return TowerElement(t.top, lead)

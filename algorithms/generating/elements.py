"""A formula as an element of a tower. Its series has shown that no denominator is zero and no radicand negative."""

import math
from fractions import Fraction

from flint import fmpq, fmpq_poly, fmpz_poly

from algorithms.common.algebraic_series import AlgebraicSeries
from algorithms.common.plane import to_table
from algorithms.common.series import as_polynomial, rational_root
from algorithms.generating.laurent import ARCS
from algorithms.generating.towers import ONE, Element, Tower, X, by_monomial, in_x
from oreterm import DomainError
from oreterm.native import ops
from oreterm.text.generating.formulas import Formula, refusal


def _not_finite(what: str, formula: Formula) -> DomainError:
    return refusal(formula, f"{what} exp, log or the like is not D-finite in general, and is refused")


def constant(value: Fraction | fmpq | int) -> Element:
    return Element(ONE.top * value.numerator, ONE.top * value.denominator)


def _inverse(tower: Tower, f: Element, formula: Formula) -> Element:
    if (inverse := tower.inverse(f)) is None:
        raise _not_finite("a quotient, root or logarithm of a formula with", formula)
    return inverse


def _exponential(tower: Tower, rate: Element, key: str) -> tuple[Element, Element]:
    """The function that the key names, whose logarithmic derivative is this algebraic rate; and its reciprocal."""
    if key not in tower.made:
        (i, up), (j, down) = tower.generator(key), tower.generator(f"1/{key}")
        tower.relations.append(up.top * down.top - 1)
        tower.reciprocals |= {i: down, j: up}
        tower.derivatives |= {i: tower.product(rate, up), j: tower.product(constant(-1), rate, down)}
    return tower.made[key], tower.made[f"1/{key}"]


def _radical(tower: Tower, base: Element, exponent: Fraction, formula: Formula) -> Element:
    """A power of a positive algebraic function N/d. The generator is d·(N/d)^(1/q), whose equation is monic."""
    whole, part = divmod(exponent.numerator, q := exponent.denominator)
    inverse = _inverse(tower, base, formula)
    outside = tower.power(base if whole >= 0 else inverse, abs(whole))
    if not part:
        return outside
    if (key := f"({base})^(1/{q})") not in tower.made:
        scale = Element(base.bottom)
        radicand = tower.product(Element(base.top), tower.power(scale, q - 1))
        own_rate = tower.product(constant(Fraction(1, q)), tower.derivative(base), inverse)
        rate = tower.sum([own_rate, Element(base.bottom.derivative("x"), base.bottom)])
        place, root = tower.generator(key, algebraic=True)
        tower.relations.append(root.top**q - radicand.top)
        tower.derivatives[place] = tower.product(rate, root)
    return tower.product(outside, tower.power(Element(tower.made[key].top, base.bottom), part))


def _radical_of_fraction(tower: Tower, base: Element, exponent: Fraction, formula: Formula) -> Element:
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


def _power(tower: Tower, base: Element, exponent: Fraction, formula: Formula) -> Element:
    if exponent.denominator == 1:
        return tower.power(base if exponent >= 0 else _inverse(tower, base, formula), abs(exponent.numerator))
    if not any(base.top.degrees()[:-1]):
        return _radical_of_fraction(tower, base, exponent, formula)
    if tower.is_algebraic(base):
        return _radical(tower, base, exponent, formula)
    rate = tower.product(constant(exponent), tower.derivative(base), _inverse(tower, base, formula))
    return _exponential(tower, rate, f"({base})^({exponent})")[0]


def _primitive(tower: Tower, derivative: Element, key: str) -> Element:
    if key not in tower.made:
        place, _ = tower.generator(key)
        tower.derivatives[place] = derivative
    return tower.made[key]


def _circular(tower: Tower, rate: Element, key: str) -> dict[str, Element]:
    if f"sin {key}" not in tower.made:
        (i, cos), (j, sin) = tower.generator(f"cos {key}"), tower.generator(f"sin {key}")
        tower.relations.append(sin.top**2 + cos.top**2 - 1)
        tower.derivatives |= {i: tower.product(constant(-1), rate, sin), j: tower.product(rate, cos)}
    return {name: tower.made[f"{name} {key}"] for name in ("sin", "cos")}


def _hypergeometric(tower: Tower, u: Element, formula: Formula) -> Element:
    """The generators are θ^k·F at u, with θ = z·d/dz. They close, since θ·Π(θ + b - 1)·F = z·Π(θ + a)·F."""
    tops, bottoms = formula.data
    keys = [("hypergeom", formula.data, str(u), k) for k in range(max(len(tops), len(bottoms) + 1))]
    if keys[0] not in tower.made:
        left, right = (
            math.prod((as_polynomial([c, 1]) for c in shifts), start=fmpq_poly([1]))
            for shifts in ([0, *(b - 1 for b in bottoms)], tops)
        )
        *lower, lead = (
            tower.sum([constant(left[k]), tower.product(constant(-right[k]), u)]) for k in range(len(keys) + 1)
        )
        places, powers = zip(*map(tower.generator, keys), strict=True)
        rest = tower.sum(map(tower.product, lower, powers))
        highest = tower.product(constant(-1), rest, _inverse(tower, lead, formula))
        rate = tower.product(tower.derivative(u), _inverse(tower, u, formula))
        tower.derivatives |= {i: tower.product(rate, f) for i, f in zip(places, [*powers[1:], highest], strict=True)}
    return tower.made[keys[0]]


def _function(tower: Tower, u: Element, formula: Formula) -> Element:
    name, rate = formula.kind, tower.derivative(u)
    if name == "log":
        return _primitive(tower, tower.product(rate, _inverse(tower, u, formula)), f"log {u}")
    if not tower.is_algebraic(u if name in (*ARCS, "hypergeom") else rate):
        raise _not_finite(f"the {name} of a formula with", formula)
    if name in ARCS:
        sign, exponent = ARCS[name]
        outer = _power(tower, tower.sum([ONE, tower.product(constant(sign), u, u)]), exponent, formula)
        return _primitive(tower, tower.product(rate, outer), f"{name} {u}")
    if name == "hypergeom":
        return _hypergeometric(tower, u, formula)
    if name in ("sin", "cos"):
        return _circular(tower, rate, str(u))[name]
    up, down = _exponential(tower, rate, f"exp {u}")
    other = tower.product(constant(1 if name == "cosh" else -1), down)
    return up if name == "exp" else tower.product(constant(Fraction(1, 2)), tower.sum([up, other]))


def element(tower: Tower, formula: Formula, done: dict[Formula, Element]) -> Element:
    """The element that stands for a formula without the unknown."""
    if formula in done:
        return done[formula]
    parts = [element(tower, part, done) for part in formula.parts]
    match formula.kind:
        case "number":
            result = constant(formula.value)
        case "variable":
            result = X
        case "series":
            result = root_element(tower, formula.data)
        case "sum":
            result = tower.sum(parts)
        case "product":
            result = tower.product(*parts)
        case "power":
            result = _power(tower, parts[0], formula.value, formula)
        case _:
            result = _function(tower, parts[0], formula)
    done[formula] = result
    return result


def root_element(tower: Tower, root: AlgebraicSeries) -> Element:
    """A root y of an irreducible polynomial. The generator is y times the leading coefficient."""
    *lower, lead = (in_x(fmpz_poly(row)).top for row in to_table(root.polynomial))
    if len(lower) == 1:
        return tower.product(Element(-lower[0], lead))
    if (key := f"root {root.polynomial} {root.start}") in tower.made:
        return Element(tower.made[key].top, lead)
    place, t = tower.generator(key, algebraic=True)
    relation = t.top ** len(lower) + sum(c * lead ** (len(lower) - 1 - i) * t.top**i for i, c in enumerate(lower))
    tower.relations.append(relation)
    # t' = -P_x/P_t. The P_t·t^k are a basis of the field, so the first relation writes P_x in it.
    partials = [Element(relation.derivative("x")), Element(relation.derivative(place))]
    weights = {k: in_x(c).top for k, c in tower.dependence(partials, lambda f: tower.product(f, t)).items()}
    tower.derivatives[place] = tower.sum(Element(c * t.top ** (k - 1), weights[0]) for k, c in weights.items() if k)
    return Element(t.top, lead)

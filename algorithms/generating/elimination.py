"""From an equation between formulas to polynomials in the series y and the variable x.

Each radical becomes a further variable with its own equation, and resultants remove these variables again.
"""

import math
from collections.abc import Sequence

from flint import fmpz_mpoly, fmpz_mpoly_ctx

from algorithms.common.algebraic_series import irreducible_factors
from algorithms.common.plane import PLANE
from oreterm import Limits
from oreterm.formulas.nodes import Add, Constant, Formula, Mul, Pow
from oreterm.native import MultivariatePoly, generic, implements
from oreterm.text.generating.nodes import Unknown, Variable, exponent_of, refusal
from rewriting.trees import fold_shared

# Each resultant multiplies the degree, so an equation may have only this many different radicals.
_RADICALS = 4
_SPACE = fmpz_mpoly_ctx.get(("y", "x", *(f"t{i}" for i in range(_RADICALS))))
_Y, _X, *_T = _SPACE.gens()
_ONE = _SPACE.constant(1)
# A numerator and a denominator; and those of a radicand, with the index of its root.
_Pair = tuple[MultivariatePoly, MultivariatePoly]
_Radical = tuple[MultivariatePoly, MultivariatePoly, int]


@generic
def _fraction(node: Formula, parts: Sequence[_Pair], radicals: list[_Radical], limits: Limits) -> _Pair:
    """The fraction of a node, given those of its children. A radical that is new joins the list."""
    raise refusal(node, "an equation must be rational in the series, the variable and radicals")


@implements(_fraction, Add)
def _sum(node: Add, parts: Sequence[_Pair], *_: object) -> _Pair:
    top, bottom = _ONE * 0, _ONE
    for a, b in parts:
        common = bottom.gcd(b)
        top, bottom = top * (b / common) + a * (bottom / common), bottom * (b / common)
    return top, bottom


@implements(_fraction, Pow)
def _power(node: Pow, parts: Sequence[_Pair], radicals: list[_Radical], limits: Limits) -> _Pair:
    (top, bottom), (exponent, index) = parts[0], exponent_of(node).as_integer_ratio()
    if index > 1:
        if (radical := (top, bottom, index)) not in radicals:
            radicals.append(radical)
        if len(radicals) > _RADICALS:
            raise refusal(node, f"an equation may have {_RADICALS} different radicals at most")
        top, bottom = _T[radicals.index(radical)], _ONE
    degree = max(1, int(top.total_degree()), int(bottom.total_degree()))
    limits.check("order", degree * abs(exponent), "a degree in the equation")
    return (top**exponent, bottom**exponent) if exponent >= 0 else (bottom**-exponent, top**-exponent)


implements(_fraction, Constant)(lambda node, *_: (_ONE * node.value.numerator, _ONE * node.value.denominator))
implements(_fraction, Variable)(lambda *_: (_X, _ONE))
implements(_fraction, Unknown)(lambda *_: (_Y, _ONE))
implements(_fraction, Mul)(lambda node, parts, *_: tuple(map(math.prod, zip(*parts, strict=True))))


def _in_plane(polynomial: MultivariatePoly) -> fmpz_mpoly:
    return PLANE.from_dict({powers[:2]: c for powers, c in polynomial.terms()})


def factors_of_formula(formula: Formula, limits: Limits) -> tuple[list[fmpz_mpoly], bool]:
    """Irreducible polynomials, and whether the formula has radicals.

    The formula vanishes only at their roots, and without radicals at all of them.
    """
    radicals: list[_Radical] = []
    poles: list[fmpz_mpoly] = []

    def checked_fraction(node: Formula, parts: Sequence[_Pair]) -> _Pair:
        top, bottom = _fraction(node, parts, radicals, limits)
        if not bottom:
            raise refusal(node, "division by zero")
        limits.check("order", int(max(top.total_degree(), bottom.total_degree())), "a degree in the equation")
        if not bottom.is_constant() and not any(bottom.degrees()[2:]):
            poles.append(_in_plane(bottom))
        return top, bottom

    polynomial, _ = fold_shared(checked_fraction, formula)
    for i, (top, bottom, index) in reversed(list(enumerate(radicals))):
        relation = bottom * _T[i] ** index - top
        limits.check("order", int(polynomial.total_degree() * relation.total_degree()), "a degree in the equation")
        if not (polynomial := polynomial.resultant(relation, f"t{i}")):
            raise refusal(formula, "for some branches of its radicals the equation holds for every series")
    factors = irreducible_factors(_in_plane(polynomial))
    return [p for p in factors if all(p.gcd(pole).is_constant() for pole in poles)], bool(radicals)

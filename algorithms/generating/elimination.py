"""From an equation between formulas to polynomials in the series y and the variable x.

Each radical becomes a further variable with its own equation, and resultants remove these variables again.
"""

import math
from typing import Any

from flint import fmpz_mpoly_ctx

from algorithms.common.algebraic_series import irreducible_factors
from algorithms.common.plane import PLANE
from oreterm import Limits
from oreterm.text.generating.formulas import Formula, refusal

_RADICALS = 4
_SPACE = fmpz_mpoly_ctx.get(("y", "x", *(f"t{i}" for i in range(_RADICALS))))
_Y, _X, *_T = _SPACE.gens()
_ONE = _SPACE.constant(1)


class _Fractions:
    """The numerator and the denominator of each part of a formula, and the equations of its radicals."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.done: dict[Formula, tuple[Any, Any]] = {}
        self.radicals: list[tuple[Any, Any, int]] = []

    def _radical(self, formula: Formula, top: Any, bottom: Any) -> tuple[Any, Any]:
        if (radical := (top, bottom, formula.value.denominator)) not in self.radicals:
            self.radicals.append(radical)
        if len(self.radicals) > _RADICALS:
            raise refusal(formula, f"an equation may have {_RADICALS} different radicals at most")
        return _T[self.radicals.index(radical)], _ONE

    def _power(self, formula: Formula, base: tuple[Any, Any]) -> tuple[Any, Any]:
        top, bottom = base if formula.value.denominator == 1 else self._radical(formula, *base)
        exponent = formula.value.numerator
        degree = max(1, int(top.total_degree()), int(bottom.total_degree()))
        self.limits.check("order", degree * abs(exponent), "a degree in the equation")
        return (top**exponent, bottom**exponent) if exponent >= 0 else (bottom**-exponent, top**-exponent)

    def of(self, formula: Formula) -> tuple[Any, Any]:
        if formula in self.done:
            return self.done[formula]
        parts = list(map(self.of, formula.parts))
        top, bottom = _ONE * 0, _ONE
        match formula.kind:
            case "number":
                top, bottom = _ONE * formula.value.numerator, _ONE * formula.value.denominator
            case "variable" | "unknown":
                top = _X if formula.kind == "variable" else _Y
            case "sum":
                for a, b in parts:
                    common = bottom.gcd(b)
                    top, bottom = top * (b / common) + a * (bottom / common), bottom * (b / common)
            case "product":
                top, bottom = (math.prod(column, start=_ONE) for column in zip(*parts, strict=True))
            case "power":
                top, bottom = self._power(formula, parts[0])
            case _:
                raise refusal(formula, "an equation must be rational in the series, the variable and radicals")
        if not bottom:
            raise refusal(formula, "division by zero")
        self.limits.check("order", int(max(top.total_degree(), bottom.total_degree())), "a degree in the equation")
        self.done[formula] = top, bottom
        return top, bottom


def _in_plane(polynomial: Any) -> Any:
    return PLANE.from_dict({powers[:2]: c for powers, c in polynomial.terms()})


def factors_of_formula(formula: Formula, limits: Limits) -> tuple[list[Any], bool]:
    """Irreducible polynomials, and whether the formula has radicals.

    The formula vanishes only at their roots, and without radicals at all of them.
    """
    fractions = _Fractions(limits)
    polynomial, _ = fractions.of(formula)
    for i, (top, bottom, index) in reversed(list(enumerate(fractions.radicals))):
        relation = bottom * _T[i] ** index - top
        limits.check("order", int(polynomial.total_degree() * relation.total_degree()), "a degree in the equation")
        if not (polynomial := polynomial.resultant(relation, f"t{i}")):
            raise refusal(formula, "for some branches of its radicals the equation holds for every series")
    poles = [_in_plane(bottom) for _, bottom in fractions.done.values() if not any(bottom.degrees()[2:])]
    factors = irreducible_factors(_in_plane(polynomial))
    return [p for p in factors if all(p.gcd(pole).is_constant() for pole in poles)], bool(fractions.radicals)

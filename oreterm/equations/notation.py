"""How the coefficients and the terms of a recurrence are written."""

from oreterm.equations.scalars import Scalar
from oreterm.formulas import build
from oreterm.formulas.nodes import Formula, Monomial, Pow, Symbol, Tight
from oreterm.formulas.printer import to_text
from oreterm.kinds import QShift, by_kind
from oreterm.native import implements
from oreterm.operators import Algebra
from oreterm.polynomials import Polynomial


def scalar_formula(value: Scalar) -> Formula:
    """A term of a sequence."""
    return value.formula() if isinstance(value, Polynomial) else build.number(value)


def scalar_text(value: Scalar) -> str:
    return to_text(scalar_formula(value))


@by_kind
def in_index(algebra: Algebra, p: Polynomial, letter: str) -> Formula:
    """A coefficient, written in the index that has this letter."""
    return p.formula()


def _split_power(monomial: Formula, q: Formula) -> tuple[Formula, int]:
    """(c, k) with monomial = c·q^k, where k is 0 unless q is a parameter and its power comes last."""
    sign, unsigned = build.unsigned(monomial)
    if unsigned == q and isinstance(q, Symbol):
        return build.number(sign), 1
    if isinstance(unsigned, Monomial) and Symbol(unsigned.powers[-1][0]) == q:
        *front, (_, k) = unsigned.powers
        return build.monomial(sign * unsigned.coefficient, tuple(front)), k
    return monomial, 0


@implements(in_index, QShift)
def _in_powers_of_q(algebra: Algebra, p: Polynomial, letter: str) -> Formula:
    """The variable is q^n, so q^k·x^j is written as q^(j*n+k)."""
    q, parts = algebra.q.formula(), []
    for j in reversed(range(1, p.degree + 1)):
        for monomial in build.summands(p.coefficient(j).formula()):
            front, k = _split_power(monomial, q)
            parts.append(build.mul(front, Pow(q, Tight(build.polynomial((k, j), letter)))))
    return build.add(*parts, p.coefficient(0).formula())

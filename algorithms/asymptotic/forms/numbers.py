"""Algebraic numbers inside formulas: by radicals where there are any, and else as polynomials in a named root."""

import math
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import acb

from algorithms.common.algebraic_numbers import Algebraic, AlgebraicNumber, Embedding, compare_real_parts, value_of
from algorithms.common.balls import exact_value, precision
from algorithms.common.surds import square_part, surd
from oreterm.errors import require
from oreterm.formulas import build
from oreterm.formulas.nodes import Call, Constant, Formula, Monomial, Row, Symbol, Words
from oreterm.formulas.to_sympy import to_expression
from oreterm.rings import Number
from rewriting import fold

_BITS = 128
# An argument is tested for being a multiple of π/k up to this k.
_FINEST_ANGLE = 120


def generator(embedding: Embedding) -> AlgebraicNumber:
    return AlgebraicNumber(embedding, (0, 1))


def is_real(x: Algebraic) -> bool:
    return not isinstance(x, AlgebraicNumber) or x.is_real


def sign(x: Algebraic) -> int:
    """The sign of the real part."""
    return compare_real_parts(x, 0)


def _imaginary_quadratic(x: AlgebraicNumber) -> tuple[Fraction, Fraction] | None:
    """The real part and the square of the modulus, for a root of a quadratic that is not real."""
    constant, *others = x.as_generator.polynomial
    return (Fraction(-others[0], 2 * others[1]), Fraction(constant, others[1])) if len(others) == 2 else None


def _root(square: Fraction, factor: int = 1) -> Formula:
    scale, radicand = square_part(square)
    return surd(0, factor * scale, build.square_root(radicand))


def times_pi(turn: Number) -> Formula:
    return surd(0, turn, build.PI)


def _rational_angle(x: Algebraic) -> Fraction | None:
    """arg(x)/π if it is a simple fraction. The ball proposes it, and an exact power of x that is real proves it."""
    with precision(_BITS):
        value = value_of(x, _BITS)
        if not isinstance(x, AlgebraicNumber) or x.is_real:
            return Fraction(sign(x) < 0)
        angle = value.arg() / acb.pi().real
        turn = exact_value(angle.mid()).limit_denominator(_FINEST_ANGLE)
        if not abs(angle * turn.denominator - turn.numerator) * 2 ** (_BITS // 2) < 1:
            return None
    return turn if is_real(x.embedding.number(x.embedding.field.power(x.element, turn.denominator))) else None


def _symbols(node: Formula, below: Sequence[set[str]]) -> set[str]:
    if isinstance(node, Monomial):
        return {name for name, _ in node.powers}
    return {node.name} if isinstance(node, Symbol) else set().union(*below)


class Names(NamedTuple):
    """The symbols of the generators that a formula needs."""

    symbols: Mapping[Embedding, str]

    @classmethod
    def of(cls, numbers: Iterable[Algebraic], taken: Iterable[str] = ()) -> "Names":
        fields = list(
            dict.fromkeys(x.embedding for x in numbers if isinstance(x, AlgebraicNumber) and not x.radicals())
        )
        letter = next(c for c in "rwuv" if not any(name.startswith(c) for name in taken))
        return cls({field: letter if len(fields) == 1 else f"{letter}{k}" for k, field in enumerate(fields, 1)})

    def number(self, x: Algebraic) -> Formula:
        if not isinstance(x, AlgebraicNumber):
            return build.number(x)
        if radicals := x.radicals():
            return radicals
        below = math.lcm(*(c.denominator for c in x.coordinates))
        return build.div(
            build.polynomial([int(c * below) for c in x.coordinates], self.symbols[x.embedding]), Constant(below)
        )

    def real_part(self, x: Algebraic) -> Formula:
        if not isinstance(x, AlgebraicNumber) or x.is_real:
            return self.number(x)
        quadratic = _imaginary_quadratic(x)
        return build.number(quadratic[0]) if quadratic else Call((self.number(x),), "Re")

    def imaginary_part(self, x: Algebraic) -> Formula:
        if not isinstance(x, AlgebraicNumber) or x.is_real:
            return build.ZERO
        if quadratic := _imaginary_quadratic(x):
            return _root(quadratic[1] - quadratic[0] ** 2, 1 if x.as_generator.root.imag > 0 else -1)
        return Call((self.number(x),), "Im")

    def modulus(self, x: Algebraic) -> Formula:
        if not isinstance(x, AlgebraicNumber) or x.is_real:
            return build.negative(self.number(x)) if sign(x) < 0 else self.number(x)
        if x.embedding.field.minimal_of(x.element).numer().is_cyclotomic():
            return build.ONE
        quadratic = _imaginary_quadratic(x)
        return _root(quadratic[1]) if quadratic else Call((self.number(x),), "abs")

    def argument(self, x: Algebraic) -> Formula:
        turn = _rational_angle(x)
        return Call((self.number(x),), "arg") if turn is None else times_pi(turn)

    def explained(self, formula: Formula) -> Formula:
        """The formula, followed by what each symbol stands for."""
        used = fold(_symbols, formula)
        pairs = ((Symbol(name), generator(field)) for field, name in self.symbols.items() if name in used)
        clauses = [(symbol, Words(" is "), root.description()) for symbol, root in pairs]
        openings = [Words(" and " if k else ", where ") for k in range(len(clauses))]
        return Row((formula, *(Row((opening, *clause)) for opening, clause in zip(openings, clauses, strict=True))))

    def sympy(self, formula: Formula) -> Any:
        """The formula in SymPy, with a `CRootOf` for each symbol."""
        used = fold(_symbols, formula)
        return to_expression(
            formula, {name: _sympy_root(field) for field, name in self.symbols.items() if name in used}
        )


def _sympy_root(embedding: Embedding) -> Any:
    """SymPy numbers the roots in its own way, so the nearest is taken, at a precision that isolates ours."""
    sympy, root = require("sympy", "sympy"), embedding.root
    tolerance = sympy.Rational(root.radius) or sympy.Rational(1, 2**_BITS)
    digits = len(str(int(1 / tolerance))) + len(str(int(abs(root.real) + abs(root.imag))))
    centre = sympy.Rational(root.real) + sympy.I * sympy.Rational(root.imag)
    roots = sympy.Poly(embedding.polynomial[::-1], sympy.Symbol("z")).all_roots(radicals=False)

    def distance(z: Any) -> Any:
        return abs(
            sympy.expand(z.replace(lambda f: isinstance(f, sympy.CRootOf), lambda f: f.eval_approx(digits)) - centre)
        )

    return min(roots, key=distance)

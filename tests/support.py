"""Algebras, examples and expected values that the tests share. The strategies are in algorithms.strategies."""

import json
from pathlib import Path

import pytest

from oreterm import (
    GF,
    QQ,
    ZZ,
    differential_algebra,
    ore_algebra,
    parse_operator,
    parse_ring,
    q_shift_algebra,
    shift_algebra,
)

RINGS = (ZZ, QQ, GF(5), QQ["t"], GF(3)["t"])
ALGEBRAS = [make(ring) for ring in RINGS for make in (shift_algebra, differential_algebra)]
# The laws are slow with denominators, so each of these rings meets one algebra, and only the first meets all laws.
Q_SHIFT, OVER_A_FIELD = q_shift_algebra(parse_ring("QQ[q,1/q]")), shift_algebra(parse_ring("QQ(a,b)"))
GENERAL = [
    ore_algebra(ZZ, "x", "D", sigma="-x + 3", delta="x + 1"),
    ore_algebra(QQ, "x", "D", sigma="2*x", delta=1),
    ore_algebra(QQ["t"], "x", "D", sigma="x + t", delta="t"),
    ore_algebra(ZZ, "x", "D", delta="x"),
]
each_algebra = pytest.mark.parametrize("A", [*ALGEBRAS, Q_SHIFT], ids=str)
each_ore_algebra = pytest.mark.parametrize("A", [*ALGEBRAS, Q_SHIFT, OVER_A_FIELD, *GENERAL], ids=str)
each_method = pytest.mark.parametrize("method", ["fast", "groebner"])

FIRST_EXAMPLE = "(1+16*n)^2*Sn^2 - (224+512*n)*Sn - (1+n)*(17+16*n)^2"
EXAMPLE_5_6 = ("n a_n = a_{n-1} + a_{n-2}", "n b_n = b_{n-1} + b_{n-5}")
EXAMPLE_5_7 = (
    "n a_n = (31 n - 6) a_{n - 1} + (49 n - 110) a_{n - 2} + (9 n - 225) a_{n - 3}",
    "n b_n = (4 n + 13) b_{n - 1} + (69 n - 122) b_{n - 2} + (36 n - 67) b_{n - 3}",
)


def table(name):
    return [json.loads(line) for line in (Path(__file__).parent / "data" / f"{name}.jsonl").read_text().splitlines()]


def each_row(name, keep=lambda row: True):
    return pytest.mark.parametrize("row", list(filter(keep, table(name))), ids=lambda row: row["name"])


def operator_of(row):
    return parse_operator(row["operator"], parse_ring(row["ring"]))


def example(name):
    return operator_of(next(row for row in table("contraction") if row["name"] == name))


def is_near(expression, values, expected):
    """Whether a SymPy expression has about the expected value. SymPy's own sums over roots are far too slow."""
    import sympy

    plain = expression.replace(
        lambda e: isinstance(e, sympy.RootSum),
        lambda e: sympy.Add(*map(e.fun, sympy.Poly(e.poly.as_expr().subs(values), e.poly.gen).nroots(n=40))),
    )

    def written_out(e):
        """SymPy leaves some nested sums standing, so they are added up here."""
        if not isinstance(e, sympy.Sum):
            return e.func(*map(written_out, e.args)) if e.has(sympy.Sum) else e
        *inner, (k, first, last) = e.limits
        body = sympy.Sum(e.function, *inner) if inner else e.function
        return sympy.Add(*(written_out(body.subs(k, i)) for i in range(first, last + 1)))

    value = written_out(plain.subs({sympy.Symbol(name): value for name, value in values.items()})).doit()
    return abs(sympy.N(sympy.expand_func(value) - sympy.Rational(expected), 30)) < 1e-15 * (1 + abs(expected))

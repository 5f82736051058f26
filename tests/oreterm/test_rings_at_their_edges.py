import math
from itertools import product

import pytest
import sympy
from hypothesis import given, strategies as st
from sympy.holonomic import DifferentialOperators

from algorithms import LeftIdeal
from algorithms.strategies import polynomials
from oreterm import (
    GF,
    QQ,
    ZZ,
    ArgumentError,
    DomainError,
    ParseError,
    Polynomial,
    RationalOperator,
    differential_algebra,
    parse_operator,
    parse_ring,
    q_shift_algebra,
    shift_algebra,
)
from oreterm.interop import from_holonomic, to_singular
from oreterm.native import factoring, ops
from oreterm.polynomials import like, native


def test_equality_is_transitive():
    algebras = [shift_algebra(ZZ), differential_algebra(ZZ, "n"), differential_algebra(QQ), shift_algebra(GF(5))]
    operators = [value for A in algebras for value in (A(1), A(6), *A.gens)]
    values = [1, 6, *operators, *map(RationalOperator, operators), *(L.leading_coefficient for L in operators)]
    for a, b in product(values, repeat=2):
        if a == b:
            assert hash(a) == hash(b) and [a == c for c in values] == [b == c for c in values]
    assert algebras[0](1) == algebras[2](1) and LeftIdeal([algebras[0](1)]) != LeftIdeal([algebras[2](1)])


@given(st.lists(polynomials(shift_algebra(GF(1009)["t"]), 3, min_degree=0), min_size=1, max_size=4))
def test_hensel_lifting_agrees_with_flint(factors):
    f = math.prod(factors) * factors[0] * (factors[0] ** 2 + shift_algebra(GF(1009)["t"]).polynomial("t^3"))
    assert {(like(f, ops.normal(g)), e) for g, e in factoring._by_hensel(native(f))} == set(f.factors())


def test_singular_gets_no_prime_that_it_refuses():
    assert "2147483647" in to_singular(parse_operator("Dx", GF(2**31 - 1)))
    with pytest.raises(DomainError, match="below 2"):
        to_singular(parse_operator("Dx", GF(2**31 + 11)))


def test_sympy_keeps_its_finite_field():
    x = sympy.Symbol("x")
    _, Dx = DifferentialOperators(sympy.GF(5).old_poly_ring(x), "Dx")
    assert from_holonomic(x * Dx + 3) == parse_operator("x*Dx - 2", GF(5))


@pytest.mark.parametrize("p", [2**31 + 11, 2**61 - 1])
def test_factoring_with_a_large_prime(p):
    A = shift_algebra(GF(p)["t"])
    factors = {(A.polynomial(text), e) for text, e in (("n - t", 2), ("n - 2*t + 1", 1), ("n^2 - t", 1), ("n - 1", 1))}
    assert set((A.polynomial("t") * math.prod(f**e for f, e in factors)).factors()) == factors


@pytest.mark.parametrize("text", ["QQ(a b)", "GF(1 1)", "QQ[s  t]"])
def test_a_space_joins_no_names_or_digits_of_a_ring(text):
    with pytest.raises(ParseError, match="unknown ring"):
        parse_ring(text)
    assert parse_ring(" QQ ( a ,  b ) ").parameters == ("a", "b")


def test_advice_says_when_it_changes_the_characteristic():
    with pytest.raises(DomainError, match="in characteristic 0, use --ring"):
        q_shift_algebra(GF(5)["q"])


def test_a_polynomial_is_shifted_by_a_parameter():
    A = shift_algebra(parse_ring("QQ(a,b)"))
    assert A.polynomial("n^2").shift(A.polynomial("a/b")) == A.polynomial("(n + a/b)^2")


def test_a_polynomial_names_an_argument_of_the_wrong_type():
    for call in (
        lambda: Polynomial("QQ", "x", [1]),
        lambda: Polynomial(QQ, "x", 1),
        lambda: Polynomial(QQ, "x", [1]).coefficient("0"),
    ):
        with pytest.raises(ArgumentError):
            call()

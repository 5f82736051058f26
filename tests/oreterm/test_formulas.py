"""The one expression tree: its rules, its printer, and the hypergeometric term that is built on it."""

import math
from fractions import Fraction

import pytest
import sympy
from hypothesis import assume, given, strategies as st

from algorithms import closed_form
from oreterm import QQ, DomainError, Limits, ParseError, Polynomial, parse_ring, shift_algebra
from oreterm.formulas import build
from oreterm.formulas.nodes import (
    Add,
    Applied,
    Call,
    Constant,
    Div,
    Mul,
    Neg,
    Pow,
    SumOver,
    SumOverRoots,
    Symbol,
    Words,
)
from oreterm.formulas.printer import to_latex, to_text
from oreterm.formulas.rules import arithmetic_rules
from oreterm.formulas.symbols import free_symbols, replaced
from oreterm.formulas.to_sympy import to_expression
from oreterm.hypergeometric.factors import Binomial, Exponential, Factorial, RunningProduct
from oreterm.hypergeometric.rules import NAMING_RULES, SHORTENING_RULES
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.polynomials import like
from rewriting import innermost, outermost, trace
from rewriting.trees import fold_shared

x, n, k = map(Symbol, "xnk")
RULES = arithmetic_rules(Limits())


def compound(inner):
    several = st.lists(inner, min_size=2, max_size=3).map(tuple)
    powers = st.builds(Pow, inner, st.integers(-2, 3).map(Constant))
    return several.map(Add) | several.map(Mul) | inner.map(Neg) | st.builds(Div, inner, inner) | powers


FORMULAS = st.recursive(st.just(x) | st.fractions(-3, 3, max_denominator=3).map(Constant), compound, max_leaves=7)


def value(formula):
    """The value at x = 7/11. A formula that divides by zero anywhere is passed over."""
    parts = list(map(value, formula.children))
    assume(not isinstance(formula, Div) or parts[1])
    assume(not isinstance(formula, Pow) or parts[0] or parts[1] >= 0)
    return to_expression(formula, {"x": sympy.Rational(7, 11)})


@given(FORMULAS)
def test_the_text_of_a_formula_is_read_back_with_its_value(formula):
    expected = value(formula)
    read = shift_algebra(parse_ring("QQ(x)")).polynomial(to_text(formula))
    assert to_expression(read.formula(), {"x": sympy.Rational(7, 11)}) == expected


@given(FORMULAS)
def test_the_rules_keep_the_value_under_every_strategy(formula):
    expected, normal = value(formula), innermost(RULES)(formula)
    assert not list(trace(RULES, normal))
    assert value(normal) == value(outermost(RULES)(formula)) == expected


def test_a_shared_subtree_is_walked_once():
    formula = Neg(x)
    for _ in range(2000):
        formula = Add((formula, formula))
    assert fold_shared(lambda _, counts: sum(counts) or 1, innermost(RULES)(formula)) == 2**2001


def test_a_rule_names_the_place_of_a_fault():
    with pytest.raises(ParseError, match="division by zero at position 4"):
        innermost(RULES)(Div(x, Constant(0, position=4)))


def test_a_sum_in_all_three_notations():
    total = SumOver(Pow(Call((n, k), "binomial"), Constant(2)), k, Constant(0), n)
    assert to_text(total) == "sum(binomial(n, k)^2, k = 0..n)"
    assert to_latex(total) == r"\sum_{k=0}^{n} \left(\binom{n}{k}^{2}\right)"
    assert to_expression(total, {"n": 4}).doit() == 70


def test_latex_keeps_two_numbers_apart():
    assert closed_form("a(n) = 2*a(n-1), a(0) = 3").latex().startswith(r"a(n) = 3 \cdot 2^{n},")


@pytest.mark.parametrize("node", [Words, Symbol, lambda name: Applied((n,), name)])
def test_latex_escapes_what_a_user_wrote(node):
    assert r"\textbackslash{}input\{x\}\%" in to_latex(node(r"\input{x}%"))


def test_a_term_in_two_variables_with_parameters_has_both_ratios():
    P = shift_algebra(parse_ring("QQ(k,a,y)")).polynomial
    specials = ((Binomial(1, 0, 0, P("k")), 2), (Factorial(1, P("a - 2*k")), -1), (Exponential(P("y"), "k"), 1))
    term = HypergeometricTerm(P(1), P("n + k"), P("a"), specials)
    assert str(term) == "a^n*binomial(n, k)^2*y^k/((n + k)*(n - 2*k + a)!)"
    ratios = {
        None: ("a*(n + 1)^2", "(n - k + 1)^2*(n + a - 2*k + 1)"),
        "k": ("y*(n - k)^2*(n + a - 2*k)*(n + a - 2*k - 1)", "(k + 1)^2"),
    }
    for name, (above, below) in ratios.items():
        top, bottom = (like(P(1), f) for f in term.ratio(name))
        assert top * P(below) == bottom * P(above)
    assert term.sympy(3).subs({"k": 1, "a": 2, "y": 5}) == 15
    with pytest.raises(DomainError, match="no number"):
        term.value(3)


@pytest.mark.parametrize("offset", ["k/2", "k^2", "1/k", "a*k"])
def test_an_argument_that_is_not_linear_over_z_has_no_ratio(offset):
    P = shift_algebra(parse_ring("QQ(k,a)")).polynomial
    with pytest.raises(DomainError, match="must be linear"):
        HypergeometricTerm(P(1), P(1), 1, ((Factorial(1, P(offset)), 1),)).ratio("k")


def test_each_named_rule_keeps_the_values_of_a_term():
    half, whole = (RunningProduct(Polynomial(QQ, "k", (a, 1))) for a in (Fraction(1, 2), 1))
    term = HypergeometricTerm(Polynomial(QQ, "n", (2, 4)), Polynomial(QQ, "n", (2, 2)), 4, ((half, 1), (whole, -1)))
    steps = list(trace(NAMING_RULES + SHORTENING_RULES, term))
    names = ["gauss multiplication", "factorials as binomial", "cancel common factor", "shift an argument"]
    assert [step.rule for step in steps] == [names[0], *names] and str(steps[-1].after) == "binomial(2*n + 1, n)"
    for step in steps:
        assert [step.after.value(i) for i in range(6)] == [math.comb(2 * i + 1, i) for i in range(6)]


def test_symbols_are_found_and_replaced_inside_monomials_and_sums_over_roots():
    z, f = Symbol("z"), build.polynomial((1, 0, 3), "z")
    total = SumOverRoots(build.mul(build.polynomial((0, 2), "k"), z), z, f)
    assert (free_symbols(f), free_symbols(total)) == ({"z"}, {"k"})
    assert to_text(replaced(f, {"z": build.add(k, build.ONE)})) == "3*(k + 1)^2 + 1"
    assert to_text(replaced(total, {"k": z})) == "sum(2*z*z1, z1 = roots(3*z1^2 + 1))"

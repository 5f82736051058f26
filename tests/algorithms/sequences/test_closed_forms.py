"""Closed forms: planted ones are found again, they read as people write them, and None is never a doubt."""

import math
import pickle
from fractions import Fraction

import pytest
import sympy
from attrs import evolve
from hypothesis import given, settings, strategies as st

from algorithms.guessing.recurrences import guess_recurrence
from algorithms.sequences.combinations import interlace, sequence_sum
from algorithms.solving.checkers import proved_from
from algorithms.solving.closed_forms.search import closed_form
from oreterm import (
    GF,
    ArgumentError,
    DomainError,
    LimitError,
    MissingTermError,
    Recurrence,
    parse_recurrence,
    shift_algebra,
)
from oreterm.equations.forcing import Forcing
from oreterm.limits import DEFAULT_LIMITS

A = shift_algebra()
n, Sn = A.gens

FORMS = {
    "a(n) = n*a(n-1) + n*(n-1)*a(n-2), a(0) = 2, a(1) = 1": (
        "a(n) = (((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n)*n! for n >= 0"
    ),
    "n*(n-1)*a(n) = 2*(n-1)*a(n-1) + a(n-2), a(0) = 2, a(1) = 2": (
        "a(n) = ((1 + sqrt(2))^n + (1 - sqrt(2))^n)/n! for n >= 0"
    ),
    "a(n) = 2*a(n-1) + 1, a(0) = 0": "a(n) = 2^n - 1 for n >= 0",
    "a(n) = 2*a(n-1), a(0) = 1, a(1) = 1": "a(n) = 2^(n - 1) for n >= 1; a(0) = 1",
    "a(n) = a(n-1) + n^2, a(0) = 0": "a(n) = n*(n + 1)*(2*n + 1)/6 for n >= 0",
    "a(n) = a(n-1) + 1/(n*(n+1)), a(0) = 0": "a(n) = n/(n + 1) for n >= 0",
    "a(n) = a(n-1), a(0) = 0": "a(n) = 0 for n >= 0",
    "b(k) = b(k-1)/2, b(0) = 4": "b(k) = 4/2^k for k >= 0",
    "a(n+1) = n*a(n), a(1) = 1": "a(n) = (n - 1)! for n >= 1",
    "a(n+1) = (n+5)*a(n), a(-3) = 1": "a(n) = (n + 4)! for n >= -3",
    "(n-1)*a(n+1) = a(n), a(0) = 0, a(2) = 1": "a(n) = 1/(n - 2)! for n >= 0",
    "(n+2)*a(n+1) = (4*n+6)*a(n), a(0) = 1": "a(n) = binomial(2*n + 1, n) for n >= 0",
    "(n+1)^2*a(n+1) = 3*(3*n+1)*(3*n+2)*a(n), a(0) = 1": "a(n) = (3*n)!/(n!)^3 for n >= 0",
    "(n+1)^2*a(n+1) = 2*(4-n)^2*a(n), a(0) = 1": "a(n) = 2^n*binomial(4, n)^2 for n >= 0",
    "a(n+1) = (3*n+4)*a(n), a(0) = 1": "a(n) = 3^n*pochhammer(4/3, n) for n >= 0",
    "a(n+1) = (2*n^2+1)*a(n), a(0) = 1": "a(n) = product(2*k^2 + 1, k = 0..n-1) for n >= 0",
    "(n-1)*a(n+1) = 2*(n-1)*a(n), a(0) = 1, a(2) = 12": "a(n) = 3*2^n for n >= 2; a(0) = 1; a(1) = 2",
    "a(n) = -a(n-2), a(0) = 1, a(1) = 0": "a(2*n) = (-1)^n for n >= 0; a(2*n + 1) = 0 for n >= 0",
    "(n+1)*a(n) = 2*a(n-1) + 4*(n-1)*a(n-2), a(0) = 1, a(1) = 1": (
        "a(2*n) = binomial(2*n, n) for n >= 0; a(2*n + 1) = binomial(2*n + 1, n) for n >= 0"
    ),
    "a(n) = a(n-1) + a(n-2), a(0) = 2, a(1) = 1": "a(n) = ((1 + sqrt(5))/2)^n + ((1 - sqrt(5))/2)^n for n >= 0",
    "a(n) = a(n-2) + a(n-3), a(-1) = -1, a(0) = 3, a(1) = 0": "a(n) = sum(z^n, z = roots(z^3 - z - 1)) for n >= -1",
    "a(n) = 3*a(n-1) - a(n-2) - 2*a(n-3), a(0) = 1, a(1) = 2, a(2) = 4": "a(n) = 2^n for n >= 0",
}


def agrees(form, sequence):
    return tuple(form(sequence.offset + i) for i in range(30)) == sequence.terms(30)


@pytest.mark.parametrize("text", FORMS)
def test_forms_read_as_expected(text):
    form = closed_form(text)
    assert str(form) == FORMS[text] and agrees(form, parse_recurrence(text))
    assert pickle.loads(pickle.dumps(form)) in {form} and form.latex().count("{") == form.latex().count("}")
    for index in range(form.holds_from, form.holds_from + 3):
        assert sympy.simplify(form.sympy().subs(sympy.Symbol(form.variable), index).doit()) == form(index)


products = st.lists(st.sampled_from([n + 1, n + 4, 2 * n + 1, 2 * n - 3, 3 * n + 1, 3 * n + 2, n**2 + 1]), max_size=2)
terms = st.builds(
    lambda top, bottom, c, value: Recurrence(
        math.prod(bottom, start=A(1)) * Sn - math.prod(top, start=A(c)), 0
    ).with_values([value]),
    products,
    products,
    st.sampled_from([1, -1, 2, 3]),
    st.sampled_from([1, -2, Fraction(1, 3)]),
)


@settings(max_examples=15)
@given(st.lists(terms, min_size=1, max_size=2), st.sampled_from([sequence_sum, interlace]))
def test_a_planted_form_is_found(parts, combine):
    sequence = combine(*parts)
    form = closed_form(sequence)
    assert form.holds_from == 0 and agrees(form, sequence)


@settings(max_examples=12)
@given(
    st.lists(st.integers(-2, 2), min_size=1, max_size=4),
    st.lists(st.integers(-3, 3), min_size=4, max_size=4),
    st.booleans(),
)
def test_constant_coefficients_always_have_a_form(lower, values, twice):
    operator = A([*lower, 1]) ** (1 + twice)
    sequence = Recurrence(operator, n).with_values((values * 2)[: operator.order])
    assert agrees(closed_form(sequence), sequence)


def test_a_right_side_with_factorials():
    sequence = Recurrence(Sn - 1, 0, forcing=[Forcing(A.polynomial(n), 1, [(1, 0, 1)])]).with_values([0])
    assert str(closed_form(sequence)) == "a(n) = n! - 1 for n >= 0"


def test_a_solution_that_dies_out_hides_no_form():
    sequence = Recurrence((Sn - n + 3) * (Sn - 2), 0).with_values([1, 1])
    assert closed_form(sequence).holds_from == 4 and agrees(closed_form(sequence), sequence)


@pytest.mark.parametrize(
    "text",
    [
        "a(n) = a(n-1) + 1/n, a(0) = 0",
        "(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0) = 1, a(1) = 1",
        "a(n) = a(n-1) + (n-1)*a(n-2), a(0) = 1, a(1) = 1",
        "n^3*a(n) = (34*n^3 - 51*n^2 + 27*n - 5)*a(n-1) - (n-1)^3*a(n-2), a(0) = 1, a(1) = 5",
    ],
)
def test_none_is_proved(text):
    assert closed_form(text) is None


def test_the_checker_refuses_a_wrong_form():
    sequence = parse_recurrence("a(n) = n*a(n-1), a(0) = 1")
    ((term,),) = closed_form(sequence).sections
    assert proved_from(sequence, (term,), DEFAULT_LIMITS) == 0
    for wrong in (evolve(term, base=2), evolve(term, numerator=term.numerator * 2)):
        assert proved_from(sequence, (wrong,), DEFAULT_LIMITS) is None


def test_the_checker_refuses_wrong_powers_of_roots():
    ((term,),) = closed_form(sequence := parse_recurrence("a(n) = a(n-1) + a(n-2), a(0) = 2, a(1) = 1")).sections
    assert proved_from(sequence, (term,), DEFAULT_LIMITS) == 0
    assert proved_from(sequence, (evolve(term, slope=1),), DEFAULT_LIMITS) is None


def test_the_form_of_a_guess_is_a_guess():
    assert "a guess" in repr(closed_form(guess_recurrence([math.comb(2 * k, k) for k in range(12)])))


def test_refusals():
    form = closed_form("a(n) = n*a(n-1), a(0) = 1")
    for error, call in [
        (MissingTermError, lambda: closed_form("a(n) = 2*a(n-1)")),
        (DomainError, lambda: closed_form((Sn - 1).over(GF(5)))),
        (DomainError, lambda: form(-1)),
        (ArgumentError, lambda: form(1.5)),
        (LimitError, lambda: form(10**12)),
    ]:
        with pytest.raises(error):
            call()
    assert closed_form("a(n) = a(n-1) + 1, a(0) = 0")(10**30) == 10**30

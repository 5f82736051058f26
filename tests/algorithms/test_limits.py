"""The measure of size, and short inputs that ask for too much. `test_every_limit.py` goes through all public names."""

import math
from fractions import Fraction
from itertools import count, repeat

import pytest
from hypothesis import given, strategies as st

import algorithms as al
from oreterm import GF, QQ, ZZ, LimitError, Limits, Polynomial, differential_algebra, parse, shift_algebra
from oreterm.hypergeometric.factors import Binomial, Factorial, RunningProduct
from oreterm.limits import Size
from oreterm.native import ops
from oreterm.operators import size_of, skew, to_row
from oreterm.polynomials import native

CATALAN = "(n+2)*a(n+1) = (4*n+2)*a(n), a(0) = 1"
MOTZKIN = "(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0) = 1, a(1) = 1"
FIBONACCI = "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"
LONG = "a(n) = 10^1000000*a(n-1), a(0) = 1"


def value(text, n, **options):
    return al.closed_form(text)(n, **options)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (value, ["a(n) = 10^100000*a(n-1), a(0) = 1", 10**7]),
        (value, ["a(n) = n^1000*a(n-1), a(0) = 1", 10**7]),
        (value, ["a(n) = 10^100*a(n-1), a(0) = 1", 2 * 10**7]),
        (value, ["a(n) = (n^2 + 1)*a(n-1), a(0) = 1", 10**9]),
        (value, [FIBONACCI, 10**11]),
        (value, [CATALAN, 10**10]),
        (al.nth_term, [FIBONACCI, 3 * 10**9]),
        (al.nth_term, ["a(n) = 2*a(n-1), a(0) = 1", 4 * 10**9]),
        (al.nth_term, [LONG, 800]),
        (al.nth_term, ["f(n+1) = (1+q^n)*f(n), f(0) = 1", 19000]),
        (al.series_solutions, ["Dx^2000 - x"]),
        (al.series_solutions, ["Dx - x^100000", 1]),
        (al.series_solutions, ["Dx - x^1000000", 1]),
        (al.series_solutions, ["Dx - x^3000", 10**100000]),
        (al.indicial_polynomial, ["x^100000*Dx^100000 + 1"]),
        (al.polynomial_solutions, ["Sn^100000 - 1"]),
        (al.polynomial_solutions, ["Dx^100000"]),
        (al.polynomial_solutions, ["(x+10^100000)*Dx - 2000"]),
        (al.rational_solutions, ["(x+10^100000)*Dx + 2000"]),
        (al.hypergeometric_solutions, ["Sn^2000 - 1"]),
        (al.hypergeometric_solutions, ["Sn - n^1000000"]),
        (al.interlace, [CATALAN] * 300),
        (al.cauchy_product, ["a(n) = n^500*a(n-1), a(0) = 1", CATALAN]),
        (al.to_differential, ["Sn - n^100000"]),
        (al.to_recurrence, ["Dx^100000 - x"]),
        (al.from_generating_function, ["(1+10^100000*x)^2400"]),
        (al.from_generating_function, ["1/(1 - 10^100000*x - x^2400)"]),
        (al.from_generating_function, ["A(x) = 1 + x*(10^100000+A(x))^2000"]),
        (al.from_generating_function, ["A(x) = (1+x+A(x)+sqrt(1+x)+sqrt(1+2x)+sqrt(1+3x)+sqrt(1+5x))^200"]),
        (al.from_generating_function, ["A(x) = 1 + 10^100000*x*A(x)^2 + x^2400"]),
        (al.from_generating_function, ["(10^10000*x + sqrt(1+x))^2400"]),
        (al.guess_q_recurrence, [[f"(q^1000000)^{100000 * n}" for n in range(10)]]),
        (al.same_sequence, [LONG, "(n-19000)*a(n) = 10^1000000*(n-19000)*a(n-1), a(0) = 1"]),
        (al.subsequence, [LONG, 2500]),
        (al.order_bound, ["(n^100000 + n + 3)*Sn - 1"]),
        (al.adjoint, ["x^100000*Dx^100000"]),
    ],
    ids=lambda part: getattr(part, "__name__", ""),
)
def test_too_much_is_refused_by_the_default_limits(function, arguments):
    with pytest.raises(LimitError, match="raise it with limits="):
        function(*arguments)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda limits: al.closed_form("a(n) = a(n-1) + n^200, a(0) = 1", limits=limits), "work"),
        (lambda limits: al.polynomial_solutions("x*Sx - x - 200", limits=limits), "work"),
        (lambda limits: al.hypergeometric_solutions("Sn^2 - n^500 - 1", rational_only=True, limits=limits), "work"),
        (lambda limits: al.sequence_product(*[MOTZKIN] * 6, limits=limits), "work"),
        (lambda limits: al.subsequence(MOTZKIN, 60, limits=limits), "work"),
        (lambda limits: al.from_generating_function("E.g.f.: 1/(1-x-x^240)", limits=limits), "work"),
        (lambda limits: al.right_remainder("Sn^300", "Sn - n", limits=limits), "work"),
        (lambda limits: al.nth_term(CATALAN, 3 * 10**4, limits=limits), "storage"),
        (lambda limits: al.nth_term("a(n) = 10^1000*a(n-1), a(0) = 1", 800, limits=limits), "storage"),
        (lambda limits: value("a(n) = 2*a(n-1), a(0) = 1", 10**6, limits=limits), "storage"),
    ],
)
def test_what_is_only_slow_is_answered_unless_a_limit_is_lower(call, name):
    assert call(Limits()) is not None
    with pytest.raises(LimitError, match=f"the {name} limit"):
        call(Limits(**{name: 10**5}))


def test_a_closed_form_has_values_as_long_as_those_of_nth_term():
    assert value("a(n) = 2*a(n-1), a(0) = 1", 3 * 10**7) == 1 << 3 * 10**7


def test_values_that_stay_short_have_no_last_index():
    assert value("a(n) = -a(n-1) - a(n-2) - a(n-3) - a(n-4), a(0) = 1, a(1) = 2, a(2) = 3, a(3) = 4", 10**100 + 2) == 3


@pytest.mark.parametrize("guess", [al.guess_recurrence, al.guess_algebraic, al.guess_q_recurrence])
@pytest.mark.parametrize("terms", [lambda: range(10**30), count, lambda: repeat(Fraction(1, 2))])
def test_endless_terms_are_refused(guess, terms):
    with pytest.raises(LimitError, match="storage"):
        guess(terms(), limits=Limits(storage=10**6))


def test_a_high_power_of_q_is_no_obstacle():
    text = "f(n+1) = q^(20000*n)*f(n), f(0) = 1"
    assert str(al.nth_term(text, 200)) == str(parse(text).terms(201)[-1]) == f"q^{20000 * math.comb(200, 2)}"


def test_growing_terms_are_refused_long_before_they_fill_the_storage():
    seen = []
    with pytest.raises(LimitError, match="storage"):
        seen.extend(Limits(storage=10**6).stored(count(0, 100), 1000, int, "the terms"))
    assert 0 < sum(seen) < 10**4


@pytest.mark.parametrize(
    "sizes", [[10**5, *[1] * 999], [1, 2, 10**5, *[0] * 997], [n * (n % 10 == 0) for n in range(1000)]]
)
def test_a_few_long_terms_do_not_count_for_all(sizes):
    assert list(Limits(storage=2 * sum(sizes)).stored(sizes, 1000, int, "the terms")) == sizes


def test_a_sequence_that_ends_in_zeros_is_not_projected_past_its_end():
    terms = parse("(n+1)*a(n+1) = 10^50*(100-n)*a(n), a(0) = 1").terms(2000, limits=Limits(storage=2 * 10**6))
    assert terms[100:102] == (10**5000, 0)


def test_the_size_of_an_operator_counts_what_it_holds():
    assert size_of(parse("255*Sn^1000 + 255")) == Size(1, 0, 8)
    assert size_of(parse("10^1000*n^100*Sn")) == Size(0, 100, 0)
    assert size_of(parse("(n+1)^100*Sn")) == Size(0, 100, math.comb(100, 50).bit_length())


@pytest.mark.parametrize(
    "special",
    [Factorial(3, 1), Binomial(2, 0, 1, 0), Binomial(5, 1, 2, 0), RunningProduct(Polynomial(QQ, "k", (1, 3, 7)))],
    ids=repr,
)
@pytest.mark.parametrize("n", [10, 100, 1000])
def test_the_bits_of_a_special_factor_are_a_close_bound(special, n):
    length = special.power(n, 1).height_bits()
    assert length <= special.bits(n) <= 2 * length


@given(st.lists(st.integers(-(10**6), 10**6), max_size=6), st.integers(1, 5), st.sampled_from([ZZ, QQ]))
def test_integer_roots_of_a_high_degree(roots, lead, ring):
    n = Polynomial(ring, "n", (0, 1))
    p = math.prod((n - root for root in roots), start=(lead * n**60 + n**2 + 3) * (2 * n + 1) * 7)
    assert p.integer_roots() == tuple(sorted(set(roots)))


@pytest.mark.parametrize("power", range(20))
def test_valuations(power):
    p, rest = (native(Polynomial(ZZ, "n", c)) for c in ((1, 2), (3, 0, 1)))
    assert ops.valuation(p**power * rest, p) == (power, rest)


@pytest.mark.parametrize(
    "algebra", [differential_algebra(ZZ), differential_algebra(GF(7)), shift_algebra(ZZ, "x", "Dx")]
)
def test_far_steps_agree_with_single_ones(algebra):
    rule, divisor = skew(algebra), algebra("x^3*Dx^2 + (x^40 - 1)*Dx + 5")
    row = to_row(divisor)
    for _ in range(30):
        row = rule.step(row)
    assert rule.step(to_row(divisor), 30) == row
    far, near = algebra("Dx^1100 + x*Dx^1050 + 1"), algebra("x*Dx^2 + Dx")
    assert al.right_divide(far * near + 3, near) == (far, 3)

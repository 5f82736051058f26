"""The rings with denominators: their elements, their units and their remainders."""

import pickle
from fractions import Fraction

import pytest
from hypothesis import given, strategies as st

from algorithms.strategies import polynomials
from oreterm import GF, QQ, ZZ, DomainError, LimitError, ParseError, Polynomial, parse_ring, shift_algebra
from oreterm.native import ops
from oreterm.polynomials import constants, native

LAURENT, FIELD = parse_ring("QQ[q,1/q]"), parse_ring("QQ(a,b)")
each_ring = pytest.mark.parametrize("A", [shift_algebra(LAURENT), shift_algebra(FIELD)], ids=str)
(q,), (a, b) = constants(LAURENT, "n").values(), constants(FIELD, "n").values()
n = Polynomial(FIELD, "n", (0, 1))


@each_ring
@given(st.data())
def test_a_remainder_depends_on_the_coset_alone(A, data):
    f, h, g = (native(data.draw(polynomials(A, 2, min_degree=low))) for low in (-1, -1, 0))
    quotient, rest = ops.divide(f, g)
    assert quotient * g + rest == f and (f + h * g) % g == rest
    assert ops.divides(g, f) == (not rest) and ops.divides(g, h * g) and h * g / g == h


@each_ring
@given(st.data())
def test_gcds_and_units(A, data):
    f, g, h = (native(data.draw(polynomials(A, 1, min_degree=0))) for _ in range(3))
    assert (f * h).gcd(g * h) == ops.normal(f.gcd(g) * h)
    assert ops.unit(f * g) == ops.unit(f) * ops.unit(g) and ops.content(f * g) == ops.content(f) * ops.content(g)
    c, d = ops.lead(f * h), ops.lead(g * h)
    common, u, v = ops.bezout(c, d)
    assert u * c + v * d == common == c.gcd(d)


@each_ring
@given(st.data())
def test_equal_values_have_equal_elements(A, data):
    f, g = data.draw(polynomials(A)), data.draw(polynomials(A, min_degree=0))
    copy = pickle.loads(pickle.dumps((f * g + g) / g - 1))
    assert copy.coefficients == f.coefficients and hash(copy) == hash(f)


def test_units_and_numbers():
    assert (2 * q**-3).is_unit and not (q + 1).is_unit and (a + b).is_unit and not n.is_unit
    assert len({q / (2 * q), (a + b) / (2 * a + 2 * b), Fraction(1, 2)}) == 1
    assert (q**2 - 1 / q).content == q**3 - 1 and (n / a + 1 / (2 * b)).denominator == a * b
    assert ((n - 3) * (a * n - 1) * (n + b)).integer_roots() == (3,)
    assert (n**2 / a + b)(2) == 4 / a + b and (n**2 / a + b).coefficient(2) == 1 / a


def test_printed_forms():
    assert str(q - 1 / (2 * q**2)) == "q - 1/2*q^-2"
    p = (1 - a) / (2 * a + 2 * b) * n**2 + n / (a - b) - a / b
    assert str(p) == "-(a - 1)/(2*a + 2*b)*n^2 + 1/(a - b)*n - a*b^-1"
    assert p.latex() == r"-\frac{a - 1}{2 a + 2 b} n^{2} + \frac{1}{a - b} n - a b^{-1}"
    assert str(10**5000 / (a + 1)) == "1" + "0" * 5000 + "/(a + 1)"
    assert [str(parse_ring(text)) for text in ("QQ[q, q^-1]", "Q(b, a)")] == ["QQ[q,1/q]", "QQ(b,a)"]


def test_a_parameter_goes_to_its_namesake():
    L, other = shift_algebra(FIELD)([1 / (a - b), n * b]), shift_algebra(parse_ring("QQ(z,b,a)"))
    assert L.over(other.ring).coefficients[0] == 1 / (other.constants["a"] - other.constants["b"])
    assert L.over(other.ring).over(FIELD) == L
    M = shift_algebra(QQ["q"]).parse("(q^2/3 + 1)*n*Sn - 2")
    assert M.over(LAURENT).over(parse_ring("QQ(a,q)")).over(QQ["q"]) == M
    assert M.over(LAURENT).over(GF(5)["q"]) == M.over(GF(5)["q"])
    assert str(shift_algebra().parse("2*n*Sn - 1").over(FIELD).over(ZZ)) == "2*n*Sn - 1"


@pytest.mark.parametrize(
    ("action", "error", "cause"),
    [
        (lambda: 1 / (q + 1), DomainError, "not exact"),
        (lambda: (q + 1) ** -1, DomainError, "exponent"),
        (lambda: a / (b - b), DomainError, "zero"),
        (lambda: (1 / (a + b + 1)) ** 10**4, LimitError, "size limit"),
        (lambda: shift_algebra(FIELD)(b).over(parse_ring("QQ(a)")), DomainError, "b is not in"),
        (lambda: shift_algebra(FIELD)(1 / (a + 1)).over(parse_ring("QQ[a,1/a]")), DomainError, "denominator"),
        (lambda: shift_algebra(LAURENT)(1 / q).over(QQ["q"]), DomainError, "denominator"),
        (lambda: shift_algebra(FIELD, "b"), DomainError, "different names"),
        (lambda: parse_ring("QQ(a,a)"), ParseError, "different names"),
        (lambda: parse_ring("QQ[q,1/t]"), ParseError, "unknown ring"),
        (lambda: GF(5)["t"].fraction_field, DomainError, "fraction field"),
    ],
)
def test_bad_values(action, error, cause):
    with pytest.raises(error, match=cause):
        action()

"""Texts in which a side or a case is easily lost, and the spellings of papers and other systems."""

import pytest
from attrs import evolve
from hypothesis import given, strategies as st

from algorithms import certify_integrality
from algorithms.strategies import operators
from oreterm import QQ, ZZ, LimitError, Limits, ParseError, differential_algebra, parse, parse_ring, shift_algebra
from oreterm.text.detection import read
from oreterm.text.operators.printed import printed_operator

FACTORIAL = "a(n) = n*a(n-1), a(0) = 1"
JACOBI = parse_ring("QQ(a,b,z)")


def meaning(value):
    kept = ("left", "right", "forcing", "initial_values", "start", "excluded", "conditions")
    return [getattr(value, name) for name in kept if hasattr(value, name)] or value


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("a_n = na_{n-1}", "a(n) = n*a(n-1)"),
        ("L_n = nL_{n-1}", "a(n) = n*a(n-1)"),
        ("na_n = (n-1)a_{n-1} + a_{n-2}", "n*a(n) = (n-1)*a(n-1) + a(n-2)"),
        (r"na_n = {n \choose 2} a_{n-1}, a_0 = 1", "2*n*a(n) = n*(n-1)*a(n-1), a(0) = 1"),
        ("xy = y''", "y'' - x*y = 0"),
        ("y = xy'", "x*y' - y = 0"),
        ("x = y' + y", "y' + y = x"),
        (r"x = \theta y - y", "x*y' - y = x"),
        (r"\mathcal{L} = \theta^2 - 2^4 3^2 z", "theta^2 - 144*z"),
        ("a(n) = 1 if n = 0, else n*a(n-1)", FACTORIAL),
        ("(PARI) a(n) = if(n==0, 1, n*a(n-1))", FACTORIAL),
        ("a[n_] := If[n < 1, 1, n a[n-1]]; Table[a[n], {n, 0, 9}]", FACTORIAL),
        (r"a_n = \begin{cases} 1, & \text{if } n = 0, \\ n a_{n-1}, & \text{otherwise}. \end{cases}", FACTORIAL),
        (r"a_n = \begin{cases} 1 & n = 0 \\ -n a_{n-1} & n > 0 \end{cases}", "a(n) = -n*a(n-1), n > 0, a(0) = 1"),
        ("a(n) = if(n=0, 1, if(n=1, 4, a(n-1) + a(n-2)))", "a(n) = a(n-1) + a(n-2), a(0) = 1, a(1) = 4"),
        ("a(n) = 1 if n = 0, 1; a(n-1) - a(n-2) if n > 1", "a(n) = a(n-1) - a(n-2), n > 1, a(0) = a(1) = 1"),
        ("a(n) = 1 for n = 0; a(n+1) - (n+1)*a(n)", FACTORIAL),
        ("a(0) = 1, a(n-1) = a(n)/n, or a(n) = n*a(n-1)", FACTORIAL),
        ("a_{n+1} = n a_{n}^{} + 1", "a(n+1) = n*a(n) + 1"),
        (r"{a}_{\ell+1} = \ell {a}_\ell \hspace{1cm} (\ell > 1)", "a(l+1) = l*a(l), l > 1"),
        ("a(n) = a(n-1) + a(n-2), a(k) = k for k = 0, 1", "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"),
        ("a(n) = n*a(n-1) with offset 1, a(1) = 1", "a(n) = n*a(n-1), a(1) = 1"),
        ("theta^2 - u(theta + 1)", "Tu^2 - u*Tu - u"),
        ("a_{n+1}(2) = n a_n(2) + 1", "a(n+1) = n*a(n) + 1"),
        ("a(n) = 2a(n-1), except for n = 3", "a(n) = 2a(n-1), n != 3"),
        (r"a_{n+1} = 2a_n, n \in \mathbb{Z}_{\ge 2} \qquad (2.1)", "a(n+1) = 2a(n), n >= 2"),
        (r"\hat{a}_{n+1} = {n \over 3} \hat{a}_n + \frac n2 + \binom n2", "a(n+1) = n/3*a(n) + n^2/2"),
        ("f := gfun:-rectoproc({a(n) = n*a(n-1), a(0)=1}, a(n), remember):", FACTORIAL),
        ("[{u(n+1) - (n+1)*u(n), u(0) = 1}, ogf]", FACTORIAL),
        ("DifferenceRoot[Function[{y, n}, {y[1+n] == 2 y[n], y[0] == 1}]][n]", "a(n+1) = 2a(n), n >= 0, a(0) = 1"),
        ("f_n = f_{n-1} + qf_{n-2}q^n, |q| < 1", "f(n) = f(n-1) + q^(n+1)*f(n-2)"),
        ("((1-x^2)y')' + 6y = 0", "(1-x^2)*y'' - 2*x*y' + 6*y = 0"),
        (r"t\ddot y + \dot{y} = y, \dot y(0) = 1", "t*y'' + y' = y, y'(0) = 1"),
        (r"\frac{{\mathrm{d}}^{2}w}{{\mathrm{d}z}^{2}}=zw", "w'' = z*w"),
        (r"x \frac{d^{2}}{d x^{2}} y{\left(x \right)} + y{\left(x \right)} = 0", "x*y'' + y = 0"),
        ("x*f(x).diff(x).diff(x) + f(x)", "x*y'' + y = 0"),
        (r"x\partial^2_x - 1", "x*Dx^2 - 1"),
        ("ring r = 0,(x,Dx),dp;\ndef W = Weyl(); setring W;\npoly L = x*Dx-9;", "x*Dx - 9"),
        ("sage: K.<q> = QQ[]; R.<x> = K.fraction_field()[]; A.<Qx> = OreAlgebra(R)\nsage: L = x*Qx - q", "x*Qx - q"),
    ],
)
def test_the_plain_meaning(text, plain):
    assert meaning(parse(text)) == meaning(parse(plain))


@pytest.mark.parametrize(
    "text",
    [
        "P^{(a,b)}_{n+1}(z) = (az + b) P^{(a,b)}_n(z), a, b > -1",
        "P_{n+1}(z;a,b) = (az + b) P_n(z;a,b)",
        "JacobiP[n+1,a,b,z] == (a z + b) JacobiP[n,a,b,z]",
    ],
)
def test_further_arguments(text):
    assert meaning(parse(text, JACOBI)) == meaning(parse("P(n+1) = (a*z + b)*P(n)", JACOBI))


@pytest.mark.parametrize("remark", ["as required", "i.e. Catalan", "so a(n) = A000108(n)"])
def test_closing_remarks_are_listed(remark):
    assert parse(f"{FACTORIAL}, {remark}").ignored == (remark,)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("c = a(n+1) - a(n)", "unknown symbol 'c'"),
        ("c = a[n+1] - a[n], a[0] = 1", "unknown symbol 'c'"),
        ("g = y' + y", "unknown symbol 'g'"),
        ("y' = y + f", "unknown symbol 'f'"),
        ("y'' + v^2 y = 0", "unknown symbol 'v'"),
        ("a(n) = n*a(n-1) with offset 0, a(1) = 1", "offset"),
        ("a(n) = a(n-1), a(k) = n for k < 2", "an index must be"),
        ("y' = n y", r"'QQ\(n\)'.*write y\(n\)"),
        ("a(0) = 1, a(1) = 1, then a(n-1) + a(n-2)", "only its right side"),
        ("a(n) = 2*if(n=0, 1, a(n-1))", "cut off"),
        ("a(n) = 2*a(n-1)\n - A000045(n)", "second sequence"),
        ("a(n) = 2a(n-1) or a(n) = 3a(n-1)", "second recurrence"),
        ("a(n) = 2a(n-1), q > 3", "not understood"),
        (r"a_{n+1} = 2\frac{1}{2} a_n", "mixed number"),
        (r"\theta^4 - 2^43^2 z", "only one digit"),
        (r"\tilde{a}_{n+1} = n a_n", "unknown symbol"),
        (r"\frac{d}{dx}(y) x = y", "how far"),
        ("f(n) = f(n-1) + q^n-1 f(n-2)", "ambiguous"),
        ("T(n,k) = T(n-1,j)", "other arguments"),
        ("P_{n+1}(z) = azP_n(z) + (a + b)P_{n-1}(z) + z", r"'QQ\(a,b,z\)'"),
        ("(n + a)*P(n+1) = (z + b)*P(n)", r"'QQ\(a,b,z\)'"),
        ("sage: L = n*Sn - 2\nsage: L.order()\n1", "no operator"),
        ("ring r = 7,(x,Dx),dp;\npoly L = x*Dx-9;", "characteristic 7"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse(text)


def test_a_verdict_remarks_on_all_n_if_the_values_start_late():
    assert "not used: all n in N" in str(certify_integrality("a(n) = 2*a(n-1) for all n in N, a(3) = 4"))


@pytest.mark.parametrize("text", [FACTORIAL, "y' = x*y"])
def test_a_guess_that_is_read_back_stays_one(text):
    guess = evolve(parse(text), confirmations=6)
    assert [parse(shown).confirmations for shown in (repr(guess), guess.latex(), str(guess))] == [6, 6, None]


def test_a_recurrence_with_q_and_without_its_powers():
    text = "f(n) = (1+q)*f(n-1), f(0) = 1"
    with pytest.raises(ParseError, match=r"for a q-recurrence, use --ring 'QQ\[q,1/q\]'"):
        certify_integrality(text)
    assert certify_integrality(parse(text, parse_ring("QQ[q,1/q]"))).verdict == "integral"


@given(st.sampled_from([shift_algebra(ZZ, "k"), differential_algebra(QQ)]), st.data())
def test_the_short_cut_agrees_with_the_general_reader(algebra, data):
    text = str(data.draw(operators(algebra.over(ZZ), min_order=1)))
    assert printed_operator(text, algebra.ring, Limits()) == algebra.parse(f"(({text}))")
    place, stray = data.draw(st.integers(0, len(text))), data.draw(st.sampled_from([*"()*^-+ 2kxS", " - ", "*k"]))
    text = text[:place] + stray + text[place + data.draw(st.integers(0, 1)) :]
    if (quick := printed_operator(text, algebra.ring, Limits())) is not None:
        assert quick == read(f"(({text}))", algebra.ring).value


@pytest.mark.parametrize("text", ["n^2000000*Sn", "a(n) = n^999999*a(n-1)", "f(n) = q^(999999n)*f(n-999999)"], ids=len)
def test_what_would_exhaust_memory_is_refused(text):
    with pytest.raises(LimitError):
        parse(text)


def test_a_high_power_of_the_variable_is_not_expanded():
    assert parse("y' = (-x)^300001*y").left.coefficients[0].degree == 300001

import textwrap

import pytest
from hypothesis import given, settings, strategies as st

from oreterm import (
    GF,
    QQ,
    ZZ,
    LimitError,
    Limits,
    OretermError,
    ParseError,
    parse,
    parse_differential_equation,
    parse_operator,
    parse_recurrence,
    shift_algebra,
)
from tests.support import example

A = shift_algebra(ZZ)


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("Sn*n", "(n + 1)*Sn"),
        ("2n Sn - (n+1)(n-1)", "2*n*Sn - n^2 + 1"),
        ("nSn**2", "n*Sn^2"),
        ("-n^2 + 2^3^2 - -1", "-n^2 + 513"),
        ("(2*n + 4)/2*Sn", "(n + 2)*Sn"),
        ("n²·Sₙ − 3", "n^2*Sn - 3"),
        (r"$\left(n + 1\right) S_n^{12} \cdot 2$", "(2*n + 2)*Sn^12"),
        ("𝑛 ∂ − 1", "n*Sn - 1"),
        ("L = n*Sn +\n  1;", "n*Sn + 1"),
        ("12\\\n34*Sn", "1234*Sn"),
        ("0^0 + 0*Sn", "1"),
    ],
)
def test_spellings(text, printed):
    assert str(A.parse(text)) == printed


def test_exponents_are_integers_in_characteristic_p():
    assert str(parse_operator("n^(2*3) + 7/3*Sn^5", GF(5))) == "4*Sn^5 + n^6"


@pytest.mark.parametrize(
    ("text", "cause", "position"),
    [
        ("", "missing", 0),
        ("n +", "cut off", 3),
        ("(n + 1", "never closed", 0),
        ("n + 1)", "closes nothing", 5),
        ("n*Sn + y", "unknown symbol 'y'", 7),
        ("Sn + Dx", "cannot be mixed", 5),
        ("n * * 2", "expected", 4),
        ("1.5*n", "decimal", 0),
        ("n 2", "no sign", 2),
        ("4/2n", "ambiguous", 3),
        ("n^n", "exponent", 2),
        ("Sn^-1", "divisor", 4),
        ("Sn/n", "ambiguous", 3),
        ("Sn/0", "zero", 3),
        ("n*Sn - 1\nn*Sn + 1", "second expression", 9),
        ("__import__('os')", "unknown symbol", 2),
    ],
)
def test_faults_name_their_cause_and_place(text, cause, position):
    with pytest.raises(ParseError, match=cause) as caught:
        A.parse(text)
    assert caught.value.position == position


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(encoding, end):
    L = example("krattenthaler-2")
    text = str(L)
    for lines in (textwrap.wrap(text, 100), [text[i : i + 77] for i in range(0, len(text), 77)]):
        assert parse((end.join(lines) + end).encode(encoding)) == L


def test_a_code_page_is_not_guessed():
    with pytest.raises(ParseError, match="UTF-8"):
        parse("n²*Sn".encode("cp1252"))


@pytest.mark.parametrize("reader", [parse, A.parse, parse_recurrence, parse_differential_equation])
@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("n^(10^9)", "exponent"),
        ("9^9^9^9", "exponent"),
        ("(" * 100_000, "nesting"),
        ("1^" * 100_000 + "1", "nesting"),
        ("(n + 9)^900000", "size"),
        ("(9^900000)^900000", "size"),
    ],
    ids=lambda value: value[:16],
)
def test_limits(reader, text, limit):
    wrapped = {parse_recurrence: "a(n+1) = a(n)*", parse_differential_equation: "y'(n) = y(n)*"}.get(reader, "") + text
    with pytest.raises(LimitError, match=f"{limit} limit"):
        reader(wrapped)


def test_limits_can_be_changed():
    deep = "(" * 5_000 + "n" + ")" * 5_000
    assert A.parse(deep, limits=Limits(nesting=5_000)) == A.gens[0]
    with pytest.raises(LimitError, match="text limit of 3"):
        A.parse("n + 1", limits=Limits(text=3))


def test_long_sums_and_long_integers():
    assert A.parse("+".join(["n"] * 100_000)) == 100_000 * A.gens[0]
    text = f"{'7' * 100_000}*Sn - 1/{'3' * 100_000}"
    assert str(parse_operator(text, QQ)) == text


PIECES = [
    *"()[]{}+-*/^_=<>,;.:!'\\ \n$0129nxyatθ²ₙ−∂\x00",
    "Sn",
    "Dx",
    "a(n)",
    "a(n-1)",
    "a(0)",
    "a_{n+1}",
    "y'",
    "y''",
    r"\frac",
    "d/dx",
    "diff(y(x),x)",
    " for ",
    " and ",
    "n>1",
    "o1 = ",
    "y^(2)",
    "10^9",
    "a(-n)",
]


@pytest.mark.parametrize("ring", [ZZ, GF(2)["t"]], ids=str)
@settings(max_examples=500)
@given(st.one_of(st.text(), st.binary(), st.lists(st.sampled_from(PIECES)).map("".join)))
def test_any_text_gives_a_value_or_our_error(ring, text):
    for reader in (parse, parse_operator, parse_recurrence, parse_differential_equation):
        try:
            value = reader(text, ring)
        except OretermError as error:
            assert str(error)
        else:
            assert str(value).isascii()

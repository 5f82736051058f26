"""What is printed is true as it stands, and not only what is stored."""

import json
from contextlib import suppress
from fractions import Fraction

import pytest
from attrs import evolve
from hypothesis import assume, given, settings, strategies as st

from algorithms import certificate_from_json, certificate_to_json, certify_integrality, check_certificate
from algorithms.cli import main
from oreterm import DomainError, MissingTermError, Recurrence, parse_operator, parse_recurrence, shift_algebra
from oreterm.equations.terms import relation

A = shift_algebra()
COEFFICIENTS = st.sampled_from(["0", "0", "1", "-2", "n", "n - 1", "n + 1", "n - 3", "3*n + 1", "(n - 2)*(n + 2)"])
LOWEST_IS_ZERO = "(3*n + 1)*Sn^2 - (3*n + 4)*Sn"


@st.composite
def recurrences(draw):
    """Their lowest coefficients may be 0, and their leading ones may have roots in the range."""
    lower = draw(st.lists(COEFFICIENTS, min_size=1, max_size=3))
    left = A([*lower, draw(COEFFICIENTS.filter(lambda text: text != "0"))])
    start, shift = draw(st.none() | st.integers(-2, 3)), draw(st.integers(-left.order, 1))
    return Recurrence(left, draw(st.sampled_from([0, 0, 1, "n"])), start=start, shift=shift)


def outcome(recurrence):
    """The first terms, as far as they go, and the kind of error at which they end."""
    terms = ()
    try:
        for count in range(1, 10):
            terms = recurrence.terms(count)
    except DomainError as error:
        return recurrence.offset, terms, type(error)
    return recurrence.offset, terms, None


@settings(max_examples=300)
@given(recurrences(), st.lists(st.integers(-3, 3), min_size=1, max_size=4), st.integers(-2, 2))
def test_a_printed_recurrence_reads_back_as_the_same_sequence(recurrence, values, offset):
    sequence = None
    with suppress(DomainError):
        sequence = recurrence.with_values(values, offset)
    assume(sequence)
    assert outcome(parse_recurrence(str(sequence))) == outcome(sequence)


@settings(max_examples=150)
@given(recurrences())
def test_a_counterexample_solves_the_recurrence(recurrence):
    result = certify_integrality(recurrence, methods="contraction")
    assume(result.verdict == "not integral")
    terms = result.recurrence.terms(result.index + 1 - result.first_index)
    values = dict(enumerate(terms, result.first_index)) | dict(result.recurrence.initial_values)
    assert terms[-1].denominator > 1 and not recurrence.failures(values)


@pytest.mark.parametrize(
    "text",
    ["(n-2)*(n-3)*a(n) = (n^2-2*n-2)*a(n-1) - (n-2)*a(n-2) - 2*n + 6, n >= 2", "(n-3)*(n-4)*a(n) = a(n-1) + a(n-3)"],
)
def test_values_that_break_a_singular_equation_refute_nothing(text):
    result = certify_integrality(text)
    assert result.verdict == "undecided" and result.missing is not None


def test_a_recurrence_whose_lowest_coefficient_is_zero_prints_its_range():
    result = certify_integrality(Recurrence.from_operator(parse_operator(LOWEST_IS_ZERO)))
    assert (result.verdict, str(result.recurrence)) == ("integral", "(3*n - 5)*a(n) = (3*n - 2)*a(n-1), n >= 2")
    assert certify_integrality(str(result.recurrence)).verdict == "integral"


def test_a_certificate_that_was_stored_without_that_range_opens_and_shows_it():
    data = certificate_to_json(certify_integrality(LOWEST_IS_ZERO).certificate)
    certificate = certificate_from_json(data | {"recurrence": "(3*n + 1)*a(n+2) = (3*n + 4)*a(n+1)"})
    assert check_certificate(certificate) and str(certificate.recurrence).endswith(", n >= 0")


@pytest.mark.parametrize("key", ["id", "check"])
@pytest.mark.parametrize("control", ["\n", "\r", "\x1b[2J", "\u2028", "\x85", "\u202e"])
def test_a_stored_text_cannot_forge_a_line(tmp_path, capsys, key, control):
    data = certificate_to_json(certify_integrality("a(n) = 2*a(n-1), a(0) = 1").certificate) if key == "id" else {}
    (path := tmp_path / "rows").write_text(json.dumps(data | {key: f"A1{control}row 2: valid"}))
    main(["check", str(path)])
    line = capsys.readouterr().out.removesuffix("\n")
    assert line.isprintable() and line.startswith("row 1") and "row 2: valid" in line


@pytest.mark.parametrize(
    "arguments", [["a(n) = 2*a(n-1), a(0)=1. # see \x1b[2J paper"], ["--latex", "y' = y, y(0)=1, y(1) = \x1b[2J"]]
)
def test_no_escape_code_reaches_the_terminal(capsys, arguments):
    main(["certify", *arguments])
    written = "".join(capsys.readouterr())
    assert "\x1b" not in written and r"\x1b[2J" in written


def equations(recurrence):
    """Each equation that is claimed, by the index of its highest term, up to a constant factor."""
    scale = recurrence.left.leading_coefficient.leading_coefficient(0)
    claimed = {index: found for index in range(-6, 10) if (found := relation(recurrence, index))}
    return {
        index: ({i: Fraction(c, scale) for i, c in left.items()}, Fraction(right, scale))
        for index, (left, right) in claimed.items()
    }


@settings(max_examples=300)
@given(recurrences(), st.lists(st.integers(0, 4), max_size=2, unique=True))
def test_a_printed_recurrence_without_values_claims_the_same_equations(recurrence, excluded):
    recurrence = evolve(recurrence, excluded=sorted(n for n in excluded if n > recurrence.first))
    read = parse_recurrence(str(recurrence))
    assert equations(read) == equations(recurrence)
    assert read.holds_from - read.shift == recurrence.holds_from - recurrence.shift or recurrence.start < 0


def test_no_term_is_filled_in_before_the_printed_range():
    recurrence = Recurrence.from_operator(parse_operator("(n + 3)*Sn"))
    assert str(recurrence) == "(n + 2)*a(n) = 0, n >= 1"
    with pytest.raises(MissingTermError, match=r"leaves a\(0\) free"):
        recurrence.terms(1)


def test_a_proof_by_contraction_names_its_parts():
    result = certify_integrality("n*a(n+1) = (n + 1)*a(n) + 1, a(1) = 1")
    proof = result.certificate
    parts = {
        "recurrence": result.recurrence,
        "homogeneous operator": result.recurrence.operator,
        "multiplier": proof.multiplier,
        "multiple": proof.operator,
    }
    assert proof.witness is None and len(set(map(str, parts.values()))) == 4
    for name, part in parts.items():
        assert f"{name}: {part}" in str(result).split("\n")
        assert all(rf"\text{{{name}: }}{part.latex()} " in shown.latex() for shown in (result, proof))


@pytest.mark.parametrize("control", ["\n", "\x1b[2J", "\u202e"])
def test_the_printer_escapes_control_characters(control):
    recurrence = evolve(parse_recurrence("a(n) = 2*a(n-1), a(0) = 1"), name=f"a{control}", remarks=[control])
    result = certify_integrality(recurrence)
    assert str(recurrence).isprintable() and recurrence.latex().isprintable() and result.latex().isprintable()
    assert f"not used: {ascii(control)[1:-1]}" in str(result).split("\n")


@pytest.mark.parametrize("name", [r"\input{x}%", "", "2*a", None])
def test_a_name_is_checked(name):
    with pytest.raises(DomainError, match="a name is"):
        Recurrence.from_operator(parse_operator("Sn - 2"), name=name)


def test_a_stored_name_with_underscores_is_one_word_in_latex():
    data = certificate_to_json(certify_integrality("(n + 2)*a(n+1) = (4*n + 2)*a(n), a(0) = 1").certificate)
    del data["recurrence"]
    data["definition"]["name"] = "a_b_c"
    shown = certificate_from_json(data).latex()
    assert r"\mathit{a\_b\_c}" in shown and "a_b" not in shown

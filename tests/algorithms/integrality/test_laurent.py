import json

import pytest
from attrs import evolve

from algorithms import certify_integrality, check_certificate
from algorithms.guessing.q_recurrences import guess_q_recurrence
from algorithms.integrality.stored import certificate_from_json, certificate_to_json
from oreterm import QQ, DomainError, RationalOperator, Recurrence, parse_ring
from oreterm.algebras import q_shift_algebra
from tests.algorithms.sequences.test_q_guessing import jones

GAUSS = "(1 - q^n)*a(n) = (1 - q^(n+2))*a(n-1), a(0) = 1"
FIELD = q_shift_algebra(parse_ring("QQ(q)"), "x")


@pytest.mark.parametrize(
    "question",
    [
        ("(1 - q^n)*a(n) = (1 - q^(n+1))*a(n-1), a(0) = 1 - q",),
        ("q^n*a(n+2) = a(n+1) + (1 - q)*a(n) + q^n",),
        (FIELD("Qx/(1 + q) - x/(1 - q^2)*(1 - q)"), ["1/q"]),
    ],
)
def test_laurent_polynomials(question):
    result = certify_integrality(*question)
    assert result.verdict == "integral" and "Laurent" in str(result) and result.latex()
    assert certificate_from_json(json.loads(json.dumps(certificate_to_json(result.certificate)))) == result.certificate


@pytest.mark.parametrize("letter", ["2*n", "q"])
def test_a_stored_index_is_a_plain_letter(letter):
    data = certificate_to_json(certify_integrality("a(n+1) = q^n*a(n), a(0) = 1").certificate)
    with pytest.raises(DomainError, match="plain names"):
        certificate_from_json(data | {"definition": data["definition"] | {"q_index": letter}})


def test_the_figure_eight_knot():
    result = certify_integrality(guess_q_recurrence([jones(n) for n in range(1, 57)], 1))
    assert result.verdict == "integral" and result.certificate.operator.order == 5
    assert any("guess" in remark for remark in result.remarks)


def test_the_other_verdicts():
    late = certify_integrality(FIELD("(1 + q)*Qx - 1"), ["(1 + q)^5"])
    assert (late.verdict, late.index) == ("not integral", 6)
    later = certify_integrality(FIELD("(1 + q)*Qx - 1"), ["(1 + q)^50"])
    assert later.verdict == "undecided" and "factor q + 1" in later.reason
    assert certify_integrality("(q^n - q^3)*a(n+1) = (q^n - q^3)*a(n), a(0) = 1").missing == 4
    assert certify_integrality("(q^n - q^40)*a(n+1) = (q^n - q^40)*a(n), a(0) = 1, a(41) = 1/(1 + q)").index == 41


def test_other_rings_and_methods_are_refused():
    for algebra in (q_shift_algebra(QQ, "x", q=2), q_shift_algebra(FIELD.ring, "x", q="q^2")):
        with pytest.raises(DomainError, match="symbolic q"):
            certify_integrality(algebra("Qx - x"), [1])
    with pytest.raises(DomainError, match="contraction"):
        certify_integrality(GAUSS, methods="algebraic")


def test_forged_certificates_are_rejected():
    proof = certify_integrality("a(n+1) = q^n*a(n), a(0) = 1").certificate
    algebra = proof.operator.algebra

    def about(text, value=1, ring=algebra):
        left = ring(text)
        recurrence = Recurrence(left, 0, initial_values={0: value})
        terms = (recurrence.terms(1),)
        return evolve(proof, recurrence=recurrence, operator=left, multiplier=RationalOperator(ring(1)), terms=terms)

    forgeries = [
        about("(1 + q)*Qx - 1"),
        about("(1 + x)*Qx - 1"),
        about("Qx^2 - 1"),
        evolve(proof, operator=proof.operator.over(FIELD.ring)),
        about("Qx - 1", "1/(1 + q)"),
        about("(1 + q)*Qx - 1", ring=FIELD),
        evolve(
            proof,
            recurrence=evolve(proof.recurrence, left=algebra("x - q^9") * proof.operator),
            multiplier=RationalOperator(algebra(1), "x - q^9"),
        ),
        evolve(proof, terms=(("1",),)),
    ]
    assert check_certificate(about("q*x^2*Qx - 1")) and not any(map(check_certificate, forgeries))

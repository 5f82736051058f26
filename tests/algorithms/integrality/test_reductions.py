"""Residues, and the inner nodes: sequences of each kind are built, proved, spoiled and forged."""

import math
from fractions import Fraction as F

import pytest
from attrs import evolve
from hypothesis import given, settings, strategies as st

from algorithms import certify_integrality, check_certificate
from algorithms.integrality.checkers import Refused, open_primes
from algorithms.integrality.searches.goals import Goal, prove
from algorithms.integrality.witnesses import Claim, Solution
from algorithms.integrality.witnesses.closure import Each, Filtered, Glued, Interlaced, Leading, Product, Rewritten, Sum
from algorithms.integrality.witnesses.residues import Residues
from algorithms.integrality.witnesses.solutions import SHIFTS
from algorithms.sequences.combinations import interlace, partial_sums, sequence_product, sequence_sum
from oreterm import parse_recurrence
from oreterm.equations.forcing import Forcing

TERMS = [
    "n^2*a(n) = (4*n-2)^2*a(n-1), a(0) = 1",
    "n^2*a(n) = 3*(3*n-1)*(3*n-2)*a(n-1), a(0) = 1",
    "(n+1)*a(n) = -(4*n-2)*a(n-1), a(0) = 3",
]
FIBONACCI = "a(n) = a(n-1) + a(n-2), a(0) = 1, a(1) = 3"
OWN = ["least", "contraction", "residues", "hypergeometric", "sections", "sums", "factors"]
BUILDERS = {
    "sums": lambda a, b: sequence_sum(a, b),
    "sections": lambda a, b: interlace(a, b),
    "partial sums": lambda a, b: partial_sums(a),
    "factors": lambda a, b: sequence_product(a, FIBONACCI),
}
# How the argument for each of them splits the sequence, as text and as LaTeX.
SPLITS = {
    "sums": ("a(n) = b(n) + c(n), where:", r"a(n) = b(n) + c(n)\text{, where:}"),
    "sections": ("a(2*n) = b(n), a(2*n + 1) = c(n), where:", r"a(2 n) = b(n), a(2 n + 1) = c(n)\text{, where:}"),
    "partial sums": ("(Sn - 1)a(n) = b(n) is monic", r"(S_{n} - 1)a(n) = b(n)\text{ is monic"),
    "factors": ("a(n) = b(n)*c(n), where:", r"a(n) = b(n) \cdot c(n)\text{, where:}"),
}
# 2^40·n!/2^n is an integer until n = 2^41 - 1.
SPOILER = "2*a(n) = n*a(n-1), a(0) = 2^40"


@pytest.mark.parametrize("kind", BUILDERS)
@pytest.mark.parametrize("place", range(3))
def test_what_is_built_from_integral_terms_is_proved(kind, place):
    result = certify_integrality(BUILDERS[kind](TERMS[place], TERMS[place - 1]), methods=OWN)
    assert result.verdict == "integral" and kind.split()[-1] in result.methods
    text, latex = SPLITS[kind]
    assert text in str(result) and latex in result.latex()


def test_a_nested_argument_in_latex():
    total = sequence_sum("a(n) = n*a(n-1), a(0) = 1", "(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1")
    witness = certify_integrality(total, methods=["sums", "hypergeometric"]).certificate.witness
    assert witness.latex().split(r" \\ ")[:3] == [
        r"\begin{array}{l} a(n) = b(n) + c(n)\text{, where:}",
        r"\quad b\text{ is given by }\left(n + 1\right) b(n) = \left(4 n - 2\right) b(n-1), \quad n \ge 1, "
        r"\quad b(0) = 1\text{.}",
        r"\quad \quad b(n) = \frac{4^n \cdot (\frac{1}{2})_n}{(2)_n}\text{ for }n \ge 0\text{, in rising factorials.}",
    ]


@pytest.mark.parametrize("kind", BUILDERS)
def test_what_is_spoiled_late_is_not(kind):
    assert certify_integrality(BUILDERS[kind](SPOILER, TERMS[0]), methods=OWN).verdict != "integral"


@settings(max_examples=15)
@given(st.integers(2, 4), st.lists(st.integers(-3, 3), min_size=4, max_size=4), st.integers(1, 3))
def test_integer_valued_coefficients(k, weights, lag):
    (u, v, w, first), falling = weights, "*".join(f"(n - {i})" for i in range(k))
    text = f"a(n) = ({u} + {v or 1}*{falling}/{math.factorial(k)})*a(n-{lag}) + {w}*n*a(n-1), n >= {lag}"
    assert certify_integrality(text, [first, 1, 2][:lag]).verdict == "integral"


def forced(text):
    """The recurrence with binomial(2*n, n)^2 on its right side."""
    recurrence = parse_recurrence(text)
    return evolve(recurrence, forcing=[Forcing(recurrence.right + 1, 1, [(2, 0, 2), (1, 0, -4)])])


@pytest.mark.parametrize(
    ("text", "method"),
    [
        ("2*a(n) = 2*(n-1)*a(n-1) + (n-1)*(n-2)*a(n-3), a(0) = 1, a(1) = 0, a(2) = 0", "residues"),
        ("2*a(n) = n*(n-1)*a(n-1) + 2*a(n-2)", "residues"),
        ("4*a(n) = 2*a(n-1) + n*(n-1)*a(n-2), a(0) = 1, a(1) = 1", "sections"),
        ("(n+2)*a(n+1) = (4*n+2)*a(n)", "hypergeometric"),
        ("2*a(n) = 5*a(n-1) - 2*a(n-2), a(0) = 1, a(1) = 2", "least"),
        (forced("a(n+1) = n*a(n), a(0) = 1"), "sums"),
        (forced("a(n+2) = a(n+1) + a(n), a(0) = 1, a(1) = 1"), "sums"),
        ("(n+2)*a(n+1) = (n^2+1)*(4*n+2)*a(n), a(0) = 1", "factors"),
        ("(n+1)*a(n+1) = (30-n)*a(n), a(0) = 1", "contraction"),
    ],
)
def test_integral(text, method):
    result = certify_integrality(text, methods=OWN)
    assert result.verdict == "integral" and method in result.methods


def test_the_argument_shows_the_recurrence_that_it_is_about():
    assert "It satisfies 6*a(n) = " in str(certify_integrality("6*a(n+1) = n*(n+1)*(n+2)*a(n) + 6, a(0) = 1"))
    assert "(n + 2)*u(n) = (4*n + 2)*u(n-1)" in str(certify_integrality("(n+1)*a(n) = (4*n-2)*a(n-1), a(1) = 1"))


def test_every_unit_vector_needs_its_witness():
    proof = certify_integrality("2*a(n) = n*(n-1)*a(n-1) + 2*a(n-2)").certificate
    zero, *_ = parts = proof.witness.parts
    forgeries = [
        zero,
        Each(parts[:2]),
        Each((zero,) * 3),
        Each(()),
        Each((proof.witness,) * 3),
        Each(list(parts)),
        None,
    ]
    assert check_certificate(proof) and not any(check_certificate(evolve(proof, witness=w)) for w in forgeries)


def test_a_witness_does_not_cover_a_gap():
    proof = certify_integrality(TERMS[0]).certificate
    factor = SHIFTS("n - 40")
    forgeries = [
        evolve(proof, recurrence=parse_recurrence(TERMS[0] + ", n != 40")),
        evolve(proof, recurrence=parse_recurrence(TERMS[0] + ", n >= 40")),
        evolve(proof, recurrence=evolve(proof.recurrence, left=factor * proof.operator)),
        evolve(proof, operator=0 * proof.operator, multiplier=0 * proof.multiplier),
        evolve(proof, start=0.0),
        evolve(proof, terms=(1,)),
        evolve(proof, witness="trust me"),
    ]
    assert not any(map(check_certificate, forgeries))


def solution(operator, *terms):
    return Solution(SHIFTS(operator), terms)


def plain(operator, *terms):
    return Claim(solution(operator, *terms), Leading())


ONES, TWOS, HALVES, THIRDS = plain("Sn - 1", 1), plain("Sn - 2", 1), plain("2*Sn - 1", 2**40), plain("3*Sn - 1", 1)
TRIANGLES = solution("2*Sn - n*(n + 1)", 1, 1)
WHOLE = (((1,),),)


@pytest.mark.parametrize(
    ("witness", "sequence", "primes"),
    [
        (Leading(), solution("2*Sn - 1", F(1, 3)), 6),
        (Rewritten(HALVES), solution("(Sn - 1)*(2*Sn - 1)", 2**40, 2**39), 2),
        (Sum((ONES, HALVES)), solution("(Sn - 1)*(2*Sn - 1)", 2**40 + 1, 2**39 + 1), 2),
        (Product((THIRDS, HALVES)), solution("6*Sn - 1", 2**40), 6),
        (Interlaced(0, (ONES, HALVES)), solution("(Sn^2 - 1)*(2*Sn^2 - 1)", 1, 2**40, 1, 2**39), 2),
        (Interlaced(1, (ONES,)), solution("Sn - 1", F(1, 7), 1), 7),
        (Filtered(SHIFTS("2*Sn - 1"), plain("1")), HALVES.solution, 2),
        (Filtered(SHIFTS("Sn - 1"), plain("1")), solution("Sn - 1", F(1, 7)), 7),
        (Filtered(SHIFTS("1"), HALVES), HALVES.solution, 2),
        (Glued((Leading(), Rewritten(plain("10*Sn - 5", 1)))), solution("6*Sn - 3", 1), 2),
        (Residues(2, 1, WHOLE, Leading()), TRIANGLES, 1),
        (Residues(2, 1, WHOLE, Leading()), solution("6*Sn - n*(n + 1)", 1, 1), 3),
    ],
)
def test_the_primes_that_are_left_open(witness, sequence, primes):
    assert open_primes(witness, sequence) == primes


# The ones up to a(40), and then 1/2.
LATE = solution("(n - 40)*(Sn - 1)", *[1] * 41, F(1, 2))
# Sequences that begin with zeros.
LATE_PRODUCT = solution("Sn^2 - 1", 0, 1)
LATE_BINOMIAL = solution("(Sn - 1)^6", 0, 0, 0, 0, 0, 1)


@pytest.mark.parametrize(
    ("witness", "sequence"),
    [
        (Leading(), solution("(n + 1)*Sn - 1", 1)),
        (Leading(), solution("Sn - 1")),
        (Leading(), solution("0")),
        (Glued(()), ONES.solution),
        (Glued([Leading()]), ONES.solution),
        (Sum((Claim(LATE_BINOMIAL, Leading()), Claim(solution("Sn - 1", 0), Leading()))), solution("Sn^3", 0, 0, 0)),
        (Sum((Claim(LATE_PRODUCT, Leading()),)), solution("1")),
        (Sum((ONES,)), solution("2*Sn - 1", *[1] * 40)),
        (Rewritten(ONES), LATE),
        (Rewritten(ONES), solution("(n - 40)*(Sn - 1)", 1)),
        (Rewritten(plain("Sn - 1", *[1] * 40, 2)), solution("Sn - 1", 1)),
        (Rewritten(ONES), solution("(Sn - 1)*(2*Sn - 1)", 1, 2)),
        (Rewritten(ONES), solution("2*Sn - 2 - n*(n - 1)*(n - 2)*(n - 3)", 1)),
        (Rewritten(plain("(Sn - 1)^6", 0, 0, 0, 0, 0, 1)), solution("Sn^6 - 6*Sn^5", 0, 0, 0, 0, 0, 1)),
        (Sum(()), solution("1")),
        (Sum((ONES, TWOS)), solution("2*Sn - 3", 2)),
        (Sum((Claim(LATE_BINOMIAL, Leading()),)), solution("1")),
        (Sum((ONES, plain("Sn - 1", *[1] * 40, 2))), solution("Sn - 1", 2)),
        (Product(()), ONES.solution),
        (Product((ONES, TWOS)), solution("2*Sn - (n + 4)", 1)),
        (Product((Claim(LATE_BINOMIAL, Leading()),) * 9), ONES.solution),
        (Interlaced(0, ()), HALVES.solution),
        (Interlaced(-1, (plain("1"),)), solution("1")),
        (Interlaced(0, (ONES, ONES)), solution("Sn^2 - 1", 1, F(1, 2))),
        (Interlaced(0, (ONES, ONES)), LATE),
        (Filtered(SHIFTS("(n + 1)*Sn - 1"), plain("1")), solution("(n + 1)*Sn - 1", 1)),
        (Filtered(SHIFTS("0"), plain("1")), HALVES.solution),
        (Filtered(SHIFTS("Sn - 1"), plain("1")), HALVES.solution),
        (Residues(2, 0, (), Leading()), HALVES.solution),
        (Residues(2, 0, ((),), Leading()), HALVES.solution),
        (Residues(2, 0, WHOLE, Leading()), HALVES.solution),
        (Residues(2, 0, (((2**40,),),), Leading()), HALVES.solution),
        (Residues(2, 0, WHOLE, Leading()), solution("2*Sn - n^2", 2**40)),
        (Residues(2, 0, WHOLE, Leading()), solution("4*Sn - n*(n - 1)", 1)),
        (Residues(2, 0, (((1,),), ((1,),)), Leading()), solution("2*Sn - n", 1)),
        (Residues(2, 0, WHOLE, Leading()), solution("Sn - 1", 1, F(1, 2))),
        (Residues(2, 0, WHOLE, Leading()), solution("Sn - 1", F(1, 2))),
        (Residues(2, 0, (((1, 0),),), Leading()), ONES.solution),
        (Residues(2, 0, WHOLE, Rewritten(HALVES)), solution("(n + 1)*(n + 2)*(2*Sn - 1)", 2**40)),
        (Residues(4, 0, WHOLE, Leading()), solution("2*Sn - 2", 1)),
        (Residues(1, 0, WHOLE, Leading()), HALVES.solution),
    ],
)
def test_a_false_witness_is_refused(witness, sequence):
    with pytest.raises(Refused):
        open_primes(witness, sequence)


def test_an_identity_is_compared_past_the_roots_of_its_recurrence():
    # The residual of the ones is a polynomial, which begins with more zeros than the order of its recurrence.
    with pytest.raises(Refused, match="another sequence"):
        open_primes(Sum((ONES,)), solution("2*Sn - 2 - n*(n - 1)*(n - 2)*(n - 3)*(n - 4)", 1))


def test_partial_proofs_are_glued():
    sequence = solution("6*Sn - 6", 1)
    proposals = [Rewritten(TWOS), Leading(), *(Rewritten(plain(f"{c}*Sn - {c}", 1)) for c in (4, 12, 9, 1))]
    proved = prove(lambda goal: proposals, Goal(sequence))
    assert proved.primes == 1 and proved.claim.witness == Glued((proposals[2], proposals[4]))
    assert math.gcd(*(open_primes(part, sequence) for part in proved.claim.witness.parts)) == 1

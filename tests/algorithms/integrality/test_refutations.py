"""A refutation is checked before it is returned, and again where it is stored."""

import json
from itertools import islice

import pytest
from attrs import evolve
from hypothesis import assume, given, settings, strategies as st

from algorithms import certify_integrality
from algorithms.cli import main
from algorithms.integrality import certify
from algorithms.integrality.checkers import Refused
from algorithms.integrality.checkers.digits import is_integral_before
from algorithms.integrality.refutations import verify_refutation
from algorithms.integrality.searches.goals import Goal
from algorithms.integrality.searches.hypergeometric import term_witness
from algorithms.integrality.verdicts import Integrality, LateFraction
from algorithms.integrality.witnesses.solutions import SHIFTS, Solution
from algorithms.reports import CHECKS
from algorithms.reports.certificates import audit
from oreterm import Limits, Recurrence

NEAR, FREE, FAR = "2*a(n+1) = a(n), a(3) = 8", "2*a(n) = a(n-1) + a(n-2)", "2*a(n) = n*a(n-1), a(0) = 2^17"
SECTIONS, IN_Q = "2*a(n) = (n-1)*a(n-2), a(0) = 2^15000, a(1) = 1", "(1 - q^n)*a(n) = a(n-1), a(0) = 1 - q"
FACTORS = st.lists(st.sampled_from(["n + 1", "n + 2", "n + 5", "2*n + 1", "3*n + 2", "2", "3", "4"]), max_size=3)


def stored(text):
    return json.loads(json.dumps(CHECKS["certify"].run({"text": text}, Limits()).data()))


@st.composite
def solutions(draw):
    """Hypergeometric terms, some with a polynomial factor, and with enough in their constants to fail late."""
    top, bottom = ("*".join(f"({factor})" for factor in ["1", *draw(FACTORS)]) for _ in range(2))
    factor = draw(st.sampled_from(["1", "n^2 + 7"]))
    operator = SHIFTS(f"{bottom}*({factor})*Sn - {top}*({factor.replace('n', '(n + 1)')})")
    return Solution(operator, [draw(st.sampled_from([1, 12, 2**6 * 3**4 * 5**2 * 7, 2310**4]))])


@settings(max_examples=100)
@given(solutions(), st.sampled_from([2, 3, 5, 7, 11, 31]), st.integers(0, 70))
def test_the_digits_tell_whether_a_prime_fails_before_an_index(solution, p, end):
    term = evolve(term_witness(Goal(solution)), depth=64)
    terms = islice(solution, term.start, term.start + end)
    assert is_integral_before(term, p, end) == all(value.denominator % p for value in terms)


@settings(max_examples=100)
@given(solutions(), st.sampled_from([2, 3, 5, 7, 11, 13]), st.integers(-1, 2), st.booleans())
def test_a_far_fraction_is_accepted_just_if_the_terms_show_it(solution, p, delay, is_first):
    terms = solution.values(60)
    fractions = [n for n, value in enumerate(terms[:50]) if value.denominator > 1]
    assume(fractions)
    late = LateFraction(fractions[0] + delay, p, is_first)
    claim = Integrality(
        "not integral", "", solution.recurrence(), index=late.index if is_first else None, fraction=late
    )
    if terms[late.index].denominator % p == 0 and not (is_first and delay):
        verify_refutation(claim, Limits())
    else:
        with pytest.raises(Refused):
            verify_refutation(claim, Limits())


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (NEAR, "a(7) = 1/2 is the first fraction"),
        (FREE, "a(0) = 1, a(1) = 0 is not integral: a(2) = 1/2"),
        (FAR, "2 divides the denominator of a(262143); it is the first fraction"),
        (SECTIONS, "2 divides the denominator of a(30002); an earlier term may be a fraction too"),
        (IN_Q, "is not integral (Laurent polynomials over Q): a(2) = "),
        ("y' = y, y(0) = 2", "a(3) = 1/3"),
    ],
)
def test_a_stored_refutation_is_valid_with_or_without_its_definition(tmp_path, capsys, text, shown):
    data = stored(text)
    old = {key: value for key, value in data.items() if key != "definition"}
    (path := tmp_path / "rows").write_text(f"{json.dumps(data)}\n{json.dumps({'result': old})}")
    assert main(["check", str(path)]) == 0
    *lines, tally = capsys.readouterr().out.splitlines()
    assert all(shown in line for line in lines) and tally == "2 valid"


def far(index, prime=2, is_first=True):
    return {
        "index": index if is_first else None,
        "fraction": {"index": index, "prime": str(prime), "is_first": is_first},
    }


@pytest.mark.parametrize(
    ("text", "change", "cause"),
    [
        (NEAR, {"index": 6, "value": "1"}, "no fraction"),
        (NEAR, {"index": 8, "value": "1/4"}, "an earlier term"),
        (NEAR, {"index": 2}, "before the sequence"),
        (NEAR, {"value": "3/2"}, "another value"),
        (NEAR, {"value": None}, "no fraction is named"),
        (NEAR, {"first_index": 0}, "starts at a(3)"),
        (NEAR, {"reason": "a(4) = 1/2"}, "stored reason"),
        (NEAR, {"recurrence": "2*a(n+1) = a(n), a(3) = 4"}, "recurrence must be"),
        (NEAR, {"index": 10**11}, "terms limit"),
        (FAR, far(262142), "does not divide"),
        (FAR, far(2**19 - 1), "an earlier term"),
        (FAR, far(262143, 3), "does not divide"),
        (FAR, far(262143, 4), "prime is none"),
        (FAR, {"index": 5}, "not that of the fraction"),
        (SECTIONS, far(30002), "another section"),
        (FREE, far(10**6, is_first=False) | {"value": None}, "no closed form"),
        (IN_Q, {"index": 1, "value": "1"}, "no fraction"),
    ],
)
def test_a_false_refutation_is_invalid(text, change, cause):
    found = audit(stored(text) | change, Limits())
    assert found.status == "invalid" and cause in found.detail


def test_a_counterexample_that_an_earlier_release_got_wrong_is_invalid():
    text = "(n^2 - 7*n + 12)*a(n) = a(n-1) + a(n-3), a(0) = 0, a(1) = 0, a(2) = 1, a(3) = 0, a(4) = 0"
    found = audit({"verdict": "not integral", "recurrence": text, "index": 5, "value": "1/2"}, Limits())
    assert found.status == "invalid" and "solved by its initial values" in found.detail


def test_values_that_break_a_later_equation_refute_nothing():
    broken = Recurrence(SHIFTS("2*Sn - 1"), 0, initial_values={0: 1, 3: 5})
    with pytest.raises(Refused, match="do not solve"):
        verify_refutation(Integrality("not integral", "", broken, index=1, value=SHIFTS.ring.number(1) / 2), Limits())


@pytest.mark.parametrize(
    ("claim", "kept"),
    [(LateFraction(2**19 - 1, 2, True), LateFraction(2**19 - 1, 2, False)), (LateFraction(2**19, 2, True), None)],
)
def test_what_a_search_claims_in_error_is_not_returned(monkeypatch, claim, kept):
    monkeypatch.setattr(certify, "late_fraction", lambda goal: claim)
    result = certify_integrality(FAR)
    assert (result.fraction, result.index) == (kept, None) and (result.verdict == "not integral") == bool(kept)

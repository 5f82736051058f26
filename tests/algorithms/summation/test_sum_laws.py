"""Random sums, with negative arguments and poles next to their range, against plain evaluation."""

import pytest
from hypothesis import assume, given, settings, strategies as st

from algorithms import certify_integrality, from_formula, prove_identity
from oreterm import DomainError
from tests.algorithms.summation.drawn import sums, values

FIRST = 4
INDICES = range(FIRST, 45)


def proved(drawn):
    try:
        return from_formula(drawn.text, FIRST, guess=False)
    except DomainError as error:
        # Such a sum has no recurrence that starts at a fixed index of its inner sequence.
        assume("ever more negative" not in str(error))
        raise


@settings(max_examples=25)
@given(sums())
def test_the_recurrence_gives_the_values_of_the_sum_or_the_pole_is_named(drawn):
    if (expected := values(drawn, INDICES)) is None:
        with pytest.raises(DomainError, match=r"no value at n = \d+, k = "):
            proved(drawn)
    else:
        assert list(proved(drawn).terms(len(INDICES))) == expected


@settings(max_examples=8)
@given(sums(1), st.integers(FIRST, 30))
def test_a_change_at_one_index_or_from_one_on_is_found(drawn, index):
    assume(values(drawn, INDICES) is not None and proved(drawn))
    once = prove_identity(f"{drawn} = {drawn} + 0^abs(n - {index})", FIRST)
    assert (once.verdict, once.failures, once.holds_from) == ("late", (index,), index + 1)
    for_ever = prove_identity(f"{drawn} + binomial(n, {index}) = {drawn}", FIRST)
    assert (for_ever.verdict, for_ever.failures[0]) == ("refuted", index)


@settings(max_examples=8)
@given(sums(), st.integers(1, 6))
def test_a_formula_with_a_fraction_among_its_values_is_no_witness(drawn, divisor):
    assume((expected := values(drawn, INDICES)) is not None and proved(drawn))
    result = certify_integrality(formula=f"{drawn}/{divisor}", offset=FIRST, methods="hypergeometric")
    assert (result.verdict == "not integral") == any(value % divisor for value in expected)

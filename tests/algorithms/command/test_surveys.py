"""Rows and their records. No test here depends on how long anything takes."""

import json
from fractions import Fraction
from functools import partial

import pytest

from algorithms import completely_desingularize, survey
from algorithms.surveys.outcomes import outcome
from algorithms.surveys.plans import Plan
from algorithms.surveys.rows import row_of
from oreterm import (
    GF,
    QQ,
    ZZ,
    ArgumentError,
    DomainError,
    Limits,
    RationalOperator,
    ore_algebra,
    parse,
    parse_operator,
    parse_recurrence,
)
from oreterm.digits import number_text

HALVING = "2*a(n+1) = a(n)"
plan_for = partial(Plan, ring=ZZ, options=None, timeout=None, memory=None, workers=1, client=None, limits=Limits())


def answer(row, check="certify", **settings):
    """The outcome of a row, without a process."""
    question = plan_for(check=check, **settings).question(row_of(1, row))
    return outcome(question.check, question.given, Limits()) | {"warnings": list(question.warnings)}


def test_bad_rows_do_not_stop_the_rest(in_this_process):
    loop = []
    loop.append(loop)
    rows = ["n*Sn +", 7, {}, "x" * 2_000, loop, {"text": "x*Dx - t", "ring": "QQ[t]"}, parse_operator("x*Dx - 1")]
    records = list(survey(rows, "desingularize", workers=1, limits=Limits(text=1_000)))
    kinds = [record.get("error", {}).get("type") for record in records]
    assert kinds == ["ParseError", "ArgumentError", "ArgumentError", "LimitError", "ArgumentError", None, None]
    assert [record["result"]["operator"] for record in records[-2:]] == ["x*Dx - t", "Dx^2"]


def test_rows_are_read_as_they_are_needed(in_this_process):
    results = survey(iter(lambda: "x*Dx - 1", None), "desingularize", workers=1)
    assert next(results)["line"] == 1
    results.close()


def test_objects_keep_their_ring_and_their_rule():
    scaled = ore_algebra(QQ, "x", "D", sigma="2*x", delta=1).parse("(x - 1)*D - 1")
    named_like_a_shift = ore_algebra(ZZ, "n", "Sn", sigma="n + 2").parse("n*Sn - (n + 2)")
    modular = parse_operator("x*Dx - 7", GF(5))
    values = [modular, RationalOperator(modular, "x + 1"), scaled, named_like_a_shift]
    values += [parse("(n + t)*u[n+1] = (n + t + 1)*u[n]", QQ["t"]), parse("x*y' = 7*y", GF(5))]
    rows = [{"text": value, "bound": 4} for value in values]
    records = list(survey([*rows, modular], "desingularize", workers=1))
    for value, record in zip(values, records, strict=False):
        expected, result = completely_desingularize(value, bound=4), record["result"]
        algebra = expected.algebra
        assert [result[key] for key in ("operator", "ring", "sigma", "delta")] == [
            str(part) for part in (expected, algebra.ring, algebra.sigma_x, algebra.delta_x)
        ]
    assert records[-1]["result"]["operator"] == "Dx^3" and records[1]["result"]["input_denominator"] == "x + 1"


def test_objects_that_print_alike_have_different_digests():
    assert len({row_of(1, parse_operator("x*Dx + 2", ring)).text for ring in (ZZ, QQ, GF(5))}) == 3


def test_a_recurrence_keeps_what_it_does_not_print():
    late = parse_recurrence("a(n) = 2*a(n-1)").with_values([1, 3, 6, 12])
    assert answer({"recurrence": late})["result"]["scope"] == list(late.notes) != []


def test_the_ring_of_an_object_and_that_of_the_survey():
    modular, whole = parse_operator("x*Dx - 7", GF(5)), parse_operator("x*Dx - 7")
    assert answer(modular, "desingularize", ring=QQ)["result"]["ring"] == "GF(5)"
    assert answer(whole, "desingularize", ring=GF(5))["result"]["operator"] == "Dx^3"
    assert answer({"operator": modular, "ring": QQ}, "desingularize")["error"]["type"] == "MismatchError"


@pytest.mark.parametrize("check", ["certify", "krattenthaler"])
def test_a_sequence_over_another_ring_is_refused(check):
    row = dict.fromkeys(("text", "a", "b"), HALVING)
    for result in (answer(row | {"ring": "GF(5)"}, check), answer(row, check, ring=GF(5))):
        assert "not over GF(5)" in result["error"]["message"]


@pytest.mark.parametrize("key", ["values", "initial_values", "terms", "Initial Values"])
@pytest.mark.parametrize("values", [[4, 2], [4.0, "2"], "{4, 2}", "4, 2", ["4.0"], (Fraction(4),), 4, range(4, 0, -2)])
def test_values_in_any_spelling(key, values):
    for offset in (3, "3", 3.0, "3.00E+00"):
        result = answer({"text": HALVING, key: values, "offset": offset})
        assert (result["result"]["index"], result["result"]["value"], result["warnings"]) == (6, "1/2", [])


def test_values_by_index():
    assert answer({"text": HALVING, "values": {3: 4}})["result"]["index"] == 6


@pytest.mark.parametrize("value", [0.5, 1e22, "1.23457E+11", "9007199254740993.0", True, None, float("nan"), "4 2"])
def test_what_is_no_exact_number_is_refused(value):
    assert answer({"text": HALVING, "values": [value]})["status"] == "error"


def test_every_key_that_is_not_used_gets_a_warning(in_this_process):
    row = {"id": 1, "name": "b", "text": HALVING, "line": "?", "offset": 2, "valeus": [1], "bound": 3}
    with pytest.warns(UserWarning) as caught:
        first, second = survey([row, row], "certify", workers=1)
    assert first["status"] == "ok" and first["warnings"] == second["warnings"] and len(caught) == 5
    assert [warning.split("'")[1] for warning in first["warnings"]] == ["name", "line", "offset", "valeus", "bound"]


def test_a_warning_of_the_reader_reaches_the_record():
    (warning,) = outcome("contract", {"text": "Dx^3*x^2 + 1"}, Limits())["warnings"]
    assert "commutative" in warning


def test_numbers_of_any_length(in_this_process):
    big = 10**5_000 + 1
    text = number_text(big)
    rows = [
        {"id": big, "text": "a(n+1) = a(n)", "values": [big]},
        {"id": [Fraction(1, big)], "text": "a(n+1) = a(n)", "values": [Fraction(big, 2)], "offset": big},
    ]
    whole, half = json.loads(json.dumps(list(survey(rows, "certify", workers=1))))
    assert whole["id"] == text and whole["result"]["verdict"] == "integral" and half["id"] == [f"1/{text}"]
    assert (half["result"]["index"], half["result"]["value"]) == (text, f"{text}/2")


def test_rows_may_name_their_checks():
    pair = {"task": "krattenthaler", "a": "n*a(n) = a(n-1)", "b": "n*b(n) = b(n-1)"}
    assert answer(pair, "mixed")["result"]["reached"]
    with pytest.raises(DomainError, match="needs a 'task'"):
        answer(HALVING, "mixed")
    assert "'task'" in answer({"task": "contract", "text": HALVING})["warnings"][0]


def test_the_options_are_checked_at_once_and_are_part_of_the_digest():
    with pytest.raises(DomainError, match="no option 'trailing'"):
        survey([], "certify", options={"trailing": True})
    assert len({plan_for(check="contract", options=o).digest("Sn") for o in ({}, {"bound": 2}, {"bound": 3})}) == 3


def test_an_option_of_the_survey_that_a_row_does_not_use_gets_a_warning():
    for result in (
        answer({"task": "certify", "text": HALVING, "values": 1}, "mixed", options={"count": 2}),
        answer(HALVING, options={"offset": 2}),
    ):
        assert result["status"] == "ok" and "the survey's option" in result["warnings"][0]
    with pytest.raises(DomainError, match="no check has the option 'cuont'"):
        survey([], "mixed", options={"cuont": 2})


def test_one_row_is_no_list_of_rows():
    with pytest.raises(ArgumentError, match="a list or a stream"):
        survey({"text": HALVING}, "certify")


def test_terms_in_q_may_be_whole_decimals():
    terms = [1.0, *(f"q^{k}" for k in range(1, 9))]
    assert answer({"terms": terms}, "guess-q-recurrence")["result"]["recurrence"] == "a(n) = q*a(n-1), a(0) = 1"

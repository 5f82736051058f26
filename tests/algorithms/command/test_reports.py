"""Each check, on the command line and as the row of a survey."""

import json
from pathlib import Path

import pytest

from algorithms.cli import main
from algorithms.reports import CHECKS
from algorithms.surveys.outcomes import outcome
from algorithms.surveys.plans import Plan
from algorithms.surveys.rows import row_of
from oreterm import ZZ, Limits

DATA = Path(__file__).parents[2] / "data"
CATALAN = "(n + 1)*a(n) = (4*n - 2)*a(n-1), a(0) = 1"
POWERS, ONES = "a(n) = 2*a(n-1), a(0) = 1", "a(n) = a(n-1), a(0) = 1"
FIBONACCI = "a(n) = a(n-1) + a(n-2)"
TERMS = "1,1,2,5,14,42,132,429,1430,4862"

# The check, its settings, how its text begins, and a part of its JSON.
CASES = [
    ("describe", {"text": "1/(1 - 2*x)"}, f"recurrence (proved): {POWERS}\n", {"audit": []}),
    ("describe", {"text": TERMS, "offset": "0,3", "formula": "a(n) = n!"}, "recurrence (guessed)", {}),
    ("terms", {"text": "1/(1 + x)", "read_as": "formula", "count": 2}, "1, 1/2\n", {"offset": 0}),
    ("from-gf", {"gf": "x*p(x), p(x) the g.f. of A000079", "entries": "A000079=1/(1-2*x)"}, "a(n) = 2*a(n-1)", {}),
    ("desingularize", {"text": "n*Sn - n - 1", "trailing": True}, "Sn^2 - 2*Sn + 1", {"trailing_coefficient": "1"}),
    ("contract", {"text": "x*Dx - 1", "ring": "QQ(a,b)"}, "x*Dx - 1\nDx^2", {"ring": "QQ(a,b)"}),
    ("contract", {"text": "D*x - 1", "commutative": True}, "x*Dx - 1\nDx^2", {"input": "x*Dx - 1"}),
    ("contract", {"text": "Dx - 1/x"}, "x*Dx - 1\nDx^2", {"input_denominator": "x"}),
    ("desingularize", {"text": "(x - 1)*Qx - (q*x - 1)", "ring": "QQ[q,1/q]"}, "Qx^2 - (q + 1)*Qx + q", {}),
    ("desingularize", {"text": "(x - 1)*Qx - (2*x - 1)", "q": 2}, "Qx^2 - 3*Qx + 2", {"sigma": "2*x"}),
    ("removability", {"text": "x*Dx - 1"}, "x", {"least_content": "1"}),
    ("certify", {"text": "a(n) = n*a(n-1)", "values": "1"}, "integral", {"first_index": 0}),
    ("certify", {"text": CATALAN}, "integral", {"methods": ["hypergeometric"]}),
    ("certify", {"text": CATALAN, "methods": "contraction"}, "undecided", {"tried": ["contraction"]}),
    ("certify", {"text": "(1 - 4*x)*y' = 2*y", "values": "1"}, "integral", {"first_index": 0}),
    ("certify", {"text": "y' = y, y(0) = 1"}, "not integral: a(2) = 1/2", {"index": 2, "certificate": None}),
    ("certify", {"text": "(1 - q^n)*f(n) = f(n-1)", "values": "1 - q"}, "not integral", {"value": "-1/(q^2 - 1)"}),
    ("krattenthaler", {"a": "n*a(n) = a(n-1)", "b": "n*b(n) = b(n-1)"}, "the leading", {"reached": True}),
    ("guess-recurrence", {"terms": TERMS}, f"{CATALAN}\na guess", {"guess": True, "values": [[0, "1"]]}),
    ("guess-recurrence", {"terms": "2,3,5,7,11,13,17,19,23,29"}, "no guess", {"found": False}),
    ("guess-recurrence", {"terms": "".join(f"{k} {2**k}\n" for k in range(3, 12))}, "a(n) = 2*a(n-1)", {"offset": 3}),
    ("guess-differential", {"terms": "1,2,6,20,70,252,924,3432"}, "(4*x - 1)*y' + 2*y = 0", {"order": 1}),
    ("guess-algebraic", {"terms": TERMS, "max_degree": 2}, "x*y^2 - y + 1 = 0", {"coefficients": ["1", "-1", "x"]}),
    ("guess-q-recurrence", {"terms": ",".join(f"q^{k}" for k in range(9))}, "a(n) = q*a(n-1)", {"guess": True}),
    ("from-gf", {"gf": "G.f.: (1-sqrt(1-4*x))/(2*x)"}, CATALAN, {"guess": False, "operator": "(n + 2)*Sn - 4*n - 2"}),
    ("from-gf", {"gf": "1/(1-x)", "exponential": True}, "a(n) = n*a(n-1), a(0) = 1", {"order": 1}),
    ("prove", {"text": FIBONACCI, "gf": "x/(1-x-x^2)"}, "proved for n >= 2", {"verdict": "proved", "proved_from": 2}),
    ("prove", {"text": FIBONACCI, "gf": "1/(1-2*x)"}, "refuted", {"verdict": "refuted", "proved_from": None}),
    ("terms", {"text": FIBONACCI, "values": "0,1", "count": 5}, "0, 1, 1, 2, 3\n", {"offset": 0}),
    ("terms", {"text": "a(n) = t*a(n-1)", "values": "1+t", "count": 2, "ring": "QQ[t]"}, "t + 1, t^2 + t", {}),
    ("terms", {"text": "f(n+1) = q^n*f(n)", "values": "1", "count": 4}, "1, 1, q, q^3", {}),
    ("nth-term", {"text": "Sn - 10", "values": "1", "n": 5_000}, "1" + "0" * 5_000, {"value": "1" + "0" * 5_000}),
    ("least-recurrence", {"text": "a(n) = 5*a(n-1) - 6*a(n-2)", "values": "1,2"}, POWERS, {"least": True}),
    ("same-sequence", {"a": POWERS, "b": "a(n) = a(n-1) + n, a(0) = 1"}, "different", {"first_difference": 3}),
    ("same-sequence", {"a": POWERS, "b": "a(n) = 2*a(n-1), a(2) = 4"}, "the same from a(2) on", {"same": True}),
    ("sum", {"a": POWERS, "b": ONES}, "a(n) = 3*a(n-1) - 2*a(n-2), a(0) = 2, a(1) = 3", {"order": 2}),
    ("product", {"a": POWERS, "b": POWERS, "more": [POWERS]}, "a(n) = 8*a(n-1), a(0) = 1", {"order": 1}),
    ("cauchy-product", {"a": ONES, "b": ONES}, "n*a(n) = (n + 1)*a(n-1), a(0) = 1", {"order": 1}),
    ("interlace", {"a": POWERS, "b": POWERS}, "a(n) = 2*a(n-2), a(0) = 1, a(1) = 1", {"order": 2}),
    ("partial-sums", {"text": POWERS}, "a(n) = 3*a(n-1) - 2*a(n-2), a(0) = 1, a(1) = 3", {"order": 2}),
    ("subsequence", {"text": POWERS, "step": 2, "residue": 1}, "a(n) = 4*a(n-1), a(0) = 2", {"order": 1}),
    ("polynomial-solutions", {"text": "x*Dx - 3"}, "x^3", {"basis": ["x^3"], "homogeneous": True}),
    ("polynomial-solutions", {"text": "Sn - 1", "right": "1"}, "particular: n\nhomogeneous: 1", {"particular": "n"}),
    ("polynomial-solutions", {"text": POWERS}, "no polynomial solution but 0\nthe range and the", {"basis": []}),
    ("rational-solutions", {"text": "(n + 2)*Sn - n"}, "1/(n^2 + n)", {"basis": ["1/(n^2 + n)"]}),
    ("hypergeometric-solutions", {"text": "(Sn - n)*(Sn - 2)"}, "Sn - 2", {"complete": True}),
    ("hypergeometric-solutions", {"text": FIBONACCI}, "undecided", {"complete": False, "right_factors": []}),
    ("hypergeometric-solutions", {"text": FIBONACCI, "algebraic": True}, "Sn - z, where", {"complete": True}),
    ("generating-function", {"text": POWERS}, "G.f.: 1/(1 - 2*x)", {"kind": "rational", "algebraic": True}),
    ("generating-function", {"text": POWERS, "exponential": True}, "E.g.f.: y' - 2*y = 0", {"algebraic": False}),
    ("from-formula", {"formula": "Sum_{k=0..n} binomial(n,k)"}, POWERS, {"least": True}),
    ("prove-identity", {"identity": "Sum_{k=0..n} 1 = n + 1"}, "proved", {"holds_from": 0}),
    ("telescoper", {"term": "binomial(n,k)"}, "Sn - 2", {"order": 1}),
    ("indefinite-sum", {"term": "j*j!", "over": "j"}, "j!", {"holds_from": 0}),
    ("closed-form", {"text": CATALAN}, "a(n) = binomial(2*n, n)/(n + 1)", {"verdict": "found", "holds_from": 0}),
    ("closed-form", {"text": "a(n) = n*a(n-1) + 1, a(0) = 1"}, "no closed form", {"verdict": "none"}),
    ("asymptotics", {"text": CATALAN, "count": 1}, "a(n) ~ 4^n/(sqrt(Pi)*n^(3/2))\nproved", {"proved": True}),
    ("asymptotics", {"text": "Sn - n - 1", "values": "1", "stirling": True}, "a(n) ~ sqrt(2)*sqrt(Pi)*n^n", {}),
    ("asymptotics", {"text": FIBONACCI, "values": "0,1", "digits": 20, "no_guesses": True}, "a(n) ~ 0.4472135954", {}),
    ("asymptotics", {"text": "Sn^2 + 1", "values": "2,0", "complex": True}, "a(n) ~ i^n + (-i)^n", {"leading": 2}),
    ("sequence-limit", {"text": POWERS}, "infinity", {"verdict": "infinity", "value": None, "proved": True}),
    ("series-limit", {"text": "n*a(n) = a(n-1), a(0) = 1", "digits": 5}, "[2.7183 +/- ", {"verdict": "finite"}),
    ("ratio-limit", {"a": CATALAN, "b": "a(n) = 4*a(n-1), a(0) = 1"}, "0", {"verdict": "finite"}),
    ("formal-solutions", {"text": "x^2*Dx - 1"}, "exp(-1/x)*(1 + ...)", {"algebra": "differential"}),
    ("formal-solutions", {"text": "(x^2 + 1)*Dx - 2", "point": "x^2 + 1", "count": 1}, "(x - i)^(-i)*(1 + ...)", {}),
    ("solve", {"text": "a(n) = 2*a(n-1) + 1"}, "a(n) = C0*2^n - 1", {"verdict": "found", "constants": ["C0"]}),
    ("solve", {"text": "a(n+1) = c*a(n) + 1", "values": "0"}, "a(n) = c^n/(c - 1)", {"conditions": ["c - 1"]}),
    ("solve", {"text": "a(n) = a(n-1) + (n-1)*a(n-2)"}, "no formula", {"verdict": "none", "solution": None}),
    ("series-solutions", {"text": "Dx - 1", "count": 3}, "1 + x + 1/2*x^2", {"indicial_polynomial": "s"}),
    ("series-solutions", {"text": "x*Dx - 2", "point": "infinity"}, "x^2", {"indicial_polynomial": "s + 2"}),
]


@pytest.fixture
def run(capsys):
    def output(*arguments, status=0):
        assert main(list(map(str, arguments))) == status
        return capsys.readouterr().out

    return output


def command_line(check, settings):
    inputs = [setting.name for setting in CHECKS[check].inputs]
    words = [check]
    for name, value in settings.items():
        flag = [] if name in inputs else ["--" + name.replace("_", "-")]
        words += flag + (value if isinstance(value, list) else [] if value is True else [value])
    return words


def as_row(row, check="mixed"):
    where = {"timeout": None, "memory": None, "workers": 1, "client": None}
    question = Plan(check=check, ring=ZZ, options=None, limits=Limits(), **where).question(row_of(1, row))
    assert not question.warnings
    return outcome(question.check, question.given, Limits())["result"]


def test_every_check_has_a_case_and_a_line_in_the_manual():
    manual = (DATA.parents[1] / "docs" / "command-line.md").read_text("utf-8")
    assert {case[0] for case in CASES} == set(CHECKS)
    flags = {"--" + option.name.replace("_", "-") for check in CHECKS.values() for option in check.options}
    assert [name for name in (*CHECKS, *flags) if f"`{name}" not in manual] == []


@pytest.mark.parametrize(("check", "settings", "text", "part"), CASES, ids=[case[0] for case in CASES])
def test_the_command_and_the_row_agree(run, check, settings, text, part):
    words = command_line(check, settings)
    assert run(*words).startswith(text) and run(*words, "--latex").strip()
    data = json.loads(run(*words, "--json"))
    assert {key: data[key] for key in part} == part
    assert as_row(settings | {"task": check.replace("-", "_")}) == data


def test_one_row_serves_several_checks():
    row = {"line": FIBONACCI, "offset": 1, "terms": ["1", "1", "2"]}
    assert as_row(row | {"n": 10}, "nth_term")["value"] == "55"
    assert as_row(row | {"gf": "G.f.: x/(1-x-x^2)"}, "prove")["verdict"] == "proved"


@pytest.fixture
def stored(run):
    return json.loads(run("certify", "n*a(n+1) = 2*(n + 1)*a(n), n >= 1, a(1) = 1", "--json"))


def test_a_stored_certificate_is_verified(run, stored, tmp_path):
    for indent in (None, 2):
        (tmp_path / "proof").write_text(json.dumps(stored, indent=indent))
        assert run("check", tmp_path / "proof") == f"row 1: valid: {stored['recurrence']} is integral from a(1) on\n"


def test_the_certificate_of_a_q_recurrence_is_verified(run, tmp_path):
    (tmp_path / "proof").write_text(run("certify", "(q^n - 1)*f(n+1) = (q^(n+1) - 1)*f(n), f(1) = 1", "--json"))
    assert "is integral (Laurent polynomials over Q) from f(1) on" in run("check", tmp_path / "proof")


def test_a_witness_is_stored_and_bound_to_its_sequence(run, tmp_path):
    text = run("certify", CATALAN, "--json")
    (tmp_path / "proof").write_text(text)
    assert "valid: " + CATALAN in run("check", tmp_path / "proof")
    other = json.loads(run("certify", "(n + 2)*a(n) = (4*n - 2)*a(n-1), a(0) = 3", "--json"))
    other["certificate"]["witness"] = json.loads(text)["certificate"]["witness"]
    (tmp_path / "proof").write_text(json.dumps(other))
    assert "invalid" in run("check", tmp_path / "proof", status=1)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda data: data | {"certificate": data["certificate"] | {"operator": "Sn^2 - 1"}},
        lambda data: data | {"recurrence": "2*a(n+1) = a(n), a(1) = 1"},
        lambda data: data | {"certificate": None},
        lambda data: data | {"first_index": 0},
        lambda data: data | {"verdict": "not integral"},
        lambda data: "a text",
    ],
)
def test_one_bad_certificate_fails_the_file(run, stored, tmp_path, spoil):
    (tmp_path / "proofs").write_text(f"{json.dumps(spoil(stored))}\n{json.dumps(stored)}")
    assert run("check", tmp_path / "proofs", status=1).endswith("1 invalid, 1 valid\n")


@pytest.mark.parametrize("text", ["", '{"verdict": "undecided", "certificate": null}', '{"verdict": "integral", "ce'])
def test_a_file_without_a_certificate_does_not_pass(run, tmp_path, text):
    (tmp_path / "proofs").write_text(text)
    assert ": valid" not in run("check", tmp_path / "proofs", status=1)


def test_a_survey_of_the_first_release_is_verified(run):
    lines = run("check", DATA / "release-1" / "certify-records.jsonl", "--json").splitlines()
    assert [json.loads(line)["status"] for line in lines] == ["valid", "valid"]

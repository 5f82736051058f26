"""Long numbers, time limits, and what a survey leaves of the process that runs it."""

import csv
import json
import os
import sys

import pytest
from flint import fmpz

from algorithms import (
    certificate_from_json,
    certificate_to_json,
    certify_integrality,
    guess_recurrence,
    survey,
    survey_file,
)
from algorithms.cli import main
from algorithms.cli.timeouts import caller
from algorithms.reports import CHECKS
from algorithms.surveys import workers
from algorithms.surveys.pools import LocalPool
from algorithms.surveys.serving import Job
from oreterm import DomainError, OretermError, parse_recurrence

CATALAN = [1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]
LONG = "1" + "0" * 5000
ONE_SEQUENCE = ["terms", "closed-form", "solve", "generating-function", "least-recurrence", "partial-sums", "certify"]
TWO_SEQUENCES = ["same-sequence", "sum", "product", "cauchy-product", "interlace", "prove", "krattenthaler"]
AT_LONG_INDICES = [
    *([name, f"a(n) = a(n-1) + 1, a({sign}{LONG}) = 1"] for name in ONE_SEQUENCE for sign in ("", "-")),
    *([name, f"(n - {LONG} + 1)*a(n) = a(n-1), a({LONG}) = 1"] for name in [*ONE_SEQUENCE, "desingularize"]),
    *([name, f"(n - {LONG} - 3)*a(n) = (n - {LONG} - 2)*a(n-1), a({LONG}) = 2"] for name in ONE_SEQUENCE),
    *([name, f"(n - {LONG})*a(n) = a(n-1), a(0) = 1"] for name in [*ONE_SEQUENCE, "contract", "removability"]),
    *([name, f"a(n) = 2*a(n-1), n >= {LONG}"] for name in [*ONE_SEQUENCE, "desingularize", "contract"]),
    *([name, *[f"a(n) = {k}*a(n-1), a({LONG}) = 1" for k in (1, 2)]] for name in TWO_SEQUENCES),
    *([name, ",".join(map(str, CATALAN)), "--offset", LONG] for name in CHECKS if name.startswith("guess")),
    ["certify", f"2*a(n) = (n - {LONG})*a(n-1), a({LONG}) = 2^17"],
    ["certify", f"a(n) = a(n-1), a({LONG}) = 1, a({LONG}) = 2"],
    ["certify", "y' = y", "--values", "1", "--offset", LONG],
    ["nth-term", f"a(n) = a(n-1), a({LONG}) = 1", "--n", f"{LONG} + 5"],
    ["nth-term", f"a(n) = a(n-1), a({LONG}) = 1", "--n", "5"],
    ["nth-term", "a(n) = a(n-1), a(0) = 1", "--n", f"-{LONG}"],
    ["subsequence", f"a(n) = a(n-1), a({LONG}) = 1", "--step", "2", "--residue", f"-{LONG}"],
    ["subsequence", "a(n) = a(n-1), a(0) = 1", "--step", f"-{LONG}"],
    ["from-gf", "1/(1 - x)", "--offset", f"-{LONG}"],
    ["prove", f"a(n) = a(n-1), n >= {LONG}", "1/(1 - x)"],
    ["series-solutions", f"x*Dx - {LONG}"],
    ["series-solutions", "Dx - 1", "--point", LONG],
]


@pytest.mark.parametrize("arguments", AT_LONG_INDICES, ids=lambda words: " ".join(words).replace(LONG, "N"))
def test_an_index_may_have_more_digits_than_python_prints(tmp_path, capsys, arguments):
    statuses = {main([*arguments, *form]) for form in ([], ["--latex"])}
    capsys.readouterr()
    assert statuses == {main([*arguments, "--json"])} and statuses <= {0, 2}
    data = json.loads(capsys.readouterr().out or "{}")
    if data.get("verdict") in ("integral", "not integral"):
        (path := tmp_path / "proof").write_text(json.dumps(data))
        assert main(["check", str(path)]) == 0


@pytest.mark.parametrize(
    "call",
    [
        lambda n: parse_recurrence("a(n) = a(n-2)").with_values({n: 1}).terms(3),
        lambda n: parse_recurrence("a(n) = a(n-1) + n!").forcing[0](-n),
        lambda n: certify_integrality("a(n) = a(n-1)", methods=[n]),
        lambda n: survey([], "terms", timeout=n),
    ],
)
def test_a_message_may_hold_such_a_number(call):
    with pytest.raises(DomainError) as caught:
        call(10**5000)
    assert LONG[:-1] in str(caught.value) and LONG[:-1] in repr(caught.value)


@pytest.mark.parametrize("offset", [10**150, 10**5000], ids=["long", "too long"])
def test_a_certificate_and_a_bound_may_start_at_a_long_index(offset):
    sequence = guess_recurrence(CATALAN, offset)
    bounded, proved = certify_integrality(sequence, methods="contraction"), certify_integrality(sequence)
    assert all("0" * 140 in text for r in (bounded, proved) for text in (str(r), repr(r), r.latex()))
    assert certificate_from_json(json.loads(json.dumps(certificate_to_json(proved.certificate)))) == proved.certificate


@pytest.mark.parametrize(
    "arguments", [["terms", "a(n) = 2*a(n-1), a(0) = 1. - _A. Name_, Jan 01 2000"], ["terms", "("]]
)
def test_a_command_says_the_same_within_a_timeout(capsys, arguments):
    plain = main(arguments), capsys.readouterr()
    assert (main([*arguments, "--timeout", "300"]), capsys.readouterr()) == plain


def test_a_timeout_ends_a_long_call_into_flint():
    with caller(0.05) as call, pytest.raises(OretermError, match=r"no result in 0\.05 s"):
        call(pow, fmpz(3), 2**32)


def test_a_command_that_runs_out_of_time_says_so(capsys):
    assert main(["terms", "a(n) = 3*a(n-1), a(0) = 1", "--count", "5000", "--timeout", "0.000001"]) == 2
    assert capsys.readouterr() == ("", "oreterm: error: no result in 1e-06 s; raise that with --timeout\n")


@pytest.mark.parametrize(("seconds", "status"), [("0.000001", "invalid: no result in"), ("300", "row 1: valid")])
def test_the_timeout_of_a_check_holds_for_each_stored_object(tmp_path, capsys, seconds, status):
    proof = certify_integrality("a(n) = 2*a(n-1), a(0) = 1").certificate
    (path := tmp_path / "proof").write_text(json.dumps(certificate_to_json(proof)))
    main(["check", str(path), "--timeout", seconds])
    assert status in capsys.readouterr().out


@pytest.mark.parametrize("seconds", ["0", "-1", "nan", "inf", "soon"])
def test_a_timeout_is_a_positive_number(capsys, seconds):
    assert main(["terms", "a(n) = 1", "--timeout", seconds]) == 2 and "positive number" in capsys.readouterr().err


def test_a_table_leaves_the_limit_of_csv_as_it_was(tmp_path):
    before = csv.field_size_limit()
    (tmp_path / "rows").write_text(f"id,text\n{'x' * (before + 1)},x*Dx - 1\n")
    assert survey_file(tmp_path / "rows", tmp_path / "records", "desingularize") == {"ok": 1}
    assert csv.field_size_limit() == before


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's affinity")
def test_a_survey_uses_only_the_cores_that_it_is_allowed():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert LocalPool(None).width == 1
    finally:
        os.sched_setaffinity(0, allowed)


@pytest.mark.parametrize(
    ("inherited", "memory", "named"),
    [(600_000 * 1024, 4096, "586 MB"), (2**30, None, "1024 MB"), (2**30, 500, "500 MB"), (None, None, "the machine")],
)
def test_the_memory_message_names_the_limit_that_applied(monkeypatch, inherited, memory, named):
    monkeypatch.setattr(workers, "inherited_memory", lambda: inherited)
    message = workers._why(Job(dict, memory=memory), 1, "MemoryError")["error"]["message"]
    assert named in message and ("--memory" in message) == (memory == 500)

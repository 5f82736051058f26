import io
import json
import os
import select
import signal
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from algorithms import is_left_multiple
from algorithms.cli import main
from algorithms.reports import CHECKS
from algorithms.reports.settings import RING
from oreterm import RationalOperator, parse_operator, parse_recurrence, parse_ring
from tests.support import FIRST_EXAMPLE, table

ROOT = Path(__file__).parents[3]


@pytest.fixture
def run(capsys):
    def output(*arguments):
        assert main(arguments) == 0
        return capsys.readouterr().out.rstrip("\n")

    return output


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["desingularize", "-x*Dx+1"], "Dx^2"),
        (["desingularize", "x*Dx - 1", "--latex"], "D_{x}^{2}"),
        (["desingularize", "n*c(n+1) = (n+1)*c(n)"], "c(n+2) = 2*c(n+1) - c(n)"),
        (["desingularize", "x*y'' - (x+2)*y' + 2*y = 0", "--method", "groebner"], "y^(4) - y''' = 0"),
        (["desingularize", "(n^2+1)*Sn - (n^2+2*n+2)", "--degree-only"], "5*Sn^2 + (4*n - 12)*Sn - 4*n - 1"),
        (["contract", "--ring", "GF(3)[t]", "(x+t)*Dx - 1"], "(x + t)*Dx + 2\nDx^2"),
        (["contract", "x*Dx - 5", "--bound", "2"], "x*Dx - 5\nassuming the order bound 2"),
        (["nth-term", "Qx - x", "--q", "q^2", "--values", "1", "--n", "3"], "q^6"),
        (["nth-term", "Sn - 2", "--values", "010", "--n", "1"], "20"),
        (["desingularize", "--trailing", "n*Sn - (n + 1)"], "Sn^2 - 2*Sn + 1"),
        (["desingularize", "--trailing", "a(n+1) = 2*n*a(n)"], "a(n+1) = 2*n*a(n)"),
        (["desingularize", "--", "(n-3)*a(n+1) = (n-2)*a(n)"], "a(n+2) = 2*a(n+1) - a(n), n >= 3"),
        (
            ["certify", "2*a(n+1) = a(n)", "--values", "-4,-2", "--offset", "-1"],
            "not integral: a(2) = -1/2\nthe sequence starts at a(-1)",
        ),
    ],
)
def test_output(run, arguments, expected):
    assert run(*arguments) == expected


def test_files_and_standard_input(run, tmp_path, monkeypatch):
    data = FIRST_EXAMPLE.replace(" - ", "\r\n − ").encode("utf-16")
    (tmp_path / "L").write_bytes(data)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert run("contract", str(tmp_path / "L")) == run("contract") == run("contract", FIRST_EXAMPLE)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "command"),
        (["contract", "0"], "zero operator"),
        (["contract", "Sn + Dx"], "position 5"),
        (["contract", "Sn", "--ring", "RR"], "unknown ring"),
        (["contract", "Sn", "--json", "--latex"], "not allowed"),
        (["contract", "absent.txt"], "No such file"),
        (["contract", "x*Dx - 9", "--limit", "order=3"], "order limit of 3"),
        (["contract", "Sn", "--limit", "speed=3"], "NAME=NUMBER"),
        (["certify", "a(n) = a(n-1)", "--values", "1,?"], "is no number"),
        (["certify", "a(n) = a(n-1)", "--values", "1,x"], "values: 'x' is no number\n"),
        (["terms", "f(n+1) = q^n*f(n)", "--values", "y"], "values: 'y' is no constant of QQ"),
        (["certify", "a(n) = a(n-1)", "--values", "2.000"], "thousands"),
        (["terms", "(n-5)*a(n+1) = a(n), a(0) = 1", "--count", "7"], "at n = 5"),
        (["terms", "a(n) = a(n-1) + a(n-2), a(0) = 1"], "a(1) free"),
        (["contract", "Qx - x", "--q", "I"], "unknown symbol 'I'"),
        (["contract", "Qx - q*x", "--q", "2"], "in place of the q"),
        (["certify", "a(n) = a(n-1)", "--values", "1,001"], "separators"),
        (["certify", "a(n) = a(n-1)", "--values", "0.333"], "rounded"),
        (["certify", "a(n) = a(n-1)", "--ring", "GF(5)"], "not over GF(5)"),
        (["contract", "Sn", "--bound", "1/2"], "bound: expected an integer"),
        (["contract", "Sn", "--bound", "-10^5000"], "bound: expected an integer from 0"),
        (["contract", "a(n) = q^n*a(n-1)", "--q", "2"], "an operator in Qx"),
        (["contract", "Sn", "--method", "slow"], "one of fast, groebner"),
        (["survey", "contract", "--degree-only"], "contract has no option 'degree_only'"),
        (["survey", "contract", "--retry", "crash"], "--output"),
        (["survey", "certify", "absent.jsonl"], "No such file"),
    ],
)
def test_bad_input_gives_one_line_and_status_2(capsys, arguments, cause):
    assert main(arguments) == 2
    out, error = capsys.readouterr()
    assert not out and error.count("\n") == 1 and cause in error


@pytest.mark.parametrize("command", ["contract", "check"])
def test_a_closed_standard_input_gives_one_line(capsys, monkeypatch, command):
    monkeypatch.setattr(sys, "stdin", None)
    assert main([command]) == 2 and "standard input is closed" in capsys.readouterr().err


# The command `solve` needs no advice, since it finds its ring from the text.
@pytest.mark.parametrize(
    "check", [c for c in CHECKS.values() if RING in c.options and c.name != "solve"], ids=lambda check: check.name
)
def test_a_ring_is_advised_only_where_it_works(capsys, check):
    text = "x*Dx - c" if check.name == "series-solutions" else "a(n) = c*a(n-1), a(0) = 1"
    inputs = ["1/(1-x)" if setting.name == "gf" else text for setting in check.inputs if not setting.many]
    arguments = [check.name, *inputs, *(f"--{option.name}=2" for option in check.options if option.required)]
    assert main(arguments) == 2
    advised = "--ring 'QQ(c)'" in capsys.readouterr().err
    assert advised == (main([*arguments, "--ring", "QQ(c)"]) == 0)


def test_a_sequence_that_ends_gives_its_valid_terms(run):
    result = json.loads(run("terms", "(n-5)*a(n+1) = a(n), a(0) = 1", "--json"))
    assert result["terms"] == ["1", "-1/5", "1/20", "-1/60", "1/120", "-1/120"]
    assert result["scope"][0].startswith("the terms end at a(5)")


def test_an_option_that_is_given_twice_gets_a_warning(capsys):
    assert main(["nth-term", "Sn - 2", "--n", "1", "--values", "1", "--values", "3"]) == 0
    assert capsys.readouterr() == (
        "6\n",
        "oreterm: warning: --values is given twice, and only its last value is used\n",
    )


@pytest.mark.parametrize("command", ["desingularize", "contract", "removability"])
def test_an_assumed_bound_is_part_of_the_scope(run, command):
    assert json.loads(run(command, "x*Dx - 5", "--bound", "2", "--json"))["scope"] == ["assuming the order bound 2"]


def test_an_address_that_dask_refuses_gives_one_line(capsys, monkeypatch):
    def refuse(address):
        raise ValueError("missing port number")

    monkeypatch.setattr("algorithms.cli.commands.require", lambda *_: SimpleNamespace(Client=refuse))
    assert main(["survey", "contract", "--dask", "scheduler"]) == 2
    assert "--dask takes the address" in capsys.readouterr().err


def test_a_survey_streams_or_appends(run, tmp_path, in_this_process):
    (tmp_path / "rows").write_text('"x*Dx - 1"\n"?"\n')
    streamed = run("survey", "contract", str(tmp_path / "rows"), "--workers", "1")
    assert (
        run("survey", "contract", str(tmp_path / "rows"), "-o", str(tmp_path / "out"), "--workers", "1")
        == "1 error, 1 ok"
    )
    assert (tmp_path / "out").read_text() == streamed + "\n"


def test_a_survey_takes_the_options_of_its_check_and_warns_once(capsys, tmp_path, in_this_process):
    (tmp_path / "rows").write_text('{"text": "x*Dx - 5", "note": 1}\n{"text": "x*Dx - 5", "bound": 3, "note": 2}')
    assert main(["survey", "contract", "--bound", "2", "--workers", "1", str(tmp_path / "rows")]) == 0
    out, error = capsys.readouterr()
    assert [json.loads(line)["result"]["assumed_bound"] for line in out.splitlines()] == [2, 3]
    assert error == "oreterm: warning: the key 'note' is not used by contract (first in row 1)\n"


@pytest.mark.parametrize("command", ["desingularize", "contract", "removability", "certify"])
def test_the_scope_is_shown_in_every_form(run, command):
    text = "a(n) = 2*a(n-1), n >= 1, a(3) = 4"
    (scope,) = json.loads(run(command, text, "--json"))["scope"]
    assert "a(0) to a(2)" in scope and scope in run(command, text) and "left out" in run(command, text, "--latex")


@pytest.mark.parametrize(
    ("arguments", "piece"),
    [
        (["contract", "sage: L = x*Dx - 2"], "sage: L ="),
        (["certify", "a(n) = 2*a(n-1). - _Name_, Jul 27 2022"], "_Name_, Jul 27 2022"),
        (["prove", "a(n) = 2*a(n-1)", "G.f.: 1/(1-2*x). - _Name_, Jul 27 2022"], "_Name_, Jul 27 2022"),
    ],
)
def test_ignored_pieces_are_shown(capsys, run, arguments, piece):
    assert any(piece in shown for shown in json.loads(run(*arguments, "--json"))["ignored"])
    assert main(arguments) == 0
    assert any(line.startswith("oreterm: ignored:") and piece in line for line in capsys.readouterr().err.splitlines())


def test_a_doubtful_order_of_factors_gets_one_warning(capsys):
    assert main(["contract", "Dx^3*x^2 + 1"]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("oreterm: warning:") and "--commutative" in line


def test_multiples_have_their_range_in_json(run):
    text, expected = "(n-3)*a(n+1) = (n-2)*a(n)", {"written": "a(n+2) = 2*a(n+1) - a(n), n >= 3", "holds_from": 3}
    assert json.loads(run("desingularize", text, "--json")).items() >= expected.items()
    assert json.loads(run("contract", text, "--json"))["elements"][-1] == expected


@pytest.mark.parametrize("stored", table("format-1"), ids=lambda stored: stored["arguments"][0])
def test_format_1_still_opens(run, stored):
    old, new = stored["output"], json.loads(run(*stored["arguments"], "--json"))
    assert all(type(new[key]) is type(value) or (value is None and key in new) for key, value in old.items())
    assert new["format"] == 1
    ring = parse_ring(old.get("ring", "ZZ"))
    for text in old.get("basis", []):
        assert str(parse_operator(text, ring)) == text
    if "recurrence" in old:
        assert str(parse_recurrence(old["recurrence"])) == old["recurrence"]
    if "multiplier" in old:
        T, L = (parse_operator(text, ring) for text in (old["operator"], old.get("input") or old["annihilator"]))
        P = RationalOperator(L.algebra(old["multiplier"]["numerator"]), old["multiplier"]["denominator"])
        assert is_left_multiple(T, L, P)


# The command, with a check that reports once and then waits in C.
ENDLESS_COMMAND = """
import ctypes, time
from attrs import evolve
from algorithms import Progress
from algorithms.cli import main, terminal
from algorithms.reports import CHECKS

def answer(request):
    time.sleep(0.2)  # tqdm draws no sooner
    request.progress(Progress("removing factors", 1, 2))
    ctypes.PyDLL(None).sleep(120)

terminal._DELAY = 0
CHECKS["contract"] = evolve(CHECKS["contract"], answer=answer)
main(["contract", "Dx"])
"""


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_shows_a_bar_and_ctrl_c_leaves_no_traceback():
    import pty
    import termios

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    process = subprocess.Popen([sys.executable, "-c", ENDLESS_COMMAND], stderr=terminal, cwd=ROOT)
    shown = b""
    try:
        while b"removing factors" not in shown:
            assert select.select([screen], [], [], 60)[0], shown
            shown += os.read(screen, 1_000)
        process.send_signal(signal.SIGINT)
        assert process.wait() == -signal.SIGINT
    finally:
        process.kill()
    os.write(terminal, b"end")
    assert b"Traceback" not in shown + os.read(screen, 100_000)
    os.close(screen)
    os.close(terminal)

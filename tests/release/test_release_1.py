"""What users stored with commit 7cef799, and what they wrote against it, still works."""

import pickle
import subprocess
import sys
from functools import cache
from inspect import unwrap
from pathlib import Path

import pytest
from attrs import evolve

from algorithms import check_certificate, is_left_multiple, survey_file
from oreterm.stored import MOVED
from tests.release import samples_1 as samples
from tests.release.pins import check_interface, parts, records

FOLDER = Path(__file__).parents[1] / "data" / "release-1"
fresh = cache(samples.values)


def stored(name):
    return pickle.loads((FOLDER / f"{name}.pickle").read_bytes())


def test_operator_texts_are_read_and_written_as_before():
    lines = (FOLDER / "operators.txt").read_text().splitlines()
    for line, operator in zip(lines, samples.operators(), strict=True):
        assert operator.algebra.parse(line) == operator and str(operator) == line


@pytest.mark.parametrize("name", stored("values"))
def test_a_pickle_equals_the_fresh_value(name):
    old = stored("values")[name]
    assert old == fresh()[name] and hash(old) == hash(fresh()[name])
    assert all(pickle.loads(pickle.dumps(part)) == part for part in parts(old))


def test_pickled_results_still_compute():
    old, new = stored("values"), fresh()
    for ideal, same in zip(old["contractions"], new["contractions"], strict=True):
        assert [g.order for g in ideal.basis] == [g.order for g in same.basis]
        assert all(is_left_multiple(g, ideal.operator) for g in ideal.basis)
    assert old["recurrence"].terms(4) == new["recurrence"].terms(4)
    assert check_certificate(old["certificate"]) and not check_certificate(
        evolve(old["certificate"], terms=((2,),) * 2)
    )


def test_errors_functions_and_bounds_unpickle():
    old = stored("leftovers")
    assert [str(error) for error in old["errors"]] == ["why"] * 6 + ["why at position 3", "why"]
    # A public function may wrap the one that a pickle names, so as to take more kinds of input.
    current = dict(samples.public())
    assert all(unwrap(function) is unwrap(current[name]) for name, function in old["functions"].items())
    verdict, *_ = parts(old["denominators"])
    assert verdict.denominators(3) == 24 and str(verdict).startswith("undecided")


def test_a_pickle_loads_before_any_import():
    # Its first name is then a module that moved.
    script = "import pickle; print(pickle.loads(b'calgorithms.chain.records\\nChainRecord\\n.').__name__)"
    output = subprocess.run([sys.executable, "-c", script], cwd=FOLDER.parents[2], capture_output=True, text=True)
    assert output.stdout == "ChainRecord\n"


@pytest.mark.parametrize("module", MOVED)
def test_a_moved_module_invents_no_names(module):
    with pytest.raises(AttributeError):
        pickle.loads(f"c{module}\nabsent\n.".encode())


@pytest.mark.filterwarnings("ignore:records of the first release")
@pytest.mark.parametrize("check", samples.ROWS)
def test_a_survey_resumes(check, tmp_path):
    source, old, target = FOLDER / f"{check}-rows.jsonl", FOLDER / f"{check}-records.jsonl", tmp_path / "records"
    *kept, last = old.read_bytes().splitlines(keepends=True)
    target.write_bytes(b"".join(kept) + last[:20])
    assert sum(survey_file(source, target, check, workers=1).values()) == len(samples.ROWS[check])
    before, after = records(old), records(target)
    assert after[:-1] == before[:-1]
    assert all(after[-1][key] == before[-1][key] for key in ("format", "line", "id", "check", "digest", "status"))
    assert after[-1].get("result", {}).keys() >= before[-1].get("result", {}).keys()


def test_every_name_still_takes_its_arguments():
    check_interface(records(FOLDER / "names.jsonl"), dict(samples.interface()))

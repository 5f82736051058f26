"""What users stored with commit af5a8b8, and what they wrote against it, still works."""

import json
import pickle
from functools import cache
from inspect import unwrap
from pathlib import Path

import pytest

from algorithms import certificate_from_json, check_certificate, survey_file
from algorithms.integrality.witnesses import KINDS
from tests.release import samples_2 as samples
from tests.release.pins import check_interface, parts, records

FOLDER = Path(__file__).parents[1] / "data" / "release-2"
fresh = cache(samples.values)


def stored(name):
    return pickle.loads((FOLDER / f"{name}.pickle").read_bytes())


def keys(data, path=""):
    """The path and the type of every value in JSON. A null may later hold anything."""
    if isinstance(data, dict):
        return {pair for key, value in data.items() for pair in keys(value, f"{path}.{key}")}
    if isinstance(data, list):
        return {(path, list)} | {pair for value in data for pair in keys(value, f"{path}[]")}
    return set() if data is None else {(path, type(data))}


@pytest.mark.parametrize("name", stored("values"))
def test_a_pickle_equals_the_fresh_value(name):
    old = stored("values")[name]
    assert old == fresh()[name] and hash(old) == hash(fresh()[name])
    assert list(map(repr, old)) == list(map(repr, fresh()[name]))
    assert all(pickle.loads(pickle.dumps(part)) == part for part in parts(old))


def test_pickled_values_print_as_before():
    for name, texts in records(FOLDER / "texts.jsonl"):
        assert list(map(str, stored("values")[name])) == texts


def test_pickled_results_still_compute():
    old = stored("values")
    for form, text in zip(old["closed forms"], samples.CLOSED, strict=True):
        assert tuple(map(form, range(12))) == samples.ot.parse_recurrence(text).terms(12)
    assert old["recurrences"][0].terms(3) == (1, -1, 16)
    assert all(map(check_certificate, old["certificates"]))


def test_errors_and_functions_unpickle():
    old = stored("leftovers")
    assert list(map(str, old["errors"])) == ["why", "why"]
    # A public function may wrap the one that a pickle names, so as to take more kinds of input.
    current = dict(samples.public())
    assert all(unwrap(function) is unwrap(current[name]) for name, function in old["functions"].items())


def test_a_stored_certificate_of_each_kind_is_valid():
    text = (FOLDER / "certificates.jsonl").read_text()
    released = {kind for kind in KINDS if f'"kind": "{kind}"' in text}
    assert len(released) == 13
    certificates = tuple(map(certificate_from_json, records(FOLDER / "certificates.jsonl")))
    assert certificates == stored("values")["certificates"]
    assert samples.printed("check", str(FOLDER / "certificates.jsonl")).endswith(f"{len(certificates)} valid\n")


def test_every_name_still_takes_its_arguments():
    check_interface(records(FOLDER / "names.jsonl"), dict(samples.interface()))


def test_every_command_still_takes_its_flags():
    for command, flags in records(FOLDER / "flags.jsonl"):
        assert set(flags) <= set(samples.flags(command)), command


def test_every_command_still_writes_its_keys():
    for command, old in records(FOLDER / "outputs.jsonl"):
        new = json.loads(samples.printed(*samples.command_line(command), "--json"))
        assert keys(old) <= keys(new), command


def test_a_survey_resumes(tmp_path):
    old, target = FOLDER / "mixed-records.jsonl", tmp_path / "records"
    *kept, last = old.read_bytes().splitlines(keepends=True)
    target.write_bytes(b"".join(kept) + last[:20])
    assert survey_file(FOLDER / "mixed-rows.jsonl", target, "mixed", workers=1)["ok"] == len(samples.ROWS)
    before, after = records(old), records(target)
    assert after[:-1] == before[:-1]
    assert (after[-1]["digest"], after[-1]["result"]) == (before[-1]["digest"], before[-1]["result"])

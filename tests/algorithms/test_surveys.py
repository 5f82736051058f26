import json

import pytest
from distributed import Client, LocalCluster

from algorithms import survey, survey_file
from oreterm import DomainError, Limits, parse_operator

SLOW = "n*Sn - (n + 2400)*(n^2 + 1)^20"
ROWS = [{"id": f"row {k}", "operator": f"x*Dx - {k}"} for k in range(1, 7)]


def operators(records):
    return [record.get("result", {}).get("operator") for record in records]


def test_bad_rows_do_not_stop_the_rest():
    rows = ["n*Sn +", 7, {}, "x" * 2_000, SLOW, {"text": "x*Dx - t", "ring": "QQ[t]"}, parse_operator("x*Dx - 1")]
    records = list(survey(rows, "desingularize", timeout=1, limits=Limits(text=1_000)))
    kinds = [record.get("error", {}).get("type") for record in records]
    assert kinds == ["ParseError", "ArgumentError", "ArgumentError", "LimitError", "Timeout", None, None]
    assert operators(records)[-2:] == ["x*Dx - t", "Dx^2"]


def test_rows_are_read_as_they_are_needed():
    results = survey(iter(lambda: "x*Dx - 1", None), "desingularize", workers=1)
    assert next(results)["line"] == 1
    results.close()


def test_the_other_checks():
    (pair,) = survey([{"a": "n*a(n) = a(n-1)", "b": "n*b(n) = b(n-1)"}], "krattenthaler")
    (value,) = survey([{"recurrence": "a(n) = a(n-1)", "initial_values": ["1/2"], "offset": 3}], "certify")
    assert pair["result"]["reached"] and (value["result"]["index"], value["result"]["value"]) == (3, "1/2")


def test_an_interrupted_run_resumes(tmp_path):
    source, whole, resumed = (tmp_path / name for name in ("rows", "whole", "resumed"))
    source.write_bytes("\r\n".join([*map(json.dumps, ROWS), "", "{broken"]).encode("utf-16"))
    assert survey_file(source, whole, "desingularize") == {"ok": 6, "error": 1}

    def interrupt(progress):
        if progress.done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        survey_file(source, resumed, "desingularize", progress=interrupt)
    resumed.write_bytes(resumed.read_bytes() + b'{"format": 1, "li')
    seen = []
    survey_file(source, resumed, "desingularize", progress=seen.append)
    assert resumed.read_bytes() == whole.read_bytes() and [p.done for p in seen] == [2, 3, 4, 5, 6, 7]


def test_another_file_is_never_overwritten(tmp_path):
    source, target = tmp_path / "rows", tmp_path / "out"
    source.write_text('"x*Dx - 1"')
    survey_file(source, target, "desingularize")
    with pytest.raises(DomainError, match="another input or check"):
        survey_file(source, target, "contract")
    with pytest.raises(DomainError, match="other than a survey"):
        survey_file(source, source, "contract")
    assert source.read_text() == '"x*Dx - 1"'


def test_on_a_dask_cluster():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        records = list(survey([*ROWS, SLOW], "desingularize", client=client, timeout=1))
    assert records[:-1] == list(survey(ROWS, "desingularize")) and records[-1]["status"] == "timeout"

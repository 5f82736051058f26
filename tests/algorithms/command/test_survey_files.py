"""The files that a survey reads, and the one that it writes."""

import hashlib
import io
import json
import os

import pytest

from algorithms import survey_file
from algorithms.surveys.formats import rows_in
from algorithms.surveys.lines import numbered_lines
from algorithms.surveys.outcomes import failure
from algorithms.surveys.rows import plain_key
from algorithms.surveys.workers import Workers
from oreterm import DomainError, LimitError, Limits, ParseError

A, B = "a(n) = 2*a(n-1), a(0) = 1", "2*a(n+1) = a(n)"
ROWS = [{"id": "é", "text": A}, {"id": "#2", "text": B}]
pytestmark = pytest.mark.usefixtures("in_this_process")


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "rows"
    path.write_text("".join(f"x*Dx - {k}\n" for k in range(1, 5)))
    return path


@pytest.fixture
def target(tmp_path):
    return tmp_path / "records"


def contents(data, encoding=None):
    stream = io.BufferedReader(io.BytesIO(data.encode() if isinstance(data, str) else data))
    rows = [row.content for row in rows_in(numbered_lines(stream, Limits(), encoding), {"text"}, Limits())]
    return [{plain_key(key): row[key] for key in row} if isinstance(row, dict) else row for row in rows]


def records(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(ROWS),
        json.dumps(ROWS, indent=2),
        "\n".join(json.dumps(row, indent=2) for row in ROWS),
        f"```json\n[ // rows\n{json.dumps(ROWS[0])},\n# next\n{json.dumps(ROWS[1])},\n]\n```",
        f"# rows\n```jsonl\n{json.dumps(ROWS[0])}, // first\n\n\ufeff{json.dumps(ROWS[1])}\n```\n\x1a",
        "\n".join(json.dumps(row)[:-1] + ",}" for row in ROWS),
        f'id,text\r\né,"{A}"\r\n,\r\n# a comment, too\r\n#2,{B}\r\n',
        f"sep=;\nID ; Text;\né;{A};\n#2;{B};",
        f"text\tid\n{A}\té\ntext\tid\n{B}\t#2",
        f"| id | text |\n|:-:|--|\n| é | {A} |\n| #2 | {B} |",
        f"[\n{json.dumps(ROWS[0])}\n,\n{json.dumps(ROWS[1])}\n]",
        f"| id | text |\n|---|:---|\n| é | {A} |\n| #2 | {B} |",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_form_gives_the_same_rows(text, encoding):
    assert contents(text.encode(encoding)) == ROWS


def test_plain_lines_and_one_column():
    braced = "{a[n] == a[n-1], a[0] == 1}"
    assert contents(f'{braced}\n// no row\n{A}\n"{B}"') == [braced, A, B]
    assert contents(f'text\n{A}\n"{B}"') == [{"text": A}, {"text": B}]
    assert contents("[1, 2]\n[3]") == [[1, 2], [3]] and contents("[1, 2]") == [[1, 2]] and contents("[]") == []


def test_tabs_that_part_no_cells():
    lines = ["a(n)\t= 2*a(n-1),\ta(0) = 1", "A000079\t1\t2\t4", "-x*Dx + 2"]
    assert contents("\n".join(lines)) == lines


def test_a_column_may_be_named_like_a_comment():
    assert contents(f"#,text\n1,{B}") == [{"#": "1", "text": B}]


def test_an_array_of_numbers_is_one_row():
    assert contents(json.dumps([1, 2, "1/2"], indent=1)) == [[1, 2, "1/2"]]


def test_an_array_that_is_too_long_names_the_limit(source, target):
    source.write_text(json.dumps(ROWS))
    with pytest.raises(LimitError, match="text limit of 50"):
        survey_file(source, target, "certify", limits=Limits(text=50))


def test_a_stray_zero_does_not_garble_the_other_rows():
    assert contents(f"id,text\n\0,Sn\né,{B}")[1] == {"id": "é", "text": B}


def test_a_title_and_a_cell_of_several_lines():
    with pytest.warns(UserWarning, match="line 1 stands above"):
        assert contents('Results,\n,\nid,text\n1,"Sn\n- 1"\n2,Dx') == [
            {"id": "1", "text": "Sn\n- 1"},
            {"id": "2", "text": "Dx"},
        ]


def test_json_numbers_are_not_rounded():
    assert contents('{"a": [1.0, 1.0000000000000000001, 1e3, ' + "7" * 5_000 + "]}") == [
        {"a": [1.0, "1.0000000000000000001", "1e3", "7" * 5_000]}
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"id,text\n1,{A}", "3 cells under 2 headings"),
        ('{"text": "Sn", "text": "Dx"}', "two different values"),
        ('{"text": "Sn"} {"text": "Dx"}', "not JSON"),
        ('{"text": "Sn', "not JSON"),
        (f"2\t{A}", "several cells"),
        ("1\t-x*Dx + 2", "several cells"),
        (f"{B}\t-1", "several cells"),
        (f"- {A}", "bullet"),
    ],
)
def test_a_row_that_would_lose_a_part_is_an_error(text, cause):
    (error,) = contents(text)
    assert isinstance(error, ParseError) and cause in str(error)


@pytest.mark.parametrize("text", ['id,text\n1,"Sn\n2,Dx', '[\n{"text": "Sn"}\n{"text": "Dx"}]'])
def test_a_file_whose_rows_cannot_be_told_apart_is_refused(text):
    with pytest.raises(ParseError, match=r"line [23]"):
        contents(text)


@pytest.mark.parametrize("text", ['{"id": "é", "text": "Sn"}\n{"id": "e", "text": "Sn"}', "id,text\né,Sn\ne,Sn"])
def test_an_unclear_encoding_is_named_and_then_resumed(source, target, text):
    source.write_bytes(text.encode("cp1252"))
    assert survey_file(source, target, "contract") == {"error": 1, "ok": 1}
    assert records(target)[0]["id"] is None and "--encoding" in records(target)[0]["error"]["message"]
    assert survey_file(source, target, "contract", encoding="cp1252") == {"ok": 2}
    assert [record["id"] for record in records(target)] == ["é", "e"]
    with pytest.raises(DomainError, match="unknown encoding"):
        survey_file(source, target, "contract", encoding="hex")


def test_an_interrupted_run_resumes(source, target, tmp_path):
    assert survey_file(source, tmp_path / "whole", "desingularize") == {"ok": 4}

    def interrupt(progress):
        if progress.done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        survey_file(source, target, "desingularize", progress=interrupt)
    target.write_bytes(target.read_bytes() + b'{"format": 1, "li')
    seen = []
    survey_file(source, target, "desingularize", progress=seen.append)
    assert target.read_bytes() == (tmp_path / "whole").read_bytes() and [p.done for p in seen] == [2, 3, 4]


def test_another_file_is_never_overwritten(source, target):
    before = source.read_text()
    survey_file(source, target, "desingularize")
    with pytest.raises(DomainError, match="another input or check"):
        survey_file(source, target, "contract")
    with pytest.raises(DomainError, match="other than a survey"):
        survey_file(source, source, "contract")
    assert source.read_text() == before
    target.write_text('{"format": 1, "verdict": "integral"}')
    with pytest.raises(DomainError, match="other than a survey"):
        survey_file(source, target, "contract")


def test_a_second_run_on_one_output_is_refused(source, target):
    def second(progress):
        with pytest.raises(DomainError, match="another survey is writing"):
            survey_file(source, target, "contract")

    assert survey_file(source, target, "contract", progress=second) == {"ok": 4}
    assert [record["line"] for record in records(target)] == [1, 2, 3, 4]


@pytest.mark.skipif(os.name != "posix", reason="needs a named pipe")
def test_only_regular_files_are_opened(source, target, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    for pair in ((source, tmp_path / "pipe"), (source, os.devnull), (source, tmp_path), (tmp_path / "pipe", target)):
        with pytest.raises(DomainError, match="no regular file"):
            survey_file(*pair, "contract")


def test_failures_are_retried_on_request(source, target, monkeypatch):
    kinds = iter(["Crash", "Timeout", "MemoryLimit", "LimitError"])
    with monkeypatch.context() as patch:
        patch.setattr(Workers, "run", lambda self, job: failure(next(kinds), "why"))
        survey_file(source, target, "contract")
    assert survey_file(source, target, "contract") == {"error": 3, "timeout": 1}
    for retry, good in [("timeout", [2]), (["crash", "memory"], [1, 2, 3]), ("error", [1, 2, 3, 4])]:
        survey_file(source, target, "contract", retry=retry)
        assert [record["line"] for record in records(target)] == [1, 2, 3, 4]
        assert [record["line"] for record in records(target) if record["status"] == "ok"] == good
    assert sorted(os.listdir(target.parent)) == ["records", "rows"]


def test_what_the_first_release_misread_is_done_again(source, target):
    rows = [{"text": B, "terms": [4]}, {"text": B, "values": [4]}, {"text": B, "ring": "GF(5)"}]
    lines = [*map(json.dumps, rows), "# a comment", A]
    source.write_text("\n".join(lines))
    old = [
        {"format": 1, "line": k, "digest": hashlib.sha256(f"certify\nZZ\n{line}".encode()).hexdigest()[:16]}
        | {"status": "ok" if line.startswith("{") else "error"}
        for k, line in enumerate(lines, 1)
    ]
    target.write_text("".join(json.dumps(record) + "\n" for record in old))
    with pytest.warns(UserWarning, match="--retry old"):
        assert survey_file(source, target, "certify") == {"ok": 3, "error": 1}
    kept, values, ring, plain = records(target)
    assert kept == old[0] and values["result"]["index"] == 3 and ring["status"] == "error" and plain["line"] == 5
    survey_file(source, target, "certify", retry="old")
    assert records(target)[0]["result"]["index"] == 3

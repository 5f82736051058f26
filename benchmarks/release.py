"""The checkout beside commit af5a8b8: python -m benchmarks.release [--only TEXT] [--seed N] [--rows FILE].

Both run the same script on the same texts, each in a process of its own. Times are CPU seconds.
"""

import argparse
import io
import json
import pickle
import subprocess
import sys
import tarfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from benchmarks import inputs
from benchmarks.krattenthaler_pairs import recurrence
from benchmarks.measure import Figure, print_row, run
from oreterm import differential_algebra, shift_algebra
from oreterm.rings import Number

RELEASE = "af5a8b8"
_CHECKOUT = Path(__file__).resolve().parents[1]

_SCRIPT = """
import json, pathlib, pickle, sys, time, zlib
sys.path.insert(0, {folder!r})
import algorithms, oreterm
from algorithms import *
assert all(pathlib.Path(package.__file__).is_relative_to({folder!r}) for package in (algorithms, oreterm))
given = [oreterm.parse(text) for text in {texts!r}]
terms = pickle.loads(pathlib.Path({terms!r}).read_bytes())
times = []
while len(times) < 5 and sum(times) < 2:
    start = time.process_time()
    answer = {call}
    times.append(time.process_time() - start)
parts = {parts}
numbers = [[half for number in part for half in (number.numerator, number.denominator)] for part in parts]
bits = sum(half.bit_length() for part in numbers for half in part if half != 1)
outline = {outline}
pathlib.Path({report!r}).write_text(json.dumps([bits // 8000, outline]))
print(min(times))
"""


class Answer(NamedTuple):
    """Python for the lists of numbers in an `answer`, and for what must be the same in any version."""

    parts: str
    outline: str = "[zlib.crc32(repr(list(map(hex, part))).encode()) for part in numbers]"


_OPERATOR = Answer("[f.coefficients for f in answer.coefficients]")
# Of a desingularized operator, only the order and the leading coefficient are unique. Of a basis, the highest order is.
_LEAD = Answer(_OPERATOR.parts, "[answer.order, *map(hex, numbers[-1])]")
_BASIS = Answer("[f.coefficients for each in answer for f in each.coefficients]", "[answer[-1].order]")
_SERIES = Answer("[row for series in answer for row in series.coefficients]")
_NUMBER = Answer("[[answer]]")


class Case(NamedTuple):
    """`call` is Python. In it `given` holds what the texts mean, and `terms` what that function returns.

    The release sits out where `compared` is off.
    """

    name: str
    call: str
    texts: list[str]
    answer: Answer = _OPERATOR
    compared: bool = True
    terms: Callable[[], list[Number]] = list


class Outcome(NamedTuple):
    figure: Figure
    kilobytes: int | None = None
    outline: list[Any] | None = None

    def cells(self) -> list[object]:
        return [*self.figure.cells(), "" if self.kilobytes is None else self.kilobytes]


def _stored(title: str, call: str, answer: Answer, names: list[str], rows: dict[str, dict[str, Any]]) -> Iterator[Case]:
    for name in names:
        found = [row["operator"] for key, row in rows.items() if key.split()[0] == name]
        if not found:
            print(f"skipped, since no file of rows holds it: {name}", file=sys.stderr)
        yield from (Case(f"{title}, {name}", call, [text], answer) for text in found)


def _long_numbers(seed: int) -> Iterator[Case]:
    operator = str(inputs.dense(differential_algebra(), 4, 4, 1, seed=seed))
    name = "`series_solutions`, order and degree 4, 200 terms"
    yield Case(name, "series_solutions(*given, count=200)", [operator], _SERIES)
    for kind, monic in (("integers", True), ("fractions", False)):
        name = f"`guess_recurrence`, order 12 and degree 40, from 800 {kind}"
        yield Case(
            name, "guess_recurrence(terms).left", [], terms=partial(inputs.terms, 12, 40, 800, seed, monic=monic)
        )
    text = inputs.recurrence(4, 4, seed)
    yield Case("`nth_term`, order and degree 4, at 10^5", f"nth_term({text!r}, 10**5)", [], _NUMBER)
    text = "A(x) = 1 + x*A(x)^30"
    yield Case(f"`from_generating_function`, `{text}`", f"from_generating_function({text!r}).left", [])


def cases(rows: dict[str, dict[str, Any]], seed: int) -> Iterator[Case]:
    complete = ("`completely_desingularize`", "completely_desingularize(*given)")
    yield from _stored(*complete, _LEAD, ["krattenthaler-4x4", "fcc6"], rows)
    yield Case(f"{complete[0]}, a long chain", complete[1], ["(n^2+1)*Sn - ((n+40)^2+1)"], _LEAD)
    names = ["krattenthaler-2", "krattenthaler-3x4", "krattenthaler-4x4"]
    yield from _stored("`contraction(L).basis`", "contraction(*given).basis", _BASIS, names, rows)
    for first, second in ((4, 5), (5, 5), (6, 6)):
        numbers = Random(seed)
        pair = [recurrence("a", numbers, first), recurrence("b", numbers, second)]
        name = f"`krattenthaler`, random {first}x{second}"
        yield Case(name, "krattenthaler(*given).operator", pair, _LEAD, compared=first < 6)
    for function, size, digits in (("annihilator_of_product", 4, 1), ("annihilator_of_product", 5, 1), ("lclm", 20, 2)):
        for algebra in (shift_algebra(), differential_algebra()):
            pair = [str(inputs.dense(algebra, size, size, digits, seed=2 * seed + i)) for i in (1, 2)]
            yield Case(f"`{function}`, {algebra.kind}, order and degree {size}", f"{function}(*given)", pair)
    yield from _long_numbers(seed)


def install_release(folder: Path) -> None:
    """The packages are pure Python, so to unpack them is to install them."""
    archive = subprocess.run(["git", "-C", str(_CHECKOUT), "archive", RELEASE], check=True, stdout=subprocess.PIPE)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")


def measured(case: Case, folder: Path, timeout: float) -> Outcome:
    """One case, run on the packages in a folder."""
    with TemporaryDirectory() as scratch:
        report, terms = Path(scratch) / "report.json", Path(scratch) / "terms.pickle"
        terms.write_bytes(pickle.dumps(case.terms()))
        given = {"texts": case.texts, "terms": str(terms), "call": case.call}
        script = _SCRIPT.format(folder=str(folder), report=str(report), **given, **case.answer._asdict())
        figure = run([sys.executable, "-"], script, timeout)
        return Outcome(figure, *json.loads(report.read_text())) if figure.finished else Outcome(figure)


def _comparison(ours: Outcome, theirs: Outcome) -> list[object]:
    if not ours.figure.finished:
        return [*theirs.cells(), "", ""]
    ratio = f"{theirs.figure.seconds / ours.figure.seconds:.1f}"
    if not theirs.figure.finished:
        return [*theirs.cells(), f"> {ratio}", ""]
    return [*theirs.cells(), ratio, "yes" if ours.outline == theirs.outline else "NO"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="run the cases whose name contains this")
    parser.add_argument("--seed", type=int, default=0, help="for the random inputs")
    parser.add_argument("--rows", type=Path, action="append", default=[], help="more rows like those of scaling.jsonl")
    parser.add_argument("--timeout", type=float, default=300, help="seconds on the wall clock for each run")
    parser.add_argument("--alone", action="store_true", help="do not run the release")
    arguments = parser.parse_args()
    chosen = [case for case in cases(inputs.rows(*arguments.rows), arguments.seed) if arguments.only in case.name]
    if not chosen:
        parser.error(f"no case has {arguments.only!r} in its name")
    headings = ["work", "s", "MB", "answer: kB", f"{RELEASE}: s", "MB", "answer: kB", "times faster", "agree"]
    print_row(headings, heading=True)
    with TemporaryDirectory() as release:
        install_release(Path(release))
        for case in chosen:
            ours = measured(case, _CHECKOUT, arguments.timeout)
            rest: list[object] = [""] * 5
            if case.compared and not arguments.alone:
                rest = _comparison(ours, measured(case, Path(release), arguments.timeout))
            print_row([case.name, *ours.cells(), *rest])


if __name__ == "__main__":
    main()

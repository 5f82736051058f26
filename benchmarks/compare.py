"""oreterm beside its peers: python -m benchmarks.compare [--only TEXT] [--rows FILE] [--timeout SECONDS]."""

import argparse
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from algorithms import completely_desingularize, contraction, desingularize, gcrd, lclm
from benchmarks import inputs, peers
from benchmarks.measure import Figure, Work, best_time, print_row, run
from oreterm import QQ, differential_algebra, shift_algebra

# A yardstick takes a timeout. It gives None if its program is not installed.
Yardstick = Callable[[float], Figure | None]


class Case(NamedTuple):
    name: str
    prepare: Callable[[], Work]
    yardsticks: dict[str, Yardstick]


def _recorded(seconds: float, *, finished: bool = True) -> Yardstick:
    return lambda _: Figure(seconds, None, finished)


def _peer(name: str, script: Callable[..., str], row: dict[str, Any], *arguments: object) -> Yardstick:
    return lambda timeout: peers.timed(name, script(inputs.operator(row), *arguments), timeout)


def _syzygies(row: dict[str, Any], order: int, ring: str) -> dict[str, Yardstick]:
    work, in_singular = f"`syz` over {ring[0]}, M_{order}", "integer" if ring == "ZZ" else "0"
    return {
        f"Singular {work}": _peer("Singular", peers.singular_syzygies, row, order, in_singular),
        f"Macaulay2 {work}": _peer("Macaulay2", peers.macaulay2_syzygies, row, order, ring),
    }


def _case(title: str, function: Callable[..., object], row: dict[str, Any], yardsticks: dict[str, Yardstick]) -> Case:
    return Case(f"{title}, {row['name']}", lambda: partial(function, inputs.operator(row)), yardsticks)


def _dense_pair(function: Callable[..., object], make: Callable[..., Any], shared: int) -> Work:
    """Two operators of order and degree 20, with a common right factor of order and degree `shared`."""
    common = inputs.dense(make(), shared, shared, digits=1) if shared else 1
    return partial(function, *(inputs.dense(make(), 20 - shared, 20 - shared, seed=seed) * common for seed in (1, 2)))


def cases(rows: dict[str, dict[str, Any]]) -> Iterator[Case]:
    complete = partial(_case, "`completely_desingularize`", completely_desingularize)
    first, second, closure = rows["krattenthaler-1"], rows["krattenthaler-2"], rows["lclm-differential-3"]
    yield complete(first, _syzygies(first, 14, "ZZ"))
    yield complete(second, _syzygies(second, 10, "QQ") | _syzygies(second, 10, "ZZ"))
    yield _case("`desingularize`", desingularize, second, _syzygies(second, 10, "QQ"))
    weyl = {"Singular `WeylClosure1`": _peer("Singular", peers.singular_closure, closure)}
    yield _case("`contraction(L).basis` over Q", lambda found: contraction(found.over(QQ)).basis, closure, weyl)
    for row in rows.values():
        if row.get("baseline_s", 0) > 1:
            yield complete(row, {"untuned lattice method, recorded": _recorded(row["baseline_s"])})
    for row in rows.values():
        if row.get("groebner_basis", ()) is None:
            yardsticks = {
                "Singular, recorded": _recorded(25, finished=False),
                "Singular, given the bound and the constant": _peer("Singular", peers.singular_contraction, row),
            }
            yield _case(
                "`contraction(L).groebner_basis`", lambda found: contraction(found).groebner_basis, row, yardsticks
            )
    for function, shared in ((lclm, 0), (gcrd, 0), (gcrd, 5)):
        for make in (shift_algebra, differential_algebra):
            name = f"`{function.__name__}`, {make().kind}, order and degree 20" + f", {shared} shared" * bool(shared)
            sage = {"Sage ore_algebra, recorded": _recorded(38)}
            yield Case(name, partial(_dense_pair, function, make, shared), sage)


def _import_time(module: str) -> Figure:
    """From bytecode, as after an installation. The first run writes it."""
    clocked = f"start = time.perf_counter(); import {module}; print(time.perf_counter() - start)"
    with TemporaryDirectory() as cache:
        code = f"import sys, time; sys.dont_write_bytecode = False; {clocked}"
        return min(run([sys.executable, "-X", f"pycache_prefix={cache}", "-c", code]) for _ in range(10))


def _report(name: str, ours: Figure, yardstick: str, theirs: Figure | None) -> None:
    if theirs is None:
        print(f"skipped, since it is not installed: {yardstick}", file=sys.stderr)
        print_row([name, *ours.cells(), yardstick, "skipped", "", ""])
    else:
        ratio = f"{'' if theirs.finished else '> '}{theirs.seconds / ours.seconds:.1f}" if ours.finished else ""
        print_row([name, *ours.cells(), yardstick, *theirs.cells(), ratio])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="run the cases whose name contains this")
    parser.add_argument("--rows", type=Path, action="append", default=[], help="more rows like those of scaling.jsonl")
    parser.add_argument("--timeout", type=float, default=120, help="seconds for a peer")
    parser.add_argument("--child", type=int, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    listed = list(cases(inputs.rows(*arguments.rows)))
    if arguments.child is not None:
        print(best_time(listed[arguments.child].prepare()))
        return
    print_row(["work", "s", "MB", "yardstick", "s", "MB", "times faster"], heading=True)
    for number, case in enumerate(listed):
        if arguments.only in case.name:
            ours = run([sys.executable, "-m", "benchmarks.compare", *sys.argv[1:], "--child", str(number)])
            for yardstick, measure in case.yardsticks.items():
                _report(case.name, ours, yardstick, measure(arguments.timeout))
    if arguments.only in "`import algorithms`":
        _report("`import algorithms`", _import_time("algorithms"), "`import sympy`", _import_time("sympy"))


if __name__ == "__main__":
    main()

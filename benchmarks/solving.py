"""Guessing, solutions and far terms against Sage's ore_algebra: python -m benchmarks.solving [rows.jsonl] [task ...].

Each row holds the answer and the time of ore_algebra. The exit status is 1 if an answer differs, or if a row that
takes ore_algebra more than 0.05 s is not three times faster here. Reading the input is not timed.
"""

import hashlib
import json
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from flint import fmpq, fmpq_mat

import algorithms
from benchmarks.measure import Work, print_row
from oreterm import Polynomial, Recurrence, parse_operator
from oreterm.digits import number_text

Row = dict[str, Any]


def _work(row: Row) -> Work:
    task = getattr(algorithms, row["task"])
    if "terms" in row:
        return partial(task, list(map(int, row["terms"])))
    operator = parse_operator(row["operator"])
    if "n" in row:
        return partial(task, Recurrence.from_operator(operator).with_values(row["initial_values"]), row["n"])
    return partial(task, operator)


def _same_operator(row: Row, equation: Any) -> bool:
    return equation.operator.normalized() == parse_operator(row["answer"]).normalized()


def _same_curve(row: Row, equation: Any) -> bool:
    expected = parse_operator(row["answer"].replace("y", "Dx"))
    return expected.algebra(list(equation.coefficients)).normalized() == expected.normalized()


def _same_factors(row: Row, factors: Sequence[Any]) -> bool:
    return sorted(map(str, factors)) == sorted(str(parse_operator(text).normalized()) for text in row["answer"])


def _same_span(row: Row, basis: Sequence[Any]) -> bool:
    """Both bases are independent, and no larger together, at more points than a combination could vanish at."""
    algebra = parse_operator(row["operator"]).algebra
    quotients = [(y, y**0) if isinstance(y, Polynomial) else y.coefficients[0] for y in basis]
    for text in row["answer"]:
        top, _, bottom = text.partition("/")
        quotients.append((algebra.polynomial(top), algebra.polynomial(bottom or 1)))
    points = range(1000, 1001 + sum(top.degree + bottom.degree for top, bottom in quotients))
    table = [[fmpq(top(n), bottom(n)) for n in points] for top, bottom in quotients]
    ranks = {fmpq_mat(part).rank() for part in (table, table[: len(basis)], table[len(basis) :])}
    return ranks == {len(basis)} and len(basis) == len(row["answer"])


def _same_number(row: Row, value: int) -> bool:
    return hashlib.sha256(number_text(value).encode()).hexdigest() == row["answer"]["sha256_of_decimal"]


CHECKS: dict[str, Callable[[Row, Any], bool]] = {
    "guess_recurrence": _same_operator,
    "guess_differential": _same_operator,
    "guess_algebraic": _same_curve,
    "polynomial_solutions": _same_span,
    "rational_solutions": _same_span,
    "hypergeometric_solutions": _same_factors,
    "nth_term": _same_number,
}


def _timed(work: Work, budget: float = 3, most: int = 9) -> tuple[float, object]:
    """The least processor time of a few runs, and the result."""
    times: list[float] = []
    while len(times) < most and sum(times) < budget:
        start, result = time.process_time(), work()
        times.append(time.process_time() - start)
    return min(times), result


def main(arguments: Sequence[str]) -> int:
    tasks = [word for word in arguments if word in CHECKS] or list(CHECKS)
    files = [Path(word) for word in arguments if word not in CHECKS] or [Path(__file__).with_suffix(".jsonl")]
    rows = [json.loads(line) for file in files for line in file.read_text().splitlines()]
    print_row(["task", "input", "seconds", "ore_algebra", "times faster", "verdict"], heading=True)
    verdicts = []
    for row in (row for row in rows if row["task"] in tasks):
        (seconds, result), peer = _timed(_work(row)), row["peer_s"]
        right = result is not None and CHECKS[row["task"]](row, result)
        verdicts.append("wrong" if not right else "too slow" if peer > 0.05 and 3 * seconds > peer else "right")
        print_row([row["task"], row["name"], f"{seconds:.3g}", peer, f"{peer / seconds:.1f}", verdicts[-1]])
    return int(set(verdicts) != {"right"})


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""Sums, beside Maxima: python -m benchmarks.summation [rows.jsonl] [--timeout SECONDS].

A row has a `sum` with its `offset` and `terms`, its `least_order`, and the `telescoper_order` of its summand.
Maxima's `Zeilberger` is run if it is installed. It finds only the telescoper. The times of ore_algebra are those that
the row records. The exit status is 1 if any result is wrong.
"""

import argparse
import json
import shutil
import sys
import time
from fractions import Fraction
from pathlib import Path

from algorithms import from_formula, telescoper
from benchmarks.measure import print_row, run
from oreterm import DomainError

_MAXIMA = """
load(zeilberger)$ MAX_ORD: 10$ began: elapsed_run_time()$ Zeilberger({}, k, n)$ print(elapsed_run_time() - began)$
"""


def timed(function, *arguments):
    """The result, which is None if the input is refused, and the seconds of processor time."""
    began = time.process_time()
    try:
        result = function(*arguments)
    except DomainError:
        result = None
    return result, time.process_time() - began


def in_maxima(summand, timeout):
    if not shutil.which("maxima"):
        return ""
    try:
        return run(["maxima", "--very-quiet"], _MAXIMA.format(summand), timeout).cells()[0]
    except (RuntimeError, ValueError):
        return "fails"


def is_right(row, found, recurrence):
    if found is None or recurrence is None:
        return (found, recurrence, row["telescoper_order"], row["least_order"]) == (None,) * 4
    orders = (found.operator.order, recurrence.operator.order) == (row["telescoper_order"], row["least_order"])
    terms = recurrence.terms(len(row["terms"])) == tuple(map(Fraction, row["terms"]))
    return orders and terms and recurrence.confirmations is None


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path, nargs="?", default=Path(__file__).with_name("telescoping.jsonl"))
    parser.add_argument("--timeout", type=float, default=60, metavar="SECONDS", help="for Maxima; 0 leaves it out")
    options = parser.parse_args()
    print_row(["sum", "right", "telescoper", "recurrence of the sum", "Maxima", "ore_algebra"], heading=True)
    from_formula("Sum_{k=0..n} k")  # The modules load outside the clock.
    wrong = 0
    for row in map(json.loads, options.file.read_text("utf-8").splitlines()):
        summand = row["sum"].split("} ", 1)[1]
        found, first = timed(telescoper, summand)
        recurrence, second = timed(from_formula, row["sum"], row["offset"])
        wrong += not (verdict := is_right(row, found, recurrence))
        peers = [in_maxima(summand, options.timeout) if options.timeout else "", row["peer_s"]["ore_algebra_ct"] or ""]
        print_row([row["name"], "yes" if verdict else "NO", f"{first:.3f}", f"{second:.3f}", *peers])
    return int(wrong > 0)


if __name__ == "__main__":
    sys.exit(main())

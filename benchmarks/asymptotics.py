"""Proved expansions and their times: python -m benchmarks.asymptotics [rows.jsonl] [--every K].

A row has a `recurrence` with the leading `parts` to expect, or an OEIS `line` with `terms`, `offset` and `holds`.
Each expansion must enclose an exact term beyond those that it used. The exit status is 1 if any result is wrong.
"""

import argparse
import json
import statistics
import sys
import time
from collections import Counter
from fractions import Fraction
from functools import partial
from pathlib import Path

from flint import acb

from algorithms import Ball, asymptotics, nth_term
from algorithms.common.algebraic_numbers import plus, value_of
from algorithms.common.balls import from_ball, precision, to_ball
from oreterm import OretermError, parse_recurrence

BITS = 200
APERY = "n^3*a(n) = (34*n^3-51*n^2+27*n-5)*a(n-1) - (n-1)^3*a(n-2), a(0)=1, a(1)=5"


def _is_near(ball, text):
    """Whether a ball agrees with a decimal such as 0.4 - 0.09*I, up to a unit in its 30th digit."""
    real, *imaginary = text.removesuffix("*I").split(" ", 1)
    real, imag = Fraction(real), Fraction("".join(imaginary).replace(" ", "") or 0)
    return ball in Ball(real, imag, (abs(real) + abs(imag)) / 10**29)


def _correction(found, part, k):
    """The coefficient of n^(-k/s) beside the constant of a part, to which smaller parts with its base contribute."""
    power, total = plus(part.exponent, Fraction(-k, part.ramification)), acb(0)
    for other in (other for other in found.parts if (other.base, other.exponential) == (part.base, part.exponential)):
        alike = (c for p, m, c in other.terms if m == part.log_power and plus(other.exponent, -p) == power)
        total += sum(value_of(c, BITS) for c in alike) * from_ball(other.constant) / from_ball(part.constant)
    return to_ball(total)


def _agrees(found, part, expected):
    exponent = str(part.exponent).replace("i", "I")
    shape = {"kappa": str(part.factorial_power), "s": part.ramification, "m": part.log_power, "alpha": exponent}
    exponential = [str(c).replace("i", "I") for _, c in reversed(part.exponential)]
    with precision(BITS):
        balls = [part.constant, to_ball(value_of(part.base, BITS)), *(_correction(found, part, k) for k in (1, 2))]
    texts = [expected["C"], *(expected[key]["value"] for key in ("rho", "c1", "c2"))]
    same_roots = exponential == [c for c in expected["exp_coefficients"] if c != "0"]
    return shape.items() <= expected.items() and same_roots and all(map(_is_near, balls, texts))


def outcome(row):
    """The verdict, whether all leading constants have closed forms, and the seconds of processor time."""
    began = time.process_time()
    try:
        sequence = row.get("recurrence") or parse_recurrence(row["line"]).with_values(row["terms"], row["offset"])
        began = time.process_time()
        found = asymptotics(sequence)
    except OretermError as error:
        return type(error).__name__, False, time.process_time() - began
    seconds, index = time.process_time() - began, 2 * found.valid_from + 11
    is_right = nth_term(sequence, index) in found.enclosure(index)
    if "parts" in row:
        is_right &= len(found.leading) == len(row["parts"]) and all(
            map(partial(_agrees, found), found.leading, row["parts"])
        )
    verdict = "WRONG" if not is_right else "proved" if found.proved else "not proved"
    return verdict, all(part.closed_form for part in found.leading), seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path, nargs="?", default=Path(__file__).with_suffix(".jsonl"))
    parser.add_argument("--every", type=int, default=1, metavar="K", help="take every K-th row")
    options = parser.parse_args()
    began = time.process_time()
    asymptotics(APERY, digits=1000)
    print(f"Apéry's constant to 1,000 digits: {time.process_time() - began:.2f} s")
    rows = map(json.loads, options.file.read_text("utf-8").splitlines())
    rows = [row for row in rows if row.get("holds", "yes") in ("yes", "late")][:: options.every]
    names, outcomes = [row.get("id") or row["name"] for row in rows], []
    for name, row in zip(names, rows, strict=True):
        outcomes.append(outcome(row))
        if outcomes[-1][0] != "proved":
            print(f"{name}: {outcomes[-1][0]}, {outcomes[-1][2]:.2f} s", flush=True)
    verdicts = Counter(verdict for verdict, _, _ in outcomes)
    print(", ".join(f"{verdict}: {count} of {len(rows)}" for verdict, count in verdicts.most_common()))
    print(f"with closed forms: {sum(closed for _, closed, _ in outcomes)}")
    times = sorted((found[2], name) for name, found in zip(names, outcomes, strict=True))
    print(f"median {statistics.median(t for t, _ in times):.3f} s, in all {sum(t for t, _ in times):.0f} s")
    print("slowest:", ", ".join(f"{name} {seconds:.2f} s" for seconds, name in times[:-6:-1]))
    return int("WRONG" in verdicts)


if __name__ == "__main__":
    sys.exit(main())

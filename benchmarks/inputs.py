"""The operators, recurrences and terms that the benchmarks run on."""

import json
from pathlib import Path
from random import Random
from typing import Any

from flint import fmpq, fmpz, fmpz_poly

from oreterm import Algebra, Operator, Polynomial, parse_operator, parse_ring
from oreterm.native import from_fmpq
from oreterm.rings import Number

_HERE = Path(__file__).parent
_FILES = (_HERE / "scaling.jsonl", *(_HERE.parent / "tests" / "data").glob("[cp]*.jsonl"))


def rows(*extra: Path) -> dict[str, dict[str, Any]]:
    """The stored rows by name, and those of further files in the same form."""
    lines = (line for path in (*_FILES, *extra) for line in path.read_text("utf-8").splitlines())
    return {row["name"]: row for row in map(json.loads, lines)}


def operator(row: dict[str, Any]) -> Operator:
    return parse_operator(row["operator"], parse_ring(row["ring"]))


def dense(algebra: Algebra, order: int, degree: int, digits: int = 2, seed: int = 0) -> Operator:
    """An operator with seeded random coefficients, none of them zero."""
    numbers = Random(seed)

    def polynomial() -> Polynomial:
        values = (numbers.choice((1, -1)) * numbers.randrange(1, 10**digits) for _ in range(degree + 1))
        return Polynomial(algebra.ring, algebra.variable, tuple(values))

    return algebra([polynomial() for _ in range(order + 1)])


def recurrence(order: int, degree: int, seed: int) -> str:
    """A recurrence with its first values, all of one digit. Its leading coefficient is positive."""
    numbers = Random(seed)

    def polynomial(least: int) -> str:
        return " + ".join(f"({numbers.randint(least, 9) or 1})*n^{k}" for k in range(degree + 1))

    right = " + ".join(f"({polynomial(-9)})*a(n+{i})" for i in range(order))
    values = ", ".join(f"a({i}) = {numbers.randint(1, 9)}" for i in range(order))
    return f"({polynomial(1)})*a(n+{order}) = {right}, {values}"


def terms(order: int, degree: int, count: int, seed: int, *, monic: bool) -> list[Number]:
    """The terms of a random recurrence. They are integers if it is monic."""
    numbers = Random(seed)
    lower = [fmpz_poly([numbers.randint(-9, 9) for _ in range(degree + 1)]) for _ in range(order)]
    lead = fmpz_poly([1] if monic else [numbers.randint(1, 9) for _ in range(degree + 1)])
    window, denominator, found = [fmpz(numbers.randint(1, 9)) for _ in range(order)], fmpz(1), []
    for n in range(count):
        found.append(from_fmpq(fmpq(window[0], denominator)))
        new = sum((f(n) * value for f, value in zip(lower, window, strict=True)), fmpz())
        window, denominator = [*(value * lead(n) for value in window[1:]), new], denominator * lead(n)
    return found

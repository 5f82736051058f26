"""The operators that the benchmarks run on."""

import json
from pathlib import Path
from random import Random
from typing import Any

from oreterm import Algebra, Operator, Polynomial, parse_operator, parse_ring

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

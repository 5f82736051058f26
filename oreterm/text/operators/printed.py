"""A short cut for the commonest and the longest texts: operators with integer coefficients as they are printed.

Whatever is not exactly of that form is left to the general reader, which gives the same operator.
"""

import re
from collections import Counter

from attrs import evolve
from flint import fmpz

from oreterm import sparse
from oreterm.algebras import differential_algebra, shift_algebra
from oreterm.limits import Limits
from oreterm.operators import Operator
from oreterm.rings import QQ, ZZ, Ring

_GENERATOR = re.compile("[SD][a-z]")
_SUMMAND = re.compile(r"(^-?| [-+] )(?:\(([^()]+)\)(?=\*[SD]| |$)|(?=[^ ()*]))([^ ()]*)")

Summand = tuple[int, int, int]  # c, j and i in c·x^j·∂^i


def _summands(text: str, monomial: re.Pattern[str]) -> list[Summand] | None:
    """The summands of a sum of monomials, each of which may be a polynomial in brackets times a power of ∂."""
    found: list[Summand] = []
    reached = 0
    while reached < len(text):
        if not (summand := _SUMMAND.match(text, reached)) or not (match := monomial.fullmatch(summand[3])):
            return None
        inside = _summands(summand[2], monomial) if summand[2] else [(1, 0, 0)]
        if inside is None or any(i for _, _, i in inside):
            return None
        digits, variable, degree, generator, order = match.groups()
        number = int(fmpz(digits or 1)) * (-1 if "-" in summand[1] else 1)
        j, i = int(degree or bool(variable)), int(order or bool(generator))
        found += [(c * number, k + j, i) for c, k, _ in inside]
        reached = summand.end()
    return found


def printed_operator(text: str, ring: Ring, limits: Limits) -> Operator | None:
    """The operator of a clean text in `Sn` or `Dx` that is as `str` prints it; else None."""
    if ring not in (ZZ, QQ) or not (name := _GENERATOR.search(text)):
        return None
    power = r"(?:\^([0-9]{1,7}))?"
    monomial = re.compile(rf"([0-9]+)?(?:(?:^|\*)({name[0][1]}){power})?(?:(?:^|\*)({name[0]}){power})?")
    summands = _summands(text.strip(), monomial)
    if not summands or any(max(i, j) > limits.exponent for _, j, i in summands):
        return None
    table: Counter[tuple[int, int, int]] = Counter()
    for c, j, i in summands:
        table[i, j, 0] += c
    rows = sparse.dense(ring, {key: c for key, c in table.items() if c}, limits)
    algebra = (shift_algebra if name[0][0] == "S" else differential_algebra)(ring, name[0][1])
    zero = algebra.polynomial(0)
    return algebra(
        [evolve(zero, coefficients=rows[i]) if i in rows else zero for i in range(max(rows, default=-1) + 1)]
    )

"""A short cut for the commonest and the longest texts: operators with integer coefficients as they are printed.

Whatever is not exactly of that form is left to the general reader, which gives the same operator.
"""

import re
from collections import defaultdict

from toolz import valfilter

from oreterm import sparse
from oreterm.algebras import differential_algebra, shift_algebra
from oreterm.digits import read_integer
from oreterm.limits import Limits
from oreterm.operators import Operator, from_monomials
from oreterm.rings import QQ, ZZ, Ring
from oreterm.text.lexing.patterns import deferred

_GENERATOR = deferred("[SD][a-z]")
_SUMMAND = deferred(r"(^-?| [-+] )(?:\(([^()]+)\)(?=\*[SD]| |$)|(?=[^ ()*]))([^ ()]*)")

_ONE = {(0, 0, 0): 1}


def _table(text: str, monomial: re.Pattern[str], limits: Limits) -> sparse.Monomials | None:
    """The table of a sum of monomials, each of which may be a polynomial in brackets times a power of ∂."""
    table: dict[tuple[int, int, int], int] = defaultdict(int)
    reached = 0
    while reached < len(text):
        if not (summand := _SUMMAND.match(text, reached)) or not (match := monomial.fullmatch(summand[3])):
            return None
        if (inside := _table(summand[2], monomial, limits) if summand[2] else _ONE) is None:
            return None
        digits, variable, degree, generator, order = match.groups()
        number = read_integer(digits or "1") * (-1 if "-" in summand[1] else 1)
        j, i = int(degree or bool(variable)), int(order or bool(generator))
        for (inner_order, k, _), c in inside.items():
            if inner_order or i > limits.exponent or j + k > limits.exponent:
                return None
            table[i, j + k, 0] += c * number
        reached = summand.end()
    return table


def printed_operator(text: str, ring: Ring, limits: Limits) -> Operator | None:
    """The operator of a clean text in `Sn` or `Dx` that is as `str` prints it; else None."""
    if ring not in (ZZ, QQ) or not (name := _GENERATOR.search(text)):
        return None
    power = r"(?:\^([0-9]{1,7}))?"
    monomial = re.compile(rf"([0-9]+)?(?:(?:^|\*)({name[0][1]}){power})?(?:(?:^|\*)({name[0]}){power})?")
    if not (table := _table(text.strip(), monomial, limits)):
        return None
    algebra = (shift_algebra if name[0][0] == "S" else differential_algebra)(ring, name[0][1])
    return from_monomials(algebra, valfilter(bool, table), limits)

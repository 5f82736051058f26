"""The check of a Gröbner basis by plain arithmetic. It shares no search code with Buchberger's algorithm."""

from collections.abc import Iterable
from itertools import combinations

from algorithms.groebner.vectors import Slot, TermOrder, term_key
from algorithms.inputs import OperatorLike, operator_tuple
from oreterm import Limits, Operator, Polynomial
from oreterm.limits import DEFAULT_LIMITS, INTERPRETED, Size
from oreterm.operators import common_algebra, from_row, skew, to_row


def is_groebner_basis(
    basis: Iterable[OperatorLike], order: TermOrder = "lex", *, limits: Limits = DEFAULT_LIMITS
) -> bool:
    """Whether the operators are a strong Gröbner basis of the left ideal that they generate.

    >>> is_groebner_basis(["x", "Dx"]), is_groebner_basis(["x*Dx - 1", "Dx^2"])
    (False, True)
    """
    if not (members := [g for g in operator_tuple(basis, limits) if g]):
        return True
    algebra = common_algebra(*members)
    key, x, rule = term_key(algebra, order), algebra.gens[0], skew(algebra, limits)

    def head(f: Operator) -> tuple[int, int, Polynomial]:
        terms = [(i, c.degree, c.leading_coefficient) for i, c in enumerate(f.coefficients) if c]
        return max(terms, key=lambda term: key(Slot(0, 0, term[0]), term[1]))

    heads = [(g, *head(g)) for g in members]

    def with_head(g: Operator, i: int, j: int, c: Polynomial) -> Operator:
        moved = x ** (j - head(g)[1]) * from_row(algebra, rule.step(to_row(g), i - head(g)[0]))
        return algebra(c / head(moved)[2]) * moved

    def reducer(i: int, j: int, c: Polynomial) -> Operator | None:
        return next((g for g, u, v, d in heads if u <= i and v <= j and d.divides(c)), None)

    def vanishes(f: Operator) -> bool:
        while f and (g := reducer(*head(f))):
            # A step takes off about one head, and passes several times over every coefficient, even those that are 0.
            steps = (head(f)[0] // (head(g)[0] + 1) + 1) * (head(f)[1] // (head(g)[1] + 1) + 1)
            limits.check_work(Size(degree=head(f)[0] + head(f)[1]), steps * INTERPRETED, "a reduction")
            f -= with_head(g, *head(f))
        return not f

    for (f, i, j, c), (g, u, v, d) in combinations(heads, 2):
        meet, common = (max(i, u), max(j, v)), c.gcd(d)
        first, second = (with_head(h, *meet, c * d / common) for h in (f, g))
        if reducer(*meet, common) is None or not vanishes(first - second):
            return False
    return True

"""Remainder sequences, and with them gcrd and lclm."""

from collections.abc import Sequence
from functools import reduce

from algorithms.euclid.division import pseudo_divide
from oreterm import Operator
from oreterm.algebras import skew
from oreterm.native import ops, rows
from oreterm.native.rows import Row
from oreterm.native.skew import Skew
from oreterm.operators import common_algebra, from_row, nonzero, to_row

# A remainder, followed by any rows that undergo the same left operations.
Bundle = Sequence[Row]


def _without_common_factor(bundle: Bundle) -> Bundle:
    entries = sorted((entry for row in bundle for entry in row.values()), key=ops.degree)
    if not entries:
        return bundle
    common = ops.gcd(entries) * ops.unit(entries[0])
    return [rows.divided(row, common) for row in bundle]


def last_remainders(rule: Skew, previous: Bundle, current: Bundle) -> tuple[Bundle, Bundle]:
    """The last bundle with a nonzero remainder, and the one after it."""
    while current[0]:
        scale, quotient, rest = pseudo_divide(rule, previous[0], current[0])
        others = [
            rows.combination([(scale, old), (-1, rule.product(quotient, new))])
            for old, new in zip(previous[1:], current[1:], strict=True)
        ]
        previous, current = current, _without_common_factor([rest, *others])
    return previous, current


def gcrd(*operators: Operator) -> Operator:
    """The greatest common right divisor over K(x), normalized.

    >>> from oreterm import parse_operator
    >>> gcrd(parse_operator("Dx^2"), parse_operator("(Dx + x)*(x*Dx - 1)"))
    x*Dx - 1
    """
    algebra = common_algebra(*operators)
    rule = skew(algebra)
    result = reduce(lambda a, b: last_remainders(rule, [a], [b])[0][0], map(to_row, operators))
    return from_row(algebra, rows.without_common_factor(result))


def _lclm(rule: Skew, a: Row, b: Row) -> Row:
    _, (_, cofactor) = last_remainders(rule, [a, {0: rule.one}], [b, {}])
    return rows.without_common_factor(rule.product(cofactor, a))


def lclm(*operators: Operator) -> Operator:
    """The least common left multiple over K(x), normalized.

    >>> from oreterm import parse_operator
    >>> lclm(parse_operator("Sn - 2"), parse_operator("Sn - n - 1"))
    (n - 1)*Sn^2 - (n^2 + 3*n - 2)*Sn + 2*n^2 + 2*n
    """
    algebra = nonzero(*operators)
    rule = skew(algebra)
    parts = (rows.without_common_factor(to_row(operator)) for operator in operators)
    return from_row(algebra, reduce(lambda a, b: _lclm(rule, a, b), parts))

"""Remainder sequences, and with them gcrd and lclm, and their cofactors."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate

from flint import fmpz_poly

from algorithms.common.primes import SHORT_PRIME
from algorithms.euclid.division import multiplier
from algorithms.euclid.pointwise import lclm_by_points
from algorithms.euclid.subresultants import Bundle, metered_remainders, regular_steps
from algorithms.inputs import OperatorLike, as_fractions, as_operators
from oreterm import GF, QQ, ZZ, Limits, Operator, RationalOperator
from oreterm.limits import DEFAULT_LIMITS, PRODUCT
from oreterm.native import Row, Skew, ops, rows
from oreterm.operators import from_row, nonzero, over_integers, skew, to_row
from oreterm.polynomials import native
from oreterm.rational import as_rational, fraction

# From this order on, an lclm is found faster at points than by subresultants.
_POINTWISE_FROM = 12
# To combine a large operator with one more takes at least ten products of its size.
FOLD = 10 * PRODUCT


def _without_common_factor(bundle: Bundle) -> Bundle:
    entries = sorted((entry for row in bundle for entry in row.values()), key=ops.degree)
    if not entries:
        return bundle
    common = ops.gcd(entries) * ops.unit(entries[0])
    return [rows.divided(row, common) for row in bundle]


def _later_remainders(rule: Skew, previous: Bundle, current: Bundle) -> Iterator[Bundle]:
    while current[0]:
        scale, quotient, rest = rule.divide(previous[0], current[0])
        others = [
            rows.combination([(scale, old), (-1, rule.product(quotient, new))])
            for old, new in zip(previous[1:], current[1:], strict=True)
        ]
        previous, current = current, _without_common_factor([rest, *others])
        yield current


def last_remainders(rule: Skew, previous: Bundle, current: Bundle) -> tuple[Bundle, Bundle]:
    """The last bundle with a nonzero remainder, and the one after it."""
    if max(previous[0], default=-1) < max(current[0], default=-1):
        previous, current = current, previous
    if not current[0]:
        return previous, current
    previous, current = regular_steps(rule, previous, current)
    current = _without_common_factor(current)
    for following in metered_remainders(rule, _later_remainders(rule, previous, current), current):
        previous, current = current, following
    return previous, current


def folded(combine: Callable[[Skew, Row, Row], Row], operators: Sequence[Operator], limits: Limits) -> Operator:
    """Combine operators in pairs. Over Q this is done over Z, where long numbers have a faster kernel."""
    algebra = operators[0].algebra
    if algebra.ring == QQ and algebra.kind in ("shift", "differential"):
        return folded(combine, list(map(over_integers, operators)), limits).over(QQ).normalized()
    parts = (rows.without_common_factor(to_row(operator)) for operator in operators)
    rule = skew(algebra, limits)
    results = accumulate(parts, partial(combine, rule))
    *_, result = rule.metered(results, len(operators), rows.size, "the result", FOLD)
    return from_row(algebra, rows.divided(result, ops.unit(rows.top(result))) if result else result)


def _gcrd(rule: Skew, a: Row, b: Row) -> Row:
    return rows.without_common_factor(last_remainders(rule, [a], [b])[0][0])


def _are_coprime_modulo_a_prime(operators: Sequence[Operator], limits: Limits) -> bool:
    """A yes proves that the gcrd is 1.

    By the Gauss lemma a common divisor stays one modulo p, and it keeps its order there if one of its multiples does.
    """
    algebra = operators[0].algebra
    if algebra.ring not in (ZZ, QQ) or algebra.kind not in ("shift", "differential"):
        return False
    images = [over_integers(operator).over(GF(SHORT_PRIME)) for operator in operators]
    keeps_order = any(image and image.order == given.order for image, given in zip(images, operators, strict=True))
    return keeps_order and folded(_gcrd, images, limits).order == 0


def gcrd(*operators: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """The greatest common right divisor over K(x), normalized.

    >>> gcrd("Dx^2", "(Dx + x)*(x*Dx - 1)")
    x*Dx - 1
    """
    given = as_operators(*operators, limits=limits)
    return given[0].algebra(1) if _are_coprime_modulo_a_prime(given, limits) else folded(_gcrd, given, limits)


def _lclm(rule: Skew, a: Row, b: Row) -> Row:
    low, high = sorted((a, b), key=max)
    is_integer_shift = isinstance(rule.one, fmpz_poly) and (rule.slope, rule.offset, rule.delta_x) == (1, 1, 0)
    if is_integer_shift and max(low) >= _POINTWISE_FROM and (multiple := lclm_by_points(rule, high, low)):
        return multiple
    _, (_, cofactor) = last_remainders(rule, [a, {0: rule.one}], [b, {}])
    return rows.without_common_factor(rule.product(cofactor, a))


def lclm(*operators: OperatorLike, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """The least common left multiple over K(x), normalized.

    >>> lclm("Sn - 2", "Sn - n - 1")
    (n - 1)*Sn^2 - (n^2 + 3*n - 2)*Sn + 2*n^2 + 2*n
    """
    given = as_operators(*operators, limits=limits)
    nonzero(*given)
    return folded(_lclm, given, limits)


def extended_gcrd(
    a: OperatorLike, b: OperatorLike, *, limits: Limits = DEFAULT_LIMITS
) -> tuple[Operator, RationalOperator, RationalOperator]:
    """(G, U, V) with G = U·a + V·b, where G is their `gcrd`, and U and V have the least orders.

    >>> extended_gcrd("Dx^2", "x*Dx - 2")
    (1, 1/(2)*(x^2), 1/(2)*(-x*Dx - 1))
    """
    first, second = map(as_rational, as_fractions(a, b, limits=limits))
    algebra = nonzero(first.numerator, second.numerator)
    zero: Row = {}
    previous = [to_row(first.numerator), {0: native(first.denominator)}, zero]
    current = [to_row(second.numerator), zero, {0: native(second.denominator)}]
    (multiple, u, v), _ = last_remainders(skew(algebra, limits), previous, current)
    divisor = rows.without_common_factor(multiple)
    scale = rows.top(multiple) / rows.top(divisor)
    return from_row(algebra, divisor), fraction(algebra, u, scale), fraction(algebra, v, scale)


def extended_lclm(
    a: OperatorLike, b: OperatorLike, *, limits: Limits = DEFAULT_LIMITS
) -> tuple[Operator, RationalOperator, RationalOperator]:
    """(M, U, V) with M = U·a = V·b, where M is their `lclm`.

    >>> extended_lclm("Sn - 2", "Sn - 3")
    (Sn^2 - 5*Sn + 6, Sn - 3, Sn - 2)
    """
    first, second = as_fractions(a, b, limits=limits)
    multiple = lclm(first, second, limits=limits)
    return multiple, multiplier(multiple, first, limits=limits), multiplier(multiple, second, limits=limits)

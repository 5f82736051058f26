"""What parsing uses in place of the small rules: a whole sum, product or power of normal forms in one step."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar, cast

from toolz import partition_all

from oreterm import sparse
from oreterm.errors import ArgumentError, MismatchError
from oreterm.limits import Limits
from oreterm.native import Row, ops, rows
from oreterm.operators import Algebra, Operator, skew, twist
from oreterm.polynomials import Polynomial, native
from oreterm.rings import Number
from oreterm.sparse import Monomials
from oreterm.terms.nodes import Coefficient, Generator, Power, Product, Sum, Term
from rewriting import fold

T = TypeVar("T")


def _in_pairs(combine: Callable[[T, T], T], parts: Sequence[T]) -> T:
    while len(parts) > 1:
        parts = [combine(*pair) if len(pair) == 2 else pair[0] for pair in partition_all(2, parts)]
    return parts[0]


def _bits(c: Number) -> int:
    return c.numerator.bit_length() + c.denominator.bit_length() - 1


def _standard_monomial(factors: Sequence[Monomials], limits: Limits) -> tuple[tuple[int, int, int], Number] | None:
    """The product of a few monomials in which no ∂ stands before an x; None for any other product."""
    if len(factors) > 8:
        return None
    i = j = k = 0
    number: Number = 1
    for table in factors:
        if len(table) != 1:
            return None
        (((u, v, w), c),) = table.items()
        if (i and v) or _bits(number) + _bits(c) > limits.size:
            return None
        i, j, k, number = i + u, j + v, k + w, number * c
    return (i, j, k), number


class _Tables:
    """Normal forms as sparse tables, so that a long sum of monomials takes linear time."""

    def __init__(self, algebra: Algebra, limits: Limits) -> None:
        self.ring, self.rule, self.limits = algebra.ring, skew(algebra), limits

    def leaf(self, coefficients: Sequence[Polynomial]) -> Monomials:
        return sparse.monomials({i: p.coefficients for i, p in enumerate(coefficients)})

    def _collected(self, pairs: Iterable[tuple[tuple[int, int, int], Number]]) -> Monomials:
        total: dict[tuple[int, int, int], Number] = {}
        for key, c in pairs:
            total[key] = total[key] + c if key in total else c
        return {key: value for key, c in total.items() if (value := self.ring.number(c))}

    def _row(self, table: Monomials) -> Row:
        return {i: ops.to_native(self.ring, p) for i, p in sparse.dense(self.ring, table, self.limits).items()}

    def sum(self, terms: Sequence[Monomials]) -> Monomials:
        return self._collected(pair for table in terms for pair in table.items())

    def _times(self, left: Monomials, right: Monomials) -> Monomials:
        crossing = any(key[0] for key in left) and any(key[1] for key in right)
        if crossing or min(len(left), len(right)) > 1:
            return sparse.of_row(self.rule.product(self._row(left), self._row(right)))
        return self._collected(
            ((i + u, j + v, k + w), c * d) for (i, j, k), c in left.items() for (u, v, w), d in right.items()
        )

    def product(self, factors: Sequence[Monomials]) -> Monomials:
        if (monomial := _standard_monomial(factors, self.limits)) is not None:
            return self._collected([monomial])
        sparse.check_product([sparse.shape(table) for table in factors], self.limits)
        return _in_pairs(self._times, factors)

    def power(self, table: Monomials, e: int) -> Monomials:
        self.limits.check("exponent", e, "an exponent")
        if len(table) == 1:
            (((i, j, k), c),) = table.items()
            if not (i and j):
                self.limits.check("size", (_bits(c) - 1) * e, "the estimated size of a power in bits")
                return self._collected([((i * e, j * e, k * e), c**e)])
        sparse.check_power(sparse.shape(table), e, self.limits)
        return sparse.of_row(self.rule.power(self._row(table), e))


class _Rows:
    """Normal forms as native rows, for a ring with denominators: a table cannot add fractions."""

    def __init__(self, algebra: Algebra, limits: Limits) -> None:
        self.rule, self.twist, self.limits = skew(algebra), twist(algebra), limits

    def leaf(self, coefficients: Sequence[Polynomial]) -> Row:
        return {i: native(p) for i, p in enumerate(coefficients) if p}

    def _plus(self, left: Row, right: Row) -> Row:
        for column in left.keys() & right.keys():
            first, second = ops.denominator(left[column]), ops.denominator(right[column])
            if first != second:
                sparse.check_product([sparse.row_shape({0: first}), sparse.row_shape({0: second})], self.limits)
        return rows.combination([(1, right)], left)

    def sum(self, terms: Sequence[Row]) -> Row:
        return _in_pairs(self._plus, terms or [{}])

    def product(self, factors: Sequence[Row]) -> Row:
        factors = factors or [{0: self.rule.one}]
        sparse.check_product(list(map(sparse.row_shape, factors)), self.limits, self.twist)
        return _in_pairs(self.rule.product, factors)

    def power(self, base: Row, exponent: int) -> Row:
        sparse.check_power(sparse.row_shape(base), exponent, self.limits, self.twist)
        return self.rule.power(base, exponent)


def expanded(algebra: Algebra, term: Term, limits: Limits) -> Monomials:
    """The table of any term of the algebra."""
    forms = (_Rows if algebra.ring.has_denominators else _Tables)(algebra, limits)
    generator = forms.leaf([algebra.polynomial(0), algebra.polynomial(1)])

    def big_step(node: Term, parts: Sequence[Any]) -> Any:
        match node:
            case Coefficient():
                return forms.leaf([algebra.polynomial(node.value)])
            case Product():
                return forms.product(parts)
            case Power():
                return forms.power(parts[0], node.exponent)
            case Generator():
                if node.name != algebra.generator:
                    raise MismatchError(f"{node.name} is not the generator of {algebra}")
                return generator
            case Sum():
                return forms.sum(parts)
            case Operator():
                return forms.leaf(algebra(node).coefficients)
        raise ArgumentError(f"expected a term, not {type(node).__name__}")

    normal = fold(big_step, term)
    return sparse.of_row(normal) if algebra.ring.has_denominators else cast(Monomials, normal)

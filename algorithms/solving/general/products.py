"""Nested sums as they are printed: products of terms and sums, with their exact values."""

import math
from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any, TypeAlias

from attrs import evolve, frozen
from flint import fmpq, fmpq_poly

from algorithms.common.series import as_numbers
from algorithms.solving.closed_forms.fitting import tidied
from algorithms.solving.closed_forms.naming import shorten, term_with_ratio
from algorithms.solving.forms.form import term_value
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.general.words import Rational, Sum, Word
from oreterm import QQ, Limits, Polynomial
from oreterm.formulas import build
from oreterm.formulas.nodes import Call, Constant, Formula, SumOver, Symbol, Tight
from oreterm.formulas.symbols import replaced
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.native import Quotient, from_fmpq


@frozen
class NestedSum:
    """The sum of the body, as the index runs from `first` to variable + end.

    green: if not None, each summand has its value at variable - index as a further factor, and `end` is 0.
    """

    body: "Product"
    index: str
    first: int
    variable: str
    end: int
    green: RootSum | None = None

    @property
    def thresholds(self) -> list[int]:
        """From here on the sum has a summand."""
        return [self.first - self.end]

    @property
    def _harmonic_order(self) -> int:
        """e, if the body is 1/k^e; else 0."""
        term, *others = self.body
        if others or not isinstance(term, HypergeometricTerm) or term.specials:
            return 0
        is_power = term.base == 1 and term.numerator == 1 and not any(term.denominator.coefficients[:-1])
        return term.denominator.degree if is_power else 0

    def formula(self) -> Formula:
        last = build.polynomial((self.end, 1), self.variable)
        if self.green:
            distance = build.add(last, build.negative(Symbol(self.index)))
            green = replaced(evolve(self.green, variable=self.variable).formula(), {self.variable: distance})
            body = build.fraction_product(green, product_formula(self.body))
            return SumOver(body, Symbol(self.index), build.number(self.first), last)
        if self.first == 1 and (order := self._harmonic_order):
            return Call((last,) if order == 1 else (last, Constant(order)), "harmonic")
        return SumOver(product_formula(self.body), Symbol(self.index), build.number(self.first), Tight(last))


Factor: TypeAlias = HypergeometricTerm | RootSum | NestedSum
Product: TypeAlias = tuple[Factor, ...]


def product_formula(product: Product) -> Formula:
    return build.fraction_product(*(factor.formula() for factor in product))


def defined_from(products: Sequence[Product]) -> int:
    """An index that is not negative, from which each factor has values and obeys its recurrence."""
    return max([0, *(n for product in products for factor in product for n in factor.thresholds)])


def factor_values(factor: Factor, indices: range, limits: Limits) -> list[fmpq | None]:
    """None where there is no value. A sum has the value 0 just before its first summand, and none earlier."""
    if not isinstance(factor, NestedSum):
        return [term_value(factor, n, limits) for n in indices]
    limits.check("terms", indices.stop + factor.end - factor.first, "the number of summands")
    summands: Any = values([factor.body], range(factor.first, indices.stop + factor.end), limits)
    greens: Any = factor_values(factor.green, range(len(summands)), limits) if factor.green else [1] * len(summands)
    convolution = fmpq_poly(summands).mul_low(fmpq_poly(greens), len(summands))
    totals = {factor.first - 1: fmpq(0)} | {factor.first + i: convolution[i] for i in range(len(summands))}
    return [totals.get(n + factor.end) for n in indices]


def values(products: Sequence[Product], indices: range, limits: Limits) -> list[fmpq | None]:
    """The values of a sum of products."""
    tables: Any = [
        list(zip(*(factor_values(f, indices, limits) for f in product), strict=True)) for product in products
    ]
    rows: Any = ([table[i] for table in tables] for i in range(len(indices)))
    return [None if any(c is None for p in row for c in p) else fmpq(sum(map(math.prod, row))) for row in rows]


def _indices(variable: str) -> Iterator[str]:
    """The variable, and then the indices of ever deeper sums."""
    yield variable
    yield from (letter for letter in "kjimlr" if letter != variable)
    yield from (f"k{i}" for i in count(1))


def _term(weight: Rational, kernel: Rational, variable: str, limits: Limits) -> HypergeometricTerm:
    ratio: Any = kernel.shifted(1)
    term = term_with_ratio(Quotient(ratio.top, ratio.bottom), variable, limits)
    first = term.value(0)
    assert first
    top, bottom = (Polynomial(QQ, variable, tuple(as_numbers(f, len(f)))) for f in (weight.top, weight.bottom))
    return evolve(term, numerator=term.numerator * top / from_fmpq(first), denominator=term.denominator * bottom)


def _product(weight: Rational, word: Word, variable: str, deeper: Iterator[str], limits: Limits) -> Product:
    term, inner = _term(weight, word.kernel, variable, limits), word.inner
    if isinstance(inner, RootSum):
        base = (inner.base or evolve(inner.minimal, coefficients=(0, 1))) * term.rational_base
        return (tidied(evolve(inner, variable=variable, base=base, factor=evolve(term, base=1))),)
    if isinstance(inner, Sum):
        body = _product(inner.weight, inner.word, index := next(deeper), deeper, limits)
        return shorten(term), NestedSum(
            body, index, defined_from([body]) + inner.skipped, variable, inner.end, inner.green
        )
    return (shorten(term),)


def as_product(weight: Rational, word: Word, variable: str, limits: Limits) -> Product:
    """weight·word, as people write it."""
    names = _indices(variable)
    return _product(weight, word, next(names), names, limits)

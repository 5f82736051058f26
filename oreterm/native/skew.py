"""Multiplication in R[x][∂; σ, δ], on rows."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, islice
from operator import mul
from typing import NamedTuple, TypeVar

from oreterm.limits import PRODUCT, SHIFT, Limits, Size
from oreterm.native import ops, rows
from oreterm.native.rows import Row
from oreterm.native.types import Native

T = TypeVar("T")
# (i, a, b, R) for one step of a division: a times the last rest, less b·∂^i·divisor, is R.
_Cancellation = tuple[int, Native, Native, Row]

# Loops of fewer steps, and shifts of a lower degree, are not worth measuring.
_FEW = 24
# So many multiples are not listed beforehand, since a limit may be met long before they are all needed.
_FAR = 1_000


def _size_of_term(term: tuple[Native, Row]) -> Size:
    factor, row = ops.size(term[0]), rows.size(term[1])
    return Size(row.order, row.degree + factor.degree, row.bits + factor.bits)


class Skew(NamedTuple):
    """The commutation rule ∂·x = (slope·x + offset)·∂ + delta_x. With `limits`, it refuses work beyond them."""

    slope: Native
    offset: Native
    delta_x: Native
    limits: Limits | None = None
    characteristic: int = 0

    @property
    def one(self) -> Native:
        return self.slope**0

    @property
    def x(self) -> Native:
        return ops.raised(self.one, 1)

    @property
    def is_derivative(self) -> bool:
        return self.slope == 1 and not self.offset and self.delta_x == 1

    def leaps(self, power: int) -> bool:
        """Whether ∂^power·row is better found in one `step` than as the last of the `multiples`."""
        return power > _FAR and (not self.delta_x or self.is_derivative)

    def metered(
        self, items: Iterable[T], count: int, size: Callable[[T], Size], what: str, passes: int = PRODUCT
    ) -> Iterable[T]:
        """`Limits.metered`, if there are limits and many steps."""
        return self.limits.metered(items, count, size, passes, what) if self.limits and count > _FEW else items

    def last(self, steps: Iterable[Row], count: int, what: str) -> Row:
        """The last of some `metered` rows, each of which comes from the one before by sums and short products."""
        return deque(self.metered(steps, count, rows.size, what, PRODUCT // 10), maxlen=1)[0]

    def composed(self, f: Native, image: Native) -> Native:
        """f at an image of x. If that has two terms, each power of x brings its binomial coefficients."""
        if self.limits and (degree := ops.degree(f)) > _FEW and self.offset and not self.characteristic:
            bits = ops.bits(ops.lead(f)) + degree * ops.bits(image)
            self.limits.check_work(Size(degree=degree, bits=bits), SHIFT, "the shift of a coefficient")
        return ops.compose(f, image)

    def _image(self, power: int) -> Native | None:
        """σ^power(x); None where σ^power is known to move nothing."""
        if self.slope == 1:
            step = self.offset * power
            return self.x + step if step else None
        slope = self.slope**power if power >= 0 else (self.one / self.slope) ** -power
        step = self.offset * ((slope - 1) / (self.slope - 1)) if self.offset else self.offset
        return ops.raised(slope, 1) + step

    def sigma(self, f: Native, power: int = 1) -> Native:
        """σ^power(f), for any integer power."""
        image = self._image(power)
        return f if image is None else self.composed(f, image)

    def _moved(self, row: Row, power: int) -> Row:
        """∂^power·row, without the terms that come from δ."""
        image = self._image(power)
        return {j + power: f if image is None else self.composed(f, image) for j, f in row.items()}

    def delta(self, f: Native) -> Native:
        """δ(f). Where σ moves x, the Leibniz rule forces δ(f) = δ(x)·(σf - f)/(σx - x)."""
        if not self.delta_x:
            return self.delta_x
        moved = (self.slope - 1) * self.x + self.offset
        return self.delta_x * ((self.sigma(f) - f) / moved if moved else ops.derivative(f))

    def _leibniz(self, row: Row, power: int) -> Iterator[tuple[Native, Row]]:
        """The terms binomial(power, k)·row^(k)·∂^(power - k) of ∂^power·row."""
        binomial = 1
        for k in range(min(power, rows.degree(row)) + 1):
            yield self.one * binomial, {j + power - k: f for j, f in row.items()}
            row = {j: g for j, f in row.items() if (g := ops.derivative(f))}
            binomial = binomial * (power - k) // (k + 1)

    def step(self, row: Row, power: int = 1) -> Row:
        """∂^power·row."""
        if not self.delta_x or all(ops.degree(f) == 0 for f in row.values()):
            return self._moved(row, power)
        if power == 1:
            return rows.combination([(1, {j: self.delta(f) for j, f in row.items()})], self._moved(row, 1))
        if power > _FEW and self.is_derivative:
            terms = self.metered(self._leibniz(row, power), min(power, rows.degree(row)), _size_of_term, "a product")
            return rows.combination(terms)
        return self.last(islice(self.multiples(row), power + 1), power, "a product")

    def multiples(self, row: Row) -> Iterator[Row]:
        """row, ∂·row, ∂²·row and so on."""
        while True:
            yield row
            row = self.step(row)

    def product(self, left: Row, right: Row) -> Row:
        """left·right, in one big step."""

        def terms(moved: Row) -> Iterator[tuple[Native, Row]]:
            reached = 0
            for power in sorted(left):
                moved, reached = self.step(moved, power - reached), power
                yield left[power], moved

        return rows.combination(self.metered(terms(right), len(left), _size_of_term, "a product", PRODUCT // 10))

    def power(self, row: Row, exponent: int) -> Row:
        """row^exponent."""
        if not exponent:
            return {0: self.one}
        if set(row) <= {0}:
            return {0: row[0] ** exponent} if row else {}
        if exponent % 2 == 0 and all(ops.degree(f) == 0 for f in row.values()):
            return self.power(self.product(row, row), exponent // 2)
        result = row
        for _ in range(exponent - 1):
            result = self.product(row, result)
        return result

    def _cancellations(self, rest: Row, divisor: Row, lowest: int, passes: int) -> Iterable[_Cancellation]:
        order = max(divisor)
        count = max(max(rest, default=-1) - order + 1, 0)
        listed = 0 if self.leaps(count) else count
        multiples = list(self.metered(islice(self.multiples(divisor), listed), listed, rows.size, "a division"))

        def steps(rest: Row) -> Iterator[_Cancellation]:
            for power in reversed(range(count)):
                if power + order in rest:
                    multiple = multiples[power] if multiples else self.step(divisor, power)
                    left, right, rest = rows.cancelled(rest, rows.columns_from(lowest, multiple))
                    yield power, left, right, rest

        if count > _FEW:  # With long numbers in the divisor, each step takes a whole product.
            passes = max(passes, min(max(map(ops.bits, divisor.values())) // 8, PRODUCT))
        return self.metered(steps(rest), count, lambda step: ops.size(step[2]), "a division", passes)

    def divide(self, dividend: Row, divisor: Row, lowest: int = 0) -> tuple[Native, Row, Row]:
        """(d, Q, R) with d·dividend = Q·divisor + R, for a polynomial d and an R of lower order than the divisor.

        Only the columns of R from `lowest` up are computed. d and Q need none below the order of the divisor.
        """
        rest, steps = rows.columns_from(lowest, dividend), []
        for power, left, right, shorter in self._cancellations(rest, divisor, lowest, PRODUCT):
            rest = shorter
            steps.append((power, left, right))
        scales = accumulate((left for _, left, _ in reversed(steps)), mul, initial=self.one)
        *before, scale = self.metered(scales, len(steps), ops.size, "a division")
        return scale, {power: c * right for (power, _, right), c in zip(reversed(steps), before, strict=True)}, rest

    def remainder(self, dividend: Row, divisor: Row) -> tuple[Native, Row]:
        """The d and R of `divide`. Q can be far larger than both."""
        scales, rest = [self.one], dividend
        for _, left, _, shorter in self._cancellations(dividend, divisor, 0, PRODUCT // 10):
            rest = shorter
            scales.append(left)
        return ops.product(scales), rest

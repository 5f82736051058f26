"""Multiplication in R[x][∂; σ, δ], on rows."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from oreterm.native import ops, rows
from oreterm.native.rows import Row
from oreterm.native.types import Native


class Skew(NamedTuple):
    """The commutation rule ∂·x = (slope·x + offset)·∂ + delta_x."""

    slope: Native
    offset: Native
    delta_x: Native

    @property
    def one(self) -> Native:
        return self.slope**0

    @property
    def x(self) -> Native:
        return ops.raised(self.one, 1)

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
        return f if image is None else ops.compose(f, image)

    def _moved(self, row: Row, power: int) -> Row:
        """∂^power·row, without the terms that come from δ."""
        image = self._image(power)
        return {j + power: f if image is None else ops.compose(f, image) for j, f in row.items()}

    def delta(self, f: Native) -> Native:
        """δ(f). Where σ moves x, the Leibniz rule forces δ(f) = δ(x)·(σf - f)/(σx - x)."""
        if not self.delta_x:
            return self.delta_x
        moved = (self.slope - 1) * self.x + self.offset
        return self.delta_x * ((self.sigma(f) - f) / moved if moved else ops.derivative(f))

    def step(self, row: Row, power: int = 1) -> Row:
        """∂^power·row."""
        if not self.delta_x or all(ops.degree(f) == 0 for f in row.values()):
            return self._moved(row, power)
        for _ in range(power):
            row = rows.combination([(1, {j: self.delta(f) for j, f in row.items()})], self._moved(row, 1))
        return row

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

        return rows.combination(terms(right))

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

    def divide(self, dividend: Row, divisor: Row, lowest: int = 0) -> tuple[Native, Row, Row]:
        """(d, Q, R) with d·dividend = Q·divisor + R, for a polynomial d and an R of lower order than the divisor.

        Only the columns of R from `lowest` up are computed. d and Q need none below the order of the divisor.
        """
        rest, steps = rows.columns_from(lowest, dividend), []
        gap = max(dividend, default=-1) - max(divisor)
        for power, multiple in reversed(list(enumerate(islice(self.multiples(divisor), max(gap + 1, 0))))):
            if max(multiple) in rest:
                left, right, rest = rows.cancelled(rest, rows.columns_from(lowest, multiple))
                steps.append((power, left, right))
        scale, quotient = self.one, {}
        for power, left, right in reversed(steps):
            quotient[power], scale = scale * right, scale * left
        return scale, quotient, rest

"""The first linear dependence among vectors of rational functions in n and the parameters."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import reduce
from typing import Any

from flint import fmpq_mpoly_ctx, fmpq_poly

from algorithms.common.short_relations import any_relation, short_relation
from oreterm import Limits
from oreterm.native import Fractional, IntegerPoly, MultivariatePoly, ops
from oreterm.rational import RowQuotient


def in_one_variable(polynomials: Sequence[MultivariatePoly]) -> list[IntegerPoly]:
    """Polynomials in n alone, times one number that clears their denominators."""
    dense: list[Any] = []
    for f in polynomials:
        numbers: list[Any] = [0] * (f.degrees()[1] + 1)
        for powers, c in f.terms():
            numbers[powers[1]] = c
        dense.append(fmpq_poly(numbers))
    scale = reduce(lambda a, b: a.lcm(b), (f.denom() for f in dense))
    return [(f * scale).numer() for f in dense]


def cleared(functions: Sequence[Fractional]) -> tuple[list[MultivariatePoly], MultivariatePoly]:
    """The numerators over the least common denominator, and that denominator."""
    common: MultivariatePoly = reduce(ops.lcm, (x.denominator for x in functions))
    return [x.numerator * (common / x.denominator) for x in functions], common


def dependence(
    vectors: Iterable[Mapping[Hashable, Fractional]], context: fmpq_mpoly_ctx, limits: Limits
) -> list[Fractional] | None:
    """Polynomials c_0, c_1, ... without a common factor and with Σ c_i·vectors[i] = 0, as few as can be, if any."""
    columns: dict[Hashable, int] = {}
    has_parameters = context.nvars() > 3

    def row(vector: Mapping[Hashable, Fractional]) -> RowQuotient:
        entries, below = cleared([*vector.values(), Fractional.whole(context.constant(0))])
        *entries, below = [*entries[:-1], below] if has_parameters else in_one_variable([*entries[:-1], below])
        return {columns.setdefault(key, len(columns)): f for key, f in zip(vector, entries, strict=True)}, below

    def in_context(f: Any) -> Fractional:
        if has_parameters:
            return Fractional.whole(f)
        return Fractional.whole(context.from_dict({(0, j, 0): c for j, c in enumerate(f.coeffs()) if c}))

    rows = map(row, vectors)
    relation = any_relation(rows, limits, context.nvars() - 3) if has_parameters else short_relation(rows, limits)
    if relation is None:
        return None
    zero = Fractional.whole(context.constant(0))
    found = [in_context(relation[i]) if i in relation else zero for i in range(max(relation) + 1)]
    return found if found[-1].numerator.leading_coefficient() > 0 else [-c for c in found]

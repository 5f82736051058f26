"""LLL on vectors of very long integers. The last vector is the one to be shortened, and the others span a lattice."""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

from flint import fmpz_mat
from toolz import concat

_LOVASZ = 0.75
# LLL sees so many bits of a long number at a time.
WINDOW = 600
# The coordinates of a vector, which are ints and FLINT integers side by side.
Coordinates: TypeAlias = Sequence[Any]


def lll(vectors: Sequence[Coordinates], bits: int) -> Sequence[Coordinates]:
    """LLL on numbers of about so many bits. The last vector gets a weight under which it is only ever size-reduced."""
    (*others, last), weight = vectors, 1 << (bits + len(vectors) + 16)
    lines = fmpz_mat([*([*vector, 0] for vector in others), [*last, weight]]).lll(False, _LOVASZ).tolist()
    return [line[:-1] for line in lines] if lines[-1][-1] == weight else vectors


def roughly_reducing(vectors: Sequence[Coordinates]) -> fmpz_mat:
    """A matrix that shortens long vectors. As in Lehmer's gcd, each round of LLL sees only their leading bits."""
    units = [[int(i == j) for j in range(len(vectors))] for i in range(len(vectors))]
    transform, before = fmpz_mat(units), math.inf
    while WINDOW // 2 < (bits := max(entry.bit_length() for entry in concat(vectors))) < before - WINDOW // 4:
        cut = max(bits - WINDOW, 0)
        heads = [[*unit, *(entry >> cut for entry in vector)] for unit, vector in zip(units, vectors, strict=True)]
        step = fmpz_mat([line[: len(units)] for line in lll(heads, WINDOW)])
        vectors, transform, before = (step * fmpz_mat(vectors)).tolist(), step * transform, bits
    return transform

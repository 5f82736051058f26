"""Linear algebra over Q and modulo a prime, on FLINT's matrices."""

from typing import Any

from flint import fmpq_mat, fmpz_mat, nmod_mat


def pivots(matrix: fmpq_mat | nmod_mat) -> dict[int, list[Any]]:
    """The nonzero rows of the reduced echelon form, by their pivot columns. These are the first independent columns."""
    echelon, rank = matrix.rref()
    return {next(j for j, entry in enumerate(row) if entry): row for row in echelon.tolist()[:rank]}


def kernel(matrix: fmpz_mat) -> fmpz_mat:
    """A matrix whose rows are a basis over Q of the v with matrix·v = 0."""
    columns, nullity = matrix.nullspace()
    return fmpz_mat(columns.transpose().tolist()[:nullity])


def saturating_change(rows: fmpz_mat) -> fmpq_mat:
    """T for which T·rows is a basis of the integer vectors in the span of these independent rows."""
    return fmpq_mat(rows.transpose().hnf().tolist()[: rows.nrows()]).transpose().inv()

"""The long primes, which are never found one by one. Modulo each, all coefficients of L have a common factor.

That factor is nearly always linear, and then the roots are one number ρ modulo the product of the primes. So there the
condition on the cofactors is one congruence, that the witness vanish at ρ, and LLL finds a short solution. This is
only a guess: the exact division by u decides.
"""

from flint import fmpz, fmpz_mat, fmpz_poly

from algorithms.desingularization.chain.lll import lll, roughly_reducing
from algorithms.desingularization.monic.witnesses import Witnesses
from oreterm.native import IntegerPoly, Row, rows

# The cofactor gets so many coefficients, each that many times shorter than the modulus. LLL pays dearly for more.
_RANK = 12


def _quotient(top: fmpz, bottom: fmpz, modulus: fmpz) -> fmpz | None:
    return top * pow(bottom % modulus, -1, modulus) % modulus if bottom.gcd(modulus) == 1 else None


def _common_root(apparent: IntegerPoly, numerator: IntegerPoly, modulus: fmpz) -> fmpz | None:
    """The ρ for which the numerator is a constant times u/(x - ρ), if there is one. Its top coefficients tell."""
    degree = apparent.degree()
    top = numerator[degree - 2] * apparent[degree] - numerator[degree - 1] * apparent[degree - 1]
    return _quotient(top, numerator[degree - 1] * apparent[degree], modulus)


def _value_at(f: IntegerPoly, root: fmpz, modulus: fmpz) -> fmpz:
    total = fmpz(0)
    for coefficient in reversed(f.coeffs()):
        total = (total * root + coefficient) % modulus
    return total


def _with_value(value: fmpz, root: fmpz, modulus: fmpz) -> IntegerPoly:
    """A polynomial with short coefficients that has this value at the root, modulo a number."""
    vanishing = [fmpz_poly([1]).left_shift(i) - pow(root, i, modulus) for i in range(1, _RANK)]
    vectors = [[f[i] for i in range(_RANK)] for f in (fmpz_poly([modulus]), *vanishing, fmpz_poly([value]))]
    shorter = roughly_reducing(vectors) * fmpz_mat(vectors)
    return fmpz_poly(lll(shorter.tolist(), max(entry.bit_length() for entry in shorter.entries()))[-1])


def corrected(witnesses: Witnesses, total: Row, step: Row, numerator: IntegerPoly, modulus: fmpz) -> Row | None:
    """The total plus a short multiple of the step, so that its witness vanishes at ρ; None if no ρ serves.

    The numerator is that of the `ratio` of X_(r+1), and the modulus is the long part of its denominator.
    """
    if (root := _common_root(witnesses.apparent, numerator, modulus)) is None:
        return None
    error, change = (_value_at(witnesses.of(row), root, modulus) for row in (total, step))
    if (value := _quotient(-error, change, modulus)) is None:
        return None
    return rows.combination([(_with_value(value, root, modulus), step)], total)

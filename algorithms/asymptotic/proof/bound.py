"""The bound on the constants.

Let y_j = h_j·F_j be r truncated solutions of L = Σ p_i·S^i, and Y(n) = (y_j(n + k)) with 0 <= k < r. Write the terms
a(n), ..., a(n + r - 1) as Y(n)·c(n). If the y_j were solutions, c would be constant. As it is, Cramer's rule gives

    c_i(n + 1) - c_i(n) = ± minor_i(n)/det Y(n + 1) · Σ_j c_j(n)·L(y_j)(n)/p_r(n),                              (1)

where minor_i lacks the column i and the last row of Y(n + 1). Expansion along that row also gives

    det Y(n + 1) = ± p_0(n)/p_r(n)·det Y(n) + Σ_j ± minor_j(n)·L(y_j)(n)/p_r(n).                                 (2)

`couplings` shows from (2) that the determinant stays large, and `enclose` sums (1) from an index N on. Below, x is n/N.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import acb_mat, arb, fmpq_poly

from algorithms.asymptotic.proof.envelopes import Envelope, Solution, minors, residual
from algorithms.asymptotic.proof.sizes import Growth, falls_behind, first_difference
from algorithms.common.algebraic_numbers import compare_real_parts
from algorithms.common.balls import ComplexBall, RealBall, widened


class Band(NamedTuple):
    """Two sizes H >= K that enclose a level: the modulus of its shapes, with the exponents `high` and `low`."""

    level: Growth
    high: int
    low: int

    def side(self, h: Growth) -> int:
        """1 above the level, 0 on it, and -1 below."""
        return first_difference(h, self.level)[1]

    def separates(self, h: Growth, start: int) -> bool:
        """Whether from N on |h|/H rises above the level and falls on it, and |h|/K rises on it and falls below."""
        if (side := self.side(h)) > 0:
            return falls_behind(self.level._replace(exponent=self.high), h, start)
        if side < 0:
            return falls_behind(h, self.level._replace(exponent=self.low), start)
        return compare_real_parts(h.exponent, self.high) <= 0 < compare_real_parts(h.exponent, self.low)


def casoratian(solutions: Sequence[Solution], start: int) -> acb_mat:
    """Y(N), with each column divided by h_j(N)."""
    return acb_mat([[y.shifted(start, k) for y in solutions] for k in range(len(solutions))])


def couplings(
    coefficients: Sequence[fmpq_poly], solutions: Sequence[Solution], decay: Fraction, band: Band, start: int
) -> list[RealBall] | None:
    """Numbers E_j whose sum is at most 1/2, or None. They bound the sums over n >= N of x^(high - low)·ε_j(n), where

        |c_i(n + 1) - c_i(n)|·|h_i(n)| <= Σ_j ε_j(n)·|c_j(n)·h_j(n)|    for each i.                             (3)

    Let D(n) = |det Y(n)/Π h_j(n)|, and G = `decay` from `casoratian_decay`. Let m bound the `minors` and e_j the
    `residual` of y_j, and put ε_j = 2·x^G·m·e_j/D(N). Suppose that D(n) >= D(N)·x^-G·P(n), where P(n) is the product
    of the 1 - Σ_j ε_j at the indices from N to n - 1. That holds at N, and P >= 1 - Σ E_j >= 1/2. So in (2) the sum is
    at most Σ_j ε_j(n) times the first term, and

        |det Y(n + 1)/Π h_j(n)| >= |p_0(n)/p_r(n)|·D(N)·x^-G·P(n + 1).

    By the choice of G this gives the hypothesis at n + 1. Put into (1), it gives (3).
    """
    determinant = casoratian(solutions, start).det().abs_lower()
    if not determinant > 0:
        return None
    weight = minors(solutions, start).times(Envelope(2 / determinant, decay + band.high - band.low))
    totals = [weight.times(residual(coefficients, y, start)).total(start) for y in solutions]
    return totals if 2 * sum(totals) < 1 else None


class Enclosure(NamedTuple):
    """For each j on the level, `scaled[j]` holds C_j·h_j(N). And for all n >= N,

        |a(n) - Σ C_j·y_j(n)| <= remainder·K(n)/K(N)·x^p,

    where the sum is over the level, and p is the largest `Solution.logarithms`.
    """

    scaled: Sequence[ComplexBall]
    remainder: RealBall


def enclose(
    solutions: Sequence[Solution],
    sides: Sequence[int],
    totals: Sequence[RealBall],
    terms: Sequence[RealBall],
    start: int,
) -> Enclosure:
    """The constants of the sequence with these terms from a(N) on, if the band separates all shapes from N on.

    Scale H and K to 1 at N, so that H = K·x^(high - low). Put u_j = |c_j·h_j|/H and v = Σ_j ε_j·u_j·H/K, and let V be
    the sum of v(n) over n >= N. Then (3) says that |c_i(n + 1) - c_i(n)|·|h_i(n)| <= v(n)·K(n).

    On and below the level |h_j|/H falls, so summing from N gives u_j(n) <= u_j(N) + V. Hence V <= Σ E_j·(u_j(N) + V),
    and V <= Σ E_j·u_j(N)/(1 - Σ E_j). The same holds for the partial sums of V, which is therefore finite.

    On the level |h_j|/K rises, so c_j has a limit C_j, and summing from n gives |c_j(n) - C_j|·|h_j(n)| <= V·K(n).
    Below it |h_j|/K falls, and |c_j(n)·h_j(n)| <= (u_j(N) + V)·K(n). Put both into a(n) = Σ c_j(n)·y_j(n).

    If there are solutions above the level, all this needs the hypothesis that a(n)/H(n) is at most a power of n. Then
    each u_j is too, and c_j tends to 0 above the level. As each ε_j is O(n^(-1-δ)), summing (3) from N on and below
    the level, and from infinity above it, lowers that power by δ until u is bounded. So V is finite, and above the
    level |c_j(n)·h_j(n)| <= V·K(n), which is all that the steps above use.

    The hypothesis holds if all constants above the level are 0. For the same sums are a contraction, whose fixed point
    is a solution with bounded u and any given c_j(N) on and below the level. These solutions have no constants above
    the level, and by their number they span all that have none.
    """
    column = casoratian(solutions, start).solve(acb_mat([[term] for term in terms]), nonstop=True).entries()
    sizes = [u.abs_upper() for u in column]
    variation = sum(e * u for e, u in zip(totals, sizes, strict=True)) / (1 - sum(totals))
    errors = [variation + u if side < 0 else variation for u, side in zip(sizes, sides, strict=True)]
    remainder = sum((error * y.entry(0, start).size for error, y in zip(errors, solutions, strict=True)), arb(0))
    return Enclosure([widened(u, variation) for u in column], remainder)

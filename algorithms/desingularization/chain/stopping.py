"""When the chain next grows at a prime, if ever. All the work is modulo that prime; docs/method.md has the proofs."""

from collections.abc import Mapping, Sequence

from algorithms.desingularization.chain import Stair
from algorithms.desingularization.chain.echelon import HermiteForm, degrees, filled, image, least_degree, stepper
from algorithms.desingularization.chain.lifting import lifted_images
from algorithms.desingularization.chain.stairs import needed_at
from oreterm.native import Row, Skew, rows


def next_growth(form: HermiteForm, rule: Skew, operator: Row, stairs: Sequence[Stair], lowest: int) -> int | None:
    """The least order above the stairs at which I_j ≠ σ(I_(j-1)) at the form's prime; None if there is none.

    The answer holds for as long as no further factor in x is removed.
    """
    ring, last = form.ring, stairs[-1]
    least, found = least_degree(ring, operator, last[0]), degrees(ring, form.pivots).values()
    if min(found) == least:
        return None
    pivots: Mapping[int, Row] = {j: rows.columns_from(0, row) for j, row in form.pivots.items() if j >= 0}
    newest = [last[place] for place in needed_at(last, ring.modulus)]
    if lowest:
        newest = lifted_images(ring, rule, operator, newest)
    newest, step = [image(ring, row) for row in newest], stepper(ring, rule)
    while min(found) > least:
        newest, rank, total = list(map(step, newest)), len(found) + 1, sum(found) + least
        pivots = filled(ring, pivots, (rows.columns_from(lowest, row) for row in newest), rank, total)
        found = degrees(ring, pivots).values()
        if (len(found), sum(found)) != (rank, total):
            return max(operator) + rank - 1
    return None

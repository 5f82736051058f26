"""The chain over the fraction field K: a triangular K[x]-basis, one operator for each order."""

from collections.abc import Iterator, Sequence

from algorithms.common.inverses import inverse_modulo
from algorithms.desingularization.chain import tag, untag
from oreterm.native import Native, Row, Skew, ops, rows

# Reducing modulo p multiplies by a power of its lead, so it pays only once the degrees have grown.
_SLACK = 4


def _eliminated(row: Row, pivots: dict[int, Row], p: Native) -> Row:
    """Clear the top of a tagged row over K[x]/(p), until it meets a column with no pivot, or only tags are left."""
    while (column := max(row)) >= 0:
        if rows.degree(row) >= _SLACK * ops.degree(p):
            remainders = ops.pseudo_remainders(list(row.values()), p)
            row = rows.without_content({j: f for j, f in zip(row, remainders, strict=True) if f})
        elif ops.divides(p, row[column]):
            row = {j: f for j, f in row.items() if j != column}
        elif column in pivots:
            _, _, row = rows.cancelled(row, pivots[column])
        else:
            break
    return row


def divided_by(p: Native, row: Row, basis: Sequence[Row], pivots: dict[int, Row], lowest: int) -> Row | None:
    """(d·row + Σ c_j·basis_j)/p for a scalar d, if there is one. `pivots` is extended to all of the basis.

    The columns below `lowest` are left out.
    """
    for index in range(len(pivots), len(basis)):
        pivot = _eliminated({**basis[index], tag(index): p**0}, pivots, p)
        pivots[max(pivot)] = pivot
    own = tag(len(basis))
    relation = _eliminated({**row, own: p**0}, pivots, p)
    if max(relation) >= 0:
        return None
    inverse, scalar = inverse_modulo(relation[own], p) if ops.degree(relation[own]) else (p**0, relation[own])
    values = [scalar if column == own else inverse * c for column, c in relation.items()]
    remainders = zip(relation, ops.pseudo_remainders(values, p), strict=True)
    cofactors = rows.without_content({column: c for column, c in remainders if c})
    members = [*basis, row]
    total = rows.combination((c, rows.columns_from(lowest, members[untag(j)])) for j, c in cofactors.items())
    return rows.without_content(rows.divided(total, p))


def may_be_removed(rule: Skew, operator: Row, p: Native) -> bool:
    """Without δ, a multiplier that removes a new factor has it as a pole of its constant term."""
    return bool(rule.delta_x) or ops.divides(p, operator[min(operator)])


def field_basis(rule: Skew, operator: Row, bound: int, lowest: int = 0) -> Iterator[Row]:
    """T_r = L, T_(r+1), ... up to the bound: T_r to T_k are a K[x]-basis of K·M_k.

    L must have no common factor, and no content in its columns from `lowest` up. The last may lack the others.
    """
    basis = [operator]
    candidates: list[tuple[Native, dict[int, Row]]] = []
    if bound > max(operator):
        candidates = [(p, {}) for p, _ in ops.factors(rows.top(operator), rule.limits)]
    for order in range(max(operator) + 1, bound + 1):
        yield basis[-1]
        row = rule.step(basis[-1])
        moved = [(rule.sigma(p), p, pivots) for p, pivots in candidates]
        candidates = [(p, pivots if p == old else {}) for p, old, pivots in moved if ops.divides(p, rows.top(row))]
        for p, pivots in candidates:
            if may_be_removed(rule, operator, p):
                while ops.divides(p, rows.top(row)):
                    is_last = order == bound and p is candidates[-1][0] and not ops.divides(p * p, rows.top(row))
                    if not (smaller := divided_by(p, row, basis, pivots, lowest if is_last else 0)):
                        break
                    row = smaller
        basis.append(row)
    yield basis[-1]

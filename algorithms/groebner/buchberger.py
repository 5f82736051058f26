"""Buchberger's algorithm with S- and G-polynomials."""

from collections.abc import Iterable, Sequence
from heapq import heappop, heappush
from itertools import count

from algorithms.groebner.reduction import normal_form
from algorithms.groebner.vectors import Key, Member, Slot, Vector, head_slot, member
from algorithms.progress import Progress, Reporter, silent
from oreterm.native import Native, Skew, ops, rows


def _meet(f: Member, g: Member) -> tuple[Slot, int]:
    """The lcm of two head monomials in one component."""
    return Slot(f.slot.component, max(f.slot.y, g.slot.y), max(f.slot.order, g.slot.order)), max(f.degree, g.degree)


def _combined(f: Member, u: Native, g: Member, v: Native) -> Vector:
    slot, degree = _meet(f, g)
    multiples = [(c, degree - h.degree, h.moved_to(slot)) for c, h in ((u, f), (v, g))]
    return rows.combination((ops.raised(c, gap) / ops.unit(moved[slot]), moved) for c, gap, moved in multiples)


def s_vector(f: Member, g: Member) -> Vector:
    """The least combination in which the heads cancel."""
    common = f.coefficient.gcd(g.coefficient)
    return _combined(f, g.coefficient / common, g, -f.coefficient / common)


def g_vector(f: Member, g: Member) -> Vector:
    """A combination whose head has the gcd of the two head coefficients."""
    _, u, v = ops.bezout(f.coefficient, g.coefficient)
    return _combined(f, u, g, v)


def _covers(f: Member, slot: Slot, degree: int, coefficient: Native) -> bool:
    """Whether the head term divides another term, coefficient included."""
    return f.reaches(slot, degree) and ops.divides(f.coefficient, coefficient)


def _critical(f: Member, g: Member, basis: Sequence[Member]) -> list[Vector]:
    """What a pair adds to the work, after the chain criterion and its analogue for G-polynomials."""

    def lcm_term(a: Member, b: Member) -> tuple[Slot, int, Native]:
        return *_meet(a, b), ops.lcm(a.coefficient, b.coefficient)

    term, common = lcm_term(f, g), f.coefficient.gcd(g.coefficient)
    has_gcd = any(_covers(h, term[0], term[1], common) for h in basis)
    chained = any(_covers(h, *term) and term not in (lcm_term(f, h), lcm_term(g, h)) for h in basis)
    return ([] if has_gcd else [g_vector(f, g)]) + ([] if chained else [s_vector(f, g)])


def buchberger(rule: Skew, generators: Iterable[Vector], key: Key, progress: Reporter = silent) -> list[Member]:
    """A strong Gröbner basis in which no head term divides another, lowest head first."""
    basis: list[Member] = []
    queue: list[tuple[tuple[int, ...], int, int, Vector | tuple[Member, Member]]] = []
    tickets, rounds = count(), count(1)

    def push(vectors: Iterable[Vector]) -> None:
        for vector in vectors:
            if (slot := head_slot(vector, key)) is not None:
                heappush(queue, (key(slot, ops.degree(vector[slot])), 0, next(tickets), vector))

    push(generators)
    while queue:
        task = heappop(queue)[-1]
        if isinstance(task, tuple):
            push(_critical(*task, basis) if task[0] in basis and task[1] in basis else ())
        elif new := member(rule, normal_form(task, basis, key), key):
            outdone = [f for f in basis if _covers(new, f.slot, f.degree, f.coefficient)]
            push(f.vector for f in outdone)
            basis = [f for f in basis if f not in outdone]
            for f in basis:
                if f.slot.component == new.slot.component:
                    heappush(queue, (key(*_meet(f, new)), 1, next(tickets), (f, new)))
            basis.append(new)
            progress(Progress("Gröbner basis", next(rounds)))
    return sorted(basis, key=lambda f: key(f.slot, f.degree))


def interreduced(basis: Sequence[Member], key: Key) -> list[Vector]:
    """The reduced basis, from the result of `buchberger`."""
    return [normal_form(f.vector, basis[:place], key, canonical=True) for place, f in enumerate(basis)]

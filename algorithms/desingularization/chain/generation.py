"""Whether some elements generate Cont(L), decided prime by prime. See docs/method.md for the proof."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial, reduce
from itertools import islice

from attrs import Factory, frozen
from toolz import concat, last, unique

from algorithms.desingularization.bounds import is_root_of_unity
from algorithms.desingularization.chain import excess, height
from algorithms.desingularization.chain.echelon import Size, at_each_prime, closure_size, degree_sums
from algorithms.desingularization.chain.levels import Chain
from algorithms.desingularization.chain.lifting import lifted_images
from algorithms.desingularization.chain.stairs import needed_at
from algorithms.desingularization.chain.suspects import constant_in, lowest_lead, may_be_stable, short_periods
from oreterm import Algebra
from oreterm.native import Native, Residues, Row, Skew, ops, rows
from oreterm.rings import Element

_Key = tuple[Element, ...]
# The primes up to this one are tried before all else.
_FIRST = 5


def _ends(rule: Skew, lowest: int, generators: Sequence[Row]) -> Iterator[list[Native]]:
    """The commutative images of some generators: modulo ∂ if δ is 0, and for q-shifts also modulo x."""

    def at_origin(row: Row) -> Native:
        zero = rule.one * 0
        return sum((ops.raised(ops.compose(f, zero), j) for j, f in row.items()), zero)

    if not rule.delta_x:
        yield [row[lowest] for row in generators if lowest in row]
    if rule.slope != 1:
        yield list(filter(None, map(at_origin, generators)))


@frozen(eq=False)
class _Contraction:
    """What generators are compared with. It remembers what it has computed, since the sets that are tried overlap.

    gcds: of each commutative image.
    candidates: generators of it. The sets are given as places among them.
    """

    chain: Chain
    gcds: Sequence[Native]
    candidates: Callable[[int], Row]
    count: int
    _passed: dict[_Key, list[set[int]]] = Factory(dict)
    _sizes: dict[_Key, Size] = Factory(dict)
    _resultants: dict[tuple[_Key, _Key], Native] = Factory(dict)

    def size(self, ring: Residues) -> Size:
        """The size modulo a prime. Where the best leading coefficient stays, no element of higher order adds to it."""
        chain, key = self.chain, ops.to_elements(ring.modulus)
        if key not in self._sizes:
            if ops.content(rows.top(chain.stairs[-1][0])).gcd(ring.modulus) == 1:
                self._sizes[key] = len(chain.stairs), last(degree_sums(ring, chain.stairs))
            else:
                members = [stair[place] for stair in chain.stairs for place in needed_at(stair, ring.modulus)]
                whole = lifted_images(ring, chain.rule, chain.operator, members) if chain.lowest else members
                self._sizes[key] = closure_size(ring, chain.rule, whole, chain.order)
        return self._sizes[key]

    def is_spanned(self, places: Sequence[int], ring: Residues) -> bool:
        """Whether some candidates generate it modulo a prime."""
        passed = self._passed.setdefault(ops.to_elements(ring.modulus), [])
        if not any(part.issubset(places) for part in passed):
            wanted, chosen = self.size(ring), list(map(self.candidates, places))
            if closure_size(ring, self.chain.rule, chosen, self.chain.order, wanted) != wanted:
                return False
            passed.append(set(places))
        return True

    def resultant(self, f: Native, g: Native) -> Native:
        if (key := (ops.to_elements(f), ops.to_elements(g))) not in self._resultants:
            self._resultants[key] = ops.resultant(f, g)
        return self._resultants[key]


def _end_conditions(whole: _Contraction, places: Sequence[int], agree: Callable[[Native], bool]) -> Iterator[bool]:
    """The commutative images must be those of the contraction."""
    rule, lowest, chosen = whole.chain.rule, min(whole.chain.operator), list(map(whole.candidates, places))
    for index, (ends, common) in enumerate(zip(_ends(rule, lowest, chosen), whole.gcds, strict=True)):
        yield bool(ends) and ops.gcd(ends) == common
        constant = constant_in(ends, whole.resultant)
        if len(ends) == 2 and constant != 1 and min(map(ops.degree, ends)) > ops.degree(common):
            # At a prime of their resultant the two have a further common root, unless their degrees drop.
            spare = islice((whole.candidates(other) for other in range(whole.count) if other not in places), 1)
            explained = constant_in(list(_ends(rule, lowest, [*chosen, *spare]))[index], whole.resultant)
            yield ops.coprime_to(constant, ops.lead(ends[0]) * ops.lead(ends[1]) * explained) == 1
        yield agree(constant)


def _conditions(whole: _Contraction, places: Sequence[int]) -> Iterator[bool | None]:
    """Necessary conditions, together sufficient unless one is None. The first is cheap, and fails most often."""
    chain, chosen, done = whole.chain, list(map(whole.candidates, places)), [whole.chain.rule.one]
    rule, operator, best, span = chain.rule, chain.operator, chain.stairs[-1][0], len(chain.stairs) - 1

    def agree(constant: Native) -> bool:
        done.append(fresh := reduce(ops.coprime_to, done, constant))
        return all(at_each_prime(fresh, partial(whole.is_spanned, places)))

    # Without L, the Hermite forms of a long chain swell. Most such sets fail by their ends alone.
    swells = min(map(max, chosen)) > max(operator) and span > 2 * max(operator)
    if swells and not all(_end_conditions(whole, places, lambda _: True)):
        yield False
    room = sum(height(operator) - height(stair[0]) for stair in chain.stairs[:-1])
    yield all(map(agree, (*short_periods(rule, min(room, span, _FIRST)), excess(best, chain.content))))
    yield from _end_conditions(whole, places, agree)
    if not (lead := lowest_lead(rule, chosen, max(operator))):
        yield False
        return
    factor = lead / rows.top(operator)
    annihilator = ops.primitive(lead) / ops.primitive(rule.sigma(rows.top(best), -span))
    periods = short_periods(rule, room + span * ops.degree(factor))
    yield from (agree(prime) for prime in periods if may_be_stable(annihilator, rule, prime, span))
    yield agree(ops.content(factor))
    leads = [rule.sigma(rows.top(row), chain.order - max(row)) for row in chosen]
    common = ops.gcd(leads)
    yield agree(constant_in(leads, whole.resultant) * ops.content(common) / chain.content)
    yield True if ops.degree(common) == height(best) else None


def generation_test(
    algebra: Algebra, chain: Chain, candidates: Callable[[int], Row], count: int
) -> Callable[[Sequence[int], int | None], bool | None]:
    """The test of whether some of `count` candidates, given by their places, generate the contraction.

    It says None where it cannot tell. Given a number, it tries only so many conditions, and its yes is no proof.

    The chain ends at its last growth. The conditions need an infinite ring, and shifts, derivatives or q-shifts whose
    q is no root of unity (docs/q-shift.md). In characteristic p they are necessary but not sufficient.
    """
    ring, rule, kind = algebra.ring, chain.rule, algebra.kind
    periodic = kind == "q-shift" and is_root_of_unity(algebra.q)
    if kind == "general" or periodic or (ring.characteristic and not ring.parameter):
        return lambda places, most: None
    all_hold = None if ring.characteristic else True

    @cache
    def whole() -> _Contraction:
        # Modulo ∂, L has the least content by the Gauss lemma, so generators over K will do.
        firsts = unique((stair[0] for stair in chain.stairs), key=height)
        members = firsts if rule.slope == 1 else concat(chain.stairs)
        ends = _ends(rule, min(chain.operator), [] if rule.delta_x else list(map(chain.whole, members)))
        return _Contraction(chain, list(map(ops.gcd, ends)), candidates, count)

    def generates(places: Sequence[int], most: int | None) -> bool | None:
        if max(max(candidates(place)) for place in places) < chain.order:
            return False
        return next((verdict for verdict in islice(_conditions(whole(), places), most) if not verdict), all_hold)

    return generates

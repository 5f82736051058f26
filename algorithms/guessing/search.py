"""The search through the orders of an ansatz, modulo one prime, and the lifting of what it finds."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, count as counting, islice, starmap, takewhile
from typing import Any, NamedTuple, TypeVar, cast

from attrs import evolve, frozen
from flint import nmod_poly
from toolz import iterate, pipe
from toolz.curried import mapcat

from algorithms.common.approximants import Approximant, Relation, System, bases, confirmations, unpacked
from algorithms.common.lifting import Table, lifts
from algorithms.common.primes import good_primes, residues
from algorithms.common.shifts import from_lowest_term
from algorithms.euclid.remainders import gcrd
from oreterm import Algebra
from oreterm.equations.guesses import confirmed_by
from oreterm.operators import from_row, skew, to_row
from oreterm.rings import Number

Result = TypeVar("Result")
# The exact check of a relation, given its integer coefficients and its confirmations.
Check = Callable[[Table, int], Result | None]

# The defaults for how many equations must confirm a guess, and for how many terms are searched.
SPARE = 3
MAX_TERMS = 1000
# A relation may be so many times longer than all terms together, unless so many equations confirm it.
_LONGEST, _CONVINCING = 4, 12


@frozen
class Ansatz(ABC):
    """A kind of equation, for given terms."""

    terms: Sequence[Number]

    @abstractmethod
    def system(self, order: int, prime: int) -> System:
        """The equations for the relations up to this order."""

    @abstractmethod
    def common(self, relations: list[Relation], order: int, prime: int) -> Relation:
        """The greatest common divisor of relations of that system, with a last entry that is not zero."""

    def exceptions(self, size: int) -> list[int]:
        """How many of the system's last equations may fail: the numbers to try."""
        return [0]

    def orders(self, largest: int) -> list[int]:
        """The orders to try, in turn. With many terms a trial is costly, so high orders grow by a quarter."""
        ladder = iterate(lambda order: order + (1 if order < 10 or len(self.terms) <= 80 else order // 4), 1)
        return [*takewhile(lambda order: order < largest, ladder), largest]

    def further(self, order: int) -> list[int]:
        """Larger orders, whose relations may have a smaller common divisor. The first with several is used."""
        return [order + max(2, order // 2), order + 1] if order > 1 else []


class Finding(NamedTuple):
    """Which rows of which basis are confirmed, how well, their least degree, and their common divisor."""

    order: int
    found_after: int
    places: list[int]
    confirmations: int
    degree: int
    divisor: Relation


def right_divisor(algebra: Algebra, relations: list[Relation]) -> Relation:
    """The gcrd of relations that are the coefficients of operators over GF(p). A recurrence starts at a(n)."""
    rule = skew(algebra)
    divisor = to_row(gcrd(*(from_row(algebra, dict(enumerate(cast(Any, relation)))) for relation in relations)))
    row = divisor if rule.delta_x else from_lowest_term(rule, divisor)
    return [cast(nmod_poly, row.get(i, rule.one * 0)) for i in range(max(row) + 1)]


def _confirmed(system: System, basis: list[Approximant], stop: int, spare: int) -> dict[int, int]:
    """The confirmations of the rows that have enough, by place.

    Each equation that is excused as an exception costs one more confirmation, up to twice `spare`. And if a row once
    satisfied m equations in a row by chance, and then failed, a run that long proves nothing: it now needs 2m + 1.
    """
    needed = spare + min(system.size - stop, spare)
    early = (i for i, row in enumerate(basis) if stop - row.found_after >= max(needed, 2 * row.misled + 1))
    short = (i for i in early if basis[i].packed.degree() + needed <= stop)
    return {i: number for i in short if (number := confirmations(system, basis[i], stop)) >= needed}


def _finding(ansatz: Ansatz, order: int, prime: int, spare: int) -> Finding | None:
    system = ansatz.system(order, prime)
    stops = sorted(system.size - skipped for skipped in ansatz.exceptions(system.size))
    stages = zip(stops, bases(system, stops), strict=True)
    counted = [(_confirmed(system, basis, stop, spare), basis) for stop, basis in stages]
    counts, basis = max(counted, key=lambda pair: sum(pair[0].values()))
    if not counts:
        return None
    rows = [basis[i] for i in counts]
    divisor = ansatz.common([unpacked(row, order + 1) for row in rows], order, prime)
    degree = min(row.packed.degree() for row in rows) // (order + 1)
    return Finding(order, max(row.found_after for row in rows), list(counts), max(counts.values()), degree, divisor)


def relation_modulo(ansatz: Ansatz, finding: Finding, prime: int) -> Relation:
    """The divisor modulo any prime, from just the equations that determine it."""
    system = ansatz.system(finding.order, prime)
    columns = [column.truncate(finding.found_after) for column in system.columns]
    (basis,) = bases(system._replace(columns=columns), [finding.found_after])
    return ansatz.common([unpacked(basis[i], finding.order + 1) for i in finding.places], finding.order, prime)


def _with_larger_guesses(ansatz: Ansatz, first: Finding, find: Callable[[int], Finding | None]) -> list[Finding]:
    """The finding, after one of a further order if that has a smaller divisor."""
    larger = map(find, ansatz.further(first.order) if len(first.divisor) > 2 else [])
    found = next((found for found in larger if found and len(found.places) > 1), first)
    return [found, first] if 1 < len(found.divisor) < len(first.divisor) else [first]


def findings(ansatz: Ansatz, max_order: int, spare: int, prime: int) -> Iterator[Finding]:
    """What is found modulo one prime. Asking for the next one means that the last was refused.

    Terms that follow a rule with scattered exceptions have a relation of every order, whose degree counts the
    exceptions. So after a relation is refused, only those of less than half its degree are considered.
    """
    reduced = evolve(ansatz, terms=residues(ansatz.terms, prime))  # Long terms are reduced once for all orders.
    find = partial(_finding, reduced, prime=prime, spare=spare)
    refused = 2 * len(ansatz.terms)
    for order in ansatz.orders(max(1, min(max_order, len(ansatz.terms) // 2))):
        if (first := find(order)) is not None and 2 * first.degree < refused:
            yield from _with_larger_guesses(ansatz, first, find)
            refused = first.degree


def _length(numbers: Iterable[Number]) -> int:
    return sum(x.numerator.bit_length() + x.denominator.bit_length() for x in numbers if x)


def _is_explained(terms: Sequence[Number], candidate: tuple[Table, int]) -> bool:
    """Equations between a few small values hold by chance quite often. The relation then has the length of a minor."""
    table, confirmed = candidate
    return confirmed >= _CONVINCING or _length(chain(*table)) <= _LONGEST * (_length(terms) + len(terms))


def search(
    whole: Ansatz, checked: Check[Result], max_order: int, spare: int, max_terms: int, below: int | None = None
) -> Result | None:
    """The first relation that `checked` accepts. The nonzero terms after `max_terms` only add confirmations.

    With `below`, the search ends without a result when what it finds has that order or more.
    """
    ansatz, unused = evolve(whole, terms=whole.terms[:max_terms]), sum(map(bool, whole.terms[max_terms:]))

    def candidates(finding: Finding) -> Iterator[tuple[Table, int]]:
        others = (relation_modulo(ansatz, finding, p) for p in islice(good_primes(ansatz.terms), 1, None))
        return ((table, finding.confirmations + unused) for table in lifts(chain([finding.divisor], others)))

    results: Iterator[Result | None] = pipe(
        findings(ansatz, max_order, spare, next(good_primes(ansatz.terms))),  # (1) relations modulo one prime
        partial(takewhile, lambda finding: below is None or len(finding.divisor) <= below),
        mapcat(candidates),  # (2) the same modulo more primes, lifted to the integers
        partial(filter, partial(_is_explained, whole.terms)),
        partial(starmap, checked),  # (3) the exact check on all terms
    )
    return next((result for result in results if result is not None), None)


def guess_note(terms: int, confirmed: int) -> str:
    """What a guess says of itself."""
    return f"a guess from {terms} terms, {confirmed_by(confirmed)}; not proved"


def terms_for_more(count: int, spare: int = SPARE) -> str:
    """Advice after no guess. An equation of order r and degree d has (r + 1)·(d + 1) unknowns, and loses r terms."""

    def needed(size: int) -> int:
        return (size + 1) ** 2 - 1 + size + spare

    size = next(size for size in counting(1) if needed(size) > count)
    more = "one more term" if needed(size) == count + 1 else f"{needed(size) - count} more terms"
    return f"{more} would reach the order {size} with the degree {size}"

"""The search for a fraction among the first terms."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from attrs import evolve
from toolz import unique

from algorithms.integrality.checkers import Refused
from algorithms.integrality.checkers.certificates import lies_in_ring, spanning_values
from algorithms.integrality.checkers.refutations import verify_near_fraction
from algorithms.integrality.refutations import verify_refutation
from algorithms.integrality.searches.goals import for_checking
from algorithms.integrality.verdicts import Integrality, LateFraction
from oreterm import DomainError, LimitError, Limits, MissingTermError, Recurrence
from oreterm.equations.notation import scalar_text
from oreterm.equations.scalars import bits
from oreterm.equations.terms import all_terms, broken, singular_indices

# How many terms are searched for a fraction when no proof is found.
SEARCH = 1_000


def is_one_sequence(recurrence: Recurrence) -> bool:
    """Otherwise the question is about all integer initial values."""
    return bool(recurrence.initial_values) or not recurrence.left.order


def instances(recurrence: Recurrence) -> Iterator[Recurrence]:
    """The recurrence itself if it has initial values; else with zeros, and with each unit vector."""
    return (evolve(recurrence, initial_values=values) for values in spanning_values(recurrence))


def reach(recurrence: Recurrence) -> int:
    """The number of terms up to the last one that is given or singular."""
    special = (*singular_indices(recurrence), *dict(recurrence.initial_values))
    return max(special, default=recurrence.offset - 1) + 1 - recurrence.offset


def _first_fraction(instance: Recurrence, count: int, limits: Limits) -> Integrality | None:
    """The verified verdict "not integral", if one of the first terms shows it. The storage limit ends the search."""
    size = 0
    with suppress(MissingTermError):
        for index, value in enumerate(islice(all_terms(instance), count), instance.offset):
            if not lies_in_ring(instance.left.algebra, value):
                reason = f"{instance.term(index)} = {scalar_text(value)}"
                verify_near_fraction(instance, index, value, for_checking(limits))
                return Integrality("not integral", reason, instance, index=index, value=value)
            if (size := size + bits(value)) > limits.storage:
                break
    return None


def _with_its_values(found: Integrality) -> Integrality:
    """A counterexample to "all integer initial values", whose reason names them."""
    instance = found.recurrence
    values = ", ".join(f"{instance.term(i)} = {scalar_text(v)}" for i, v in instance.initial_values)
    return evolve(found, reason=f"{values} gives {found.reason}")


def counterexample(recurrence: Recurrence, count: int, limits: Limits) -> Integrality | None:
    """Search `count` terms. With no initial values, a counterexample must also satisfy the singular equations."""
    if is_one_sequence(recurrence):
        return _first_fraction(recurrence, count, limits)
    if recurrence.remarks or reach(recurrence) > limits.terms:
        return None
    free = dict.fromkeys(singular_indices(recurrence), 0)
    for instance in instances(recurrence):
        # A user's terms may break the first equations, and the recurrence then starts later. Our own may not.
        candidate = evolve(instance, initial_values=dict(instance.initial_values) | free)
        if not broken(candidate, limits) and (found := _first_fraction(candidate, count, limits)):
            return _with_its_values(found)
    return None


def fraction_before_the_end(recurrence: Recurrence, limits: Limits) -> Integrality | None:
    """None if no singular equation ends the sequence. If one does, its first fraction, or else the error."""
    if not recurrence.initial_values or reach(recurrence) > limits.terms:
        return None
    count = size = 0
    try:
        for value in islice(all_terms(recurrence), reach(recurrence)):
            count, size = count + 1, size + bits(value)
            limits.check("storage", size, "the size of the terms in bits")
    except MissingTermError:
        return None
    except DomainError:
        end = recurrence.offset + count
        if end <= recurrence.initial_values[-1][0] or not (found := _first_fraction(recurrence, count, limits)):
            raise
        last, lacking = recurrence.term(end - 1), recurrence.term(end)
        note = f"the sequence ends at {last}: no value of {lacking} fits the recurrence"
        return evolve(found, recurrence=evolve(recurrence, notes=(*recurrence.notes, note)))
    return None


def _verified_late(instance: Recurrence, late: LateFraction, limits: Limits) -> Integrality | None:
    """The verdict for a far fraction, with as much of its claim as the checker confirms."""
    for claim in unique([late, evolve(late, is_first=False)]):
        found = Integrality("not integral", "", instance, index=claim.index if claim.is_first else None, fraction=claim)
        with suppress(Refused, LimitError):
            verify_refutation(found, for_checking(limits))
            return evolve(found, reason=claim.reason(instance))
    return None


def refutation(given: Recurrence, instance: Recurrence, late: LateFraction, limits: Limits) -> Integrality | None:
    """The verdict for a fraction that the digits of its index show. Within the limits its value is computed."""
    count = late.index + 1 if late.index < limits.terms else min(SEARCH, limits.terms)
    found = _first_fraction(instance, count, limits)
    found = found or _verified_late(instance, evolve(late, index=late.index + instance.offset), limits)
    return found if found is None or is_one_sequence(given) else _with_its_values(found)


def with_late_search(given: Recurrence, search: int, limits: Limits, result: Integrality) -> Integrality:
    """In place of "undecided", a fraction among so many terms after those that are given, singular or listed."""
    if result.verdict != "undecided":
        return result
    covered = (result.best.start or 0) + result.best.left.order - given.offset if result.best else 0
    count = search + max([0, *(n for n in (covered, reach(given)) if n <= limits.terms)])
    return counterexample(given, min(count, limits.terms), limits) or result

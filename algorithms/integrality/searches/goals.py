"""Searches, and how they combine.

A search takes a goal and proposes witnesses, lazily and the most promising first. It fails by proposing none.
`prove` checks each proposal, glues those that rule out further primes, and stops when none is left.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from itertools import islice
from typing import NamedTuple, TypeAlias

from attrs import asdict, evolve, frozen
from toolz import merge_with

from algorithms.integrality.checkers import Refused, open_primes
from algorithms.integrality.checkers.arithmetic import common_denominator
from algorithms.integrality.witnesses import Claim, Solution, Witness
from algorithms.integrality.witnesses.closure import Glued
from algorithms.progress import Progress, Reporter, silent
from oreterm import LimitError, Limits
from oreterm.limits import DEFAULT_LIMITS

# No search goes on for the primes in the denominators of so many first terms.
GLANCE = 40


@cache
def for_checking(limits: Limits) -> Limits:
    """Low limits cut a search short, but what it has found is still checked."""
    return Limits(**merge_with(max, asdict(limits), asdict(DEFAULT_LIMITS)))


@frozen
class Goal:
    """A sequence that is to be proved integral."""

    solution: Solution
    limits: Limits = DEFAULT_LIMITS
    progress: Reporter = silent

    @cached_property
    def checking(self) -> Limits:
        """The limits for a witness. It may not need more terms than `check_certificate` computes by default."""
        return evolve(for_checking(self.limits), terms=DEFAULT_LIMITS.terms)

    def about(self, solution: Solution) -> "Goal":
        """The same settings, for another sequence."""
        return evolve(self, solution=solution)

    def report(self, stage: str, done: int = 0, total: int | None = None) -> None:
        self.progress(Progress(stage, done, total))


Search: TypeAlias = Callable[[Goal], Iterable[Witness]]


class Proved(NamedTuple):
    """A checked claim. Only the prime factors of `primes` can divide a denominator."""

    claim: Claim
    primes: int


def in_turn(*searches: Search) -> Search:
    """The proposals of each search, one after the other. One that meets a limit just ends."""

    def search(goal: Goal) -> Iterator[Witness]:
        for each in searches:
            with suppress(LimitError):
                yield from each(goal)

    return search


def covers(c: int, other: int) -> bool:
    """Whether every prime of `other` divides c. No exponent in it exceeds its length, and 0 stands for all primes."""
    return other != 0 and pow(c, other.bit_length(), other) == 0


def prove(search: Search, goal: Goal) -> Proved | None:
    """The most that the proposals of a search show together; None if none of them is right."""
    kept: list[tuple[Witness, int]] = []
    left = 0
    unavoidable = common_denominator(islice(goal.solution, GLANCE))
    for witness in in_turn(search)(goal):
        try:
            primes = open_primes(witness, goal.solution, goal.checking)
        except (Refused, LimitError):
            continue
        if not covers(primes, left):
            kept = [*(pair for pair in kept if not covers(pair[1], primes)), (witness, primes)]
            left = math.gcd(*(c for _, c in kept))
        if covers(unavoidable, left):
            break
    if not kept:
        return None
    parts = tuple(witness for witness, _ in kept)
    return Proved(Claim(goal.solution, parts[0] if len(parts) == 1 else Glued(parts)), left)


Prover: TypeAlias = Callable[[Goal], Proved | None]


def claims(prover: Prover, goals: Iterable[Goal]) -> tuple[Claim, ...]:
    """A claim for each goal; none at all as soon as one goal has none."""
    found = []
    for goal in goals:
        if (proved := prover(goal)) is None:
            return ()
        found.append(proved.claim)
    return tuple(found)

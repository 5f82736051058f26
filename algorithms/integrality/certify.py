"""Deciding whether a sequence has integer terms only."""

import math
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from typing import Any

from attrs import evolve
from toolz import pipe

from algorithms.inputs import OperatorLike
from algorithms.integrality import counterexamples
from algorithms.integrality.checkers import verify
from algorithms.integrality.counterexamples import counterexample, fraction_before_the_end, instances, is_one_sequence
from algorithms.integrality.monic import by_contraction, first_rows, scope, takes_over
from algorithms.integrality.questions import question_with_formula
from algorithms.integrality.searches.contraction import comes_first
from algorithms.integrality.searches.formulas import summed
from algorithms.integrality.searches.fractions import late_fraction
from algorithms.integrality.searches.goals import Goal, covers, for_checking, in_turn, prove
from algorithms.integrality.searches.hypergeometric import known_primes
from algorithms.integrality.searches.methods import METHODS, prove_by, simplest_goal
from algorithms.integrality.verdicts import Integrality, IntegralityCertificate
from algorithms.integrality.witnesses.base import methods_of
from algorithms.integrality.witnesses.closure import Each, Lowered
from algorithms.integrality.witnesses.solutions import solution_from
from algorithms.progress import Reporter, silent
from algorithms.summation.checkers.claims import Claim
from oreterm import Algebra, ArgumentError, DomainError, LimitError, Limits, RationalOperator, Recurrence
from oreterm.digits import exact_repr, number_text
from oreterm.kinds import QShift, by_kind
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import implements

# How many terms are searched for a fraction first, since one saves the search for a proof.
_GLANCE = 50
# How many are searched for a q-recurrence, first and last. Their degrees grow like n².
_Q_TERMS = 30


def _chosen(methods: Iterable[str] | None) -> tuple[str, ...]:
    """The names, in the order in which the methods are tried."""
    if not isinstance(methods, Iterable | None):
        raise ArgumentError(f"methods is a name or a collection of names, not {type(methods).__name__}")
    names = METHODS if methods is None else [methods] if isinstance(methods, str) else list(methods)
    if not names or any(name not in METHODS for name in names):
        given = ", ".join(map(exact_repr, names)) or "none"
        raise DomainError(f"methods must be one or more of {', '.join(METHODS)}, not {given}")
    return tuple(name for name in METHODS if name in names)


def _by_witnesses(
    given: Recurrence, formula: Claim | None, names: tuple[str, ...], limits: Limits, progress: Reporter
) -> Integrality:
    """The verdict of the methods beyond the paper's. "undecided" has no reason yet, unless terms are lacking."""
    one = RationalOperator(given.left.algebra(1))
    start, count = takes_over(given, given.operator, one)
    if isinstance(rows := first_rows(given, count, limits), Integrality):
        return rows
    if any(value.denominator > 1 for terms in rows for value in terms):
        return Integrality("undecided", "", given)
    proofs, primes = [], 1
    may_refute = "hypergeometric" in names and (is_one_sequence(given) or not given.remarks)
    for instance, terms in zip(instances(given), rows, strict=True):
        goal = Goal(solution_from(given.operator, start, given.offset, terms), limits, progress)
        first = [] if formula is None else [partial(summed, formula, given.offset)]
        if (proved := prove(in_turn(*first), goal)) and proved.primes == 1:
            proofs.append(proved.claim.witness)
            continue
        simplest = simplest_goal(goal, names)
        late = late_fraction(simplest) if may_refute else None
        if late and (refuted := counterexamples.refutation(given, instance, late, limits)):
            return refuted
        if proved := prove_by(names, simplest, first=first if proved else ()):
            proofs.append(proved.claim.witness if simplest is goal else Lowered(proved.claim))
            primes = math.lcm(primes, proved.primes)
    if len(proofs) < len(rows) or primes > 1:
        return Integrality("undecided", "", given, primes=primes if len(proofs) == len(rows) else None)
    witness = proofs[0] if is_one_sequence(given) else Each(tuple(proofs))
    proof = IntegralityCertificate(given, given.operator, one, start, tuple(tuple(map(int, r)) for r in rows), witness)
    used = methods_of(witness)
    reason = f"by the {'methods' if len(used) > 1 else 'method'} {', '.join(used)}{scope(given)}"
    return Integrality("integral", reason, given, certificate=proof)


def _undecided(result: Integrality, cause: str, names: tuple[str, ...]) -> Integrality:
    """Say what was tried, and what is proved all the same."""
    reasons = [cause, f"no proof by the methods {', '.join(names)}"]
    if result.primes is not None:
        known, listed = known_primes(result.primes), f"the primes of {number_text(result.primes)}"
        if covers(math.prod(known), result.primes):
            result, listed = evolve(result, primes=math.prod(known)), ", ".join(map(number_text, known))
        reasons.append(f"only {listed} can divide a denominator")
    return evolve(result, reason="; ".join(filter(None, reasons)), tried=names)


def _by_methods(
    formula: Claim | None, names: tuple[str, ...], limits: Limits, progress: Reporter, given: Recurrence
) -> Integrality:
    """Contraction comes first, unless it is costly and another method may save it, or there is a formula."""
    if names == ("contraction",) and formula is None:
        result = by_contraction(given, limits, progress)
        return evolve(result, tried=names) if result.denominators else result
    is_first = "contraction" in names and formula is None and comes_first(given.operator, limits)
    paper = by_contraction(given, limits, progress) if is_first else None
    if paper and paper.denominators is None:
        return paper
    result = _by_witnesses(given, formula, names, limits, progress)
    if result.verdict == "undecided" and "contraction" in names and not paper:
        with suppress(LimitError):
            paper = by_contraction(given, limits, progress)
        if paper and paper.denominators is None:
            return paper
    if paper and result.verdict != "not integral":
        result = evolve(result, best=paper.best, denominators=paper.denominators)
    return result if result.reason else _undecided(result, paper.reason if paper else "", names)


@by_kind
def _plan(algebra: Algebra, names: tuple[str, ...]) -> tuple[int, tuple[str, ...], int]:
    """The number of terms that are searched first, the methods that apply, and the number that are searched last."""
    return _GLANCE, names, counterexamples.SEARCH


@implements(_plan, QShift)
def _q_plan(algebra: Algebra, names: tuple[str, ...]) -> tuple[int, tuple[str, ...], int]:
    if "contraction" not in names:
        raise DomainError("for a q-recurrence the only method is contraction")
    return _Q_TERMS, ("contraction",), _Q_TERMS


def _verified(limits: Limits, result: Integrality) -> Integrality:
    if result.certificate is not None:
        verify(result.certificate, for_checking(limits))
    return result


def certify_integrality(
    recurrence: OperatorLike | None = None,
    initial_values: Any = None,
    offset: int | None = None,
    *,
    formula: str | None = None,
    methods: Iterable[str] | None = None,
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> Integrality:
    """Whether every term is an integer; with no initial values, whether that is so for all integer ones.

    `initial_values` adds to those of the text: a mapping from indices, or a list that starts at `offset`.
    For a differential equation the terms are the coefficients of its power series.
    For a q-recurrence the question is whether every term is a Laurent polynomial in q.
    A `formula` for the sequence is tried as its witness first, as is that of a result of `from_formula`.
    It gives the initial values if there are none, and with no recurrence it gives that too.
    `methods` chooses among `METHODS`; "contraction" alone is the paper's test. Every proof and every
    refutation has been checked.

    >>> certify_integrality("(n + 2)*a(n+1) = (4*n + 2)*a(n)", [1]).verdict
    'integral'
    >>> print(certify_integrality("2*a(n+1) = a(n), a(0) = 2^200"))
    not integral: a(201) = 1/2
    the sequence starts at a(0)
    """
    names = _chosen(methods)
    given, witness = question_with_formula(recurrence, initial_values, offset, formula, limits, progress)
    witness = None if formula is None and methods is not None else witness
    glance, names, search = _plan(given.left.algebra, names)
    if found := fraction_before_the_end(given, limits) or counterexample(given, min(glance, limits.terms), limits):
        return found
    result: Integrality = pipe(
        given,
        partial(_by_methods, witness, names, limits, progress),
        partial(_verified, limits),
        partial(counterexamples.with_late_search, given, search, limits),
    )
    return result

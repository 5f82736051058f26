"""Sequences with one operator, as combinations of the nested sums that solve their sections."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from attrs import evolve
from flint import fmpq, fmpq_mat
from toolz import concat, groupby

from algorithms.common.matrices import pivots
from algorithms.sequences.combinations import subsequence
from algorithms.sequences.regularity import annihilator, reversible_from
from algorithms.solving.checkers import AlgebraicNumbersError, confirm
from algorithms.solving.closed_forms.fitting import combined_weights
from algorithms.solving.closed_forms.search import check_period, periods_dividing, sufficient_period, useful_periods
from algorithms.solving.forms.roots import RootSum
from algorithms.solving.general.bases import Basis, basis_of
from algorithms.solving.general.checkers import equal_from
from algorithms.solving.general.products import Product, as_product, defined_from, values
from algorithms.solving.general.summing import with_best_ends
from algorithms.solving.general.words import Combination, Rational, Sum, Word, collected, length
from algorithms.solving.least import least_recurrence
from oreterm import Limits, Recurrence
from oreterm.native import from_fmpq, to_fmpq
from oreterm.operators import to_row
from oreterm.rings import Number


class Section(NamedTuple):
    """A basis, and the coordinates in it of each sequence; None if one of them lies outside its span."""

    basis: Basis
    coordinates: list[list[fmpq]] | None


def _products(combination: Combination, variable: str, limits: Limits) -> list[Product]:
    """The deepest sums come first."""
    words = sorted(combination, key=lambda word: -word.depth)
    return [as_product(combination[word], word, variable, limits) for word in words]


def _fitted(given: Sequence[Recurrence], variable: str, limits: Limits) -> Section:
    """Where the operator runs both ways, as many values as its order decide."""
    sequences = [least_recurrence(given[0], limits=limits)] if len(given) == 1 else given
    operator = annihilator(sequences[0])
    basis = basis_of(operator, variable, limits)
    members = [_products(member, variable, limits) for member in basis.members]
    start = max(defined_from(list(concat(members))), *map(reversible_from, sequences))
    indices, size = range(start, start + operator.order), len(members)
    columns: list[Any] = [values(member, indices, limits) for member in members]
    columns += [list(map(to_fmpq, a.terms_from(start, len(indices), limits=limits))) for a in sequences]
    echelon = pivots(fmpq_mat(len(indices), len(columns), [c[i] for i in range(len(indices)) for c in columns]))
    # That a sequence has no formula rests on this: each factor of order 1 has given a solution.
    dimension = operator.order - min(to_row(operator)) - basis.rest.order
    confirm(not basis.is_complete or sum(j < size for j in echelon) == dimension, "a basis of nested sums")
    if any(j >= size for j in echelon):
        return Section(basis, None)
    places = range(size, len(columns))
    return Section(basis, [[echelon[j][i] if j in echelon else fmpq(0) for j in range(size)] for i in places])


def fitted_sections(sequences: Sequence[Recurrence], variable: str, limits: Limits) -> list[Section] | None:
    """One section for each residue of the least period that serves. None is a proof that a sequence is not Liouvillian.

    Each irreducible factor of a Liouvillian operator splits into factors of order 1 on the sections of a period that
    its Newton polygon shows. Only the factors that are left after the first try can ask for a period.
    """
    last = _fitted(sequences, variable, limits)
    if last.coordinates is not None:
        return [last]
    sufficient = sufficient_period(last.basis.rest)
    is_decided = last.basis.is_complete and sufficient == 1
    periods = periods_dividing(sufficient) if last.basis.is_complete else useful_periods(sequences[0].operator, limits)
    for m in periods[1:]:
        found = []
        for j in range(m):
            last = _fitted([subsequence(a, m, j, limits=limits) for a in sequences], variable, limits)
            if last.coordinates is None:
                break
            found.append(last)
        else:
            return found
        if is_decided := last.basis.is_complete and m % sufficient == 0:
            break
    if is_decided:
        return None
    check_period(sufficient)
    raise AlgebraicNumbersError(
        "undecided: a solution may need a sum with an algebraic term other than z^n in front of it"
    )


def _roots_in(word: Word) -> RootSum | None:
    return _roots_in(word.inner.word) if isinstance(word.inner, Sum) else word.inner


def _with_roots(word: Word, roots: RootSum) -> Word:
    inner = word.inner
    return Word(word.kernel, inner._replace(word=_with_roots(inner.word, roots)) if isinstance(inner, Sum) else roots)


def _with_roots_joined(combination: Combination) -> Combination:
    """Words become one if they differ only by a constant, and in the weights of their sums over roots."""
    plain = [(word, f) for word, f in combination.items() if _roots_in(word) is None]
    marked = [(word, f, roots) for word, f in combination.items() if (roots := _roots_in(word))]
    groups = groupby(lambda e: (_with_roots(e[0], evolve(e[2], weights=())), e[1] / e[1].content), marked)
    for (word, weight), alike in groups.items():
        total = combined_weights([(roots, from_fmpq(f.content.top[0])) for _, f, roots in alike])
        plain += [(_with_roots(word, total), weight)] if any(total.weights) else []
    return collected(plain)


def _with_best_starts(combination: Combination, variable: str, limits: Limits) -> Combination:
    """A sum starts one index later, if its first summand only cancels another word. Harmonic numbers stay."""
    for word, weight in list(combination.items()):
        if isinstance(inner := word.inner, Sum) and not (inner.is_harmonic or inner.green):
            body = [as_product(inner.weight, inner.word, variable, limits)]
            (first,) = values(body, range(defined_from(body), defined_from(body) + 1), limits)
            later = word._replace(inner=inner._replace(skipped=1))
            pairs = [(later if other == word else other, f) for other, f in combination.items()]
            combination = min(
                combination, collected([*pairs, (Word(word.kernel), weight * Rational(first))]), key=length
            )
    return combination


def written(basis: Basis, coordinates: Sequence[fmpq], variable: str, limits: Limits) -> list[Product]:
    """The combination with these coordinates, as it is printed."""
    pairs = zip(basis.members, coordinates, strict=True)
    total = collected((word, f * Rational(c)) for member, c in pairs for word, f in member.items())
    shortest = _with_best_starts(with_best_ends(_with_roots_joined(total)), variable, limits)
    return _products(shortest, variable, limits)


def proved_start(sequence: Recurrence, sections: Sequence[Sequence[Product]], limits: Limits) -> int:
    """The least index from which the interlacing of the sections is the sequence. They must be equal in the end."""
    m, offset = len(sections), sequence.offset
    parts = [subsequence(sequence, m, j, limits=limits) for j in range(m)]
    starts: Any = [equal_from(part, products, limits) for part, products in zip(parts, sections, strict=True)]
    confirm(None not in starts, "a solution")
    proved, low = max(m * max(starts), offset), offset // m
    tables = [values(products, range(low, proved // m + 1), limits) for products in sections]
    terms: Sequence[Number] = sequence.terms(proved - offset, limits=limits)
    return max(
        (n + 1 for n, a in enumerate(terms, offset) if tables[n % m][n // m - low] != to_fmpq(a)), default=offset
    )

"""The symbols of a formula. The index of a sum or a product is *bound* in its body, and any other symbol is *free*."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, count
from typing import cast

from attrs import evolve

from oreterm.formulas import build
from oreterm.formulas.nodes import Formula, Indexed, Monomial, SumOverRoots, Symbol
from rewriting import fold


def free_symbols(formula: Formula) -> frozenset[str]:
    """The names of the free symbols."""

    def combine(node: Formula, below: Sequence[frozenset[str]]) -> frozenset[str]:
        if isinstance(node, Indexed):
            body, index, first, last = below
            return (body - index) | first | last
        if isinstance(node, SumOverRoots):
            body, index, polynomial = below
            return (body | polynomial) - index
        if isinstance(node, Monomial):
            return frozenset(name for name, _ in node.powers)
        return frozenset([node.name]) if isinstance(node, Symbol) else frozenset().union(*below)

    return fold(combine, formula)


def _in_monomial(monomial: Monomial, values: Mapping[str, Formula]) -> Formula:
    """It stays one leaf if its symbols are only renamed."""
    powers = [(values.get(name, Symbol(name)), exponent) for name, exponent in monomial.powers]
    renamed = tuple((base.name, exponent) for base, exponent in powers if isinstance(base, Symbol))
    if len(renamed) == len(powers):
        return evolve(monomial, powers=renamed)
    return build.mul(build.number(monomial.coefficient), *(build.power(base, exponent) for base, exponent in powers))


def replaced(formula: Formula, values: Mapping[str, Formula]) -> Formula:
    """The formula with these values for free symbols. An index that would capture a symbol of a value is renamed."""
    if isinstance(formula, Symbol):
        return values.get(formula.name, formula)
    if isinstance(formula, Monomial):
        return _in_monomial(formula, values)
    if not isinstance(formula, Indexed | SumOverRoots):
        return formula.with_children(tuple(replaced(child, values) for child in formula.children))
    old = cast(Symbol, formula.index).name
    taken = free_symbols(formula).union(*map(free_symbols, values.values()))
    spares = (f"{old[0]}{number}" for number in count(1))
    index = Symbol(next(name for name in chain([old], spares) if name not in taken))
    inner = {**values, old: index}
    body = replaced(formula.body, inner)
    if isinstance(formula, SumOverRoots):
        return SumOverRoots(body, index, replaced(formula.polynomial, inner))
    first, last = replaced(formula.first, values), replaced(formula.last, values)
    return evolve(formula, body=body, index=index, first=first, last=last)


def apart_from(names: Iterable[str], formula: Formula) -> Formula:
    """The formula with no index that has one of these names."""
    unchanged = {name: Symbol(name) for name in names}
    return replaced(formula, unchanged) if unchanged else formula

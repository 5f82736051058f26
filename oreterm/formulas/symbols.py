"""The symbols of a formula. The index of a sum or a product is *bound* in its body, and any other symbol is *free*."""

from collections.abc import Mapping, Sequence
from itertools import chain, count

from attrs import evolve

from oreterm.formulas.nodes import Formula, Indexed, Symbol
from rewriting import fold


def free_symbols(formula: Formula) -> frozenset[str]:
    """The names of the free symbols."""

    def combine(node: Formula, below: Sequence[frozenset[str]]) -> frozenset[str]:
        if isinstance(node, Indexed):
            body, index, first, last = below
            return (body - index) | first | last
        return frozenset([node.name]) if isinstance(node, Symbol) else frozenset().union(*below)

    return fold(combine, formula)


def replaced(formula: Formula, values: Mapping[str, Formula]) -> Formula:
    """The formula with these values for free symbols. An index that would capture a symbol of a value is renamed."""
    if isinstance(formula, Symbol):
        return values.get(formula.name, formula)
    if not isinstance(formula, Indexed):
        return formula.with_children(tuple(replaced(child, values) for child in formula.children))
    taken = free_symbols(formula).union(*map(free_symbols, values.values()))
    spares = (f"{formula.index_name[0]}{number}" for number in count(1))
    name = next(name for name in chain([formula.index_name], spares) if name not in taken)
    body = replaced(formula.body, {**values, formula.index_name: Symbol(name)})
    first, last = replaced(formula.first, values), replaced(formula.last, values)
    return evolve(formula, body=body, index=Symbol(name), first=first, last=last)

"""The nodes that a generating function has beside numbers, sums, products, powers and calls.

In a normal formula every exponent is a number, and every name has given way to what it means.
"""

from collections.abc import Sequence
from fractions import Fraction

from attrs import frozen

from oreterm.errors import DomainError, ParseError
from oreterm.formulas.nodes import Add, Call, Compound, Constant, Formula, Mul, Pow
from oreterm.rings import Number
from rewriting.trees import fold_shared


@frozen
class Variable(Formula):
    """The variable of the series, whichever letter the text has for it."""


@frozen
class Unknown(Formula):
    """The series that an equation is about."""


@frozen
class HypergeometricCall(Call):
    """The series pFq with these upper and lower parameters, at its one argument."""

    tops: tuple[Fraction, ...]
    bottoms: tuple[Fraction, ...]


@frozen
class ImplicitSeries(Compound):
    """The series at which `equation` vanishes. The `Unknown` in that is its own.

    argument: what has been put for the variable, in the equation too.
    starts: the values at 0 that the text gives.
    """

    equation: Formula
    argument: Formula
    starts: tuple[Number, ...]


def refusal(formula: Formula, cause: str) -> DomainError:
    """The error for a part of a formula."""
    return DomainError(f"{cause}, at position {formula.position}")


def exponent_of(power: Pow) -> Fraction:
    """The exponent of a power in a normal formula."""
    assert isinstance(power.exponent, Constant)
    return Fraction(power.exponent.value)


def difference(left: Formula, right: Formula) -> Formula:
    """The formula that vanishes where the two are equal."""
    return Add((left, Mul((Constant(-1), right), position=right.position)), position=left.position)


def has_unknown(formula: Formula) -> bool:
    """Whether the formula has the unknown, other than that of an implicit series in it."""

    def combine(node: Formula, below: Sequence[bool]) -> bool:
        return isinstance(node, Unknown) or (any(below) and not isinstance(node, ImplicitSeries))

    return fold_shared(combine, formula)


def substituted(formula: Formula, leaf: type[Formula], argument: Formula) -> Formula:
    """The formula with the argument in place of each leaf of that class."""

    def combine(node: Formula, parts: Sequence[Formula]) -> Formula:
        if isinstance(node, ImplicitSeries) and has_unknown(argument):
            raise ParseError("a series that an equation defines cannot stand in another equation", node.position)
        return argument if isinstance(node, leaf) else node.with_children(tuple(parts))

    return fold_shared(combine, formula)

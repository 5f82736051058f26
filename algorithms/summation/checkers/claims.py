"""A certificate as a value, and its check."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from attrs import frozen

from algorithms.summation.checkers.atoms import Strip
from algorithms.summation.checkers.edges import Telescoping, check_shifts, is_telescoping
from algorithms.summation.checkers.evaluation import Evaluator
from algorithms.summation.checkers.functions import Functions, as_integer
from algorithms.summation.checkers.reduction import Coefficients, Reducer, Shifts, annihilated_from
from algorithms.summation.checkers.settings import Setting
from algorithms.summation.checkers.terms import K_ITSELF, Linear, composed, past_roots_in_n
from oreterm import DomainError, Limits, ParseError
from oreterm.formulas import nodes
from oreterm.formulas.functions import function_rules
from oreterm.formulas.nodes import Formula
from oreterm.formulas.symbols import free_symbols
from oreterm.native import Fractional
from rewriting import fold, innermost

# The coefficients of an operator, from the lowest shift up, or the C_t of a telescoper.
Formulas = tuple[Formula, ...]


class InvalidProofError(DomainError):
    """A certificate does not prove its claim."""


@frozen
class Claim:
    """From `start` on, the two sides have values, and the operator annihilates their difference.

    An identity has the operator 1. The recurrence of a formula has 0 as its right side.
    """

    left: Formula
    right: Formula
    operator: Formulas
    letter: str
    start: int
    binomials: str

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(sorted((free_symbols(self.left) | free_symbols(self.right)) - {self.letter}))

    @property
    def names(self) -> tuple[str, ...]:
        """Those of the variables k, n and i, and of the parameters."""
        taken = (self.letter, *self.parameters)
        k, i, *_ = (name for name in ("k", "j", "i", *(f"k{d}" for d in range(len(taken)))) if name not in taken)
        return k, self.letter, i, *taken[1:]

    def setting(self, limits: Limits) -> Setting:
        return Setting(self.parameters, self.binomials, limits)

    def difference(self, limits: Limits) -> Formula:
        """The left side minus the right side, as a normal formula."""
        return innermost(function_rules(limits))(nodes.Add((self.left, nodes.Neg(self.right))))


@frozen
class Evidence:
    """What a search has found for a claim.

    telescopers: for each strip, L and the C_t.
    annihilators: for each inner factor, and last for what the claim calls 0, an operator that annihilates it.
    """

    telescopers: tuple[tuple[Formulas, Formulas], ...]
    annihilators: tuple[Formulas, ...]


def as_fraction(formula: Formula, names: Sequence[str], setting: Setting) -> Fractional:
    """A formula with nothing but arithmetic in it."""
    symbols = dict(zip(names, map(Fractional.whole, setting.context.gens()), strict=True))
    one, sizes = setting.number(1), Functions(setting, bool, is_formal=True)
    del symbols[names[2]]

    def power(base: Fractional, exponent: int) -> Fractional:
        sizes.check_power(base, abs(exponent))
        return base**exponent

    def value(node: Formula, parts: Sequence[Fractional]) -> Fractional:
        match node:
            case nodes.Constant(number):
                return setting.number(number)
            case nodes.Symbol(name) if name in symbols:
                return symbols[name]
            case nodes.Monomial(c, powers) if all(name in symbols for name, _ in powers):
                return math.prod((power(symbols[name], e) for name, e in powers), start=setting.number(c))
            case nodes.Add():
                sizes.check_product([Fractional.whole(x.denominator) for x in parts if not x.denominator.is_one()])
                return sum(parts, one * 0)
            case nodes.Mul():
                sizes.check_product(parts)
                return math.prod(parts, start=one)
            case nodes.Neg():
                return -parts[0]
            case nodes.Div() if parts[1]:
                return parts[0] / parts[1]
            case nodes.Pow() if (e := as_integer(parts[1])) is not None and e >= 0:
                return power(parts[0], e)
        raise InvalidProofError(f"an operator or a certificate is no rational function of {', '.join(symbols)}")

    return fold(value, formula)


def as_operator(coefficients: Formulas, names: Sequence[str], setting: Setting) -> Coefficients:
    operator = [as_fraction(c, names, setting) for c in coefficients]
    if not operator or not operator[-1] or any(c.numerator.degrees()[0] > 0 or c.denominator != 1 for c in operator):
        raise InvalidProofError(
            f"an operator needs polynomials in {names[1]} as coefficients, of which the last is not 0"
        )
    return operator


class _Stored:
    """An `Advisor` that tries what the evidence holds."""

    def __init__(self, evidence: Evidence, names: Sequence[str], setting: Setting) -> None:
        self.limits = setting.limits
        self.annihilators = [as_operator(operator, names, setting) for operator in evidence.annihilators]
        self.telescopers = [
            Telescoping(as_operator(operator, names, setting), [as_fraction(c, names, setting) for c in certificate])
            for operator, certificate in evidence.telescopers
        ]

    def telescoping(self, strip: Strip, inner: Coefficients) -> Telescoping:
        for found in self.telescopers:
            check_shifts(strip.kernel, strip.rational, len(found.operator) - 1, self.limits)
            if is_telescoping(strip.kernel, strip.rational, inner, found):
                return found
        raise InvalidProofError("for one of the sums, no telescoper satisfies its identity")

    def annihilator(self, shifts: Shifts) -> tuple[Coefficients, int]:
        for operator in self.annihilators:
            if (start := annihilated_from(shifts, operator)) is not None:
                return operator, start
        raise InvalidProofError("no operator of the certificate annihilates the formula")


class Derivation(NamedTuple):
    """A proof that has been checked. The annihilator is regular from `start` on, and the values were computed."""

    shifts: Shifts
    annihilator: Coefficients
    start: int
    evaluated: range


def image_at(operator: Coefficients, values: Sequence[Fractional], n: int) -> Fractional:
    """The operator at n, applied to the values from that index on."""
    products = (composed(c, K_ITSELF, Linear(0, 0, n)) * value for c, value in zip(operator, values, strict=False))
    return sum(products, operator[0] * 0)


def derivation(claim: Claim, evidence: Evidence, limits: Limits) -> Derivation:
    """Check a proof, or raise an error that says what is wrong with it.

    What the claim calls 0 satisfies a recurrence from some n on. Past the roots of its leading coefficient, as many
    zeros in a row as its order are followed by zeros alone. All earlier values are computed.
    """
    setting, formula = claim.setting(limits), claim.difference(limits)
    operator, advisor = as_operator(claim.operator, claim.names, setting), _Stored(evidence, claim.names, setting)
    try:
        shifts = Shifts(formula, claim.letter, Reducer(setting, advisor), operator)
        annihilator, start = advisor.annihilator(shifts)
    except ArithmeticError:
        raise InvalidProofError("a certificate has a pole on the edge of its sum, or an operator is singular") from None
    start = max(start, claim.start, past_roots_in_n(annihilator[-1].numerator))
    evaluated = range(claim.start, start + len(annihilator) - 1)
    values = Evaluator(setting).values(formula, claim.letter, range(claim.start, evaluated.stop + len(operator) - 1))
    for place, n in enumerate(evaluated):
        if image_at(operator, values[place : place + len(operator)], n):
            raise InvalidProofError(f"the claim fails at {claim.letter} = {n}")
    return Derivation(shifts, annihilator, start, evaluated)


def is_proof(claim: Claim, evidence: Evidence, limits: Limits) -> bool:
    """Whether the evidence proves the claim. A `LimitError` leaves that open."""
    try:
        derivation(claim, evidence, limits)
    except (DomainError, ParseError):
        return False
    return True

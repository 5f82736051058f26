"""Linear expressions in an unknown sequence or function, with denominators."""

from collections.abc import Mapping, Sequence
from functools import reduce
from types import MappingProxyType
from typing import Any, NamedTuple

from oreterm import sparse
from oreterm.errors import DomainError, ParseError
from oreterm.limits import Limits
from oreterm.native import Native, Row, ops, rows
from oreterm.operators import Algebra, skew, to_row
from oreterm.polynomials import native
from oreterm.terms import normalize
from oreterm.text.expressions.grammar import parse_expression
from oreterm.text.lexing.symbols import check_symbols, coefficient_names, symbols
from oreterm.text.lexing.tokens import Token, split_names


class Form(NamedTuple):
    """(linear(unknown) + free + Σ forced[g]·g)/denominator.

    The columns of `linear` are shifts, or orders of derivatives. Only a recurrence has `forced` terms.
    """

    linear: Row
    free: Row
    denominator: Native
    forced: Mapping[Any, Native] = MappingProxyType({})


def _raised(f: Native, exponent: int) -> Native:
    """f^exponent. FLINT would expand x^e by the binomial theorem, in memory that grows as e²."""
    if ops.degree(f) == 1 and f == ops.raised(ops.lead(f), 1):
        return ops.raised(ops.lead(f) ** exponent, exponent)
    return f**exponent


def _check_reach(factors: Sequence[Form]) -> None:
    """Refuse `d/dx y x`, where the derivation may or may not act on the last factor."""
    for place, factor in enumerate(factors):
        is_derived = factor.linear and any(max(before.free, default=0) for before in factors[:place])
        if is_derived and any(ops.degree(f) > 0 for after in factors[place + 1 :] for f in after.free.values()):
            raise DomainError("it is ambiguous how far the derivation acts; use brackets, or put the factor first")


class Forms:
    """Builds a `Form`, and notes in `divisors` everything that was divided by."""

    def __init__(self, algebra: Algebra, limits: Limits) -> None:
        self.algebra, self.limits, self.rule = algebra, limits, skew(algebra)
        named = {name: to_row(normalize(algebra, term)) for name, term in symbols(algebra).items()}
        self.has_derivations = algebra.kind == "differential"  # A recurrence has its shifts in the unknown alone.
        allowed = named if self.has_derivations else coefficient_names(algebra)
        self.symbols = {name: named[name] for name in allowed}
        self.divisors: list[Native] = []

    def prepared(self, tokens: Sequence[Token]) -> list[Token]:
        """The tokens, all of whose names are symbols."""
        tokens = list(split_names(tokens, self.symbols))
        check_symbols(tokens, self.symbols, self.algebra)
        return tokens

    def read(self, tokens: Sequence[Token], end: int) -> Form:
        """The form of an expression."""
        return parse_expression(self.prepared(tokens), self, self.limits, end)

    def equation(self, tokens: Sequence[Token], end: int) -> Form:
        """The left side minus the right side, which is 0 if there is none."""
        signs = [place for place, token in enumerate(tokens) if token.kind == "="]
        if len(signs) > 1:
            raise ParseError("an equation has one = sign; separate equations by commas", tokens[signs[1]].position)
        if not signs:
            return self.read(tokens, end)
        self.prepared(tokens)  # so that an error names the unknown symbols of both sides
        left = self.read(tokens[: signs[0]], tokens[signs[0]].position)
        return self.sum([left, self.negative(self.read(tokens[signs[0] + 1 :], end))])

    def atom(self, token: Token) -> Form:
        one = self.rule.one
        if token.kind == "unknown":
            return Form({token.value: one}, {}, one)
        if token.kind == "number":
            return Form({}, rows.scaled(native(self.algebra.polynomial(token.value)), {0: one}), one)
        return Form({}, self.symbols[token.value], one)

    def negative(self, value: Form) -> Form:
        linear, free = rows.scaled(-1, value.linear), rows.scaled(-1, value.free)
        return Form(linear, free, value.denominator, rows.scaled(-1, value.forced))

    def sum(self, terms: Sequence[Form]) -> Form:
        common = reduce(ops.lcm, (term.denominator for term in terms))
        linear = rows.combination((common / term.denominator, term.linear) for term in terms)
        free = rows.combination((common / term.denominator, term.free) for term in terms)
        return Form(linear, free, common, rows.combination((common / term.denominator, term.forced) for term in terms))

    def _times(self, left: Form, right: Form) -> Form:
        if left.linear and right.linear:
            raise DomainError("the equation is nonlinear: it multiplies two unknown terms")
        if left.linear:
            left, right = right, left
            if max(left.free, default=0):
                raise DomainError("a derivation stands to the right of the unknown")
        if max(left.free, default=0) and ops.degree(right.denominator):
            raise DomainError("a derivation acts on a fraction; clear the denominator")
        linear, free = (self.rule.product(left.free, part) for part in (right.linear, right.free))
        return Form(linear, free, left.denominator * right.denominator)

    def product(self, factors: Sequence[Form]) -> Form:
        _check_reach(factors)
        tops = [sparse.row_shape(rows.combination([(1, factor.linear)], factor.free)) for factor in factors]
        if not self.has_derivations:
            tops = [shape._replace(order=0) for shape in tops]
        sparse.check_product(tops, self.limits)
        sparse.check_product([sparse.row_shape({0: factor.denominator}) for factor in factors], self.limits)
        result: Form = reduce(lambda right, left: self._times(left, right), reversed(factors))
        return result

    def quotient(self, top: Form, bottom: Form) -> Form:
        if bottom.linear:
            raise DomainError("the equation is nonlinear: it divides by an unknown term")
        if not bottom.free or max(bottom.free):
            raise DomainError("division by a derivation" if bottom.free else "division by zero")
        if max(top.free, default=0) and ops.degree(bottom.free[0]):
            raise DomainError("it is ambiguous on which side an operator is divided; clear the denominator")
        self.divisors.append(bottom.free[0])
        return self.product([Form({}, {0: bottom.denominator}, bottom.free[0]), top])

    def power(self, base: Form, exponent: int) -> Form:
        if exponent == 1:
            return base
        if base.linear:
            raise DomainError("the equation is nonlinear: it has a power of an unknown term")
        if exponent < 0:
            return self.quotient(Form({}, {0: self.rule.one}, self.rule.one), self.power(base, -exponent))
        if max(base.free, default=0) and ops.degree(base.denominator):
            raise DomainError("a derivation acts on a fraction; clear the denominator")
        for part in (base.free, {0: base.denominator}):
            sparse.check_power(sparse.row_shape(part), exponent, self.limits)
        if list(base.free) == [0]:
            return Form({}, {0: _raised(base.free[0], exponent)}, _raised(base.denominator, exponent))
        return Form({}, self.rule.power(base.free, exponent), _raised(base.denominator, exponent))


def normal_sides(linear: Row, free: Native) -> tuple[Row, Native]:
    """(E, p) for the equation E(unknown) = p, without content and with a normal leading coefficient."""
    scale = ops.gcd([rows.content(linear), free] if free else [rows.content(linear)]) * ops.unit(rows.top(linear))
    return rows.divided(linear, scale), -free / scale

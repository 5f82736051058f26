"""Expressions in a recurrence, which may hold binomials, factorials and powers such as (-1)^n."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, cast

from oreterm import sparse
from oreterm.conversion import change_ring
from oreterm.equations.forcing import FactorialPower, merged
from oreterm.errors import DomainError
from oreterm.limits import Limits
from oreterm.native import Native, Row, factorial, ops, rows
from oreterm.operators import Algebra
from oreterm.polynomials import like
from oreterm.rings import QQ, ZZ, Number
from oreterm.text.expressions.calls import DEEPEST, with_calls
from oreterm.text.expressions.forms import Form, Forms
from oreterm.text.lexing.tokens import Token

VARYING_COEFFICIENT = (
    "a coefficient has a factorial or a varying exponent, and so is no polynomial "
    "(with the ring QQ, 2^n makes a q-recurrence)"
)


class Growth(NamedTuple):
    """base^n·Π (a·n + b)!^e, which is a `Forcing` without its polynomial.

    It is a key in every product of forms, where the hash of a whole term would double the time.
    """

    base: Fraction = Fraction(1)
    factorials: tuple[FactorialPower, ...] = ()

    def times(self, other: "Growth") -> "Growth":
        return Growth(self.base * other.base, merged(self.factorials + other.factorials))

    def inverse(self) -> "Growth":
        return Growth(1 / self.base, tuple((a, b, -e) for a, b, e in self.factorials))


def _bits(number: Fraction) -> int:
    return number.numerator.bit_length() + number.denominator.bit_length() - 2


def _parts(form: Form) -> Mapping[Growth, Native]:
    return {**form.forced, Growth(): form.free[0]} if form.free else form.forced


class SequenceForms(Forms):
    """Builds a `Form` whose `forced` terms are keyed by their `Growth`."""

    def __init__(self, algebra: Algebra, limits: Limits) -> None:
        super().__init__(algebra, limits)
        self.letter, self.depth = algebra.variable, 0

    def prepared(self, tokens: Sequence[Token]) -> list[Token]:
        return super().prepared(with_calls(tokens, [self.letter]))

    def read(self, tokens: Sequence[Token], end: int) -> Form:
        self.depth += 1
        if self.depth > DEEPEST:
            raise DomainError("too many functions stand inside one another")
        form = super().read(tokens, end)
        self.depth -= 1
        return form

    def atom(self, token: Token) -> Form:
        if token.kind != "call":
            return super().atom(token)
        arguments = [self.read(part, token.position) for part in token.value.arguments]
        if any(argument.linear for argument in arguments):
            raise DomainError(f"the equation is nonlinear: it has a {token.value.name} of an unknown term")
        if token.value.name == "binomial":
            return self._binomial(*arguments)
        if token.value.name == "power":
            return self._exponential(*arguments)
        slope, constant = self.line(arguments[0], "the argument of a factorial")
        return self._factorial(slope, constant - (token.value.name == "gamma"))

    def _integer(self, value: int) -> Form:
        return super().atom(Token("number", value, 0))

    def numbers(self, form: Form) -> list[Fraction] | None:
        """The coefficients of a form that is a polynomial over Q, from the constant on; else None."""
        if form.linear or form.forced or ops.degree(form.denominator) or self.algebra.ring.characteristic:
            return None
        parts = (form.denominator, form.free.get(0, self.rule.one * 0))
        try:
            below, above = (change_ring(like(self.algebra.sigma_x, f), QQ) for f in parts)
        except DomainError:
            return None
        return [Fraction(cast(Number, c)) for c in (above / below).coefficients]

    def line(self, form: Form, what: str) -> tuple[int, int]:
        """(a, b) for a form a·n + b with integers a and b."""
        numbers, n = self.numbers(form), self.algebra.variable
        if numbers is None or len(numbers) > 2 or any(c.denominator != 1 for c in numbers):
            raise DomainError(f"{what} must be a*{n} + b with integers a and b, in characteristic 0")
        constant, slope = [*map(int, numbers), 0, 0][:2]
        self.limits.check("exponent", max(abs(slope), abs(constant)), what)
        return slope, constant

    def _form(self, linear: Row, parts: Mapping[Growth, Native], denominator: Native) -> Form:
        forced = {growth: f for growth, f in parts.items() if growth != Growth()}
        if forced and self.algebra.ring not in (ZZ, QQ):
            raise DomainError(f"a factorial or a varying exponent needs ZZ or QQ, not {self.algebra.ring}")
        return Form(linear, {0: parts[Growth()]} if Growth() in parts else {}, denominator, forced)

    def _growing(self, growth: Growth) -> Form:
        for a, _, e in growth.factorials:
            self.limits.check("order", a * abs(e), "the degree that a factorial adds to the operator")
        return self._form({}, {growth: self.rule.one}, self.rule.one)

    def _factorial(self, slope: int, constant: int) -> Form:
        if slope < 0 or (not slope and constant < 0):
            raise DomainError("the argument of a factorial must not be negative, nor fall")
        self.limits.check("size", abs(constant) * constant.bit_length(), "the estimated size of a factorial in bits")
        if not slope:
            return self._integer(int(factorial(constant)))
        return self._growing(Growth(factorials=((slope, constant, 1),)))

    def _exponential(self, base: Form, exponent: Form) -> Form:
        (slope, constant), numbers = self.line(exponent, "an exponent"), self.numbers(base)
        if numbers is None or len(numbers) != 1:
            raise DomainError("under an exponent that varies there must be a number other than 0")
        self.limits.check("size", _bits(numbers[0]) * abs(slope), "the estimated size of a power in bits")
        return self.product([self.power(base, constant), self._growing(Growth(numbers[0] ** slope))])

    def _binomial(self, top: Form, bottom: Form) -> Form:
        slope, count = self.line(bottom, "the second argument of a binomial")
        if slope:
            a, b = self.line(top, "the first argument of a binomial")
            if a < slope or slope < 0:
                raise DomainError("a binomial must have a second argument that grows no faster than its first")
            if a > slope:
                below = self.product([self._factorial(slope, count), self._factorial(a - slope, b - count)])
                return self.quotient(self._factorial(a, b), below)
            count = b - count
        if count < 0:
            return self._integer(0)
        self.limits.check("order", count, "the degree of a binomial")
        falling = [self.sum([top, self._integer(-k)]) for k in range(count)]
        return self.quotient(self.product([self._integer(1), *falling]), self._integer(int(factorial(count))))

    def _times(self, left: Form, right: Form) -> Form:
        if not left.forced and not right.forced:
            return super()._times(left, right)
        if (left.linear and right.forced) or (left.forced and right.linear):
            raise DomainError(VARYING_COEFFICIENT)
        shapes = [sparse.row_shape(dict(enumerate(_parts(form).values()))) for form in (left, right)]
        sparse.check_product(shapes, self.limits)
        self.limits.check("order", len(left.forced) * len(right.forced), "the number of terms on the right side")
        pairs = ((f, {g.times(h): e}) for g, f in _parts(left).items() for h, e in _parts(right).items())
        plain = super()._times(left, right)
        return self._form(plain.linear, rows.combination(pairs), plain.denominator)

    def quotient(self, top: Form, bottom: Form) -> Form:
        if not bottom.forced or bottom.linear:
            return super().quotient(top, bottom)
        if len(_parts(bottom)) > 1:
            raise DomainError("a divisor is a sum with a factorial or a varying exponent")
        ((growth, factor),) = bottom.forced.items()
        top = self.product([top, self._growing(growth.inverse())])
        return super().quotient(top, Form({}, {0: factor}, bottom.denominator))

    def power(self, base: Form, exponent: int) -> Form:
        if not base.forced or base.linear or exponent < 0:
            return super().power(base, exponent)
        self.limits.check("order", exponent, "the exponent of a term that is no polynomial")
        size = exponent * max(_bits(growth.base) for growth in base.forced)
        self.limits.check("size", size, "the estimated size of a power in bits")
        return self.product([self._integer(1), *[base] * exponent])

    def check_square_brackets(self, value: Form) -> None:
        """Refuse `[n/2]`, which may be rounded down, unless that would change nothing or leave a constant."""
        if value.denominator == 1:
            return
        if (numbers := self.numbers(value)) is not None:
            values = (sum(c * n**i for i, c in enumerate(numbers)) for n in range(len(numbers)))
            is_plain = all(Fraction(number).denominator == 1 for number in values)
        else:
            is_plain = set(_parts(value)) == {Growth()} and ops.degree(value.free[0]) <= ops.degree(value.denominator)
        if value.linear or not is_plain:
            raise DomainError("square brackets around a quotient may mean rounding; use round ones")

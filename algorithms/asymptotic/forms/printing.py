"""The parts of an expansion as one formula: with n! or by Stirling's formula, and with complex pairs in real form."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from attrs import evolve
from flint import acb, arb, fmpq, fmpq_poly

from algorithms.asymptotic.forms.numbers import Names
from algorithms.asymptotic.forms.products import PI, Quotient
from algorithms.asymptotic.parts import Part
from algorithms.asymptotic.proof.sizes import Growth
from algorithms.asymptotic.shapes import in_steps
from algorithms.common import series
from algorithms.common.algebraic_numbers import Algebraic, AlgebraicNumber, plus
from algorithms.common.balls import Ball, bits_for, from_ball, precision, real_ball, to_ball
from oreterm.formulas import build
from oreterm.formulas.nodes import Add, Brackets, Call, Constant, Div, Formula, Neg, Pow
from oreterm.native import from_fmpq, to_fmpq
from oreterm.rings import Number

# How a number is shown: as itself, or by its real part or its imaginary part.
_View = Callable[[Algebraic], Formula]


def _bits(ball: Ball) -> int:
    return bits_for(ball.digits) + 64


def _combination(pairs: Sequence[tuple[fmpq, Algebraic]]) -> Algebraic:
    """Σ q·x, for numbers in one field."""
    field = next((x.embedding for _, x in pairs if isinstance(x, AlgebraicNumber)), None)
    total = sum(
        (q * (x.element if isinstance(x, AlgebraicNumber) else series.as_polynomial([x])) for q, x in pairs),
        fmpq_poly(),
    )
    return field.number(total) if field else from_fmpq(total[0])


def by_stirling(part: Part) -> Part:
    """The same part, where (n/e)^n stands in the place of n!.

    n! = (n/e)^n·sqrt(2πn)·exp(Σ B_(k+1)/(k·(k + 1)·n^k)), with the Bernoulli numbers B.
    """
    half, count = part.factorial_power / 2, len(part.coefficients[0])
    if not half:
        return part
    logarithm = fmpq_poly([0, *(fmpq.bernoulli(k + 1) / (k * (k + 1)) for k in range(1, count))])
    factor = in_steps(series.exponential(logarithm * to_fmpq(part.factorial_power), count), part.ramification)
    rows = [
        [_combination([(factor[k - j], row[j]) for j in range(k + 1)]) for k in range(count)]
        for row in part.coefficients
    ]
    with precision(_bits(part.constant)):
        value = from_ball(part.constant) * (2 * arb.pi()) ** real_ball(half)
    form = part.closed_form and part.closed_form.times([(2, half), (PI, half)])
    constant = to_ball(value if part.constant.imag else value.real)
    return evolve(
        part,
        constant=constant,
        exponent=plus(part.exponent, half),
        coefficients=tuple(map(tuple, rows)),
        closed_form=form,
    )


def _fraction(formula: Formula) -> Quotient:
    """A number with its denominator below the line."""
    match formula:
        case Neg():
            return Quotient.product([Quotient([build.number(-1)]), _fraction(formula.operand)])
        case Constant():
            return Quotient([Constant(formula.value.numerator)], [Constant(formula.value.denominator)])
        case Div():
            return Quotient([formula.top], [formula.bottom])
    return Quotient([formula])


def _rational(formula: Formula) -> Number | None:
    sign, size = build.unsigned(formula)
    return sign * size.value if isinstance(size, Constant) else None


def _conjugate(x: Algebraic) -> Algebraic:
    return x.conjugate() if isinstance(x, AlgebraicNumber) else x


class Writer(NamedTuple):
    """Formulas in the index n. If `stirling`, the parts come from `by_stirling`. If n `is_small`, series rise."""

    n: Formula
    names: Names
    digits: int
    stirling: bool = False
    is_small: bool = False

    def _term(self, c: Formula, *factors: Quotient) -> Formula:
        return build.ZERO if c == build.ZERO else Quotient.product([_fraction(c), *factors]).formula()

    def _power(self, exponent: Formula) -> Quotient:
        e = _rational(exponent)
        return Quotient([Pow(self.n, exponent)]) if e is None else Quotient.of_power(self.n, e)

    def monomial(self, p: Number, m: int) -> Quotient:
        """log(n)^m/n^p, or log(n)^m·n^p for a small n."""
        p = -p if self.is_small else p
        base = Brackets(self.n) if p == -1 and isinstance(self.n, Add) else self.n
        return Quotient.product([Quotient.of_power(base, -p), Quotient.of_power(Call((self.n,), "log"), m)])

    def _series(self, part: Part, view: _View) -> Formula:
        return build.add(*(self._term(view(c), self.monomial(p, m)) for p, m, c in part.terms))

    def _exponential(self, h: Growth, view: _View) -> Formula:
        return build.add(*(self._term(view(c), Quotient.of_power(self.n, e)) for e, c in h.exponential))

    def _shape(self, h: Growth, base: Formula, view: _View) -> Quotient:
        kappa, argument = h.factorial_power, self._exponential(h, view)
        factorial = Quotient.of_power(Call((self.n,), "factorial"), kappa)
        if self.stirling and kappa:
            power = [Pow(self.n, self._term(Constant(abs(kappa)), Quotient([self.n])))]
            factorial = Quotient(power) if kappa > 0 else Quotient((), power)
            argument = build.add(argument, self._term(build.number(-kappa), Quotient([self.n])))
        # The OEIS writes ((1 + sqrt(5))/2)^n, but 3^n/2^n.
        fraction = _fraction(base) if _rational(base) is not None else Quotient([base])
        top, bottom = ([Pow(b, self.n)] if (b := build.mul(*side)) != build.ONE else [] for side in fraction)
        exponential = Quotient([] if argument == build.ZERO else [Call((argument,), "exp")])
        return Quotient.product([Quotient(top, bottom), factorial, exponential, self._power(view(h.exponent))])

    def size(self, h: Growth) -> Quotient:
        """The modulus of a shape."""
        return self._shape(h, self.names.modulus(h.base), self.names.real_part)

    def _decimal(self, ball: Ball) -> Formula:
        return ball.formula() if 0 in ball else ball.midpoint(self.digits)

    def single(self, part: Part, rest: Formula = build.ZERO) -> Formula:
        """One part, with `rest` at the end of its series."""
        form, view = part.closed_form, self.names.number
        constant = form.quotient(self.names) if form else Quotient([self._decimal(part.constant)])
        front = Quotient.product([constant, self._shape(part.growth, view(part.base), view)])
        return self._times(front, build.add(self._series(part, view), rest))

    def _times(self, front: Quotient, last: Formula) -> Formula:
        if len(build.summands(last)) > 1:
            return build.mul(front.formula(), last)
        return Quotient.product([front, Quotient([last])]).formula()

    def pair(self, part: Part) -> Formula:
        """A part and its conjugate: 2·|C·h|·(Re F·cos θ - Im F·sin θ), where θ is the argument of C·h."""
        names, h = self.names, part.growth
        if part.closed_form:
            doubled = part.closed_form.times([(2, Fraction(1))])
            amplitude, phase = doubled.modulus(names), doubled.argument(names)
        else:
            with precision(_bits(part.constant)):
                value = from_ball(part.constant)
                # Arb's argument jumps on the negative axis, so the left half plane is turned first.
                angle = value.arg() if part.constant.real >= 0 else (-value).arg() + acb.pi().real
                amplitude, phase = (
                    Quotient([self._decimal(to_ball(2 * abs(value)))]),
                    to_ball(angle).midpoint(self.digits),
                )
        turning = self._term(names.argument(h.base), Quotient([self.n]))
        slowest = self._term(names.imaginary_part(h.exponent), self.monomial(0, 1))
        theta = build.add(turning, self._exponential(h, names.imaginary_part), slowest, phase)
        cosine = build.mul(self._series(part, names.real_part), Call((theta,), "cos"))
        sine = build.mul(self._series(part, names.imaginary_part), Call((theta,), "sin"))
        return self._times(Quotient.product([amplitude, self.size(h)]), build.add(cosine, build.negative(sine)))


def without_conjugates(parts: Sequence[Part]) -> Iterator[tuple[Part, bool]]:
    """Each part with whether it stands for a pair, of which the second is then left out."""
    left = list(parts)
    while left:
        part = left.pop(0)
        pairs = tuple((e, _conjugate(c)) for e, c in part.exponential)
        mirror = Growth(part.factorial_power, _conjugate(part.base), pairs, _conjugate(part.exponent))
        others = [] if 0 in part.constant else left
        twins = [other for other in others if other.log_power == part.log_power and other.growth == mirror]
        left = [other for other in left if other not in twins]
        yield part, bool(twins)

"""The asymptotic expansion of a sequence, with all that is known of its error."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from attrs import evolve, frozen
from flint import acb, arb

from algorithms.asymptotic.forms.numbers import Names
from algorithms.asymptotic.forms.printing import Writer, by_stirling, without_conjugates
from algorithms.asymptotic.forms.products import Quotient
from algorithms.asymptotic.parts import Part
from algorithms.asymptotic.proof.sizes import Growth
from algorithms.common.algebraic_numbers import compare_real_parts, plus
from algorithms.common.balls import (
    Ball,
    RealBall,
    binary_length,
    bits_for,
    exact_value,
    precision,
    real_ball,
    rounded_up,
    to_ball,
)
from oreterm import ArgumentError, DomainError, Limits, Recurrence
from oreterm.digits import number_text
from oreterm.display import Printed, stacked, words
from oreterm.equations.guesses import confirmed_by
from oreterm.formulas import build
from oreterm.formulas.nodes import Applied, Call, Formula, Row, Sign, Symbol
from oreterm.formulas.printer import to_latex, to_text
from oreterm.limits import DEFAULT_LIMITS, PRODUCT, Size

_SIMILAR = Sign(" ~ ", r" \sim ")
_GUARD = 64


@frozen
class ErrorTerm:
    """factor·|growth(n)|·log(n)^log_power."""

    factor: Fraction
    growth: Growth
    log_power: int

    def at(self, n: int, bits: int) -> RealBall:
        with precision(bits):
            return real_ball(self.factor) * abs(self.growth.at(n, bits)) * arb(n).log() ** self.log_power


@frozen(repr=False)
class Expansion(Printed):
    """a(n) is the sum of the `parts`, largest first, and the `undecided` ones, up to `error(n)` from `valid_from`.

    undecided: parts above the error term whose ball holds 0.
    assumed_zero: exponentially larger parts whose ball holds 0. All else holds only if their constants are 0.
    error_term: None if the sequence ends in zeros, and then there are no parts.
    """

    sequence: Recurrence
    parts: tuple[Part, ...]
    undecided: tuple[Part, ...]
    assumed_zero: tuple[Part, ...]
    error_term: ErrorTerm | None
    valid_from: int
    terms: int
    digits: int

    def _against_first(self, part: Part) -> int:
        """The sign of the size of a part, less that of the first."""
        first = self.parts[0]
        return compare_real_parts(part.exponent, first.exponent) or part.log_power - first.log_power

    @property
    def leading(self) -> tuple[Part, ...]:
        """The parts of the same size as the first."""
        return tuple(part for part in self.parts if not self._against_first(part))

    @property
    def doubts(self) -> tuple[Part, ...]:
        """The parts that would be leading if their constants were not 0."""
        return (*self.assumed_zero, *(part for part in self.undecided if self._against_first(part) >= 0))

    @property
    def proved(self) -> bool:
        """Whether each constant is proved to lie in its ball, and the `leading` parts to be all of the largest ones."""
        return not self.doubts and self.sequence.confirmations is None

    def _bits(self, n: int, limits: Limits) -> int:
        if type(n) is not int:
            raise ArgumentError(f"an index is an int, not {type(n).__name__}")
        if n < 1:
            raise DomainError("an expansion has values only from the index 1 on")
        bits = bits_for(self.digits) + 2 * n.bit_length() + _GUARD
        # Γ takes about as many products as its precision has words.
        limits.check_work(Size(bits=bits), (bits // 64 + 1) * PRODUCT, "the value at this index")
        return bits

    def _ball(self, value: Any, limits: Limits) -> Ball:
        limits.check("size", binary_length(value), "the size in bits of the value at this index")
        return to_ball(value)

    def __call__(self, n: int, *, limits: Limits = DEFAULT_LIMITS) -> Ball:
        """The value of the truncated expansion. The radius comes from the constants, and does not include `error`."""
        bits = self._bits(n, limits)
        with precision(bits):
            return self._ball(sum((part.at(n, bits) for part in (*self.parts, *self.undecided)), acb(0)).real, limits)

    def error(self, n: int, *, limits: Limits = DEFAULT_LIMITS) -> Fraction:
        """A bound on the distance of a(n) from the truncated expansion, for n >= valid_from."""
        bits = self._bits(n, limits)
        if n < self.valid_from:
            raise DomainError(f"the error is bounded only from the index {number_text(self.valid_from)} on")
        with precision(bits):
            bound = self.error_term.at(n, bits).upper() if self.error_term else arb(0)
            return self._ball(bound, limits).real

    def enclosure(self, n: int, *, limits: Limits = DEFAULT_LIMITS) -> Ball:
        """A ball that holds a(n), for n >= valid_from."""
        error, value = self.error(n, limits=limits), self(n, limits=limits)
        with precision(_GUARD):
            return evolve(value, radius=exact_value((real_ball(value.radius) + real_ball(error)).upper()))

    def _writer(self, parts: Sequence[Part]) -> Writer:
        forms = (x for part in parts if part.closed_form for x in part.closed_form.numbers)
        names = Names.of(
            [*(x for part in parts for x in part.numbers), *forms], [self.sequence.letter, self.sequence.name]
        )
        return Writer(Symbol(self.sequence.letter), names, self.digits)

    def _sum(
        self, parts: Sequence[Part], stirling: bool, real: bool, guesses: bool, with_order: bool
    ) -> tuple[Formula, Names]:
        shown = [part.to_print(guesses) for part in parts]
        shown = list(map(by_stirling, shown)) if stirling else shown
        groups = list(without_conjugates(shown)) if real else [(part, False) for part in shown]
        writer = self._writer([part for part, _ in groups])._replace(stirling=stirling)
        summands = [writer.pair(part) if is_pair else writer.single(part) for part, is_pair in groups]
        if not with_order or not self.error_term:
            return build.add(*summands), writer.names
        first, gap, logarithms = shown[0], Fraction(self.terms, self.step), self.error_term.log_power
        if len(shown) == 1:
            return writer.single(first, Call((writer.monomial(gap, logarithms).formula(),), "O")), writer.names
        size = writer.size(first.growth._replace(exponent=plus(first.exponent, -gap)))
        order = Quotient.product([size, writer.monomial(0, logarithms)]).formula()
        return build.add(*summands, Call((order,), "O")), writer.names

    @property
    def step(self) -> int:
        """The s for which `terms` counts powers of n^(-1/s): the largest ramification of a leading part."""
        return max((part.ramification for part in self.leading), default=1)

    def formula(self, *, stirling: bool = False, real: bool = True, guesses: bool = True) -> Formula:
        total, names = self._sum((*self.parts, *self.undecided), stirling, real, guesses, with_order=self.terms > 1)
        term = Applied((Symbol(self.sequence.letter),), self.sequence.name, self.sequence.brackets)
        if not self.parts:
            return Row(
                (term, build.EQUALS, total, build.COMMA, term.parts[0], build.AT_LEAST, build.number(self.valid_from))
            )
        return names.explained(Row((term, _SIMILAR, total)))

    def caveats(self, doubts: Sequence[Part]) -> tuple[str, ...]:
        """The words for a guessed recurrence, and for taking the constants of these parts as 0."""
        remarks = []
        if self.sequence.confirmations is not None:
            remarks.append(f"a guess, as the recurrence is one, {confirmed_by(self.sequence.confirmations)}")
        for part in doubts:
            bare = evolve(part, constant=Ball(1), coefficients=((0,),) * part.log_power + ((1,),))
            writer = self._writer([bare])
            size = Quotient.product([writer.size(part.growth), writer.monomial(0, part.log_power)]).formula()
            bound = to_text(rounded_up(abs(part.constant.real) + abs(part.constant.imag) + part.constant.radius))
            where = to_text(writer.names.explained(size))
            remarks.append(f"not proved: a constant below {bound} is taken as 0, in a part of the size {where}")
        return tuple(dict.fromkeys(remarks))

    def remarks(self, *, guesses: bool = True) -> tuple[str, ...]:
        """Each thing in the formula that is not proved."""
        remarks = list(self.caveats(self.doubts))
        spares = [
            p.closed_form.spare_digits for p in self.parts if p.closed_form and p.closed_form.spare_digits is not None
        ]
        if spares and guesses:
            subject = "closed form of the constant is a guess" if len(spares) == 1 else "closed forms are guesses"
            remarks.append(f"the {subject}, with {min(spares)} spare digits")
        return tuple(remarks)

    def text(self, *, stirling: bool = False, real: bool = True, guesses: bool = True) -> str:
        """The formula in the notation of the OEIS, and below it the `remarks`.

        stirling: whether n! is replaced by Stirling's formula.
        real: whether a complex pair is written with a cosine.
        guesses: whether a guessed closed form stands in the place of the digits of a constant.
        """
        formula = to_text(self.formula(stirling=stirling, real=real, guesses=guesses))
        return "\n".join([formula, *(f"# {remark}" for remark in self.remarks(guesses=guesses))])

    def __str__(self) -> str:
        return self.text()

    def latex(self, *, stirling: bool = False, real: bool = True, guesses: bool = True) -> str:
        """LaTeX without dollar signs, with the options of `text`."""
        formula, remarks = (
            to_latex(self.formula(stirling=stirling, real=real, guesses=guesses)),
            self.remarks(guesses=guesses),
        )
        return stacked(formula, *(words(f"({remark})") for remark in remarks)) if remarks else formula

    def sympy(self, *, stirling: bool = False, real: bool = True, guesses: bool = False) -> Any:
        """The sum of the parts in SymPy. As it can carry no remark, it has guessed closed forms only on request."""
        total, names = self._sum(self.parts, stirling, real, guesses, with_order=False)
        return names.sympy(total)

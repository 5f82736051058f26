"""The search for the simplest description of a generating function."""

from typing import NamedTuple

from attrs import evolve

from algorithms.euclid.division import right_divide, right_divides
from algorithms.functions.algebraic import explicit_formula, rational_equation
from algorithms.functions.differential import integrated, with_conditions
from algorithms.functions.result import GeneratingFunction
from algorithms.functions.transcendence import by_growth, by_newton_polygon
from algorithms.generating.differential import free_exponents
from algorithms.generating.expansion import from_generating_function
from algorithms.guessing.algebraic import guess_algebraic
from algorithms.guessing.differential import guess_differential
from algorithms.inputs import RecurrenceLike, check_sizes
from algorithms.sequences.combinations import sequence_product
from algorithms.sequences.equality import same_sequence
from algorithms.sequences.regularity import annihilator, as_sequence, determined_after, proved_recurrence
from algorithms.sequences.translation import to_differential
from algorithms.solving.checkers import confirm
from algorithms.solving.least import least_recurrence, usual_terms
from oreterm import QQ, AlgebraicEquation, ArgumentError, DomainError, Limits, Operator, Polynomial, Recurrence
from oreterm.equations.scalars import bits as scalar_bits
from oreterm.limits import DEFAULT_LIMITS, PRODUCT, Size
from oreterm.rings import Number

_INVERSE_FACTORIALS = "n*a(n) = a(n-1), a(0) = 1"
# The numbers of terms that are guessed from: in a first try, and in the later ones.
_FEW_TERMS, _MORE_TERMS = 80, (250, 800)


def _from_zero(given: Recurrence, limits: Limits) -> Recurrence:
    """The sequence with zeros before its offset, and without the mark of a guess."""
    if given.offset < 0:
        raise DomainError("a power series has no term of negative index; start the sequence at 0 or later")
    limits.check("terms", given.offset, "the offset")

    def terms(number: int) -> list[Number]:
        return [*[0] * given.offset, *given.terms(max(number - given.offset, 0), limits=limits)][:number]

    return proved_recurrence(annihilator(given), given.holds_from, 0, terms, limits)


class _Series(NamedTuple):
    """A sequence from the index 0 on, the coefficients of its function, and a differential operator for that."""

    sequence: Recurrence
    coefficients: Recurrence
    operator: Operator
    exponential: bool
    limits: Limits

    def terms(self, count: int) -> tuple[Number, ...]:
        """So many coefficients beyond those that are exceptions, within the limit."""
        count = min(count + 2 * determined_after(self.coefficients), self.limits.terms)
        terms = self.coefficients.terms(count, limits=self.limits)
        bits = max(map(scalar_bits, terms))
        self.limits.check_work(Size(degree=count, bits=bits), PRODUCT, "guessing an equation")
        return terms

    def is_given_by(self, function: GeneratingFunction) -> bool:
        """The proof: the printed text is read back, and the two recurrences are compared."""
        degree = function.equation.degree if isinstance(function.equation, AlgebraicEquation) else 1
        read = from_generating_function(str(function), max_order=degree + 1, limits=self.limits)
        return same_sequence(read, self.sequence, limits=self.limits)

    def as_algebraic(self, equation: AlgebraicEquation) -> GeneratingFunction:
        plain = evolve(equation, confirmations=None, notes=())
        return GeneratingFunction(
            plain, explicit_formula(plain, self.coefficients, self.limits), self.exponential, True
        )

    def guessed_algebraic(self, count: int, max_degree: int) -> GeneratingFunction | None:
        """A proved equation that so many terms suggest."""
        terms = self.terms(count)
        guess = guess_algebraic(terms, max_degree=max_degree, max_terms=len(terms), limits=self.limits)
        # The series is known not to be rational, so a guess of degree 1 is wrong.
        if (
            guess is None
            or guess.degree == 1
            or not self.is_given_by(GeneratingFunction(guess, None, self.exponential, True))
        ):
            return None
        return self.as_algebraic(guess)

    def as_differential(self, left: Operator, right: Polynomial) -> GeneratingFunction:
        equation = with_conditions(left, right, self.coefficients, self.limits)
        return GeneratingFunction(equation, None, self.exponential, None)

    def least_operator(self, least: Recurrence) -> Operator:
        """The operator of the least order that is found: from either recurrence, or by a guess that is proved."""
        known = min(self.operator, to_differential(least, limits=self.limits), key=lambda L: (L.order, L.degree))
        known = known.algebra([c / known.common_factor for c in known.coefficients]).normalized()
        if known.order == 1:
            return known
        # Three times as many terms as the known operator has coefficients, as for the least recurrence.
        terms = self.terms(usual_terms(known))
        guess = guess_differential(terms, max_order=known.order, max_terms=len(terms), limits=self.limits)
        if guess is None or guess.left.order >= known.order or not right_divides(guess.left, known, self.limits):
            return known
        # With L = Q·G, the series G(y) solves Q. It is 0 if it vanishes beyond the last free exponent of Q.
        quotient = right_divide(known, guess.left, limits=self.limits)[0].numerator
        count = max([0, *free_exponents(quotient, self.limits)]) + 1
        y = Polynomial(QQ, "x", self.coefficients.terms(count + guess.left.order, limits=self.limits))
        return known if any(guess.left.over(QQ)(y).coefficients[:count]) else guess.left


def _not_rational(series: _Series, max_degree: int) -> GeneratingFunction:
    """Cheap tries come first, both to find an algebraic equation and to rule one out."""
    limits = series.limits
    least = least_recurrence(series.coefficients, limits=limits)
    if not (reason := by_newton_polygon(least, limits)):
        if found := series.guessed_algebraic(_FEW_TERMS, max_degree):
            return found
        reason = by_growth(least, limits)
    for count in () if reason else _MORE_TERMS:
        if found := series.guessed_algebraic(count, max_degree):
            return found
    operator = series.least_operator(least)
    lower = integrated(operator, series.coefficients, limits) if operator.order > 1 else ()
    function = series.as_differential(*next(iter(lower), (operator, operator.algebra.polynomial(0))))
    if reason:
        return evolve(function, algebraic=False, notes=(f"proved not to be algebraic: {reason}",))
    note = f"no algebraic equation of degree up to {max_degree} was found; that there is none is not proved"
    return evolve(function, notes=(note,))


def generating_function(
    sequence: RecurrenceLike, exponential: bool = False, *, max_degree: int = 24, limits: Limits = DEFAULT_LIMITS
) -> GeneratingFunction:
    """Σ a(n)·x^n, or Σ a(n)·x^n/n!, proved: a rational function, or else an algebraic or a differential equation.

    Whether it is rational is decided. An algebraic equation is sought up to `max_degree`, and is solved if its degree
    is 2. The differential equation has the least order that is found. The sum starts at the offset of the sequence.

    >>> generating_function("a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1")
    G.f.: x/(1 - x - x^2)
    >>> generating_function("(n + 1)*a(n) = (4*n - 2)*a(n-1), a(0) = 1")
    G.f.: (1 - sqrt(1 - 4*x))/(2*x)
    >>> g = generating_function("a(n) = n*a(n-1) + (-1)^n, a(0) = 1", exponential=True)
    >>> g, g.kind
    (E.g.f.: (x - 1)*y' + x*y = 0, y(0) = 1, 'differential')
    """
    check_sizes(max_degree=max_degree)
    if not isinstance(exponential, bool):
        raise ArgumentError(f"exponential is True or False, not {type(exponential).__name__}")
    given = as_sequence(sequence, limits)
    padded = _from_zero(given, limits)
    coefficients = sequence_product(padded, _INVERSE_FACTORIALS, limits=limits) if exponential else padded
    series = _Series(padded, coefficients, to_differential(coefficients, limits=limits), exponential, limits)
    equation = rational_equation(coefficients, series.operator, limits)
    function = series.as_algebraic(equation) if equation else _not_rational(series, max_degree)
    # An algebraic equation that is printed as such was read back when it was found.
    if function.explicit is not None or function.kind == "differential":
        confirm(series.is_given_by(function), "a generating function")
    return evolve(function, confirmations=given.confirmations)

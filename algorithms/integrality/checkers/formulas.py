"""A sequence that equals a formula, each term of whose sums is an integer, or is one but for some primes.

A term is a number, times powers, polynomials and a quotient of factorials. A linear factor λ counts as λ!/(λ - 1)!.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, takewhile

from algorithms.integrality.checkers.arithmetic import common_denominator, is_prime, p_valuation
from algorithms.integrality.checkers.dispatch import Refused, checks, require
from algorithms.integrality.checkers.landau import Factorials, Wedge, last_exception, least_value
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.formulas import Summed
from algorithms.summation.checkers.atoms import INDEX, Defined, Strip
from algorithms.summation.checkers.claims import derivation
from algorithms.summation.checkers.conditions import last_within
from algorithms.summation.checkers.evaluation import Evaluator
from algorithms.summation.checkers.reduction import Reducer
from algorithms.summation.checkers.terms import Expansion, Kernel, Linear, Terms, product
from oreterm import LimitError, Limits, OretermError
from oreterm.formulas.nodes import Formula
from oreterm.native import Fractional, from_fmpq, ops

# The primes up to here are examined one by one. Larger ones in a denominator or among the exceptions are left open.
_LARGEST = 100
_PRIMES = [p for p in range(_LARGEST) if is_prime(p)]
_POINT = (Linear(1, 0), Linear(-1, 0))


def _number(x: Fractional) -> Fraction:
    return Fraction(from_fmpq(x.numerator.leading_coefficient()))


def _factorials(kernel: Kernel, rational: Fractional) -> tuple[Fraction, Factorials]:
    """The term without its powers, as a number and factorials, up to a polynomial over Z."""
    require(all(gamma.has_poles for gamma, _ in kernel.gammas), "a factor is no factorial of an integer")
    number, exponents = _number(rational), Counter({gamma.argument.plus(-1): e for gamma, e in kernel.gammas})
    for f, side in ((rational.numerator, 1), (rational.denominator, -1)):
        for p, e in ops.factorization(f):
            require(all(c.q == 1 for c in p.coeffs()), "a factor has fractions")
            number /= Fraction(from_fmpq(p.leading_coefficient())) ** (side * e)
            require(side > 0 or p.total_degree() == 1, "a divisor is not linear")
            if p.total_degree() == 1:
                form = Linear(int(p[1, 0, 0]), int(p[0, 1, 0]), int(p[0, 0, 0]))
                exponents.update({form: side * e, form.plus(-1): -side * e})
    for form in [form for form in exponents if not form.k and not form.n]:
        number *= Fraction(math.factorial(int(form.constant))) ** exponents.pop(form)
    return number, {form: e for form, e in exponents.items() if e}


def _term_primes(kernel: Kernel, rational: Fractional, wedge: Wedge, limits: Limits) -> int:
    """The primes that may divide a denominator of a term on a wedge."""
    (number, factorials), (y, x) = _factorials(kernel, rational), map(_number, kernel.bases)
    bound = last_exception(factorials, wedge, limits)
    require(bound < _LARGEST, "Landau's criterion fails")

    def is_integral_at(p: int) -> bool:
        in_k, in_n = p_valuation(y, p), p_valuation(x, p)
        if not wedge.rises(in_k, in_n):
            return False
        values = (in_k * k + in_n * n for k, n in wedge.first_points(wedge.period, limits))
        power = p_valuation(number, p) + min(values, default=0)
        # A power of p that the number lacks may come from the factorials, if each F_q is positive up to it.
        reach = min(max(bound, p**-power if power < 0 else 0), _LARGEST)
        moduli = takewhile(lambda q: q <= reach, (p**j for j in count(1)))
        return power + sum(least_value(factorials, wedge, q, limits) for q in moduli) >= 0

    # No prime of a base is harmless by itself, since its exponent may be negative.
    left = abs(number.denominator * math.prod(base.numerator * base.denominator for base in (x, y)))
    suspects = [p for p in _PRIMES if p <= bound or left % p == 0]
    for p in suspects:
        left //= p ** p_valuation(left, p)
    suspects += [left] if is_prime(left) else []
    return (1 if is_prime(left) else left) * math.prod(p for p in suspects if not is_integral_at(p))


class _Denominators:
    """The primes that may divide the denominators of the sequences of a reducer."""

    def __init__(self, reducer: Reducer) -> None:
        self.reducer, self.limits = reducer, reducer.setting.limits

    def of_formula(self, formula: Formula, letter: str, sections: Sequence[Expansion], first: int) -> Iterator[int]:
        """For all values from the index `first` on."""
        end = len(sections) * max(section.start for section in sections)
        values = Evaluator(self.reducer.setting).values(formula, letter, range(first, max(first, end)))
        yield common_denominator(map(_number, filter(None, values)))
        for r, (terms, start) in enumerate(sections):
            for term in terms.items():
                yield from self._of_term(*term, max(start, -((r - first) // len(sections))))

    def _of_term(self, kernel: Kernel, rational: Fractional, start: int) -> Iterator[int]:
        """The factors in front join the first sum. A Fibonacci number is an integer."""
        front: Terms = {kernel._replace(atoms=()): rational}
        strips = [atom.sequence for atom in kernel.atoms if isinstance(atom.sequence, Strip)]
        if not strips:
            yield _term_primes(kernel, rational, Wedge(*_POINT, start), self.limits)
        for place, strip in enumerate(strips):
            wedge = Wedge(strip.low, strip.high, max(start, strip.start))
            summand = dict(strip.typed) if place else product(front, dict(strip.typed))
            yield from (_term_primes(*term, wedge, self.limits) for term in summand.items())
            for sequence, _ in strip.kernel.atoms:
                assert isinstance(sequence, Defined)
                first = int(last_within(strip.low, Linear(0, 0, wedge.start)).constant)
                yield from self.of_formula(sequence.formula, INDEX, self.reducer.inner_sections[sequence], first)


@checks(Summed)
def check_summed(witness: Summed, solution: Solution, limits: Limits) -> int:
    place, order = witness.start - witness.offset, solution.operator.order
    require(place >= solution.start, "the formula takes over before the recurrence does")
    terms = solution.values(place + order, limits)
    try:
        claim, evidence = witness.proof(solution.operator, limits)
        require(not claim.parameters, "the formula has a parameter")
        shifts, formula = derivation(claim, evidence, limits).shifts, claim.difference(limits)
        values = Evaluator(claim.setting(limits)).values(formula, claim.letter, range(claim.start, claim.start + order))
        require([_number(x) if x else 0 for x in values] == list(terms[place:]), "the formula has other values")
        primes = _Denominators(shifts.reducer).of_formula(formula, claim.letter, shifts.sections, claim.start)
        return math.lcm(common_denominator(terms), *primes)
    except LimitError:
        raise
    except OretermError as error:
        raise Refused(str(error)) from None

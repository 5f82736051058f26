"""Native functions and terms as formulas, and as public values. `names` are those of k, n, i and the parameters."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import partial

from algorithms.summation.checkers.conditions import line
from algorithms.summation.checkers.terms import Gamma, Kernel, Linear, Terms, with_constants
from oreterm import QQ, ZZ, Polynomial, Ring
from oreterm.formulas import build
from oreterm.formulas.functions import call
from oreterm.formulas.nodes import Applied, Formula, Pow, ProductOver, Symbol
from oreterm.native import Fractional, MultivariatePoly, from_fmpq, ops
from oreterm.rings import FunctionField, Number, Ratio

Names = Sequence[str]
# A polynomial with more monomials is not factored, since that can take far longer than the whole proof.
_LONGEST_FACTORED = 250


def polynomial_formula(f: MultivariatePoly, names: Names) -> Formula:
    """The monomials, by falling powers of n and then of k."""
    terms = sorted(f.terms(), key=lambda term: (term[0][1], term[0]), reverse=True)
    symbols = list(map(Symbol, names))
    monomials = (build.mul(build.number(from_fmpq(c)), *map(build.power, symbols, map(int, e))) for e, c in terms)
    return build.add(*monomials)


def _factors(f: MultivariatePoly, names: Names) -> tuple[Number, list[Formula]]:
    """A number, and powers of polynomials over Z that start with a plus sign."""
    number, powers = Fraction(from_fmpq(f.leading_coefficient())), []
    factors = (
        ops.factorization(f) if len(f) <= _LONGEST_FACTORED else [(f * math.lcm(*(int(c.q) for c in f.coeffs())), 1)]
    )
    for p, e in sorted(factors, key=lambda pair: (len(pair[0]), str(pair[0]))):
        sign, factor = build.unsigned(polynomial_formula(p, names))
        number /= (sign * from_fmpq(p.leading_coefficient())) ** e
        powers.append(build.power(factor, e))
    return number, powers


def quotient_formula(
    x: Fractional, names: Names, above: Sequence[Formula] = (), below: Sequence[Formula] = ()
) -> Formula:
    """A rational function in factors, with further factors above and below the line."""
    if not x:
        return build.ZERO
    (up, tops), (down, bottoms) = _factors(x.numerator, names), _factors(x.denominator, names)
    number = Fraction(up) / down
    top = build.mul(build.number(abs(number.numerator)), *tops, *above)
    quotient = build.div(top, build.mul(build.number(number.denominator), *bottoms, *below))
    return quotient if number > 0 else build.negative(quotient)


def linear_formula(form: Linear, like: Fractional, names: Names) -> Formula:
    return polynomial_formula(form.polynomial(like.numerator.context()), names)


def _gamma_formula(gamma: Gamma, like: Fractional, names: Names) -> Formula:
    before = linear_formula(gamma.argument.plus(-1), like, names)
    if gamma.step:
        factor = partial(ProductOver, build.polynomial(gamma.step, names[2]), Symbol(names[2]))
        if not gamma.argument.k and gamma.argument.n >= 0 and gamma.argument.constant >= 1:
            return factor(build.ONE, before)
        # One of the two products is empty, according to the sign of the argument.
        below = factor(linear_formula(gamma.argument, like, names), build.ZERO)
        return build.div(factor(build.ONE, before), below)
    if gamma.argument.constant.denominator == 1:
        return call("factorial", before)
    return call("gamma", linear_formula(gamma.argument, like, names))


def _shortest(kernel: Kernel, x: Fractional) -> tuple[Kernel, Fractional]:
    """The same term, with as many linear factors inside its Γs as will go there."""

    def length(term: tuple[Kernel, Fractional]) -> int:
        return int(term[1].numerator.total_degree() + term[1].denominator.total_degree())

    while True:
        constants = [gamma.argument.constant for gamma, _ in kernel.gammas]
        changes = ([*constants[:j], c + step, *constants[j + 1 :]] for j, c in enumerate(constants) for step in (1, -1))
        moves = (with_constants(kernel, x, changed) for changed in changes)
        if length(best := min(moves, key=length, default=(kernel, x))) >= length((kernel, x)):
            return kernel, x
        kernel, x = best


def term_formula(kernel: Kernel, x: Fractional, names: Names, name_of: Callable[[Hashable], str]) -> Formula:
    """One term. `name_of` names the sequences in it."""
    kernel, x = _shortest(kernel, x)
    above: list[Formula] = [
        Pow(quotient_formula(b, names), Symbol(v)) for b, v in zip(kernel.bases, names, strict=False) if b != 1
    ]
    above += [build.power(_gamma_formula(gamma, x, names), e) for gamma, e in kernel.gammas if e > 0]
    above += [Applied((linear_formula(argument, x, names),), name_of(sequence)) for sequence, argument in kernel.atoms]
    below = [build.power(_gamma_formula(gamma, x, names), -e) for gamma, e in kernel.gammas if e < 0]
    return quotient_formula(x, names, above, below)


def terms_formula(terms: Terms, names: Names, name_of: Callable[[Hashable], str]) -> Formula:
    return build.add(*(term_formula(kernel, x, names, name_of) for kernel, x in terms.items()))


def limit_formula(c: Linear, letter: str) -> Formula:
    """The first k that meets a condition, or the last one."""
    bound = build.polynomial((-c.constant if c.k > 0 else c.constant, int(line(c).slope * abs(c.k))), letter)
    return bound if abs(c.k) == 1 else call("ceiling" if c.k > 0 else "floor", build.div(bound, build.number(abs(c.k))))


def ring_of(parameters: Names) -> Ring:
    return FunctionField(tuple(parameters)) if parameters else ZZ


def _by_power(f: MultivariatePoly, variable: int) -> Iterator[MultivariatePoly]:
    x = f.context().gen(variable)
    return (f // x**j % x for j in range(f.degrees()[variable] + 1))


def public_polynomial(x: Fractional, names: Names, variable: int, ring: Ring) -> Polynomial:
    """A function that is a polynomial in one variable, over the ring of its other ones."""
    places = [names.index(name) for name in ring.parameters]

    def element(c: MultivariatePoly) -> Number | Ratio:
        quotient = Fractional.reduced(c, x.denominator)
        if (number := quotient.number) is not None:
            return from_fmpq(number)
        sides = quotient.numerator, quotient.denominator
        scale = math.lcm(*(int(c.q) for side in sides for c in side.coeffs()))
        top, bottom = (
            tuple((tuple(int(powers[j]) for j in places), int(c.p)) for powers, c in (side * scale).terms())
            for side in sides
        )
        return Ratio(top, bottom)

    return Polynomial(ring, names[variable], tuple(map(element, _by_power(x.numerator, variable))))


def public_value(x: Fractional, names: Names) -> Number | Polynomial:
    """A constant, as a term of a sequence."""
    if len(names) > 3:
        return public_polynomial(x, names, 1, ring_of(names[3:]))
    return QQ.number(public_polynomial(x, names, 1, QQ)(0))

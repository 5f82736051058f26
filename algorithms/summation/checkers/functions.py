"""Binomials, Pochhammer symbols, values of Γ and powers as terms, in a region where each of them has one form.

Which form that is depends on the signs of linear forms. `holds(f)` tells whether f >= 0 in the region.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from algorithms.summation.checkers.settings import BeyondProofError, PoleError, Setting, check_degree
from algorithms.summation.checkers.terms import Gamma, Kernel, Linear, Terms, plain, product
from oreterm import DomainError
from oreterm.limits import Size
from oreterm.native import Fractional, MultivariatePoly, from_fmpq, ops
from oreterm.rings import Number

# The passes over a polynomial, for each linear factor that it is multiplied by, with the gcds that follow.
_PASSES = 100


class FinerClassesError(Exception):
    """The work must start again, with the variable "k" or "n" split into so many residue classes."""

    def __init__(self, variable: str, count: int) -> None:
        super().__init__()
        self.variable, self.count = variable, count


def check_classes(f: MultivariatePoly) -> None:
    """Ask for finer classes, unless each monomial with k or n has an integer coefficient."""
    for place, variable in enumerate("kn"):
        if (count := math.lcm(*(int(c.q) for powers, c in f.terms() if powers[place]))) > 1:
            raise FinerClassesError(variable, count)


def coefficients(x: Fractional, what: str) -> list[Number]:
    """Those of k, of n, of 1 and of the parameters in a linear function."""
    f = x.numerator
    if not x.denominator.is_one() or f.total_degree() > 1 or f.degrees()[2] > 0:
        raise DomainError(f"{what} must be linear in the indices, and free of the index of a product")
    size = f.context().nvars()
    k, n, _, *parameters = (from_fmpq(f[tuple(int(i == j) for i in range(size))]) for j in range(size))
    return [k, n, from_fmpq(f[(0,) * size]), *(parameters if any(parameters) else [])]


def linear(x: Fractional, what: str) -> Linear:
    k, n, constant, *parameters = coefficients(x, what)
    if k.denominator > 1 or n.denominator > 1:
        check_classes(x.numerator)
    return Linear(int(k), int(n), constant, tuple(parameters))


def as_integer(x: Fractional) -> int | None:
    """The integer that a function is, if it is one."""
    return int(value.p) if (value := x.number) is not None and value.q == 1 else None


def is_constant(x: Fractional) -> bool:
    """Whether a function is free of all indices."""
    return all(degree <= 0 for f in (x.numerator, x.denominator) for degree in f.degrees()[:3])


def is_integer_linear(p: MultivariatePoly) -> bool:
    """Whether p is a polynomial in a·k + b·n for some integers a and b.

    If it is irreducible too, and either has a parameter or is not linear, then it vanishes at no integer point.
    """
    return not p.derivative(1) or Fractional.reduced(p.derivative(0), p.derivative(1)).number is not None


class Functions(NamedTuple):
    """The special functions in one region. Each takes the exponent e, which is 1 or -1, that it stands under."""

    setting: Setting
    holds: Callable[[Fractional], bool]
    is_formal: bool  # Whether the term is wanted just for its ratios, so that a zero of a divisor does no harm.
    # It is told of each divisor that has the index of a product, since only the product knows the range of that.
    note_divisor: Callable[[Fractional], object] = bool

    def is_zero(self, x: Fractional) -> bool:
        return self.holds(x) and self.holds(-x)

    def _gammas(self, e: int, above: list[Fractional], below: list[Fractional], name: str) -> Terms:
        """(Π Γ(above)/Π Γ(below))^e. A pole below the line makes the quotient 0."""
        powers = [(x, Gamma(linear(x, f"the argument of {name}")), 1) for x in above]
        powers += [(x, Gamma(linear(x, f"the argument of {name}")), -1) for x in below]
        infinite = {side for x, gamma, side in powers if gamma.has_poles and not self.holds(x - 1)}
        if 1 in infinite:
            raise PoleError(f"{name} is infinite")
        if infinite:
            return self._zero(e)
        for _, gamma, _ in powers:
            self._check_shift(gamma, name)
        return plain(self.setting.number(1), [(gamma, side * e) for _, gamma, side in powers])

    def _check_shift(self, gamma: Gamma, name: str) -> None:
        """Its shifts in k, in n and to a small constant have so many factors."""
        k, n, constant, parameters = gamma.argument
        degree = max(len(gamma.step) - 1, 1) * (abs(k) + abs(n) + abs(int(constant)))
        check_degree(degree, sum(map(bool, (k, n, *parameters))), _PASSES, f"a shift of {name}", self.setting.limits)

    def _zero(self, e: int) -> Terms:
        if e < 0:
            raise PoleError("division by zero")
        return {}

    def gamma(self, x: Fractional, e: int) -> Terms:
        return self._gammas(1, *(([x], []) if e > 0 else ([], [x])), "a factorial")

    def _with_sign(self, exponent: Fractional, terms: Terms) -> Terms:
        return product(self.power(self.setting.number(-1), exponent), terms)

    def binomial(self, m: Fractional, k: Fractional, e: int) -> Terms:
        convention, one = self.setting.binomials, self.setting.number(1)
        count = as_integer(k)
        if count is not None and count >= 0 and convention != "zero":
            self.check_power(m + 1, count)
            return self.rational(math.prod((m - j for j in range(count)), start=one) / (one * math.factorial(count)), e)
        if all(linear(x, "the argument of a binomial").is_integer for x in (m, k)) and not self.holds(m):
            if convention != "zero" and self.holds(k):
                return self._with_sign(k, self._gammas(e, [k - m], [k + 1, -m], "a binomial"))
            if convention == "symmetric" and self.holds(m - k):
                return self._with_sign(m - k, self._gammas(e, [-k], [m - k + 1, -m], "a binomial"))
            return self._zero(e)
        return self._gammas(e, [m + 1], [k + 1, m - k + 1], "a binomial")

    def pochhammer(self, x: Fractional, k: Fractional, e: int) -> Terms:
        name = "a Pochhammer symbol"
        if all(linear(y, f"the argument of {name}").is_integer for y in (x, k)) and not self.holds(x - 1):
            return self._with_sign(k, self._gammas(e, [-x + 1], [-x - k + 1], name))
        return self._gammas(e, [x + k], [x], name)

    def rational(self, x: Fractional, e: int) -> Terms:
        """A rational function. As a divisor it may have no zero in the region."""
        if e < 0 and not x:
            raise PoleError("division by zero")
        for p, _ in ops.factorization(x.numerator) if e < 0 else ():
            if self.is_formal:
                continue
            if p.degrees()[2]:
                self.note_divisor(Fractional.whole(p))
            elif p.total_degree() == 1 and not any(p.degrees()[3:]):
                if self.is_zero(Fractional.whole(p)):
                    raise PoleError("division by zero")
            elif not is_integer_linear(p):
                raise DomainError(
                    "a divisor is no polynomial in one integer combination of the indices, as n^2 + k^2 is none; "
                    "unless it cancels, such a sum has no telescoper"
                )
        return plain(x**e)

    def power(self, base: Fractional, exponent: Fractional) -> Terms:
        """A power whose exponent varies."""
        if not is_constant(base):
            raise DomainError(
                "a power varies in both its base and its exponent, as k^n does, and is not hypergeometric"
            )
        if not base and self.is_formal and not is_constant(exponent):
            raise DomainError("a power of 0 is not hypergeometric")
        if not base:
            return plain(base**0) if self.is_zero(exponent) else self._zero(1 if self.holds(exponent) else -1)
        if base == -1 and exponent.numerator.total_degree() > 1:
            exponent -= self.floor(exponent / self.setting.number(2)) * 2
        form = linear(exponent, "an exponent")
        if not form.is_integer:
            raise DomainError("an exponent must be an integer")
        for slope in form[:3]:
            self.check_power(base, abs(int(slope)))
        return {Kernel((base**form.k, base**form.n)): base ** int(form.constant)}

    def check_product(self, factors: Sequence[Fractional], exponent: int = 1) -> None:
        """Refuse a power of a product that would be too large."""
        for side in ([x.numerator for x in factors], [x.denominator for x in factors]):
            degrees = [
                sum(max(int(d), 0) for d in column) * exponent
                for column in zip(*(f.degrees() for f in side), strict=True)
            ]
            dense = math.prod(degree + 1 for degree in degrees)
            monomials = dense if any(len(f) > 1 for f in side) else 1
            bits = exponent * sum(ops.bits(f) + len(f).bit_length() - 2 for f in side if f)
            self.setting.limits.check("order", max(degrees, default=0), "the degree of a summand")
            self.setting.limits.check(
                "size", Size(degree=monomials - 1, bits=bits).total, "the size of a summand in bits"
            )

    def check_power(self, x: Fractional, exponent: int) -> None:
        self.check_product([x], exponent)

    def floor(self, x: Fractional) -> Fractional:
        f = x.numerator
        if not x.denominator.is_one() or any(d > 0 for d in f.degrees()[2:]):
            raise DomainError("under a floor there must be a polynomial in the indices, other than that of a product")
        check_classes(f)
        constant = f[(0,) * f.context().nvars()]
        return Fractional.whole(f - constant + constant.floor())

    def running_product(self, body: Fractional, first: Fractional, count: Fractional, e: int) -> Iterator[Terms]:
        """The factors of the product of a rational function in i, over so many integers from the first on."""
        rest = body
        for f, side in ((body.numerator, 1), (body.denominator, -1)):
            for p, multiplicity in ops.factorization(f):
                if degree := p.degrees()[2]:
                    monic = Fractional.reduced(p, p // p.context().gen(2) ** degree)
                    rest *= monic ** (-side * multiplicity)
                    self.setting.limits.check("order", multiplicity, "the degree of a product")
                    yield from [self._product_of(monic, first, count, side * e)] * multiplicity
        yield self.power(rest, count * e)

    def _product_of(self, monic: Fractional, first: Fractional, count: Fractional, e: int) -> Terms:
        p = monic.numerator
        if p.degrees()[2] == 1:
            return self.pochhammer(monic - Fractional.whole(p.context().gen(2)) + first, count, e)
        if not monic.denominator.is_one() or sum(p.degrees()) > p.degrees()[2]:
            raise BeyondProofError("a factor of a product must be linear in its index, or else have no other letter")
        numbers = {powers[2]: from_fmpq(c) for powers, c in p.terms()}
        step = tuple(numbers.get(j, 0) for j in range(max(numbers) + 1))
        ends = [Gamma(linear(x, "a limit of a product"), step) for x in (first + count, first)]
        for end in ends:
            self._check_shift(end, "a product")
        return plain(monic**0, [(ends[0], e), (ends[1], -e)])

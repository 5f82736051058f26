"""The special factors of a hypergeometric term: factorials, binomials, Pochhammer symbols and other products."""

import math
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any, TypeAlias

from attrs import frozen
from flint import fmpq, fmpq_poly, fmpz

from algorithms.solving.polynomial import Quotient
from oreterm import QQ, Polynomial, printing
from oreterm.extras import require
from oreterm.interop.with_sympy import to_sympy
from oreterm.native import Flint
from oreterm.polynomials import native, summands
from oreterm.printing import LATEX, Style

ONE: Flint = fmpq_poly([1])


def multiplied(powers: Iterable[tuple[Quotient, int]]) -> Quotient:
    """A product of integer powers of rational functions over Q, in lowest terms."""
    top = bottom = ONE
    for quotient, e in powers:
        above, below = quotient if e > 0 else quotient[::-1]
        top, bottom = top * above ** abs(e), bottom * below ** abs(e)
    common = top.gcd(bottom) * bottom.leading_coefficient()
    return Quotient(top / common, bottom / common)


def written(p: Polynomial, style: Style) -> str:
    """A polynomial, without brackets."""
    return printing.joined(summands(p, style), style)


def _linear(a: int, b: int, n: str, style: Style) -> str:
    return written(Polynomial(QQ, n, (b, a)), style)


@frozen
class Factorial:
    """(a·n + b)!."""

    a: int
    b: int

    def _over(self, b: int) -> Quotient:
        """(a·n + b)! over this."""
        run: Flint = math.prod((fmpq_poly([k + 1, self.a]) for k in range(*sorted((self.b, b)))), start=ONE)
        return Quotient(run, ONE) if b > self.b else Quotient(ONE, run)

    def ratio(self) -> Quotient:
        """The value at n + 1 over that at n. Cleared of its denominator, this is true from `regular_from` on."""
        return self._over(self.b + self.a)

    @property
    def regular_from(self) -> int:
        return -(self.b // self.a)

    def neighbours(self) -> Iterator[tuple["Special", Quotient]]:
        """Similar factors, each with its quotient by this one."""
        return ((Factorial(self.a, self.b + k), self._over(self.b + k)) for k in (1, -1))

    def power(self, n: int, e: int) -> Flint | None:
        """The e-th power of the value at n. One over the factorial of a negative integer is 0."""
        if n < self.regular_from:
            return fmpq(0) if e < 0 else None
        return fmpq(fmpz.fac_ui(fmpz(self.a * n + self.b))) ** e

    def text(self, n: str, style: Style) -> str:
        argument = _linear(self.a, self.b, n, style)
        return (argument if (self.a, self.b) == (1, 0) else style.brackets.format(argument)) + "!"

    def sympy(self, n: Any) -> Any:
        return require("sympy", "sympy").factorial(self.a * n + self.b)


@frozen
class Binomial:
    """binomial(a·n + b, c·n + d), with a > c > 0, or else binomial(b, n). It has a value where a·n + b >= 0."""

    a: int
    b: int
    c: int
    d: int

    def _over(self, b: int, d: int) -> Quotient:
        parts = [(self.a, self.b, b, 1), (self.c, self.d, d, -1), (self.a - self.c, self.b - self.d, b - d, -1)]
        return multiplied((Factorial(slope, old)._over(new), e) for slope, old, new, e in parts)

    def ratio(self) -> Quotient:
        return self._over(self.b + self.a, self.d + self.c)

    @property
    def regular_from(self) -> int:
        parts = [(self.a, self.b), (self.c, self.d), (self.a - self.c, self.b - self.d)]
        return max(Factorial(a, b).regular_from for a, b in parts if a > 0)

    def neighbours(self) -> Iterator[tuple["Special", Quotient]]:
        for up, down in product((0, 1, -1, 2, -2), (0, -1, 1)) if self.a else ():
            yield Binomial(self.a, self.b + up, self.c, self.d + down), self._over(self.b + up, self.d + down)

    def power(self, n: int, e: int) -> Flint | None:
        top, bottom = self.a * n + self.b, self.c * n + self.d
        if 0 <= bottom <= top:
            return fmpq(fmpz.bin_uiui(top, bottom)) ** e
        return fmpq(0) if top >= 0 and e > 0 else None

    def text(self, n: str, style: Style) -> str:
        pattern = r"\binom{{{}}}{{{}}}" if style is LATEX else "binomial({}, {})"
        return pattern.format(_linear(self.a, self.b, n, style), _linear(self.c, self.d, n, style))

    def sympy(self, n: Any) -> Any:
        return require("sympy", "sympy").binomial(self.a * n + self.b, self.c * n + self.d)


@frozen
class Product:
    """p(0)·p(1)···p(n - 1), for a p over Q without integer roots. For p = k + a it is the Pochhammer symbol (a)_n."""

    p: Polynomial

    def ratio(self) -> Quotient:
        return Quotient(native(self.p), ONE)

    @property
    def regular_from(self) -> int:
        return 0

    def neighbours(self) -> Iterator[tuple["Special", Quotient]]:
        here: Flint = native(self.p)
        before: Flint = native(self.p.shift(-1))
        yield Product(self.p.shift(1)), Quotient(here, ONE * here(0))
        yield Product(self.p.shift(-1)), Quotient(ONE * before(0), before)

    def power(self, n: int, e: int) -> Flint | None:
        p: Flint = native(self.p)
        return math.prod(map(p, range(n)), start=fmpq(1)) ** e if n >= 0 else None

    def text(self, n: str, style: Style) -> str:
        if self.p.degree == 1:
            pattern = r"\left({}\right)_{{{}}}" if style is LATEX else "pochhammer({}, {})"
            return pattern.format(_linear(0, self.p(0), n, style), style.name(n))
        pattern = r"\left(\prod_{{{1}=0}}^{{{2}-1}} \left({0}\right)\right)"
        pattern = pattern if style is LATEX else "product({0}, {1} = 0..{2}-1)"
        return pattern.format(written(self.p, style), self.p.variable, style.name(n))

    def sympy(self, n: Any) -> Any:
        sympy, p = require("sympy", "sympy"), to_sympy(self.p)
        k = sympy.Symbol(self.p.variable)
        return sympy.rf(p - k, n) if self.p.degree == 1 else sympy.Product(p, (k, 0, n - 1))


Special: TypeAlias = Factorial | Binomial | Product

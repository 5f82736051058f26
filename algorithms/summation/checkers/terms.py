"""Terms in native form, for computing. `HypergeometricTerm` is their public form.

The variables of all rational functions are k, n, the index i of a product, and then the parameters, in this order.
"""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias, TypeVar

from flint import fmpq_mpoly_ctx

from oreterm.native import Fractional, MultivariatePoly, ops, to_fmpq
from oreterm.rings import Number

K = TypeVar("K", bound=Hashable)


class Linear(NamedTuple):
    """The coefficients of k and n, which are integers, the constant, and the coefficients of the parameters."""

    k: int
    n: int
    constant: Number = 0
    parameters: tuple[Number, ...] = ()

    @property
    def is_integer(self) -> bool:
        """Whether its values are integers. If not, none of them is."""
        return self.constant.denominator == 1 and not self.parameters

    def plus(self, amount: Number) -> "Linear":
        return Linear(self.k, self.n, self.constant + amount, self.parameters)

    def at(self, k: "Linear", n: "Linear") -> "Linear":
        """The form with integer forms for its variables."""
        in_k, in_n, constant = (self.k * a + self.n * b for a, b in zip(k[:3], n[:3], strict=True))
        return Linear(int(in_k), int(in_n), constant + self.constant, self.parameters)

    def polynomial(self, context: fmpq_mpoly_ctx) -> MultivariatePoly:
        k, n, _, *parameters = context.gens()
        start = k * self.k + n * self.n + to_fmpq(self.constant)
        return sum((t * to_fmpq(c) for t, c in zip(parameters, self.parameters, strict=False)), start)


K_ITSELF, N_ITSELF = Linear(1, 0), Linear(0, 1)


class Gamma(NamedTuple):
    """Γ(argument). With a `step` p, it is the function G of an integer with G(1) = 1 and G(x + 1) = p(x)·G(x).

    Such a p is monic, irreducible and not linear, and is given by its coefficients from the constant on.
    """

    argument: Linear
    step: tuple[Number, ...] = ()

    @property
    def has_poles(self) -> bool:
        """Whether it is infinite at the integer points where its argument is not positive."""
        return self.argument.is_integer and not self.step

    def moved_to(self, constant: Number) -> "Gamma":
        return Gamma(self.argument._replace(constant=constant), self.step)

    def factors(self, amount: int, context: fmpq_mpoly_ctx) -> Iterator[MultivariatePoly]:
        """Those of Γ(x + amount)/Γ(x). For a negative amount they stand below the line."""
        x = self.argument.polynomial(context)
        for j in range(min(amount, 0), max(amount, 0)):
            yield sum((x + j) ** i * to_fmpq(c) for i, c in enumerate(self.step)) if self.step else x + j


class Atom(NamedTuple):
    """The value of a sequence that has a recurrence of its own."""

    sequence: Hashable
    argument: Linear


class Kernel(NamedTuple):
    """bases[0]^k·bases[1]^n·Π gamma^exponent·Π atom. The bases are constants."""

    bases: tuple[Fractional, Fractional]
    gammas: tuple[tuple[Gamma, int], ...] = ()
    atoms: tuple[Atom, ...] = ()


# A sum of terms: for each kernel, its rational function, which is not zero.
Terms: TypeAlias = Mapping[Kernel, Fractional]


def context_for(parameters: int) -> fmpq_mpoly_ctx:
    return fmpq_mpoly_ctx.get(("k", "n", "i", *(f"t{j}" for j in range(parameters))), "lex")


def plain(rational: Fractional, gammas: Iterable[tuple[Gamma, int]] = (), atoms: Iterable[Atom] = ()) -> Terms:
    """One term without powers."""
    one = rational**0
    return {Kernel((one, one), _merged(gammas), tuple(atoms)): rational} if rational else {}


def _merged(powers: Iterable[tuple[Gamma, int]]) -> tuple[tuple[Gamma, int], ...]:
    exponents: dict[Gamma, int] = {}
    for gamma, e in powers:
        exponents[gamma] = exponents.get(gamma, 0) + e
    return tuple(sorted((gamma, e) for gamma, e in exponents.items() if e))


def in_order(atoms: Sequence[Atom]) -> tuple[Atom, ...]:
    """The atoms in an order that is the same on every run."""
    return tuple(sorted(atoms, key=repr) if len(atoms) > 1 else atoms)


def collected(pairs: Iterable[tuple[K, Fractional]]) -> Mapping[K, Fractional]:
    """The sum, with like terms added."""
    total: dict[K, Fractional] = {}
    for key, rational in pairs:
        total[key] = total[key] + rational if key in total else rational
    return {key: rational for key, rational in total.items() if rational}


def combination(parts: Iterable[tuple[Fractional | int, Terms]]) -> Terms:
    """Σ factor·terms."""
    return collected((kernel, rational * factor) for factor, terms in parts for kernel, rational in terms.items())


def product(left: Terms, right: Terms) -> Terms:
    def times(a: Kernel, b: Kernel) -> Kernel:
        atoms = in_order(a.atoms + b.atoms)
        return Kernel((a.bases[0] * b.bases[0], a.bases[1] * b.bases[1]), _merged(a.gammas + b.gammas), atoms)

    return collected((times(a, b), r * s) for a, r in left.items() for b, s in right.items())


def _rise(changes: Iterable[tuple[Gamma, int, int]], context: fmpq_mpoly_ctx) -> Fractional:
    """Π (Γ(x + amount)/Γ(x))^exponent, over the given triples."""
    above = below = context.constant(1)
    for gamma, amount, e in changes:
        if amount:
            power = math.prod(gamma.factors(amount, context)) ** abs(e)
            above, below = (above * power, below) if amount * e > 0 else (above, below * power)
    return Fractional.reduced(above, below)


def ratio(kernel: Kernel, in_k: int, in_n: int) -> Fractional:
    """The kernel at k + in_k and n + in_n, over itself. Its atoms are left out."""
    changes = ((gamma, gamma.argument.k * in_k + gamma.argument.n * in_n, e) for gamma, e in kernel.gammas)
    return _rise(changes, kernel.bases[0].numerator.context()) * kernel.bases[0] ** in_k * kernel.bases[1] ** in_n


def with_constants(kernel: Kernel, rational: Fractional, constants: Iterable[Number]) -> tuple[Kernel, Fractional]:
    """The same term, with these constants in the arguments of its Γs. Each differs from the old one by an integer."""
    moves = [(gamma, gamma.moved_to(c), e) for (gamma, e), c in zip(kernel.gammas, constants, strict=True)]
    changes = [(new, int(old.argument.constant - new.argument.constant), e) for old, new, e in moves]
    gammas = _merged((new, e) for _, new, e in moves if new.argument != Linear(0, 0, 1))
    return kernel._replace(gammas=gammas), rational * _rise(changes, rational.numerator.context())


def canonical(terms: Terms) -> Terms:
    """The same function with 0 < constant <= 1 in each Γ, so that terms whose Γs differ by shifts are added."""

    def constants(kernel: Kernel) -> Iterator[Number]:
        return (1 - -gamma.argument.constant % 1 for gamma, _ in kernel.gammas)

    return collected(with_constants(kernel, rational, constants(kernel)) for kernel, rational in terms.items())


def composed(rational: Fractional, k: Linear, n: Linear) -> Fractional:
    """A rational function with forms for its two variables."""
    context = rational.numerator.context()
    return rational.composed([k.polynomial(context), n.polynomial(context), *context.gens()[2:]])


def past_roots_in_n(f: MultivariatePoly) -> int:
    """An n >= 0 from which a nonzero polynomial in n and the parameters is not the zero polynomial."""
    n = f.context().gen(1)
    differences = (Fractional.whole(n - p / p.leading_coefficient()) for p, _ in ops.factorization(f))
    roots = (root for difference in differences if (root := difference.number) is not None)
    return max([0, *(int(root.p) + 1 for root in roots if root.q == 1)])


class Expansion(NamedTuple):
    """Terms in n alone, which have a value and equal what they stand for at each n from `start` on."""

    terms: Terms
    start: int


def total(parts: Iterable[tuple[Fractional | int, Expansion]]) -> Expansion:
    """Σ factor·expansion, for factors without poles."""
    listed = list(parts)
    start = max((expansion.start for _, expansion in listed), default=0)
    return Expansion(combination((factor, expansion.terms) for factor, expansion in listed), start)


def first_at_least(form: Linear, least: Number) -> int:
    """The first n >= 0 from which a form in n is not below a bound. Raises an `ArithmeticError` if there is none."""
    if form.n < 0 or (not form.n and form.constant < least):
        raise ArithmeticError("a form stays below its bound")
    return max(-((form.constant - least) // form.n), 0) if form.n else 0


def on_line(kernel: Kernel, rational: Fractional, k: Linear, n: Linear) -> Expansion:
    """A term with forms in n for its variables, as its limit in k. Raises an `ArithmeticError` if it has a pole there.

    A Γ that would be infinite all along the line is first shifted, so that the rational function can cancel the pole.
    """

    def finite(gamma: Gamma) -> Number:
        there = gamma.argument.at(k, n)
        lacking = max(1 - there.constant, 0) if gamma.has_poles and not there.n else 0
        return gamma.argument.constant + lacking

    kernel, rational = with_constants(kernel, rational, (finite(gamma) for gamma, _ in kernel.gammas))
    gammas = [(Gamma(gamma.argument.at(k, n), gamma.step), e) for gamma, e in kernel.gammas]
    starts = [first_at_least(gamma.argument, 1) for gamma, _ in gammas if gamma.has_poles]
    below = composed(Fractional.whole(rational.denominator), k, n)
    if not below:
        raise ZeroDivisionError
    y, x = kernel.bases
    value = composed(Fractional.whole(rational.numerator), k, n) / below * y ** int(k.constant) * x ** int(n.constant)
    atoms = [Atom(atom.sequence, atom.argument.at(k, n)) for atom in kernel.atoms]
    moved = Kernel((y**0, y**k.n * x**n.n), _merged(gammas), in_order(atoms))
    return Expansion(canonical({moved: value} if value else {}), max([past_roots_in_n(below.numerator), *starts]))


def at_index(expansion: Expansion, n: Linear) -> Expansion:
    """An expansion with a rising form for n."""
    moved = total((1, on_line(*term, Linear(0, 0), n)) for term in expansion.terms.items())
    return Expansion(moved.terms, max(moved.start, first_at_least(n, expansion.start)))

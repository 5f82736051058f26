"""The small rules. Under any strategy they end in a sum of products p·∂·…·∂, one for each power of ∂."""

from itertools import pairwise

from toolz import concat, groupby

from oreterm.operators import Algebra, Operator
from oreterm.terms.nodes import Coefficient, Generator, Power, Product, Sum, Term
from rewriting import Rule, rule


def standard_monomial(algebra: Algebra, term: Term) -> tuple[int, Coefficient] | None:
    """(i, p) if the term is p·∂^i, written out."""
    factors = term.factors if isinstance(term, Product) else (term,)
    first = factors[0] if factors else None
    rest = factors[1:] if isinstance(first, Coefficient) else factors
    if not all(isinstance(factor, Generator) for factor in rest):
        return None
    return len(rest), first if isinstance(first, Coefficient) else Coefficient(algebra.polynomial(1))


def commutation_rules(algebra: Algebra) -> tuple[Rule[Term], ...]:
    """The named rules of an algebra, each of which takes one step of a computation by hand.

    >>> from oreterm import shift_algebra
    >>> [found.name for found in commutation_rules(shift_algebra())][-3:]
    ['commute', 'distribute', 'collect']
    """
    generator = Generator(algebra.generator)
    zero, one = Coefficient(algebra.polynomial(0)), Coefficient(algebra.polynomial(1))

    def monomial(power: int, coefficient: Coefficient) -> Term:
        return Product((coefficient, *[generator] * power))

    def write_out(term: Term) -> Term | None:
        if not isinstance(term, Operator):
            return None
        return Sum(monomial(i, Coefficient(c)) for i, c in enumerate(algebra(term).coefficients))

    def expand_power(term: Term) -> Term | None:
        if not isinstance(term, Power):
            return None
        if isinstance(term.base, Coefficient):
            return Coefficient(term.base.value**term.exponent)
        return Product([term.base] * term.exponent)

    def flatten(term: Term) -> Term | None:
        if not isinstance(term, Sum | Product):
            return None
        if len(term.children) < 2:
            return term.children[0] if term.children else zero if isinstance(term, Sum) else one
        if not any(isinstance(child, type(term)) for child in term.children):
            return None
        return type(term)(concat(c.children if isinstance(c, type(term)) else (c,) for c in term.children))

    def drop_zeros_and_ones(term: Term) -> Term | None:
        if isinstance(term, Product) and zero in term.factors:
            return zero
        neutral = zero if isinstance(term, Sum) else one
        if isinstance(term, Sum | Product) and neutral in term.children:
            return type(term)(child for child in term.children if child != neutral)
        return None

    def multiply_coefficients(term: Term) -> Term | None:
        factors = term.factors if isinstance(term, Product) else ()
        for i, (left, right) in enumerate(pairwise(factors)):
            if isinstance(left, Coefficient) and isinstance(right, Coefficient):
                return Product((*factors[:i], Coefficient(left.value * right.value), *factors[i + 2 :]))
        return None

    def commute(term: Term) -> Term | None:
        factors = term.factors if isinstance(term, Product) else ()
        for i, (left, right) in enumerate(pairwise(factors)):
            if isinstance(left, Generator) and isinstance(right, Coefficient):
                moved = Product((Coefficient(algebra.sigma(right.value)), left))
                extra = algebra.delta(right.value)
                swapped = Sum((moved, Coefficient(extra))) if extra else moved
                return Product((*factors[:i], swapped, *factors[i + 2 :])) if len(factors) > 2 else swapped
        return None

    def distribute(term: Term) -> Term | None:
        factors = term.factors if isinstance(term, Product) else ()
        for i, factor in enumerate(factors):
            if isinstance(factor, Sum):
                return Sum(Product((*factors[:i], part, *factors[i + 1 :])) for part in factor.terms)
        return None

    def collect(term: Term) -> Term | None:
        if not isinstance(term, Sum):
            return None
        parts = [part for child in term.terms if (part := standard_monomial(algebra, child))]
        if len(parts) < len(term.terms) or all(a[0] > b[0] for a, b in pairwise(parts)):
            return None
        groups = sorted(groupby(0, parts).items(), reverse=True)
        sums = [(i, Coefficient(sum((c.value for _, c in group), zero.value))) for i, group in groups]
        return Sum(monomial(i, c) if i else c for i, c in sums)

    ordered = (write_out, expand_power, flatten, drop_zeros_and_ones, multiply_coefficients, commute)
    return tuple(map(rule, (*ordered, distribute, collect)))

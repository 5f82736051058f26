"""Gröbner bases of left ideals, for operators."""

from collections.abc import Callable, Iterable, Sequence

from algorithms.groebner import buchberger, reduction, vectors
from algorithms.groebner.vectors import Key, Member, TermOrder, Vector, as_operator, as_vector
from algorithms.inputs import OperatorLike, as_operators, listed, operator_tuple
from algorithms.progress import Reporter, silent
from oreterm import Algebra, Limits, Operator
from oreterm.limits import DEFAULT_LIMITS
from oreterm.operators import nonzero, skew


def _members(algebra: Algebra, basis: Iterable[Vector], key: Key, limits: Limits) -> list[Member]:
    return [found for vector in basis if (found := vectors.member(skew(algebra, limits), vector, key))]


def groebner_basis(
    generators: Iterable[OperatorLike],
    order: TermOrder = "lex",
    *,
    reduced: bool = True,
    limits: Limits = DEFAULT_LIMITS,
    progress: Reporter = silent,
) -> tuple[Operator, ...]:
    """A strong Gröbner basis of a left ideal, lowest head first.

    `order` is "lex" (∂ > x), "invlex" (x > ∂), "deglex", or weights for (∂, x).

    >>> from oreterm import ZZ, differential_algebra
    >>> x, Dx = differential_algebra(ZZ, "x").gens
    >>> groebner_basis([-6*x**3 + 10*x - 10, -2*x**2 - x, -x**3, -4*x**3 + 8*x**2])
    (10, x)
    """
    if not (given := operator_tuple(generators, limits)):
        return ()
    algebra = given[0].algebra
    key = vectors.term_key(algebra, order)
    basis = buchberger.buchberger(skew(algebra, limits), map(as_vector, given), key, progress)
    result = buchberger.interreduced(basis, key) if reduced else [f.vector for f in basis]
    return tuple(as_operator(algebra, vector) for vector in result)


def groebner_cofactors(
    generators: Iterable[OperatorLike], order: TermOrder = "lex", *, limits: Limits = DEFAULT_LIMITS
) -> tuple[tuple[Operator, ...], ...]:
    """For each element G of the reduced `groebner_basis`, operators C_i with G = Σ C_i·generators[i].

    >>> groebner_cofactors(["x", "Dx"])
    ((Dx, -x),)
    """
    if not (given := operator_tuple(generators, limits)):
        return ()
    algebra = given[0].algebra
    key = vectors.term_key(algebra, order)
    tracked = ({**as_vector(g), **as_vector(algebra(1), ~i)} for i, g in enumerate(given))
    basis = buchberger.interreduced(buchberger.buchberger(skew(algebra, limits), tracked, key), key)
    return tuple(tuple(as_operator(algebra, vector, ~i) for i in range(len(given))) for vector in basis)


def normal_form(
    operator: OperatorLike, basis: Iterable[OperatorLike], order: TermOrder = "lex", *, limits: Limits = DEFAULT_LIMITS
) -> Operator:
    """The remainder on reduction by a basis. With a Gröbner basis it is unique, and 0 just for members.

    >>> normal_form("x*Dx^2 + x*Dx", ["x*Dx - 1", "Dx^2"])
    1
    """
    operator, *given = as_operators(operator, *listed(basis, limits), limits=limits)
    algebra = operator.algebra
    key = vectors.term_key(algebra, order)
    members = _members(algebra, map(as_vector, given), key, limits)
    return as_operator(algebra, reduction.normal_form(as_vector(operator), members, key, canonical=True))


def _of_pair(
    make: Callable[[Member, Member], Vector], given: Sequence[OperatorLike], order: TermOrder, limits: Limits
) -> Operator:
    pair = as_operators(*given, limits=limits)
    algebra = nonzero(*pair)
    return as_operator(
        algebra, make(*_members(algebra, map(as_vector, pair), vectors.term_key(algebra, order), limits))
    )


def s_polynomial(
    f: OperatorLike, g: OperatorLike, order: TermOrder = "lex", *, limits: Limits = DEFAULT_LIMITS
) -> Operator:
    """The least left combination of f and g in which their head terms cancel.

    >>> s_polynomial("2*Sn - 1", "3*n*Sn - 1")
    -3*n + 2
    """
    return _of_pair(buchberger.s_vector, (f, g), order, limits)


def g_polynomial(
    f: OperatorLike, g: OperatorLike, order: TermOrder = "lex", *, limits: Limits = DEFAULT_LIMITS
) -> Operator:
    """A left combination of f and g whose head is the gcd of their head coefficients at the lcm of their heads.

    >>> g_polynomial("2*Sn - 1", "3*n*Sn - 1").leading_coefficient
    n
    """
    return _of_pair(buchberger.g_vector, (f, g), order, limits)

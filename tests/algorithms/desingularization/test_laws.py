"""The statements of the paper, on operators that have something to remove."""

from functools import cache

from hypothesis import given, settings, strategies as st

from algorithms import (
    LeftIdeal,
    coefficient_ideal,
    completely_desingularize,
    contraction,
    desingularize,
    groebner_basis,
    is_desingularized,
    is_groebner_basis,
    is_left_multiple,
    is_removable,
    lclm,
    normal_form,
    order_bound,
    removability,
    removal_order,
    removing_operator,
    saturation,
    submodule,
)
from algorithms.strategies import operators, polynomials, removable_operators
from oreterm import QQ, RationalOperator
from tests.support import each_algebra, each_method


@cache
def subjects(A):
    """The Gröbner route is slow with a far bound, or with a high degree in t."""
    if A.ring.has_denominators:
        return removable_operators(A, height=2).filter(lambda L: L.degree <= 3 and len(str(L)) < 120)
    return removable_operators(A).filter(
        lambda L: (
            "t^3" not in str(L) and "t^4" not in str(L) and (A.ring.characteristic or order_bound(L) <= L.order + 4)
        )
    )


@cache
def small_subjects(A):
    """A part of a basis can have a huge Gröbner basis, unless L has a low degree and is at most linear in t."""
    return subjects(A).filter(lambda L: "t^2" not in str(L) and max(f.degree for f in L.coefficients) <= 3)


def lead(T):
    return T.algebra.sigma(T.leading_coefficient, -T.order).gcd(0)


def monic(p):
    return p.primitive_part.gcd(0)


def as_ideal(A, polynomials):
    return groebner_basis(map(A, polynomials))


def element(data, L, order):
    """A random element of M_order."""
    return sum((data.draw(polynomials(L.algebra, 1)) * G for G in submodule(L, order)), L - L)


@each_algebra
def test_most_drawn_operators_have_something_to_remove(A):
    removed = []

    @settings(max_examples=60)
    @given(subjects(A))
    def draw(L):
        removed.append(desingularize(L).order > L.order)

    draw()
    assert sum(removed) > len(removed) / 2


@each_algebra
@given(st.data())
def test_both_routes_agree(A, data):
    L = data.draw(subjects(A))
    fast, slow = contraction(L), contraction(L, method="groebner")
    assert (fast.groebner_basis, fast.generated_at) == (slow.groebner_basis, slow.generated_at)
    assert is_groebner_basis(fast.groebner_basis)
    for find in (desingularize, completely_desingularize):
        ours, theirs = find(L), find(L, method="groebner")
        assert (ours.order, monic(lead(ours))) == (theirs.order, monic(lead(theirs)))
    assert lead(ours) == lead(theirs)


@each_algebra
@each_method
@given(st.data())
def test_a_basis_is_certified_and_irredundant(A, method, data):
    ideal = contraction(data.draw(small_subjects(A)), method=method)
    basis = ideal.basis
    assert all(is_left_multiple(G, ideal.operator, ideal.certificate(G)) for G in basis)
    assert LeftIdeal(basis) == ideal
    assert len(basis) == 1 or all(G not in LeftIdeal(set(basis) - {G}) for G in basis)


@each_algebra
@given(st.data())
def test_the_contraction_of_a_product_lies_in_that_of_its_right_factor(A, data):
    G, F = data.draw(subjects(A)), data.draw(operators(A, 1, 1, min_order=0, height=2))
    assert not any(normal_form(T, contraction(G).groebner_basis) for T in contraction(F * G).groebner_basis)


@each_algebra
@given(st.data(), st.integers(0, 3))
def test_lemma_5_3_and_the_ideals_rise(A, data, excess):
    L = data.draw(subjects(A))
    k = L.order + excess
    moved, following = as_ideal(A, map(A.sigma, coefficient_ideal(L, k))), as_ideal(A, coefficient_ideal(L, k + 1))
    assert not any(normal_form(f, following) for f in moved)
    assert (moved == following) == (LeftIdeal(submodule(L, k)) == LeftIdeal(submodule(L, k + 1)))


@each_algebra
@given(st.data(), st.integers(0, 2))
def test_lemma_3_2(A, data, excess):
    L = data.draw(subjects(A))
    T = desingularize(L)
    assert T.leading_coefficient.degree == min(G.leading_coefficient.degree for G in submodule(L, T.order))
    assert is_desingularized(A.gens[1] ** excess * T, L)
    F = element(data, L, T.order + excess)
    assert F.order < T.order or monic(lead(T)).divides(lead(F))


@each_algebra
@given(st.data())
def test_theorem_3_3(A, data):
    L = data.draw(subjects(A))
    T = desingularize(L)
    assert saturation(submodule(L, T.order), T.leading_coefficient.content) == contraction(L).groebner_basis


@each_algebra
@given(st.data(), st.integers(0, 2))
def test_theorem_4_2_and_lemma_4_3(A, data, excess):
    L = data.draw(subjects(A))
    k = L.order + excess
    ours, syzygies = submodule(L, k), submodule(L, k, method="groebner")
    assert all(G.order <= k and is_left_multiple(G, L) for G in ours + syzygies)
    assert LeftIdeal(ours) == LeftIdeal(syzygies)
    for generators in (ours, syzygies):
        assert as_ideal(A, [G.leading_coefficient for G in generators if G.order == k]) == coefficient_ideal(L, k)
    assert coefficient_ideal(L, k, shifted=True) == coefficient_ideal(L, k, shifted=True, method="groebner")


@each_algebra
@given(st.data())
def test_theorem_4_4_and_the_order_bound(A, data):
    L = data.draw(subjects(A))
    k, T = order_bound(L), desingularize(L)
    assert T.leading_coefficient.degree == coefficient_ideal(L, k)[0].degree == coefficient_ideal(L, k + 3)[0].degree
    assert is_desingularized(T, L) and is_desingularized(L, L) == (T.order == L.order)


@each_algebra
@given(st.data(), st.integers(0, 2))
def test_lemma_5_2_and_theorem_5_4(A, data, excess):
    L = data.draw(subjects(A))
    best, other = completely_desingularize(L), desingularize(L)
    k = contraction(L).generated_at + excess
    assert coefficient_ideal(L, k, shifted=True)[0] == lead(best)
    u, v = (data.draw(polynomials(A, 0)) for _ in range(2))
    mixed = u * A.gens[1] ** (k - best.order) * best + v * A.gens[1] ** (k - other.order) * other
    assert mixed.order < k or (is_desingularized(mixed, L) and lead(best).divides(lead(mixed)))
    assert best.order == L.order or coefficient_ideal(L, best.order - 1, shifted=True)[0] != lead(best)


@each_algebra
@given(st.data())
def test_theorem_5_9(A, data):
    c = data.draw(polynomials(A, 0, min_degree=0))
    L = lclm(data.draw(operators(A, 1, 1, min_order=1, height=2)), c * A.gens[1] + 1)
    content = L.leading_coefficient.content
    assert is_removable(L, content) == (content == 1)
    assert all(content.divides(G.leading_coefficient) for G in submodule(L, L.order + 1, method="groebner"))
    assert removability(L).constant == content


@each_algebra
@given(st.data())
def test_lemmas_2_4_and_4_1(A, data):
    common = data.draw(polynomials(A, 1, min_degree=0))
    L = common * data.draw(subjects(A))
    for entry in removability(L).factors:
        p = entry.factor**entry.removable
        assert entry.removable == entry.multiplicity or not is_removable(L, p * entry.factor)
        if entry.removable:
            k = entry.order
            assert removal_order(L, p) == k and not (k and is_removable(L, p, k - 1))
            p *= common.content
            P = removing_operator(L, p)
            T = P * L
            assert P.order == k and T.denominator == 1 and P.denominator.divides(A.sigma(p, k) ** 20)
            ratio = RationalOperator(A(p * A.sigma(T.numerator.leading_coefficient, -k)), L.leading_coefficient)
            assert p.gcd(ratio.numerator) == 1
            if A.ring.parameter is None and not A.ring.characteristic:
                assert removal_order(L.over(QQ), str(entry.factor**entry.removable)) == k

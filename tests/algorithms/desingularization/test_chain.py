"""The short cuts of the fast route, each against the plain computation that it stands for."""

from itertools import combinations, islice
from random import Random

import pytest
from hypothesis import given, strategies as st

from algorithms import (
    LeftIdeal,
    annihilator_of_product,
    coefficient_ideal,
    completely_desingularize,
    contraction,
    is_left_multiple,
    lclm,
    tradeoff,
)
from algorithms.desingularization.chain.echelon import image, lift, stepper
from algorithms.desingularization.chain.generation import generation_test
from algorithms.desingularization.chain.levels import levels, members_up_to, needed
from algorithms.desingularization.chain.lifting import lifted_images
from algorithms.desingularization.chain.records import restored
from algorithms.desingularization.chain.stairs import reduced
from algorithms.desingularization.chain.suspects import lowest_lead, may_be_stable
from algorithms.desingularization.generators import new_members, presentable
from algorithms.progress import silent
from oreterm import QQ, ZZ, differential_algebra, parse_operator, shift_algebra
from oreterm.native import Residues, ops, residues, rows
from oreterm.operators import from_row, skew, to_row
from tests.support import GENERAL, example

SHIFT, DERIVATIVE = shift_algebra(ZZ), differential_algebra(ZZ)


def polynomial(*numbers):
    return ops.to_native(ZZ, numbers)


def scaled(algebra, seed, order):
    """Random solutions times a quadratic. From order 3 on, the stairs leave out the low columns."""
    numbers, (x, generator) = Random(seed), algebra.gens
    scale = algebra.polynomial(f"{numbers.randint(1, 3)}*{x}^2 + {numbers.randint(1, 6)}")
    parts = [numbers.randint(1, 2) * x + numbers.randint(-3, 3) for _ in range(order + 1)]
    given = sum(part * generator**i for i, part in enumerate(parts))
    return annihilator_of_product(given, scale * generator - generator(scale))


def chain_of(L):
    return restored(contraction(L)._source)


@pytest.mark.parametrize("algebra", [SHIFT, DERIVATIVE], ids=str)
@pytest.mark.parametrize("seed", range(4))
def test_top_columns_give_the_chain_of_all_columns(algebra, seed, monkeypatch):
    L = scaled(algebra, seed, 3)
    ideal = contraction(L)
    assert chain_of(L).lowest and all(is_left_multiple(G, L) for G in ideal.groebner_basis)
    monkeypatch.setattr("algorithms.desingularization.chain.levels.lowest_column", lambda *_: 0)
    monkeypatch.setattr("algorithms.desingularization.fast_route.lowest_column", lambda *_: 0)
    assert not chain_of(L).lowest and contraction(L).groebner_basis == ideal.groebner_basis


def test_a_parameter_ring_with_top_columns():
    L = lclm(parse_operator("(n + t)*Sn^2 + n*Sn + 1", QQ["t"]), "Sn - t")
    assert chain_of(L).lowest and contraction(L) == contraction(L, method="groebner")


@pytest.mark.parametrize("h", [5, 9, 16])
def test_each_prime_of_a_long_chain_rests_until_its_two_roots_meet(h):
    """Modulo p > 2h, the roots of n^2 + 1 are d apart just when p divides d^2 + 4. Then p goes at order h + 1 + d."""
    L = parse_operator(f"(n^2+1)*Sn - ((n+{h})^2+1)")
    corners = {corner.order: corner.content(0) for corner in tradeoff(L)}
    for p in (p for p in (13, 17, 29, 37, 53) if p > 2 * h):
        distances = [d for d in range(1, h + 1) if (d * d + 4) % p == 0]
        stays = [order for order, content in corners.items() if order > h and content % p == 0]
        assert stays == (list(range(h + 1, h + 1 + max(distances))) if distances else [])
    T = completely_desingularize(L)
    assert T.leading_coefficient == 1 and is_left_multiple(T, L)


def test_a_rest_ends_at_the_order_that_it_names():
    L = parse_operator("(n^2+1)*Sn - ((n+7)^2+1)")
    rule = skew(L.algebra)
    found = islice(levels(rule, needed(members_up_to(rule, to_row(L), 8, silent)), 16, silent), 16)
    assert {(rest.modulus[0], rest.until) for level in found for rest in level.rests} >= {(29, 13), (53, 15)}
    assert [coefficient_ideal(L, k)[0].content(0) % 29 == 0 for k in (12, 13)] == [True, False]


@pytest.mark.parametrize("modulus", [2, 3, 7, 2**89 - 1])
def test_low_columns_are_rebuilt_modulo_a_prime(modulus):
    chain, ring = chain_of(example("krattenthaler-1")), residues(polynomial(modulus))
    members = [row for stair in chain.stairs for row in stair]
    found = lifted_images(ring, chain.rule, chain.operator, members)
    differences = [rows.combination([(-1, row)], chain.whole(each)) for row, each in zip(found, members, strict=True)]
    assert chain.lowest and not any(image(ring, row) for row in differences)


@pytest.mark.parametrize("algebra", [SHIFT, DERIVATIVE, *(A for A in GENERAL if A.ring == ZZ)], ids=str)
@pytest.mark.parametrize("modulus", [2, 3, 35, 2**89 - 1])
def test_a_step_on_residues_is_the_image_of_the_step(algebra, modulus):
    rule, ring = skew(algebra), residues(polynomial(modulus))
    row = {0: polynomial(5, -7, 0, 1), 1: polynomial(1, 0, 3), 3: polynomial(-2, 2**95)}
    found = stepper(ring, rule)(image(ring, row))
    assert all(found.values()) and not image(ring, rows.combination([(-1, lift(ring, found))], rule.step(row)))


def test_long_numbers_are_reduced_to_the_same_normal_form_and_come_out_short(monkeypatch):
    L = example("krattenthaler-2")
    chain, T = chain_of(L), completely_desingularize(L)
    assert max(abs(c) for f in T.coefficients for c in f.coefficients).bit_length() < 450 and is_left_multiple(T, L)
    row = rows.scaled(polynomial(*range(1, 12)), chain.stairs[-1][0])
    quick = reduced(row, chain.stairs[:-1], canonical=True)
    monkeypatch.setattr("algorithms.desingularization.chain.stairs._SWELL", 10**9)
    assert quick == reduced(row, chain.stairs[:-1], canonical=True)


@pytest.mark.parametrize("algebra", [SHIFT, DERIVATIVE], ids=str)
@pytest.mark.parametrize(("seed", "order"), [(0, 1), (1, 2), (2, 2), (3, 3)])
def test_members_that_stay_unreduced_give_the_same_ideal(algebra, seed, order, monkeypatch):
    L = scaled(algebra, seed, order)
    expected, lead = contraction(L).groebner_basis, completely_desingularize(L).leading_coefficient
    monkeypatch.setattr("algorithms.desingularization.chain.stairs._LONG", 0)
    T = completely_desingularize(L)
    assert contraction(L).groebner_basis == expected and T.leading_coefficient == lead and is_left_multiple(T, L)


def test_a_common_factor_of_the_lowest_entries_alone_stays():
    x, other = polynomial(0, 1), polynomial(1, 1)
    row = {0: 2 * x, 1: 4 * x, 2: 6 * x, 3: other**3}
    assert rows.without_common_factor(rows.scaled(-3 * other, row)) == row


@given(st.lists(st.integers(), max_size=30), st.lists(st.integers(), max_size=5))
def test_the_fast_kernels_over_z(first, second):
    f, monic, modulus = polynomial(*first), polynomial(*second, 1), polynomial(3**50)
    assert not (residues(modulus).quotient(f, monic) - Residues(modulus).quotient(f, monic)) % modulus
    row = {0: monic * 7**4000, 1: monic}
    terms = [(f, row), (f * monic, row), (f, {1: monic})]
    assert rows.lopsided(f, terms, {0: f}) == rows.combination(terms, {0: f})


@pytest.mark.parametrize("algebra", [SHIFT, DERIVATIVE], ids=str)
@given(st.lists(st.integers(-6, 6), min_size=1, max_size=9), st.sampled_from([2, 3, 5, 7]), st.integers(1, 3))
def test_a_prime_is_cleared_just_when_no_factor_is_stable(algebra, roots, p, span):
    f = polynomial(1, 0, 1) if p % 4 == 3 else polynomial(1)
    for root in roots:
        f *= polynomial(-root, 1)
    if algebra is SHIFT:
        stable = len({(root + j) % p for root in roots for j in range(span)}) == p
    else:
        stable = span * max([root % p for root in roots].count(value) for value in range(p)) >= p
    assert may_be_stable(f, skew(algebra), polynomial(p), span) == stable


def test_a_minor_or_a_gcrd_gives_an_element_of_the_least_order():
    L = parse_operator("n*Sn - 1")

    def lead(*texts):
        return lowest_lead(skew(SHIFT), [to_row(SHIFT.parse(text) * L) for text in texts], 1)

    # Their difference is (n - 1)·L.
    assert ops.divides(polynomial(0, -1, 1), lead("Sn - 1", "Sn - n"))
    assert lead("Sn - 1", "n*Sn - n") is None and lead("Sn - 1", "n*Sn - n", "Sn^2 - 2")


@pytest.mark.parametrize("algebra", [SHIFT, DERIVATIVE], ids=str)
@pytest.mark.parametrize("seed", range(6))
def test_the_generation_test_agrees_with_buchberger(algebra, seed):
    L = scaled(algebra, seed, 1)
    ideal, chain = contraction(L), chain_of(L)
    members = [presentable(chain, row) for row in new_members(chain)]
    members.append(chain.rule.product(to_row(algebra.gens[0] + seed), members[0]))
    generates, verdicts = generation_test(algebra, chain, members.__getitem__, len(members)), []
    for part in islice((*combinations(range(len(members)), 2), *combinations(range(len(members)), 3)), 14):
        if (verdict := generates(part, None)) is not None:
            assert verdict == (LeftIdeal([from_row(algebra, members[i]) for i in part]) == ideal)
        verdicts.append(verdict)
    assert 2 * verdicts.count(None) < len(verdicts)

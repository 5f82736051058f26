import gc
import pickle

import pytest

from algorithms import (
    LeftIdeal,
    coefficient_ideal,
    completely_desingularize,
    contraction,
    desingularize,
    is_desingularized,
    is_left_multiple,
    lclm,
    order_bound,
    plot_tradeoff,
    removability,
    removing_operator,
    submodule,
    tradeoff,
)
from oreterm import GF, QQ, ZZ, ArgumentError, DomainError, LimitError, Limits, parse_operator
from tests.support import FIRST_EXAMPLE, GENERAL, each_method, example


@each_method
@pytest.mark.parametrize(
    ("text", "basis"),
    [
        ("6*n + 0*Sn", ["1"]),
        ("-6*n*(Sn - 2)", ["Sn - 2"]),
        ("n*Sn^2", ["Sn^2"]),
        ("4*Sn + 1", ["4*Sn + 1"]),
        ("n*Sn^2 - (n + 1)*Sn", ["n*Sn^2 - (n + 1)*Sn", "Sn^3 - 2*Sn^2 + Sn"]),
    ],
)
def test_degenerate_operators(method, text, basis):
    L = parse_operator(text)
    assert list(map(str, contraction(L, method=method).basis)) == basis
    assert str(completely_desingularize(L, method=method)) == str(desingularize(L, method=method)) == basis[-1]
    assert L in contraction(L) and 0 in contraction(L)


def test_below_the_order_there_is_nothing():
    L = parse_operator(FIRST_EXAMPLE)
    assert submodule(L, 1) == coefficient_ideal(L, 0) == ()


@pytest.mark.parametrize("function", [order_bound, contraction, desingularize, completely_desingularize, removability])
def test_bad_operators(function):
    with pytest.raises(DomainError, match="zero operator"):
        function(parse_operator("Sn - Sn"))
    with pytest.raises(ArgumentError, match="expected an Operator"):
        function(7)


def test_bad_arguments():
    L = parse_operator("n*Sn - 1")
    for action, cause in [
        (lambda: submodule(L, -1), "order"),
        (lambda: coefficient_ideal(L, "2", shifted=True), "order"),
        (lambda: contraction(L, method="magic"), "method"),
        (lambda: contraction(L, bound=0), "below the order"),
        (lambda: removing_operator(L, "n + 1"), "does not divide"),
        (lambda: removing_operator(L, "n"), "not removable"),
    ]:
        with pytest.raises(DomainError, match=cause):
            action()


@pytest.mark.parametrize(("text", "expected"), [("n*Sn - (n + 200)", "(Sn - 1)^201"), ("x*Dx - 200", "Dx^201")])
def test_distant_roots(text, expected):
    L = parse_operator(text)
    assert contraction(L).basis == (L, parse_operator(expected))


def test_limits_on_the_order_and_the_characteristic():
    with pytest.raises(LimitError, match="order limit"):
        contraction(parse_operator("n*Sn - (n + 10^9)"))
    with pytest.raises(LimitError, match="order limit of 5"):
        desingularize(parse_operator("x*Dx - 6"), limits=Limits(order=5))
    L = parse_operator("x*Dx - 2", GF(257))
    with pytest.raises(LimitError, match="characteristic limit"):
        contraction(L)
    assert str(desingularize(L, limits=Limits(characteristic=300))) == "Dx^3"


def test_more_is_removable_in_characteristic_p():
    assert str(desingularize(parse_operator("x*Dx + 1", GF(7)))) == "Dx^7"
    assert desingularize(parse_operator("x*Dx + 1", QQ)).order == 1


@pytest.mark.parametrize("A", GENERAL, ids=str)
@pytest.mark.parametrize(
    "pair", [("{x}*{D} - 1", "{D} + 2"), ("2*{D} - {x}", "{D} - {t}"), ("{D} + {x}", "{D} - {x} + 1")]
)
def test_a_general_algebra_rests_on_the_callers_bound(A, pair):
    L = lclm(*(A.parse(text.format(x=A.variable, D=A.generator, t=A.ring.parameter or 1)) for text in pair))
    bound = L.order + 2
    ideal = contraction(L, bound=bound)
    assert ideal == contraction(L, bound=bound, method="groebner") == LeftIdeal(ideal.basis)
    assert ideal.assumed_bound == bound and f"if {bound} bounds" in str(ideal)
    assert is_desingularized(completely_desingularize(L, bound=bound), L, bound=bound)
    if L.leading_coefficient.degree:
        with pytest.raises(DomainError, match="no order bound"):
            contraction(L)


def test_a_constant_with_two_large_primes_is_split_not_factored():
    p, q = 2**89 - 1, 2**107 - 1
    for text in (f"({p}*n^2 + {q})*Sn - ({p}*(n+1)^2 + {q})", f"({p}*x^2 + {p * q}*x + {q}^2)*Dx - {p}*(2*x + {q})"):
        L = parse_operator(text)
        assert contraction(L) == contraction(L, method="groebner")


def test_results_are_plain_immutable_values():
    L = example("krattenthaler-1")
    ideal = contraction(L)
    for value in (ideal, ideal.basis, removability(L), tradeoff(L), LeftIdeal([L])):
        assert pickle.loads(pickle.dumps(value)) == value and isinstance(hash(value), int)
        pending = [value]
        while pending:
            item = pending.pop()
            assert not type(item).__module__.startswith("flint") and not isinstance(item, list | dict | set)
            pending += [part for part in gc.get_referents(item) if not isinstance(part, type)]


def test_progress_is_reported():
    seen = []
    completely_desingularize(example("krattenthaler-1"), progress=seen.append)
    assert [(p.stage, p.done) for p in seen[-2:]] == [("reducing content", 3), ("reducing content", 4)]


def test_the_checkers_say_no():
    L = parse_operator(FIRST_EXAMPLE)
    T = completely_desingularize(L)
    assert not is_left_multiple(T + 1, L) and not is_left_multiple(T, L, contraction(L).certificate(2 * T))
    assert not any(is_desingularized(F, L) for F in (L, L - L, T + 1, L.algebra.gens[0] * T))


def test_the_plot_shows_the_chain(tmp_path):
    figure = plot_tradeoff(example("krattenthaler-1").over(ZZ))
    assert [[bar.get_height() for bar in axes.patches] for axes in figure.axes] == [[7, 1, 1, 1, 1], [0, 5, 1, 1, 0]]
    figure.savefig(tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("ring", "text", "orders"),
    [
        (GF(5)["t"], "((3t + 2)n^3 + 2t*n^2 + (t^2 + 3t + 4)n + 4t + 1)*Sn + 3n^3 + 4n^2 + (t + 1)n + t", [1, 5, 8]),
        (
            QQ["t"],
            "((t^3 - t^2)n^5 + (3t^3 - 4t^2 + 2t)n^4 + (3t^3 - 2t^2 - 1)n^3 + (t^3 + 4t^2 - 5t + 3)n^2"
            " + (5t^2 - 3t - 2)n + 2t^2 + 2t)*Sn^2"
            " + (t^3*n^5 + (4t^3 - 3t^2)n^4 + (4t^3 - 6t^2 + 3t)n^3 - n^2 + (8t^2 - 4t + 2)n - 8t)*Sn"
            " + (t^3 - 2t^2)n^5 + (7t^3 - 16t^2 + 4t)n^4 + (19t^3 - 45t^2 + 15t - 2)n^3 + (25t^3 - 56t^2 + 12t)n^2"
            " + (16t^3 - 29t^2 - 7t + 2)n + 4t^3 - 4t^2 - 8t",
            [2, 4, 4],
        ),
    ],
    ids=["GF(5)[t]", "QQ[t]"],
)
def test_a_basis_whose_parts_have_huge_groebner_bases(ring, text, orders):
    ideal = contraction(parse_operator(text, ring))
    assert [G.order for G in ideal.basis] == orders
    assert LeftIdeal(ideal.basis) == ideal

"""Each inequality of the proof by itself, with series so short and indices so small that it is nearly tight."""

import math
from fractions import Fraction

import pytest
from flint import acb_mat, arb, fmpq_poly

from algorithms import asymptotics, least_recurrence
from algorithms.asymptotic.constants import Problem
from algorithms.asymptotic.field_series import FieldSeries
from algorithms.asymptotic.formal.frobenius import expanded
from algorithms.asymptotic.proof.bound import couplings, enclose
from algorithms.asymptotic.proof.envelopes import Solution, minors, residual
from algorithms.asymptotic.proof.exact import casoratian_decay, lower_bound, vanishes_as_claimed
from algorithms.asymptotic.proof.sizes import Growth, falls_behind
from algorithms.common.balls import from_ball, precision, real_ball
from oreterm import Limits
from tests.test_layout import GRAPH

BITS = 500
SEQUENCES = [
    "(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1",
    "(2*n - 21)*a(n) = (n + 9)*a(n-1) + a(n-2), a(0) = 1, a(1) = 1",
    "a(n) = a(n-1) + (n-1)*a(n-2), a(0) = 1, a(1) = 1",
    "a(n) = n*a(n-1) + (-1)^n, a(0) = 1",
    "a(n) = a(n-1) + 1/n, a(0) = 0",
    "n^2*a(n) = (2*n^2-n)*a(n-1) - (n^2-n+1)*a(n-2), a(0) = 1, a(1) = 1",
    "n*a(n) = (2*n-2)*a(n-1) - (n-1)*a(n-2), a(0) = 1, a(1) = 0",
    "(n+1)*a(n) = a(n-1) + (n^2+3)*a(n-2) + a(n-3), a(0) = 1, a(1) = 0, a(2) = 2",
]


@pytest.fixture(params=SEQUENCES)
def problem(request):
    with precision(BITS):
        yield Problem.of(least_recurrence(request.param), Limits())


def solutions_of(problem, powers):
    series = [
        expanded(problem.equation, start, powers * start.shape.ramification, Limits()) for start in problem.starts
    ]
    return [Solution.of(series[member.number], member.embedding, BITS) for member in problem.members]


def at(envelope, n, start):
    return envelope.size * (arb(n) / start) ** real_ball(envelope.power)


@pytest.mark.parametrize("powers", [1, 4])
def test_the_envelopes_lie_above_their_functions(problem, powers):
    ps, ys, start = problem.equation.coefficients, solutions_of(problem, powers), 40
    for n in (start, start + 1, 3 * start, 10**4, 10**12):
        for y in ys:
            value = sum(p(n) * y.shifted(n, i) for i, p in enumerate(ps)) / ps[0](n)
            assert abs(value) < at(residual(ps, y, start), n, start)
        for left_out in ys if len(ys) > 1 else ():
            rows = [[y.shifted(n, k) for y in ys if y is not left_out] for k in range(1, len(ys))]
            assert abs(acb_mat(rows).det()) < at(minors(ys, start), n, start)


def test_the_casoratian_decays_no_faster_than_claimed(problem):
    ps, shapes = problem.equation.coefficients, [start.shape for start in problem.starts]
    start, decay = next((n, g) for n in range(4, 999) if (g := casoratian_decay(ps, shapes, n)) is not None)
    for n in (start, start + 1, 2 * start, 10**6):
        ratios = math.prod(abs(m.growth.at(n + 1, BITS) / m.growth.at(n, BITS)) for m in problem.members)
        assert abs(arb(ps[0](n) / ps[-1](n))) > ratios / (1 + 1 / arb(n)) ** real_ball(decay)


def test_every_enclosure_holds_the_constant(problem):
    ps, band, count = problem.equation.coefficients, next(problem.bands(1)), 0
    sides = [band.side(member.growth) for member in problem.members]
    true = {(part.growth, part.log_power): part.constant for part in asymptotics(problem.sequence, digits=40).parts}
    for powers in (3, 5, 7, 10):
        ys = solutions_of(problem, powers)
        for start in (8, 12, 16, 24, 40, 80, 200, 600):
            decay = casoratian_decay(ps, [s.shape for s in problem.starts], start)
            if decay is None or not all(band.separates(member.growth, start) for member in problem.members):
                continue
            if totals := couplings(ps, ys, decay, band, start):
                terms = list(map(real_ball, problem.sequence.terms_from(start, len(ys))))
                for member, u in zip(problem.members, enclose(ys, sides, totals, terms, start).scaled, strict=True):
                    if constant := true.get((member.growth, problem.starts[member.number].log_power)):
                        assert (u / member.growth.at(start, BITS)).contains(from_ball(constant))
                        count += 1
    assert count


def test_a_wrong_series_is_refused(problem):
    for start in problem.starts:
        y = expanded(problem.equation, start, 9, Limits())
        wrong = y.rows[0] + FieldSeries.of(y.shape.field, [fmpq_poly()] * 8 + [fmpq_poly([1])])
        assert vanishes_as_claimed(problem.equation.coefficients, y)
        assert not vanishes_as_claimed(problem.equation.coefficients, y._replace(rows=(wrong, *y.rows[1:])))


def test_a_polynomial_with_a_later_root_has_no_lower_bound():
    assert lower_bound(fmpq_poly([-100, 1]) ** 2, 50) == 0 and lower_bound(fmpq_poly([10, -1]), 50) == 40


def test_a_quotient_falls_only_after_its_peak():
    """n^20·(9/10)^n peaks at n = 189.8, and 100^n/n! at n = 99.5."""
    zero = Fraction(0)
    for small, large, peak in [
        (Growth(zero, 9, (), 20), Growth(zero, -10, (), 0), 190),
        (Growth(zero, 100, (), 0), Growth(Fraction(1), 1, (), 0), 100),
    ]:
        assert falls_behind(small, large, peak) and not falls_behind(small, large, peak - 1)
        assert not falls_behind(large, small, 10**6)


def test_the_proof_imports_no_search():
    trusted = tuple(f"algorithms.asymptotic.{name}" for name in ("proof.", "shapes", "field_series"))
    used = {other for module in GRAPH if module.startswith(trusted) for other in GRAPH[module]}
    assert [m for m in used if not m.startswith((*trusted, "algorithms.common", "oreterm"))] == []

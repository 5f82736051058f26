"""The least p-adic valuation of a hypergeometric term, by the digits of n in base p.

For α in Z_(p) let ρ(α) = −α mod p and α′ = (α + ρ(α))/p. The multiples of p among α, α + 1, ... are p·α′,
p·(α′ + 1), ..., so with n = p·m + digit,

    v((α)_n) = m + v((α′)_m)                    if digit <= ρ(α),
    v((α)_n) = m + v((α′ + 1)_m) + v(p·α′)      otherwise.

So the valuation at n is a weight, plus the valuation at m of another term of the same form: a `State`.
"""

from collections import deque
from typing import Any, NamedTuple

from flint import fmpz_poly

from algorithms.integrality.checkers.arithmetic import p_valuation, roots_modulo
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric

# How often a lighter path may be found, before the prime is left open.
STEPS = 200_000


class State(NamedTuple):
    """The function slope·n + v(factor(n)) + Σ v((α)_n) − Σ v((β)_n).

    `above` and `below` hold scale·α and scale·β. The factor is looked at for `depth` more digits.
    """

    slope: int
    factor: tuple[int, ...]
    depth: int
    scale: int
    above: tuple[int, ...]
    below: tuple[int, ...]


class Move(NamedTuple):
    """At n = p·m + digit, a state is at least `weight` plus the state `after` at m."""

    digit: int
    weight: int
    after: State


def first_state(term: Hypergeometric, p: int) -> State:
    """The valuation of the term without its constant. With p in the denominator of α, v((α)_n) = n·v(α)."""
    gain, loss = (sum(min(p_valuation(x, p), 0) for x in side) for side in (term.above, term.below))
    factor: Any = term.factor.coefficients if term.depth else (1,)
    scale = term.denominator // p ** p_valuation(term.denominator, p)
    above, below = (tuple(int(x * scale) for x in side if x.denominator % p) for side in (term.above, term.below))
    return State(p_valuation(term.base, p) + gain - loss, factor, term.depth, scale, above, below)


def _turns(side: tuple[int, ...], scale: int, p: int) -> list[int]:
    """ρ for each of these parameters."""
    inverse = pow(scale, -1, p)
    return [-x * inverse % p for x in side]


def _parameters(side: tuple[int, ...], scale: int, digit: int, p: int) -> tuple[int, tuple[int, ...]]:
    """The weight of these rising factorials, and their next parameters."""
    steps = [((x + rho * scale) // p, digit > rho) for x, rho in zip(side, _turns(side, scale, p), strict=True)]
    weight = sum(1 + (0 if x % p else p_valuation(x, p)) for x, past in steps if past)
    return weight, tuple(sorted(x + past * scale for x, past in steps))


def _factor(state: State, digit: int, p: int) -> tuple[int, tuple[int, ...]]:
    """The power of p in factor(p·m + digit), and what is left. Where that power is 1, the rest is a unit."""
    if not state.depth:
        return 0, (1,)
    factor = fmpz_poly(list(state.factor))(fmpz_poly([digit, p]))
    credit = p_valuation(int(factor.content()), p)
    return credit, tuple(int(c) // p**credit for c in factor.coeffs()) if credit and state.depth > 1 else (1,)


def move(state: State, digit: int, p: int, steepest: int) -> Move:
    """One digit. To lower the slope to `steepest`, or to forget the factor, can only lower the valuation."""
    gain, above = _parameters(state.above, state.scale, digit, p)
    loss, below = _parameters(state.below, state.scale, digit, p)
    credit, factor = _factor(state, digit, p)
    slope = min(p * state.slope + len(above) - len(below), steepest)
    after = State(slope, factor, state.depth - 1 if len(factor) > 1 else 0, state.scale, above, below)
    return Move(digit, state.slope * digit + gain - loss + credit, after)


def turning_digits(state: State, p: int) -> list[int]:
    """The ends of the runs of digits on which the next state is the same, and the weight is linear in the digit."""
    roots = roots_modulo(state.factor, p) if state.depth else []
    ends = [p - 1, *_turns(state.above + state.below, state.scale, p), *roots, *(root - 1 for root in roots)]
    return sorted({(end + step) % p for end in ends for step in (0, 1)})


def steepest_slope(term: Hypergeometric) -> int:
    """A slope that outweighs all that is below the line. The proof would be right with any other number."""
    return len(term.below) * (2 + (3 * term.bound).bit_length())


def is_integral_at(term: Hypergeometric, p: int) -> bool:
    """True only if no path of digits, continued until the factor is forgotten, has a negative total weight."""
    first, steepest = first_state(term, p), steepest_slope(term)
    if (p - 1) * first.slope + len(first.above) - len(first.below) < 0:
        return False
    lightest, waiting = {first: p_valuation(term.constant, p)}, deque([first])
    moves: dict[State, list[Move]] = {}
    for _ in range(STEPS):
        if not waiting:
            return True
        state = waiting.popleft()
        if lightest[state] < 0 and not state.depth:
            return False
        if state not in moves:
            moves[state] = [move(state, digit, p, steepest) for digit in turning_digits(state, p)]
        for _, weight, after in moves[state]:
            if after not in lightest or lightest[state] + weight < lightest[after]:
                lightest[after] = lightest[state] + weight
                waiting.append(after)
    return False


def is_integral_before(term: Hypergeometric, p: int, end: int) -> bool:
    """True only if p divides no denominator for n < end.

    A path also notes whether its digits so far stand for less than those of `end`. That is the same on each run of
    digits, once the runs are cut at the digit of `end` too.
    """
    steepest, steps = steepest_slope(term), 0
    lightest = {(first_state(term, p), False): p_valuation(term.constant, p)}
    while end and (steps := steps + len(lightest)) <= 2 * STEPS:
        (end, own), paths, lightest = divmod(end, p), lightest, {}
        for (state, is_less), total in paths.items():
            for digit in {*turning_digits(state, p), max(own - 1, 0), own, min(own + 1, p - 1)}:
                _, weight, after = move(state, digit, p, steepest)
                key = (after, is_less if digit == own else digit < own)
                lightest[key] = min(lightest.get(key, total + weight), total + weight)
    # All digits are used up, so what is left of the term is its factor at 0.
    ends = ((total, state.factor[0]) for (state, is_less), total in lightest.items() if is_less)
    return not end and all(not factor or total + p_valuation(factor, p) >= 0 for total, factor in ends)

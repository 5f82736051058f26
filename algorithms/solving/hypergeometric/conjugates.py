"""A proof, modulo a prime P, that a branch has no hypergeometric solution that needs algebraic numbers.

The type of a solution is its constant Z and its growth at each root of each orbit. If all conjugates of the type
equal it, its solutions have a basis over Q. Otherwise the conjugates with the same Z are independent, so there are at
most m of them, where m is what the solutions over Q leave of the multiplicity of the branch.

Take P such that Z has a simple root modulo P, and each orbit that has several growths splits into distinct factors
whose degrees are prime to m!. Frobenius moves the type in a cycle of length at most m, so the growth is constant on
each factor. The solution then lives over the P-adic numbers, and its image is among the choices modulo P. The degree
of its polynomial is bounded through the sizes of the complex roots.
"""

import math
from collections.abc import Sequence
from itertools import islice
from typing import cast

from algorithms.common.primes import image, primes
from algorithms.solving.hypergeometric.fuchs import Choice, choices, options, ratio
from algorithms.solving.hypergeometric.newton import Branch
from algorithms.solving.orbits import Orbit
from algorithms.solving.polynomial import check_degree, up_to_degree
from oreterm import GF, LimitError, Limits, shift_algebra
from oreterm.native import ModularPoly, RationalPoly, Row, ops, twisted

# An orbit with the growths that it admits.
Local = tuple[Orbit, range]

_PRIMES_TRIED = 1500
_SHIFTS = shift_algebra()


def _root_bound(f: RationalPoly) -> int:
    """Fujiwara's bound on the complex roots."""
    lead, *lower = (abs(c) for c in reversed(f.numer().coeffs()))
    return 2 * max((int((c // lead + 1).root(i)) + 1 for i, c in enumerate(lower, 1)), default=0)


def _degree_bound(exponents: RationalPoly, singular: Sequence[Local]) -> int:
    return _root_bound(exponents) + sum(
        ops.degree(orbit.p) * e * (_root_bound(orbit.p) + abs(k) + 1)
        for orbit, _ in singular
        for k, e in (*orbit.drops.items(), *orbit.rises.items())
    )


def _splits_well(p: RationalPoly, prime: int, conjugates: int) -> bool:
    factors = ops.factorization(image(p, prime))
    return all(e == 1 and math.gcd(q.degree(), math.factorial(conjugates)) == 1 for q, e in factors)


def _good_prime(branch: Branch, free: Sequence[RationalPoly], conjugates: int, avoided: int) -> tuple[int, int] | None:
    """P, and the image of Z."""
    for prime in (p for p in islice(primes(), _PRIMES_TRIED) if avoided % p):
        simple = sorted(int(z) for z, e in image(branch.minimal, prime).roots() if e == 1 and z)
        if simple and all(_splits_well(p, prime, conjugates) for p in free):
            return prime, simple[0]
    return None


def _is_over_rationals(choice: Choice, families: Sequence[Sequence[ModularPoly]]) -> bool:
    """Whether the factors of each orbit all have one growth."""
    return all(len({o.growth for o in choice if any(o.orbit.p is q for q in family)}) == 1 for family in families)


def excludes_algebraic(
    row: Row, singular: Sequence[Local], branch: Branch, exponents: RationalPoly, found: int, limits: Limits
) -> bool:
    """Whether the `found` solutions over Q provably span all hypergeometric ones of the branch. A no proves nothing."""
    conjugates, rational = branch.multiplicity - found, branch.minimal.degree() == 1
    free = [orbit.p for orbit, growths in singular if len(growths) > 1 and ops.degree(orbit.p) > 1]
    if rational and (conjugates < 2 or not free):
        return True
    exponents = ops.normal(exponents)
    reduced: list[RationalPoly] = [exponents, branch.minimal, *row.values(), *(orbit.p for orbit, _ in singular)]
    place = _good_prime(branch, free, conjugates, math.prod(int(f.denom()) for f in reduced))
    width = _degree_bound(exponents, singular)
    if place is None or width >= place[0]:
        return False
    prime, z = place
    images: list[tuple[ModularPoly, range]] = [(image(cast(RationalPoly, o.p), prime), g) for o, g in singular]
    families = [[q for q, _ in ops.factors(p)] if len(growths) > 1 else [p] for p, growths in images]
    menus = [options(o._replace(p=q), g) for (o, g), family in zip(singular, families, strict=True) for q in family]
    operator: dict[int, ModularPoly] = {i: image(cast(RationalPoly, f), prime) for i, f in row.items()}
    constant = ops.to_native(GF(prime), (z,))

    def is_solvable(choice: Choice, degree: int) -> bool:
        check_degree(degree, limits)
        moved = {i: f for i, f in twisted(operator, ratio(constant, choice)).items() if f}
        return not moved or bool(up_to_degree(_SHIFTS, moved, constant * 0, degree, limits)[1])

    try:
        return not any(
            is_solvable(choice, int(gap) % prime)
            for d, _ in image(exponents, prime).roots()
            for choice, gap in choices(menus, branch.slope, int(d), prime, width, limits)
            if not (rational and _is_over_rationals(choice, families))
        )
    except LimitError:
        return False

"""Moving operators from one coefficient ring to another."""

import math

from oreterm.algebras import Algebra
from oreterm.errors import ArgumentError, DomainError
from oreterm.operators import Operator, to_monomials
from oreterm.polynomials import Polynomial
from oreterm.rings import QQ, ZZ, Element, Ring


def _polynomial(p: Polynomial, ring: Ring) -> Polynomial:
    def element(value: Element) -> Element:
        if not isinstance(value, tuple) or ring.parameter == p.ring.parameter:
            return value
        if len(value) > 1:
            raise DomainError(f"{p.ring.parameter} is not in {ring}")
        return value[0] if value else 0

    return Polynomial(ring, p.variable, tuple(map(element, p.coefficients)))


def change_ring(operator: Operator, ring: Ring) -> Operator:
    """The image of an operator under the natural map to `ring`."""
    if not isinstance(ring, Ring):
        raise ArgumentError(f"expected a ring such as ZZ, QQ, GF(5) or QQ['t'], not {ring!r}")
    old = operator.algebra
    if old.ring.characteristic not in (0, ring.characteristic):
        raise DomainError(f"there is no natural map from {old.ring} to {ring}")
    algebra = Algebra(old.generator, _polynomial(old.sigma_x, ring), _polynomial(old.delta_x, ring))
    return algebra([_polynomial(c, ring) for c in operator.coefficients])


def over_integers(operator: Operator) -> Operator:
    """An operator over Z or Q as one over Z, with its denominators cleared."""
    if operator.algebra.ring not in (ZZ, QQ):
        raise DomainError(f"this needs an operator over ZZ or QQ, not over {operator.algebra.ring}")
    return change_ring(operator * math.lcm(*(c.denominator for c in to_monomials(operator).values())), ZZ)

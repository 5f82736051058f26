"""Ore operators: linear recurrence and differential operators with polynomial coefficients."""

from oreterm.algebras import differential_algebra, ore_algebra, q_shift_algebra, shift_algebra
from oreterm.equations.algebraic import AlgebraicEquation
from oreterm.equations.differential import DifferentialEquation
from oreterm.equations.recurrences import Recurrence
from oreterm.errors import (
    ArgumentError,
    DomainError,
    LimitError,
    MismatchError,
    MissingExtraError,
    MissingTermError,
    OretermError,
    ParseError,
)
from oreterm.limits import Limits
from oreterm.operators import Algebra, Operator
from oreterm.polynomials import Polynomial
from oreterm.rational import RationalOperator
from oreterm.rings import GF, QQ, ZZ, Ring, parse_ring
from oreterm.stored import forward_moved_modules
from oreterm.terms import normalize, steps
from oreterm.text.detection import parse, read
from oreterm.text.differential.reader import parse_differential_equation
from oreterm.text.operators.reader import Reading, parse_operator, parse_term
from oreterm.text.order import OrderWarning
from oreterm.text.recurrences.reader import parse_recurrence

__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "Algebra",
    "AlgebraicEquation",
    "ArgumentError",
    "DifferentialEquation",
    "DomainError",
    "LimitError",
    "Limits",
    "MismatchError",
    "MissingExtraError",
    "MissingTermError",
    "Operator",
    "OrderWarning",
    "OretermError",
    "ParseError",
    "Polynomial",
    "RationalOperator",
    "Reading",
    "Recurrence",
    "Ring",
    "differential_algebra",
    "normalize",
    "ore_algebra",
    "parse",
    "parse_differential_equation",
    "parse_operator",
    "parse_recurrence",
    "parse_ring",
    "parse_term",
    "q_shift_algebra",
    "read",
    "shift_algebra",
    "steps",
]

forward_moved_modules()

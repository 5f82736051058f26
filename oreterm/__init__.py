"""Ore operators: linear recurrence and differential operators with polynomial coefficients."""

from oreterm.algebras import Algebra, differential_algebra, ore_algebra, shift_algebra
from oreterm.equations.detection import parse
from oreterm.equations.differential import DifferentialEquation
from oreterm.equations.read_differential import parse_differential_equation
from oreterm.equations.read_recurrence import parse_recurrence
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
from oreterm.operators import Operator
from oreterm.polynomials import Polynomial
from oreterm.rational import RationalOperator
from oreterm.rings import GF, QQ, ZZ, Ring, parse_ring
from oreterm.terms import normalize, steps
from oreterm.text.operators import parse_operator, parse_term

__all__ = [
    "GF",
    "QQ",
    "ZZ",
    "Algebra",
    "ArgumentError",
    "DifferentialEquation",
    "DomainError",
    "LimitError",
    "Limits",
    "MismatchError",
    "MissingExtraError",
    "MissingTermError",
    "Operator",
    "OretermError",
    "ParseError",
    "Polynomial",
    "RationalOperator",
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
    "shift_algebra",
    "steps",
]

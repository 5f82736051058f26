# The public names of the package. Each is a promise.

from .algebras import (
    differential_algebra as differential_algebra,
    ore_algebra as ore_algebra,
    q_shift_algebra as q_shift_algebra,
    shift_algebra as shift_algebra,
)
from .equations.algebraic import AlgebraicEquation as AlgebraicEquation
from .equations.differential import DifferentialEquation as DifferentialEquation
from .equations.recurrences import Recurrence as Recurrence
from .errors import (
    ArgumentError as ArgumentError,
    DomainError as DomainError,
    LimitError as LimitError,
    MismatchError as MismatchError,
    MissingExtraError as MissingExtraError,
    MissingTermError as MissingTermError,
    OretermError as OretermError,
    ParseError as ParseError,
)
from .limits import Limits as Limits
from .operators import Algebra as Algebra, Operator as Operator
from .polynomials import Polynomial as Polynomial
from .rational import RationalOperator as RationalOperator
from .rings import GF as GF, QQ as QQ, ZZ as ZZ, Ring as Ring, parse_ring as parse_ring
from .terms import normalize as normalize, steps as steps
from .text.detection import parse as parse, read as read
from .text.differential.reader import parse_differential_equation as parse_differential_equation
from .text.operators.reader import Reading as Reading, parse_operator as parse_operator, parse_term as parse_term
from .text.order import OrderWarning as OrderWarning
from .text.recurrences.reader import parse_recurrence as parse_recurrence

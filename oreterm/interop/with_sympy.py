"""Conversion to and from SymPy, by walking its expressions. No text is ever handed to SymPy."""

from fractions import Fraction
from functools import partial
from typing import Any

from oreterm.algebras import differential_algebra, shift_algebra
from oreterm.equations.differential import DifferentialEquation
from oreterm.equations.recurrences import Recurrence
from oreterm.errors import ArgumentError, DomainError, require
from oreterm.formulas.to_sympy import to_expression
from oreterm.operators import Algebra, Operator, common_algebra
from oreterm.polynomials import Polynomial
from oreterm.rational import RationalOperator
from oreterm.rings import GF, QQ, ZZ, Ring, parse_ring

_sympy = partial(require, "sympy", "sympy")


def _expression(p: Polynomial) -> Any:
    return to_expression(p.formula())


def _recurrence(value: Recurrence, function: str) -> Any:
    """The left side minus the right side."""
    sympy, algebra = _sympy(), value.left.algebra
    n = sympy.Symbol(value.letter) + value.shift
    point, f = n if algebra.kind == "shift" else _expression(algebra.q) ** n, sympy.Function(function)

    def at_n(expression: Any) -> Any:
        return expression.subs(sympy.Symbol(algebra.variable), point)

    left = sympy.Add(*(at_n(_expression(c)) * f(n + i) for i, c in enumerate(value.left.coefficients)))
    return left - at_n(sum((to_expression(term.formula()) for term in value.forcing), _expression(value.right)))


def to_sympy(
    value: Polynomial | Operator | RationalOperator | Recurrence | DifferentialEquation, function: str | None = None
) -> Any:
    """A SymPy expression. An operator becomes a sum in a non-commuting symbol, or its action on a named function.

    An equation becomes its left side minus its right side, as `rsolve` and `dsolve` take it.

    >>> from oreterm import parse_operator
    >>> to_sympy(parse_operator("n*Sn - 1")), to_sympy(parse_operator("n*Sn - 1"), "a")
    (n*Sn - 1, n*a(n + 1) - a(n))
    """
    sympy = _sympy()
    if isinstance(value, Polynomial):
        return _expression(value)
    if isinstance(value, Recurrence):
        return _recurrence(value, function or value.name)
    if isinstance(value, DifferentialEquation):
        return to_sympy(value.left, function or value.name) - _expression(value.right)
    if isinstance(value, RationalOperator):
        return to_sympy(value.numerator, function) / _expression(value.denominator)
    algebra = common_algebra(value)
    x, powers = sympy.Symbol(algebra.variable), range(value.order + 1)
    if function is None:
        basis = [sympy.Symbol(algebra.generator, commutative=False) ** i for i in powers]
    elif algebra.kind not in ("shift", "differential"):
        raise DomainError(f"SymPy has no notation for the action of {algebra}")
    else:
        f = sympy.Function(function)
        basis = [f(x + i) if algebra.kind == "shift" else f(x).diff(x, i) for i in powers]
    return sympy.Add(*(_expression(c) * term for c, term in zip(value.coefficients, basis, strict=True)))


def _walked(node: Any, algebra: Algebra, unknowns: dict[Any, int]) -> Operator:
    """The operator of a sum of products, each taken in the order of its factors."""
    x, generator = algebra.gens
    if node in unknowns:
        return generator ** unknowns[node]
    if node.is_Rational:
        return algebra(Fraction(int(node.p), int(node.q)))
    if node.is_Symbol and node.name in (algebra.variable, algebra.generator, *algebra.ring.parameters):
        return algebra({algebra.variable: x, algebra.generator: generator, **algebra.constants}[node.name])
    if node.is_Add:
        return sum((_walked(term, algebra, unknowns) for term in node.args), algebra(0))
    if node.is_Pow and node.exp.is_Integer and node.exp >= 0:
        return _walked(node.base, algebra, unknowns) ** int(node.exp)
    if node.is_Pow and node.exp.is_Integer and algebra.ring.has_denominators:
        return algebra(1) / _walked(node.base, algebra, unknowns) ** -int(node.exp)
    if node.is_Mul:
        product = algebra(1)
        # Where SymPy has been free to sort the factors, the coefficients belong on the left.
        for factor, part in sorted(
            ((factor, _walked(factor, algebra, unknowns)) for factor in node.args),
            key=lambda pair: not pair[0].is_commutative or pair[1].order > 0,
        ):
            if factor.is_commutative and product.order > 0 and part.degree > 0:
                raise DomainError("the order of these factors is lost; expand the expression")
            product *= part
        return product
    raise DomainError(f"{str(node)[:60]} is not in {algebra}")


def _unknowns(expression: Any, algebra: Algebra) -> tuple[Any, dict[Any, int]]:
    """The expression with its lowest index moved to n, and the power of ∂ for each unknown term in it."""
    sympy = _sympy()
    calls = expression.atoms(sympy.core.function.AppliedUndef)
    if not calls:
        return expression, {}
    x = next((s for s in expression.free_symbols if s.name == algebra.variable), sympy.Symbol(algebra.variable))
    offsets = [call.args[0] - x if len(call.args) == 1 else x for call in calls]
    allowed = all(k.is_Integer if algebra.kind == "shift" else k == 0 for k in offsets)
    if len({call.func for call in calls}) > 1 or not allowed or algebra.kind not in ("shift", "differential"):
        raise DomainError(f"expected one unknown of {algebra}, found {sorted(map(str, calls))}")
    moved = expression.subs(x, x - min(offsets))
    found = {call: int(call.args[0] - x) for call in moved.atoms(sympy.core.function.AppliedUndef)}
    if algebra.kind == "differential":
        moved = moved.doit()
        found |= {d: int(d.derivative_count) for d in moved.atoms(sympy.Derivative)}
    moved = sympy.expand(moved)
    for term in sympy.Add.make_args(moved):
        involved = [factor for factor in sympy.Mul.make_args(term) if factor.has(*found)]
        if moved != 0 and (len(involved) != 1 or involved[0] not in found):
            raise DomainError(f"the term {str(term)[:60]} is not linear and homogeneous in the unknown")
    return moved, found


def from_sympy(expression: Any, algebra: Algebra) -> Operator:
    """The inverse of `to_sympy`: from a polynomial in the algebra's symbols, or a homogeneous linear equation.

    >>> import sympy
    >>> n, a = sympy.Symbol("n"), sympy.Function("a")
    >>> from_sympy(a(n) - n * a(n - 1), shift_algebra())
    Sn - n - 1
    """
    sympy = _sympy()
    if not isinstance(expression, sympy.Expr | sympy.Eq | sympy.Poly):
        raise ArgumentError(f"expected a SymPy expression, not {type(expression).__name__}")
    plain = expression.lhs - expression.rhs if isinstance(expression, sympy.Eq) else expression.as_expr()
    moved, unknowns = _unknowns(plain, algebra)
    return _walked(moved, algebra, unknowns)


def to_holonomic(operator: Operator) -> Any:
    """A `DifferentialOperator` or a `RecurrenceOperator` of `sympy.holonomic`.

    >>> to_holonomic(differential_algebra().parse("x*Dx - 1"))
    (-1) + (x)*Dx
    """
    sympy, holonomic, algebra = _sympy(), require("sympy.holonomic", "sympy"), common_algebra(operator)
    if algebra.kind not in ("shift", "differential") or algebra.ring.characteristic:
        raise DomainError(f"sympy.holonomic has no counterpart of {algebra}")
    numbers = sympy.ZZ if algebra.ring == ZZ else sympy.QQ
    symbols = tuple(map(sympy.Symbol, algebra.ring.parameters))
    ground = numbers.frac_field(*symbols) if algebra.ring.has_denominators else numbers[symbols] if symbols else numbers
    base = ground.old_poly_ring(sympy.Symbol(algebra.variable))
    make = holonomic.RecurrenceOperators if algebra.kind == "shift" else holonomic.DifferentialOperators
    parent, generator = make(base, algebra.generator)
    return type(generator)([base.from_sympy(_expression(c)) for c in operator.coefficients] or [base.zero], parent)


def from_holonomic(value: Any, ring: Ring | None = None) -> Operator:
    """The operator of a `sympy.holonomic` operator, function or sequence. By default its ring follows SymPy's.

    >>> import sympy.holonomic
    >>> from_holonomic(sympy.holonomic.expr_to_holonomic(sympy.sin(sympy.Symbol("x"))))
    Dx^2 + 1
    """
    operator = getattr(value, "annihilator", getattr(value, "recurrence", value))
    shift = isinstance(operator, require("sympy.holonomic.recurrence", "sympy").RecurrenceOperator)
    if not shift and not isinstance(operator, require("sympy.holonomic", "sympy").DifferentialOperator):
        raise ArgumentError(f"expected an operator of sympy.holonomic, not {type(value).__name__}")
    base = operator.parent.base
    parameters = getattr(base.dom, "symbols", ())
    numbers = base.dom.dom if parameters else base.dom
    field = GF(int(numbers.characteristic())) if numbers.is_FiniteField else QQ
    if ring is None and field == QQ and (len(parameters) > 1 or (parameters and base.dom.is_Field)):
        ring = parse_ring(f"QQ({','.join(map(str, parameters))})")
    ring = ring or (field[str(parameters[0])] if parameters else ZZ if numbers.is_ZZ else field)
    algebra = (shift_algebra if shift else differential_algebra)(
        ring, str(base.gens[0]), str(operator.parent.gen_symbol)
    )
    return algebra([from_sympy(base.to_sympy(c), algebra) for c in operator.listofpoly])

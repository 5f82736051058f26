"""Scripts that set up an operator's algebra in another system, and define the operator there."""

import re
from collections.abc import Set
from itertools import count

from oreterm.errors import DomainError
from oreterm.interop import reserved
from oreterm.operators import Algebra, Operator, common_algebra
from oreterm.rings import ZZ, check_name

# A name that Macaulay2 surely leaves free: a letter with digits, or a generator. Its outputs are o1, o2, ...
_PLAIN = re.compile(r"o|[A-Za-np-z]\d*|[SDQJ][a-z]")


def _symbols(algebra: Algebra) -> list[str]:
    return [*algebra.ring.parameters, algebra.variable, algebra.generator]


def _own_names(algebra: Algebra, name: str, system: str, barred: Set[str], wanted: str) -> list[str]:
    """The names that a script wants for its own use, each changed if the user has it. The user's are never changed."""
    check_name(name)
    if name in _symbols(algebra):
        raise DomainError(f"the operator cannot be called {name}, like a symbol in it; choose another with name=")
    taken = [*_symbols(algebra), name]
    if clash := next((word for word in taken if word in barred), None):
        raise DomainError(f"{system} keeps the name {clash} for itself; choose another")
    return [next(free for k in count() if (free := f"{word}{k or ''}") not in taken) for word in wanted.split()]


def to_sage(operator: Operator, name: str = "L") -> str:
    """Input for Sage with ore_algebra, which tells the algebra from the names Sn, Dx and Qx.

    >>> from oreterm import parse_operator
    >>> print(to_sage(parse_operator("n*Sn - 1")))
    from ore_algebra import OreAlgebra
    base = ZZ
    ring.<n> = base[]
    algebra.<Sn> = OreAlgebra(ring)
    L = algebra(n*Sn - 1)
    """
    algebra = common_algebra(operator)
    base, polynomials, ore = _own_names(algebra, name, "Sage", reserved.SAGE, "base ring algebra")
    ring, x, generator = algebra.ring, algebra.variable, algebra.generator
    if algebra.kind == "general" or generator != algebra.kind[0].upper() + x:
        raise DomainError(f"Sage input is written for the generators S{x}, D{x} and Q{x} only")
    parameters, lines = ", ".join(ring.parameters), ["from ore_algebra import OreAlgebra"]
    lines.append(f"{base}.<{parameters}> = {ring.base}[]" if ring.parameter else f"{base} = {ring}")
    if ring.has_denominators:
        lines += [f"{base} = {base}.fraction_field()", f"{parameters}, = {base}.gens()"]
    q = f", q={base}({algebra.q})" if algebra.kind == "q-shift" else ""
    lines += [f"{polynomials}.<{x}> = {base}[]", f"{ore}.<{generator}> = OreAlgebra({polynomials}{q})"]
    return "\n".join([*lines, f"{name} = {ore}({operator})"])


def to_singular(operator: Operator, name: str = "L") -> str:
    """Input for Singular, with ∂ > x > t. Its Ore algebras need a field, so Z becomes Q, and Q[q, 1/q] becomes Q(q).

    >>> from oreterm import parse_operator
    >>> print(to_singular(parse_operator("n*Sn - 1")))
    ring base = 0, (Sn, n), lp;
    matrix twist[2][2]; matrix rest[2][2];
    twist[1,2] = 1; rest[1,2] = -(Sn);
    def algebra = nc_algebra(twist, rest); setring algebra; short = 0;
    poly L = n*Sn - 1;
    """
    algebra = common_algebra(operator)
    base, twist, rest, ore = _own_names(algebra, name, "Singular", reserved.SINGULAR, "base twist rest algebra")
    (x, generator), slope = algebra.gens, algebra.sigma_x.leading_coefficient
    if algebra.ring.characteristic >= 2**31:
        raise DomainError(f"Singular takes primes below 2^31 only, so it has no {algebra.ring}")
    if algebra.delta_x.degree > 1 and algebra.kind == "general":
        raise DomainError("Singular input is written for a δ(x) of degree at most 1")
    ring, names = algebra.ring, [algebra.generator, algebra.variable]
    field = f"(0, {', '.join(ring.parameters)})" if ring.has_denominators else ring.characteristic
    names += () if ring.has_denominators else ring.parameters
    size, lower = len(names), (generator * x - slope * x * generator) / slope
    commuting = f"{twist}[1,3] = 1; {twist}[2,3] = 1; " if size == 3 else ""
    return "\n".join(
        [
            f"ring {base} = {field}, ({', '.join(names)}), lp;",
            f"matrix {twist}[{size}][{size}]; matrix {rest}[{size}][{size}];",
            f"{commuting}{twist}[1,2] = {algebra(1) / slope}; {rest}[1,2] = -({lower});",
            f"def {ore} = nc_algebra({twist}, {rest}); setring {ore}; short = 0;",
            f"poly {name} = {operator};",
        ]
    )


def _declared(symbol: str, taken: list[str]) -> str:
    """A variable of a ring in Macaulay2. A local one hides any function of that name, such as `ring` or `pi`."""
    if "_" not in symbol:
        return symbol if _PLAIN.fullmatch(symbol) else f"local {symbol}"
    if not re.fullmatch(r"[A-Za-z]_(0|[1-9]\d*)", symbol) or symbol[0] in taken:
        raise DomainError(f"Macaulay2 reads the _ in {symbol} as a subscript; choose another name")
    return symbol


def to_macaulay2(operator: Operator, name: str = "L") -> str:
    """Input for Macaulay2: a Weyl algebra for Dx, and else a commutative ring that just holds the coefficients.

    >>> from oreterm import parse_operator
    >>> print(to_macaulay2(parse_operator("x*Dx - 1")))
    algebra = ZZ[x, Dx, WeylAlgebra => {x => Dx}];
    L = 1_algebra * (x*Dx - 1);
    """
    algebra = common_algebra(operator)
    (ore,) = _own_names(algebra, name, "Macaulay2", reserved.MACAULAY2, "algebra")
    ring, x, generator = algebra.ring, algebra.variable, algebra.generator
    base = f"ZZ/{ring.characteristic}" if ring.characteristic else "ZZ" if ring == ZZ else "QQ"
    entries = [_declared(symbol, [*_symbols(algebra), name]) for symbol in _symbols(algebra)]
    if ring.has_denominators:
        raise DomainError(f"Macaulay2 input is written for rings without denominators, not for {ring}")
    if algebra.kind == "differential":
        entries.append(f"WeylAlgebra => {{{x} => {generator}}}")
    if "_" in name:
        raise DomainError(f"Macaulay2 reads the _ in {name} as a subscript; choose another name")
    gets = "=" if _PLAIN.fullmatch(name) else ":="
    return f"{ore} = {base}[{', '.join(entries)}];\n{name} {gets} 1_{ore} * ({operator});"

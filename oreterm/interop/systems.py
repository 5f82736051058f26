"""Scripts that set up an operator's algebra in another system, and define the operator there."""

from oreterm.errors import DomainError
from oreterm.operators import Operator, common_algebra
from oreterm.rings import ZZ, check_name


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
    check_name(name)
    algebra = common_algebra(operator)
    ring, x, generator = algebra.ring, algebra.variable, algebra.generator
    if algebra.kind == "general" or generator != algebra.kind[0].upper() + x:
        raise DomainError(f"Sage input is written for the generators S{x}, D{x} and Q{x} only")
    base = [f"base.<{', '.join(ring.parameters)}> = {ring.base}[]"] if ring.parameter else [f"base = {ring}"]
    if ring.has_denominators:
        base += ["base = base.fraction_field()", f"{', '.join(ring.parameters)}, = base.gens()"]
    q = f", q=base({algebra.q})" if algebra.kind == "q-shift" else ""
    lines = ["from ore_algebra import OreAlgebra", *base, f"ring.<{x}> = base[]"]
    return "\n".join([*lines, f"algebra.<{generator}> = OreAlgebra(ring{q})", f"{name} = algebra({operator})"])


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
    check_name(name)
    algebra = common_algebra(operator)
    (x, generator), slope = algebra.gens, algebra.sigma_x.leading_coefficient
    if algebra.ring.characteristic >= 2**31:
        raise DomainError(f"Singular takes primes below 2^31 only, so it has no {algebra.ring}")
    if algebra.delta_x.degree > 1 and algebra.kind == "general":
        raise DomainError("Singular input is written for a δ(x) of degree at most 1")
    ring, names = algebra.ring, [algebra.generator, algebra.variable]
    field = f"(0, {', '.join(ring.parameters)})" if ring.has_denominators else ring.characteristic
    names += () if ring.has_denominators else ring.parameters
    size, rest = len(names), (generator * x - slope * x * generator) / slope
    commuting = "twist[1,3] = 1; twist[2,3] = 1; " if size == 3 else ""
    return "\n".join(
        [
            f"ring base = {field}, ({', '.join(names)}), lp;",
            f"matrix twist[{size}][{size}]; matrix rest[{size}][{size}];",
            f"{commuting}twist[1,2] = {algebra(1) / slope}; rest[1,2] = -({rest});",
            "def algebra = nc_algebra(twist, rest); setring algebra; short = 0;",
            f"poly {name} = {operator};",
        ]
    )


def to_macaulay2(operator: Operator, name: str = "L") -> str:
    """Input for Macaulay2: a Weyl algebra for Dx, and else a commutative ring that just holds the coefficients.

    >>> from oreterm import parse_operator
    >>> print(to_macaulay2(parse_operator("x*Dx - 1")))
    algebra = ZZ[x, Dx, WeylAlgebra => {x => Dx}];
    L = 1_algebra * (x*Dx - 1);
    """
    check_name(name)
    algebra = common_algebra(operator)
    ring, x, generator = algebra.ring, algebra.variable, algebra.generator
    base = f"ZZ/{ring.characteristic}" if ring.characteristic else "ZZ" if ring == ZZ else "QQ"
    entries = [*ring.parameters, x, generator]
    if ring.has_denominators:
        raise DomainError(f"Macaulay2 input is written for rings without denominators, not for {ring}")
    if algebra.kind == "differential":
        entries.append(f"WeylAlgebra => {{{x} => {generator}}}")
    return f"algebra = {base}[{', '.join(entries)}];\n{name} = 1_algebra * ({operator});"

import shutil
import subprocess
import sys

import pytest
import sympy
from hypothesis import given, strategies as st
from sympy.holonomic import expr_to_holonomic

from algorithms.strategies import operators
from oreterm import GF, QQ, ZZ, ArgumentError, DomainError, MissingExtraError, parse, parse_operator, parse_ring
from oreterm.interop import from_holonomic, from_sympy, to_holonomic, to_macaulay2, to_sage, to_singular, to_sympy
from tests.support import ALGEBRAS, each_ore_algebra


@each_ore_algebra
@given(st.data())
def test_sympy_expressions(A, data):
    L = data.draw(operators(A))
    assert from_sympy(to_sympy(L), A) == L
    if A.kind in ("shift", "differential") and L and L.coefficients[0]:
        assert from_sympy(to_sympy(L, "f"), A) == L


@pytest.mark.parametrize("A", [A for A in ALGEBRAS if not A.ring.characteristic], ids=str)
@given(st.data())
def test_holonomic_operators(A, data):
    P, Q = data.draw(operators(A, min_order=0)), data.draw(operators(A, 1, min_order=0))
    assert from_holonomic(to_holonomic(P)) == P
    assert from_holonomic(to_holonomic(P) * to_holonomic(Q)) == P * Q


def test_sympy_solves_and_supplies_equations():
    x, n, a = sympy.Symbol("x"), sympy.Symbol("n"), sympy.Function("a")
    assert str(from_holonomic(expr_to_holonomic(sympy.sin(x)))) == "Dx^2 + 1"
    assert sympy.rsolve(to_sympy(parse("a(n) = 2*a(n-1) + 1")), a(n), {a(0): 0}) == 2**n - 1
    A = parse_operator("Sn").algebra
    assert from_sympy(sympy.Eq(n * a(n), a(n - 1)), A) == A.parse("(n + 1)*Sn - 1")
    assert from_sympy(sympy.Symbol("Sn", commutative=False) * sympy.Symbol("n", commutative=False), A) == A.parse(
        "Sn*n"
    )
    for bad in (a(n) ** 2, a(n) + 1, a(2 * n), sympy.sqrt(n), sympy.Float(0.5), n / 2):
        with pytest.raises(DomainError):
            from_sympy(bad, A)
    with pytest.raises(ArgumentError):
        from_sympy("n", A)


def test_extras_are_imported_lazily_and_named_when_missing(monkeypatch):
    extras = {"sympy", "matplotlib", "dask", "hypothesis"}
    code = f"import sys, algorithms, oreterm.interop; print({extras} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
    monkeypatch.setitem(sys.modules, "sympy", None)
    with pytest.raises(MissingExtraError, match=r"\[sympy\]"):
        to_sympy(parse_operator("Sn"))


@pytest.mark.parametrize(
    "printed",
    [
        "(1/2*x^2 + 1)*Dx^2 + (-x)*Dx - 3",
        "_[1]=1/2*x^2*Dx^2+Dx^2-x*Dx-3",
        "(1/2)*x^2*dx^2+dx^2-x*dx-3",
        "     1 2  2     2\no3 = -x Dx  + Dx  - x*Dx - 3\n     2\n\no3 : W\n",
        "     1 2  2     2\no3 = -x Dx  + Dx  -\n     2\n     ----------------------\n     x*Dx - 3\n",
    ],
)
def test_text_of_sage_singular_and_macaulay2(printed):
    assert str(parse(printed, QQ)) == "(1/2*x^2 + 1)*Dx^2 - x*Dx - 3"


def test_sage_script():
    assert to_sage(parse_operator("t*n*Sn - 1", GF(5)["t"])).split("\n")[1:] == [
        "base.<t> = GF(5)[]",
        "ring.<n> = base[]",
        "algebra.<Sn> = OreAlgebra(ring)",
        "L = algebra(t*n*Sn + 4)",
    ]


def _output(command, script):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, input=script, capture_output=True, text=True, check=True).stdout


CASES = [("-(x^2 - 1/2)*Dx^2 + t*x", QQ["t"]), ("x*Dx - 12", ZZ), ("(n + t)*Sn^2 - 1/2*n", GF(7)["t"])]


@pytest.mark.filterwarnings("ignore::oreterm.OrderWarning")
@pytest.mark.parametrize(("text", "ring"), CASES)
def test_singular_multiplies_as_we_do(text, ring):
    L = parse_operator(text, ring)
    printed = _output(["Singular", "-q"], to_singular(L) + "\nL*L; quit;")
    # Singular's monomials have the generator on the left.
    assert parse_operator(printed, ring) == L * L


@pytest.mark.parametrize(("text", "ring"), CASES[:2])
def test_macaulay2_multiplies_as_we_do(text, ring):
    L = parse_operator(text, ring)
    printed = _output(["M2", "--script", "/dev/stdin"], to_macaulay2(L) + "\nprint(L*L)\n")
    assert parse_operator(printed, ring) == L * L


@pytest.mark.filterwarnings("ignore::oreterm.OrderWarning")
@pytest.mark.parametrize("names", ["base,base1,lambda", "algebra,twist,rest", "r,e,s,t"])
def test_singular_takes_parameters_named_like_the_parts_of_its_script(names):
    ring = parse_ring(f"QQ({names})")
    L = parse_operator(f"(n + {names.replace(',', '*')})*Sn - 1", ring)
    assert parse_operator(_output(["Singular", "-q"], to_singular(L) + "\nL*L; quit;"), ring) == L * L


def test_macaulay2_takes_the_names_of_its_own_functions():
    cases = [(parameter, "L") for parameter in ("base", "lambda", "ring", "algebra", "pi", "t_1")] + [("t", "ideal")]
    scripts = (
        to_macaulay2(parse_operator(f"{parameter}*x*Dx - 1", QQ[parameter]), name) + f"\nprint(#terms({name}^2))\n"
        for parameter, name in cases
    )
    assert _output(["M2", "--script", "/dev/stdin"], "".join(scripts)).split() == ["4"] * len(cases)


def test_the_sage_script_rebinds_no_parameter():
    assert to_sage(parse_operator("ring*base*n*Sn - 1", parse_ring("QQ(ring,base)")), "algebra").split("\n")[1:] == [
        "base1.<ring, base> = QQ[]",
        "base1 = base1.fraction_field()",
        "ring, base, = base1.gens()",
        "ring1.<n> = base1[]",
        "algebra1.<Sn> = OreAlgebra(ring1)",
        "algebra = algebra1(ring*base*n*Sn - 1)",
    ]


@pytest.mark.parametrize(
    ("write", "parameter", "name"),
    [
        *((to_sage, parameter, "L") for parameter in ("lambda", "QQ", "L")),
        *((to_singular, parameter, "L") for parameter in ("ring", "short", "max", "L")),
        *((to_macaulay2, parameter, "L") for parameter in ("step", "a_b", "n_1", "L")),
        *((write, "t", name) for write in (to_sage, to_singular, to_macaulay2) for name in ("if", "n")),
    ],
)
def test_a_name_that_a_script_cannot_carry_is_refused(write, parameter, name):
    with pytest.raises(DomainError, match="choose another"):
        write(parse_operator("n*Sn - 1", QQ[parameter]), name)

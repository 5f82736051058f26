"""One value of each public type, and the public names with their arguments, by the released API alone.

Run in a checkout of a release, `python -m tests.release.samples_1 FOLDER` writes the files that pin that release.
"""

import inspect
import json
import pickle
import sys
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import algorithms as al
import oreterm as ot
import rewriting as rw
from algorithms.cli import main
from oreterm import GF, QQ, ZZ

PUBLIC = ("oreterm", "oreterm.interop", "oreterm.terms", "algorithms", "algorithms.strategies", "rewriting")
RINGS = (ZZ, QQ, GF(5), QQ["t"], GF(3)["t"])
FIRST = "(1+16*n)^2*Sn^2 - (224+512*n)*Sn - (1+n)*(17+16*n)^2"
ROWS = {
    "desingularize": ["x*Dx - 1", {"id": "é", "text": "(x+t)*Dx - 2", "ring": "QQ[t]"}, "n*Sn +", FIRST],
    "contract": [FIRST, {"name": 7, "operator": "x*Dx - 2"}],
    "removability": ["(n^2 + 2*n - 3)*Sn + n + 4", FIRST],
    "certify": [{"recurrence": "2*a(n+1) = a(n)", "initial_values": [4], "offset": 1}, "a(n) = n*a(n-1), a(0) = 1"],
    "krattenthaler": [{"a": "n*a(n) = 2*a(n-1)", "b": "n*b(n) = (n + 2)*b(n-1)"}, {"a": "n*a(n) = a(n-1)"}],
}


def operators():
    for ring in RINGS:
        for algebra in (ot.shift_algebra(ring), ot.differential_algebra(ring, "z")):
            x, D = algebra.gens
            c = algebra.parameter if ring.parameter else algebra(1)
            yield (c * x - 2) ** 2 * D**3 - (x + c) * D * (Fraction(1, 2) if ring.base == QQ else 2) - 10**30 * x
    x, D = ot.ore_algebra(QQ, "x", "D", sigma="2*x", delta=1).gens
    yield D * x**2 - 1


def values():
    """Those that do not depend on a choice among valid answers."""
    L, W = ot.parse_operator("(n^2 + 2*n - 3)*Sn + n + 4"), ot.differential_algebra()
    term, ideal = ot.parse_term(W, "(Dx*x)^2 + 1"), al.contraction(L)
    integral = al.certify_integrality("(n + 1)*a(n+1) = 2*(n + 2)*a(n)", [1])
    return {
        "rings": RINGS,
        "operators": tuple(operators()),
        "algebras": tuple(operator.algebra for operator in operators()),
        "polynomials": tuple(operator.leading_coefficient for operator in operators()),
        "rational": ot.RationalOperator(L, L.algebra.polynomial("2*n + 1")),
        "recurrence": ot.parse_recurrence("(n+1)*u[n] = 2*u[n-1] + n, n >= 1, n != 7, u[0] = 1/2"),
        "equation": ot.parse_differential_equation("θ^2 - x*(θ + 1/2)^2"),
        "limits": ot.Limits(order=7),
        "term": term,
        "steps": tuple(ot.steps(W, term)),
        "rule": rw.Rule("absolute", abs),
        "progress": al.Progress("stage", 1, 2),
        "contractions": (ideal, al.contraction(L, method="groebner"), al.contraction(ot.parse_operator(FIRST))),
        "bounded": al.contraction(ot.parse_operator("(x + t)*Dx - 2", GF(3)["t"]), bound=4),
        "ideal": al.LeftIdeal([L, 2 * L.algebra.gens[1]]),
        "removability": al.removability(L),
        "tradeoff": al.tradeoff(L),
        "krattenthaler": al.krattenthaler("n*a(n) = 2*a(n-1), a(0) = 1", "n*b(n) = (n + 2)*b(n-1), b(0) = 1"),
        "certificate": integral.certificate,
        "integral": integral,
        "not integral": al.certify_integrality("2*a(n+1) = a(n), a(0) = 2^5"),
        "undecided": al.certify_integrality("(n-3)*a(n+1) = (n-2)*a(n), a(0) = 3"),
    }


def leftovers():
    """Values that compare by identity, and a verdict that a later release may improve."""
    errors = (ot.ArgumentError, ot.DomainError, ot.LimitError, ot.MismatchError, ot.MissingExtraError, ot.OretermError)
    return {
        "errors": (*(error("why") for error in errors), ot.ParseError("why", 3), ot.MissingTermError("why", 4)),
        "branch": rw.Branch(),
        "denominators": al.certify_integrality("(n + 2)*a(n+1) = (4*n + 2)*a(n)", [1]),
        "functions": {name: value for name, value in public() if inspect.isfunction(value)},
    }


def public():
    for module in PUBLIC:
        for name in import_module(module).__all__:
            yield f"{module}:{name}", getattr(import_module(module), name)


def arguments(function):
    def default(value):
        return value.__name__ if inspect.isfunction(value) else "Limits" if value == ot.Limits() else repr(value)

    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[p.name, p.kind.name, None if p.default is p.empty else default(p.default)] for p in parameters]


def interface():
    """Each public name and each public member of a class, with its arguments if it can be called."""
    results = [al.tradeoff(ot.parse_operator("Sn"))[0], *(values()[key] for key in ("removability", "krattenthaler"))]
    results += [results[1].factors[0]]
    named = [*public(), ("algorithms.cli:main", main), *((f"result:{type(r).__name__}", type(r)) for r in results)]
    for name, value in named:
        yield name, arguments(value)
        for member in dir(value) if isinstance(value, type) and not issubclass(value, Exception) else ():
            if not member.startswith("_") or (member == "__call__" and member in vars(value)):
                yield f"{name}.{member}", arguments(getattr(value, member))


def write(folder):
    (folder / "values.pickle").write_bytes(pickle.dumps(values(), protocol=4))
    (folder / "leftovers.pickle").write_bytes(pickle.dumps(leftovers(), protocol=4))
    (folder / "operators.txt").write_text("".join(f"{operator}\n" for operator in operators()))
    (folder / "names.jsonl").write_text("".join(json.dumps(pair) + "\n" for pair in interface()))
    for check, rows in ROWS.items():
        (folder / f"{check}-rows.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
        al.survey_file(folder / f"{check}-rows.jsonl", folder / f"{check}-records.jsonl", check)


if __name__ == "__main__":
    write(Path(sys.argv[1]))

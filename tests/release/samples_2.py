"""What release 0.2.0 added: its values, certificates, commands and flags, by the released API alone.

Run with the packages of that release, `python -m tests.release.samples_2 FOLDER` writes the files that pin it.
"""

import contextlib
import inspect
import io
import json
import pickle
import re
import sys
from fractions import Fraction
from pathlib import Path

import algorithms as al
import oreterm as ot
from algorithms.cli import main
from oreterm.text.detection import read
from oreterm.text.order import OrderWarning
from tests.release import samples_1

CATALAN = "(n + 2)*a(n+1) = (4*n + 2)*a(n), a(0) = 1"
FIBONACCI = "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"
MOTZKIN = "(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0) = 1, a(1) = 1"
APERY = "n^2*a(n) = (11*n^2 - 11*n + 3)*a(n-1) + (n-1)^2*a(n-2), a(0) = 1, a(1) = 3"
GAUSS = "(1 - q^n)*a(n) = (1 - q^(n+2))*a(n-1), a(0) = 1"
FORCED = "a(n) = n*a(n-1) + (n + 1)*(-2)^n + (2*n)!/n!^2, a(0) = 1"
TERMS = "1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786"
Q_TERMS = ", ".join(f"(1 - q^{n})/(1 - q)" for n in range(1, 11))
LAURENT, FIELD = ot.parse_ring("QQ[q,1/q]"), ot.parse_ring("QQ(a,b)")

CLOSED = [
    CATALAN,
    FIBONACCI,
    "a(n) = n*a(n-2), a(0) = 1, a(1) = 1",
    "a(n+1) = (3*n + 1)*(n^2 + 1)*a(n), a(0) = 2",
    "a(n) = a(n-1) + a(n-2) + a(n-3), a(0) = 0, a(1) = 0, a(2) = 1",
    "(n + 1)*a(n+1) = (5 - n)*a(n), a(0) = 1",
    "3*a(n) = -2*a(n-1), n >= 2, a(0) = 7, a(1) = 1",
]

# One row for each command. On the command line its first keys are the inputs, and the others are options.
ROWS = {
    "desingularize": {"text": "(x - 1)*Qx - q*x + 1", "ring": "QQ(q)"},
    "contract": {"text": "x*Dx - 2"},
    "removability": {"text": "(n^2 + 2*n - 3)*Sn + n + 4"},
    "certify": {"text": MOTZKIN},
    "krattenthaler": {"a": "n*a(n) = 2*a(n-1)", "b": "n*b(n) = (n + 2)*b(n-1)"},
    "guess-recurrence": {"terms": TERMS},
    "guess-differential": {"terms": TERMS},
    "guess-algebraic": {"terms": TERMS},
    "guess-q-recurrence": {"terms": Q_TERMS, "offset": "1"},
    "from-gf": {"gf": "E.g.f.: exp(-x)/(1-x)"},
    "prove": {"text": CATALAN, "gf": "(1-sqrt(1-4*x))/(2*x)"},
    "terms": {"text": FORCED, "count": "5"},
    "nth-term": {"text": CATALAN, "n": "30"},
    "least-recurrence": {"text": "a(n) = 5*a(n-1) - 6*a(n-2), a(0) = 1, a(1) = 2"},
    "same-sequence": {"a": CATALAN, "b": MOTZKIN},
    **{name: {"a": CATALAN, "b": FIBONACCI} for name in ("sum", "product", "cauchy-product", "interlace")},
    "partial-sums": {"text": CATALAN},
    "subsequence": {"text": FIBONACCI, "step": "2", "residue": "1"},
    "polynomial-solutions": {"text": "a(n) = a(n-1) + n"},
    "rational-solutions": {"text": "x*Dx + 2", "right": "1/x"},
    "hypergeometric-solutions": {"text": "(n - 1)*Sn^2 - (n^2 + 3*n - 2)*Sn + 2*n^2 + 2*n"},
    "closed-form": {"text": CATALAN},
    "series-solutions": {"text": "x*Dx^2 + Dx + x", "count": "4"},
}
# The values whose text is pinned too.
PRINTED = ("rings", "operators", "recurrences", "guesses", "closed forms", "series", "solutions")
INPUTS = ("text", "terms", "gf", "a", "b")


def questions():
    """Recurrences with the methods to use. Between them their proofs have every kind of witness but one."""
    factorials = "a(n) = n*a(n-1), a(0) = 1"
    reductions = ["least", "contraction", "hypergeometric"]
    return [
        (CATALAN, None),
        (MOTZKIN, None),
        (APERY, None),
        (FORCED, None),
        (ot.parse_recurrence(GAUSS, LAURENT), None),
        ("2*a(n) = n*(n-1)*a(n-1) + 2*a(n-2)", None),
        ("n*a(n) = 4*(n-1)*a(n-2), a(0) = 1, a(1) = 0", ["sections", "hypergeometric"]),
        (al.partial_sums(CATALAN), [*reductions, "sums"]),
        (al.sequence_sum(CATALAN, factorials), ["hypergeometric", "sums"]),
        (al.sequence_product(CATALAN, FIBONACCI), [*reductions, "factors"]),
        ("(2*n + 2)*a(n+1) = (n + 2)*(n^2 + n)*a(n), a(0) = 1", ["contraction", "residues"]),
    ]


def glued(certificate):
    """The same proof with the remaining kind of witness, which only large recurrences need."""
    data = al.certificate_to_json(certificate)
    return al.certificate_from_json(data | {"witness": {"kind": "glued", "parts": [data["witness"]] * 2}})


def values():
    """One value of each class that the release added, or that gained a field in it."""
    verdicts = [al.certify_integrality(recurrence, methods=methods) for recurrence, methods in questions()]
    return {
        "rings": (LAURENT, FIELD),
        "operators": (ot.parse_operator("(x - 1/q)*Qx - q", LAURENT), ot.parse_operator("(n + a)/b*Sn - 1", FIELD)),
        "recurrences": (ot.parse_recurrence(FORCED), ot.parse_recurrence(GAUSS, LAURENT)),
        "guesses": (al.guess_recurrence(TERMS), al.guess_differential(TERMS), al.guess_algebraic(TERMS)),
        "least": (al.least_recurrence(FIBONACCI),),
        "check": (al.check_recurrence("a(n) = 2*a(n-1)", "a(n) = 2*a(n-1), n >= 2, a(0) = 1, a(1) = 1"),),
        "closed forms": tuple(map(al.closed_form, CLOSED)),
        "series": (*al.series_solutions("x*Dx^2 + Dx + x"), *al.series_solutions("2*x*Dx + 1", "infinity")),
        "solutions": (al.rational_solutions("x*Dx + 2", right="1/x"), al.polynomial_solutions("a(n) = a(n-1) + n")),
        "reading": (read("sage: L = x*Dx - 2"),),
        "limits": (ot.Limits(storage=5),),
        "verdicts": tuple(verdicts),
        "certificates": (*(verdict.certificate for verdict in verdicts), glued(verdicts[0].certificate)),
        "late fraction": (al.certify_integrality("2*a(n+1) = a(n), a(0) = 2^30000"),),
        "undecided": (al.certify_integrality(MOTZKIN, methods="contraction"),),
    }


def leftovers():
    """Values that compare by identity."""
    return {
        "errors": (al.AlgebraicNumbersError("why", (Fraction(1, 2),)), OrderWarning("why")),
        "functions": {name: value for name, value in public() if inspect.isfunction(value)},
    }


def public():
    yield from samples_1.public()
    yield "oreterm.text.detection:read", read
    yield "oreterm.text.order:OrderWarning", OrderWarning


def interface():
    """The public names, and the members of the classes that results hold, each with its arguments."""
    catalan, fibonacci, _, products, *_ = map(al.closed_form, CLOSED)
    (term,), (binet,), (product,) = catalan.sections[0], fibonacci.sections[0], products.sections[0]
    held = {
        "term": term,
        "binet": binet,
        "binomial": term.specials[0][0],
        "product": product.specials[0][0],
        "forcing": ot.parse_recurrence(FORCED).forcing[0],
        "reading": read("Sn"),
    }
    yield from samples_1.interface()
    yield "oreterm.text.detection:read", samples_1.arguments(read)
    for name, value in held.items():
        yield from ((f"held:{name}.{member}", None) for member in dir(value) if not member.startswith("_"))


def printed(*arguments):
    """What the command writes to its standard output."""
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.suppress(SystemExit):
        main(arguments)
    return output.getvalue()


def flags(command):
    return sorted(set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", printed(command, "--help").partition("options:")[2])))


def command_line(command):
    row = ROWS[command]
    options = [word for key in row if key not in INPUTS for word in (f"--{key}", row[key])]
    return [command, *(row[key] for key in row if key in INPUTS), *options]


def survey_rows():
    for command, row in ROWS.items():
        renamed = {"conjecture" if (command, key) == ("prove", "text") else key: text for key, text in row.items()}
        yield {"id": command, "task": command, **renamed}


def write(folder):
    def lines(name, rows):
        (folder / f"{name}.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))

    made = values()
    (folder / "values.pickle").write_bytes(pickle.dumps(made, protocol=4))
    (folder / "leftovers.pickle").write_bytes(pickle.dumps(leftovers(), protocol=4))
    lines("names", interface())
    lines("flags", ([command, flags(command)] for command in (*ROWS, "check", "survey")))
    lines("outputs", ([command, json.loads(printed(*command_line(command), "--json"))] for command in ROWS))
    lines("certificates", map(al.certificate_to_json, made["certificates"]))
    lines("texts", ([name, list(map(str, group))] for name, group in made.items() if name in PRINTED))
    lines("mixed-rows", survey_rows())
    al.survey_file(folder / "mixed-rows.jsonl", folder / "mixed-records.jsonl", "mixed", workers=1)


if __name__ == "__main__":
    write(Path(sys.argv[1]))

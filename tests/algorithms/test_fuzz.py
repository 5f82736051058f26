"""Seeded damage to texts and to stored proofs. Whatever is read, only our own errors are raised.

For a longer run, call `damaged_text` and `damaged_data` with other seeds.
"""

import json
import re
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from random import Random

import pytest

from algorithms import from_formula, from_generating_function, guess_q_recurrence, guess_recurrence
from algorithms.integrality.witnesses import KINDS
from algorithms.reports import CHECKS
from algorithms.reports.certificates import audit
from oreterm import Limits, OretermError, parse, parse_differential_equation, parse_operator, parse_recurrence
from oreterm.rings import parse_ring

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
SMALL = Limits(exponent=300, size=10**6, order=12, terms=300, storage=10**7)
READERS = {
    "operators": (
        parse_operator,
        ["(n + 2)*Sn^2 - 3*n*Sn + 1", r"x^{2} \partial_x^2 - \frac{1}{1} x", "(x-1)*Qx - q*x"],
    ),
    "parameters": (
        lambda text, limits: parse(text, parse_ring("QQ(q,t)"), limits=limits),
        ["(n + t)/(t - 1)*Sn - 1/q", "f(n+1) = (1 - t*q^n)*f(n), f(0) = 1/t", "t*x*y' = y + 1/q"],
    ),
    "recurrences": (
        parse_recurrence,
        [
            "Conjecture: (n+1)*a(n) - 2*(2*n-1)*a(n-1) = 0 for n >= 1, a(0) = 1. - _A. Name_, Jan 01 2000",
            r"u_{n+2} = \frac{n}{n+3} u_{n+1} + 2^n u_n, u_0 = u_1 = 1",
            "a[n] == n a[n-1] + (-1)^n + n!/2 + binomial(2n,n), a[0] == 1",
            "f(n+1) = (1 + q^(2*n))*f(n), f(1) = 1 - q, n != 3",
        ],
    ),
    "equations": (
        parse_differential_equation,
        [
            "x^2*y'' + x*y' = (1 - x)*y + 1, y(0) = 1, y'(0) = 1/2",
            "diff(f(t),t$2) = t*f(t)",
            "theta^2 y - x*(2*theta+1)^2 y = 0",
        ],
    ),
    "functions": (
        from_generating_function,
        ["G.f.: (1 - sqrt(1 - 4*x))/(2*x)", "E.g.f.: exp(x)*log(1 + x)^2", "A(x) = 1 + x*A(x)^2", "x/(1-x-x^2)^(1/3)"],
    ),
    "formulas": (
        partial(from_formula, guess=False),
        [
            "a(n) = n!*Sum_{k=0..floor(n/2)} C(n-k,k)/k!",
            r"\sum_{k \ge 0} \binom{n}{2k} (1/2)_k",
            "Product[2k+1, {k,n}]",
        ],
    ),
    "terms": (
        guess_recurrence,
        ["1, 1, 2, 6, 24, 120, 720, 5040", "%S A000001 1,-2,4,-8,16,-32,", "0 1\n1 1/2\n2 1/4\n3 1/8"],
    ),
    "terms in q": (guess_q_recurrence, ["1, q, q^3, q^6, q^10, q^15, q^21, q^28"]),
}
PIECES = [
    *"()[]{}+-*/^=!,.;:_'$\\<>|&%#\"\n\t\x00\x1b²½∞≥−√\udcff",
    *"0 1 -1 2 9 1/0 0^0 1.5 1e9 10^30 n x q a Sn Dx a(n) a(0) y y' A(x) sqrt( exp( log( \\frac for and if ...".split(),
    *("9" * length for length in (20, 5_000)),
]
LEAVES = [None, True, 0, -1, 1.5, 10**11, "", "x", "0", "1", "-1", "2", "1/2", "-1/3", [], {}, [[]], ["0"], [["0"]]]
LEAVES += ["1000", "100000000000", "-100000000000", "9" * 5_000, "n^300", "Sn^300", "q^300", "\x1b", *KINDS]
REFUTED = [
    "2*a(n) = a(n-1) + a(n-2)",
    "2*a(n) = a(n-1) + 2^n + n!, a(2) = 2",
    "2*a(n) = n*a(n-1), a(0) = 2^17",
    "2*a(n) = (n-1)*a(n-2), a(0) = 2^250, a(1) = 1",
    "(1 - q^n)*a(n) = a(n-1), a(0) = 1 - q",
]


def damaged_text(random, texts):
    """One of the texts with a few tokens replaced, dropped, doubled or added."""
    tokens = re.findall(r"\w+|\W", random.choice(texts))
    for _ in range(random.randint(1, 3)):
        place, piece = random.randrange(len(tokens)), random.choice(PIECES)
        same = tokens[place : place + random.randint(1, 4)]
        tokens[place : place + 1] = random.choice([[piece], [piece, tokens[place]], [""], same + same[:1]])
    return "".join(tokens)


def damaged_data(random, data):
    """The JSON with one member changed, somewhere down the tree."""
    if isinstance(data, str) and random.random() < 0.3:
        return damaged_text(random, [data or " "])
    if not isinstance(data, dict | list) or not data or random.random() < 0.05:
        return random.choice(LEAVES)
    keys = list(data) if isinstance(data, dict) else list(range(len(data)))
    # A large member is chosen more often, so that the damage reaches the leaves of a witness.
    (key,) = random.choices(keys, [len(repr(data[key])) ** 0.5 for key in keys])
    copy, chance = data.copy(), random.random()
    if chance < 0.05:
        del copy[key]
    elif chance < 0.1 and isinstance(copy, list):
        copy += [data[key]] * random.choice([1, 30])
    else:
        copy[key] = damaged_data(random, data[key])
    return copy


@cache
def stored_proofs():
    """A certificate with each kind of witness, and refutations with and without their definitions."""
    lines = (Path(__file__).parents[1] / "data" / "release-2" / "certificates.jsonl").read_text().splitlines()
    refuted = [CHECKS["certify"].run({"text": text}, SMALL).data() for text in REFUTED]
    proofs = [*map(json.loads, lines), *refuted, *(data | {"definition": None} for data in refuted)]
    sums = {"formula": "Sum_{k=0..floor(n/2)} binomial(n,k)*F(k)", "proof": True}
    identity = {"identity": "Sum_{k=1..n} H_k = (n + 1)*H_n - n"}
    beside = {"text": "a(n) = 2*a(n-1)", "formula": "Sum_{k=0..n} binomial(n,k)"}
    asked = {"from-formula": sums, "prove-identity": identity, "certify": beside}
    proofs += [CHECKS[command].run(given, Limits()).data() for command, given in asked.items()]
    assert all(f'"kind": "{kind}"' in json.dumps(proofs) for kind in KINDS)
    assert {audit(data, Limits()).status for data in proofs} == {"valid"}
    # Without its text, a damaged definition gets as far as the checkers.
    bare = (data.get("certificate", data) for data in map(json.loads, lines))
    return proofs + [{key: data[key] for key in data if key != "recurrence"} for data in bare]


@pytest.mark.parametrize("kind", READERS)
def test_a_reader_raises_only_our_own_errors(kind):
    (read, texts), random, answers = READERS[kind], Random(kind), 0
    for _ in range(300):
        with suppress(OretermError):
            value = read(damaged_text(random, texts), limits=SMALL)
            answers += bool(value is None or (str(value) and value.latex()))
    assert 0 < answers < 300


def test_a_damaged_proof_is_audited_without_an_error():
    random = Random(17)
    damaged = (damaged_data(random, data) for data in stored_proofs() for _ in range(25))
    statuses = [audit(data, SMALL).status for data in damaged]
    assert statuses.count("invalid") > len(statuses) / 2 and "valid" in statuses

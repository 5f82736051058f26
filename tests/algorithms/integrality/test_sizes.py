"""A short certificate cannot ask for a long check."""

import json

import pytest

from algorithms import certificate_from_json, certificate_to_json, certify_integrality, check_certificate
from algorithms.cli import main
from algorithms.integrality.checkers import open_primes
from algorithms.integrality.witnesses import KINDS, Claim
from algorithms.integrality.witnesses.algebraic import Algebraic, Modular
from algorithms.integrality.witnesses.closure import (
    Each,
    Filtered,
    Glued,
    Interlaced,
    Leading,
    Lowered,
    Product,
    Rewritten,
    Sum,
)
from algorithms.integrality.witnesses.formulas import Summed
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from algorithms.integrality.witnesses.residues import Residues
from algorithms.integrality.witnesses.solutions import SHIFTS, Solution
from algorithms.reports.certificates import audit
from oreterm import LimitError, Limits

CATALAN = "(n + 2)*a(n+1) = (4*n + 2)*a(n), a(0) = 1"
MOTZKIN = "(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0)=1, a(1)=1"
IN_Q = "(1 - q^n)*a(n) = (1 - q^(n+1))*a(n-1), a(0) = 1 - q"
FAR = str(10**11)
ONE = Solution(SHIFTS("Sn - 1"), [1])
WIDE = Solution(SHIFTS("Sn^900 - n^900"), [1] * 900)
STEEP = ((0, 1), (1,), *[()] * 3000, (0,) * 3000 + (1,))
HUGE = [
    Algebraic(STEEP, ((1,),), STEEP),
    Modular(STEEP, (((0, 1),), ((1,),)), ((), ((1,),)), STEEP, Claim(ONE, Leading())),
    Rewritten(Claim(WIDE, Leading())),
    Lowered(Claim(WIDE, Leading())),
    Sum((Claim(WIDE, Leading()),)),
    Product((Claim(WIDE, Leading()),)),
    Interlaced(0, (Claim(ONE, Leading()),) * 50),
    Filtered(SHIFTS("Sn^900 + 1"), Claim(ONE, Leading())),
    Residues(2, 900, (((1,) * 900,),) * 100, Leading()),
    Hypergeometric(0, 1, 1, SHIFTS.polynomial(1), tuple(range(10**6 - 9000, 10**6)), ()),
]


def stored(text):
    return certificate_to_json(certify_integrality(text).certificate)


@pytest.mark.parametrize("witness", HUGE, ids=lambda witness: type(witness).__name__)
def test_a_huge_witness_is_refused_before_its_check(witness):
    with pytest.raises(LimitError, match="the check of a witness"):
        open_primes(witness, WIDE)


def test_the_formula_of_a_witness_has_limits_of_its_own():
    with pytest.raises(LimitError, match="a shift of a binomial"):
        open_primes(Summed("sum(binomial(n, 10^6*k), k = 0..n)", "symmetric", 0, 0, (), ()), ONE)


def test_each_kind_that_computes_has_a_huge_example():
    assert set(KINDS.values()) - set(map(type, HUGE)) == {Leading, Glued, Each, Summed}


@pytest.mark.parametrize("degree", [100, 3000])
def test_a_denominator_that_vanishes_at_the_root_is_not_followed_for_ever(degree):
    data, table = stored(MOTZKIN), [["0", "1"], ["1"], *[[]] * degree, ["0"] * degree + ["1"]]
    data["witness"] |= {"equation": table, "denominator": table}
    with pytest.raises(LimitError):
        check_certificate(certificate_from_json(data))


@pytest.mark.parametrize(
    ("text", "change", "limit"),
    [
        (CATALAN, {"shift": FAR, "forcing": [[["1"], "2", []]]}, "exponent"),
        (CATALAN, {"shift": "1000000", "forcing": [[["1"], "9" * 500, []]]}, "size"),
        (CATALAN, {"initial_values": [[FAR, "1"]], "forcing": [[["1"], "2", []]]}, "size"),
        (CATALAN, {"forcing": [[["1"], "1", [["1", FAR, "1"]]]]}, "size"),
        (CATALAN, {"forcing": [[["0", "1"], str(base), []] for base in range(2, 40)]}, "work"),
        (CATALAN, {"shift": "9" * 5000, "left": [["1"] * 1000, ["1"]]}, "work"),
        (IN_Q, {"shift": FAR}, "exponent"),
    ],
)
def test_a_huge_definition_is_invalid(tmp_path, capsys, text, change, limit):
    data = stored(text)
    data["definition"] |= change
    (path := tmp_path / "proof").write_text(json.dumps(data))
    assert main(["check", str(path)]) == 1 and f"above the {limit} limit" in capsys.readouterr().out


def test_a_huge_multiplier_is_not_multiplied_out():
    data = stored("a(n+1) = n^300*a(n), a(0) = 0")
    data["multiplier"]["numerator"] = "n^100000*Sn^1000 + Sn^900 + Sn^800 + Sn^700 + Sn^600"
    with pytest.raises(LimitError, match="the multiple"):
        check_certificate(certificate_from_json(data))


def test_a_huge_denominator_is_not_factored():
    data, huge = stored("a(n+1) = a(n), a(0) = 1"), "n^20000 + n + 1"
    data |= {"operator": f"({huge})*(Sn - 1)", "multiplier": {"numerator": huge, "denominator": "1"}}
    with pytest.raises(LimitError, match="the roots"):
        check_certificate(certificate_from_json(data))


def test_a_refutation_whose_terms_would_be_huge_is_refused_early():
    claim = {"verdict": "not integral", "recurrence": "a(n) = n^1000*a(n-1), a(0) = 1", "index": 19_000, "value": "1/2"}
    assert "storage limit" in audit(claim, Limits()).detail


def test_the_limits_of_a_check_can_be_changed(tmp_path, capsys):
    data = stored(MOTZKIN)
    certificate = certificate_from_json(data)
    with pytest.raises(LimitError, match="work limit of 100;"):
        check_certificate(certificate, limits=Limits(work=100))
    (path := tmp_path / "proof").write_text(json.dumps(data))
    assert main(["check", str(path), "--limit", "work=100"]) == 1 and "work limit" in capsys.readouterr().out
    late = Interlaced(20_005, (Claim(ONE, Leading()),))
    with pytest.raises(LimitError, match="terms limit"):
        open_primes(late, ONE)
    assert open_primes(late, ONE, Limits(terms=30_000)) == 1

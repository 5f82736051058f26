"""Every public name meets a huge order, a huge degree and huge numbers, and answers or raises a `LimitError`.

A new name needs one line in `CALLS`. Without a limit most of these calls would run for hours, and time out.
"""

import inspect
from itertools import count
from types import SimpleNamespace

import pytest
from attrs import evolve

import algorithms as al
import oreterm as ot
from oreterm import QQ, ZZ, DomainError, LimitError, Limits
from rewriting import outermost

# Lower limits make the test quick, and show that each function passes them on.
TIGHT = Limits(work=3 * 10**8, storage=10**7, size=10**7, order=100, terms=500)
N = 20_000
FIBONACCI = "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"
SMALL = {
    "small": "(n + 1)*Sn^2 - Sn - n^2 - 2",
    "motzkin": "(n+2)*a(n) = (2*n+1)*a(n-1) + (3*n-3)*a(n-2), a(0) = 1, a(1) = 1",
    "algebra": ot.shift_algebra(),
    "one": 1,
}
HUGE = {
    "order": {
        "shift": f"n*Sn^{N} - n - 5",
        "derivation": f"x*Dx^{N} - x^2 - 1",
        "equation": f"x*y^({N}) = y",
        "sequence": ot.parse("a(n) = n*a(n-1) + a(n-400), a(n) = 1 for n < 400"),
        "power": f"(Sn + n)^{N}",
        "formula": f"1/(1 - x - x^{N})",
        "terms": range(10**12),
        "index": 10**12,
        "summand": f"binomial(n, {N}*k)",
    },
    "degree": {
        "shift": f"(n^{N} + n + 3)*Sn - n^{N}",
        "derivation": f"(x^{N} + x + 3)*Dx - 1",
        "equation": f"y' = (1 + x)^{N}*y",
        "sequence": f"a(n) = (n^{N} + 1)*a(n-1), a(0) = 1",
        "power": f"Sn*n^{N}*Sn",
        "formula": f"A(x) = 1 + x*(x + A(x))^{N}",
        "terms": [n**2000 for n in range(1, 1200, 100)],
        "index": 10**6,
        "summand": f"binomial(n, k)*(k + n)^{N}",
    },
    "numbers": {
        "shift": "n*Sn - n - 10^5000",
        "derivation": "(x + 10^5000)*Dx - 2000",
        "equation": "y' = (x + 10^5000)^2000*y",
        "sequence": "a(n) = (10^5000*n + 1)*a(n-1), a(0) = 1",
        "power": "(Sn + 10^5000)^2000",
        "formula": "(1 + 10^5000*x)^2000",
        "terms": [10**5000 + n**n for n in range(12)],
        "index": 10**5000,
        "summand": "binomial(n + 10^5000, k)",
    },
}


def holds_values(h):
    """The entry of a name that computes nothing from its arguments."""


def is_no_input(function, *arguments, **options):
    with pytest.raises((DomainError, ot.ParseError)):
        function(*arguments, **options)


def is_refused(function, *arguments):
    with pytest.raises(LimitError):
        function(*arguments, limits=TIGHT)


def stored(h):
    data = al.certificate_to_json(al.certify_integrality("a(n) = 2*a(n-1), a(0) = 1").certificate)
    return data | {"recurrence": str(h.sequence)}


def with_source(h):
    return evolve(ot.parse(h.motzkin), source=(f"sum({h.summand}, k = 0..n)", "symmetric", 0))


def closed_values(h):
    for text in ("a(n) = 10^100*a(n-1), a(0) = 1", "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"):
        with pytest.raises(LimitError):
            al.closed_form(text)(h.index * 100, limits=TIGHT)


# Names of the arguments, which are passed with `limits=TIGHT`; or else a function of all those values.
CALLS = {
    "describe": "sequence",
    "to_sequence": "formula",
    **dict.fromkeys(["Description", "Finding", "AuditedLine", "GuessWarning", "NoGuessError"], holds_values),
    **dict.fromkeys("ZZ QQ Ring Limits Reading Progress OrderWarning AlgebraicEquation".split(), holds_values),
    **dict.fromkeys("AffineSolutions Integrality IntegralityCertificate LocalSeries".split(), holds_values),
    **dict.fromkeys("FormulaCertificate Identity RecurrenceCheck certificate_to_json".split(), holds_values),
    **{name: holds_values for module in (ot, al) for name in module.__all__ if name.endswith("Error")},
    "GF": lambda h: is_no_input(ot.GF, h.index**4),
    "parse_ring": lambda h: is_no_input(ot.parse_ring, f"GF({'9' * N})"),
    "shift_algebra": lambda h: ot.shift_algebra(ZZ, "n" * N),
    "differential_algebra": lambda h: ot.differential_algebra(ZZ, "x" * N),
    "q_shift_algebra": lambda h: ot.q_shift_algebra(QQ, q=h.index),
    "ore_algebra": lambda h: ot.ore_algebra(QQ, "n", "D", sigma=h.algebra.over(QQ).sigma_x, delta=h.index),
    "Algebra": lambda h: h.algebra.parse(h.power, limits=TIGHT),
    "Polynomial": lambda h: h.algebra.polynomial(f"n^{N} + 1")(h.algebra.polynomial("n") + h.index, limits=TIGHT),
    "Operator": lambda h: ot.parse(h.shift)(h.algebra.polynomial(f"n^{N}"), limits=TIGHT),
    "RationalOperator": lambda h: ot.RationalOperator(ot.parse(h.shift), "n"),
    "Recurrence": lambda h: ot.parse(h.motzkin).with_values(count(), limits=TIGHT),
    "DifferentialEquation": lambda h: ot.parse(h.equation, limits=TIGHT).operator,
    "ConjugateFactors": holds_values,
    "ClosedForm": closed_values,
    "Contraction": lambda h: al.contraction(h.small).normal_form(h.shift, limits=TIGHT),
    "LeftIdeal": lambda h: al.LeftIdeal([h.shift, h.small], limits=TIGHT).groebner_basis,
    "normalize": lambda h: ot.normalize(h.algebra, ot.parse_term(h.algebra, h.power), strategy=outermost, limits=TIGHT),
    "steps": lambda h: next(ot.steps(h.algebra, ot.parse_term(h.algebra, h.power))),
    "parse": "power",
    "read": "power",
    "parse_operator": "power",
    "parse_term": "algebra power",
    "parse_recurrence": lambda h: ot.parse_recurrence(f"a(n+{N}) = (n + 10^5000)^{N}*a(n)", limits=TIGHT),
    "parse_differential_equation": "equation",
    "adjoint": "shift",
    "annihilator_of_product": "shift small",
    "annihilator_of_sum": "shift small",
    **dict.fromkeys("asymptotics plot_asymptotics sequence_limit series_limit".split(), "sequence"),
    "ratio_limit": "motzkin sequence",
    "formal_solutions": "derivation one",
    "Expansion": lambda h: is_refused(al.asymptotics(h.motzkin), h.index * 100),
    "AlgebraicNumber": lambda h: al.asymptotics(FIBONACCI).parts[0].base.ball(h.index, limits=TIGHT),
    "Ball": holds_values,
    "cauchy_product": "sequence motzkin",
    "certificate_from_json": lambda h: is_no_input(al.certificate_from_json, stored(h), limits=TIGHT),
    "certify_integrality": "sequence",
    "check_certificate": lambda h: al.check_certificate(huge_certificate(h), limits=TIGHT),
    "check_recurrence": "sequence motzkin",
    "closed_form": "sequence",
    "coefficient_ideal": "shift index",
    "completely_desingularize": "shift",
    "contraction": "shift",
    "desingularize": "shift",
    "desingularize_trailing": "shift",
    "extended_gcrd": "shift small",
    "extended_lclm": "shift small",
    "first_difference": "sequence sequence",
    "formula_certificate": lambda h: al.formula_certificate(with_source(h), limits=TIGHT),
    "from_formula": lambda h: al.from_formula(f"Sum_{{k=0..n}} {h.summand}", limits=TIGHT),
    "prove_identity": lambda h: al.prove_identity(f"Sum_{{k=0..n}} {h.summand} = 1", limits=TIGHT),
    "indefinite_sum": lambda h: al.indefinite_sum(h.summand, limits=TIGHT) or al.indefinite_sum("k*k!")(h.index**2),
    "telescoper": "summand",
    "from_generating_function": "formula",
    "g_polynomial": "shift small",
    "generating_function": "sequence",
    "GeneratingFunction": holds_values,
    "gcrd": "shift small",
    "groebner_basis": "pair",
    "groebner_cofactors": lambda h: al.groebner_cofactors([h.shift, "Sn - n"], limits=TIGHT),
    "guess_algebraic": "terms",
    "guess_differential": "terms",
    "guess_q_recurrence": "terms",
    "guess_recurrence": "terms",
    "hypergeometric_solutions": "shift",
    "indicial_polynomial": "derivation one",
    "interlace": "sequence motzkin",
    "is_desingularized": "shift shift",
    "is_groebner_basis": "pair",
    "is_left_multiple": "shift small",
    "is_removable": "shift one",
    "krattenthaler": "sequence motzkin",
    "lclm": "shift small",
    "least_recurrence": "sequence",
    "multiplier": "shift shift",
    "normal_form": "shift basis",
    "nth_term": "sequence index",
    "order_bound": "shift",
    "partial_sums": "sequence",
    "plot_tradeoff": "shift",
    "polynomial_solutions": "derivation",
    "rational_solutions": "shift",
    "removability": "shift",
    "removal_order": "shift one",
    "removing_operator": "shift one index",
    "right_divide": "shift small",
    "right_remainder": "shift small",
    "s_polynomial": "shift small",
    "same_sequence": "sequence sequence",
    "saturation": "pair one",
    "sequence_product": "sequence motzkin",
    "sequence_sum": "sequence motzkin",
    "series_solutions": "derivation one index",
    "solve_recurrence": "sequence",
    "Solution": lambda h: is_refused(al.solve_recurrence("a(n) = 10^100*a(n-1)"), h.index * 100),
    "submodule": "shift index",
    "subsequence": "sequence index",
    "survey": lambda h: list(al.survey([h.power], "desingularize", workers=1, limits=TIGHT)),
    "survey_file": holds_values,  # It reads the rows of a file, and `survey` does the work.
    "syzygies": lambda h: al.syzygies([[c] for c in ot.parse(h.shift).coefficients if c], limits=TIGHT),
    "to_differential": "sequence",
    "to_recurrence": "derivation",
    "tradeoff": "shift",
}
PUBLIC = {name: getattr(module, name) for module in (ot, al) for name in module.__all__}


def huge_certificate(h):
    certificate = al.certify_integrality("a(n) = 2*a(n-1), a(0) = 1", methods="contraction").certificate
    return evolve(certificate, operator=ot.parse(h.shift))


def test_every_public_name_has_an_entry():
    assert sorted(CALLS) == sorted(PUBLIC)


def test_every_algorithm_takes_limits():
    functions = [name for name in al.__all__ if inspect.isfunction(PUBLIC[name])]
    assert [f for f in functions if "limits" not in inspect.signature(PUBLIC[f]).parameters] == ["certificate_to_json"]


@pytest.mark.timeout(60)
@pytest.mark.parametrize("kind", HUGE)
@pytest.mark.parametrize("name", [name for name, call in CALLS.items() if call is not holds_values])
def test_a_huge_input_is_answered_or_refused(name, kind):
    h = SimpleNamespace(**SMALL, **HUGE[kind], pair=[HUGE[kind]["shift"], SMALL["small"]], basis=[SMALL["small"]])
    call = CALLS[name]
    try:
        call(h) if callable(call) else PUBLIC[name](*(getattr(h, word) for word in call.split()), limits=TIGHT)
    except LimitError as error:
        assert "raise it with limits=" in str(error)

"""Algorithms on Ore operators: contraction, desingularization, Gröbner bases, and their applications."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from algorithms.desingularization.bounds import order_bound
from algorithms.desingularization.checkers import is_desingularized
from algorithms.desingularization.complete import completely_desingularize, desingularize
from algorithms.desingularization.contract import coefficient_ideal, contraction, submodule
from algorithms.desingularization.ideal import Contraction
from algorithms.desingularization.removal import is_removable, removability, removal_order, removing_operator
from algorithms.desingularization.trade import plot_tradeoff, tradeoff
from algorithms.desingularization.trailing import desingularize_trailing
from algorithms.euclid.adjoints import adjoint
from algorithms.euclid.checkers import is_left_multiple
from algorithms.euclid.cofactors import extended_gcrd, extended_lclm
from algorithms.euclid.division import multiplier, right_divide, right_remainder
from algorithms.euclid.products import annihilator_of_product, annihilator_of_sum
from algorithms.euclid.remainders import gcrd, lclm
from algorithms.groebner.bases import g_polynomial, groebner_basis, groebner_cofactors, normal_form, s_polynomial
from algorithms.groebner.checkers import is_groebner_basis
from algorithms.groebner.elimination import saturation, syzygies
from algorithms.groebner.ideals import LeftIdeal
from algorithms.progress import Progress

if TYPE_CHECKING:
    from algorithms.generating.expansion import from_generating_function
    from algorithms.guessing.algebraic import guess_algebraic
    from algorithms.guessing.differential import guess_differential
    from algorithms.guessing.q_recurrences import guess_q_recurrence
    from algorithms.guessing.recurrences import guess_recurrence
    from algorithms.integrality.certify import certify_integrality
    from algorithms.integrality.checkers import check_certificate
    from algorithms.integrality.stored import certificate_from_json, certificate_to_json
    from algorithms.integrality.verdicts import Integrality, IntegralityCertificate
    from algorithms.sequences.combinations import (
        cauchy_product,
        interlace,
        partial_sums,
        sequence_product,
        sequence_sum,
        subsequence,
    )
    from algorithms.sequences.conjectures import RecurrenceCheck, check_recurrence
    from algorithms.sequences.equality import first_difference, same_sequence
    from algorithms.sequences.far_terms import nth_term
    from algorithms.sequences.krattenthaler import krattenthaler
    from algorithms.sequences.translation import to_differential, to_recurrence
    from algorithms.solving.closed_forms.search import closed_form
    from algorithms.solving.errors import AlgebraicNumbersError
    from algorithms.solving.forms.form import ClosedForm
    from algorithms.solving.forms.series import LocalSeries
    from algorithms.solving.frobenius import indicial_polynomial, series_solutions
    from algorithms.solving.hypergeometric.search import hypergeometric_solutions
    from algorithms.solving.least import least_recurrence
    from algorithms.solving.spaces import AffineSolutions, polynomial_solutions, rational_solutions
    from algorithms.surveys import survey, survey_file

__all__ = [
    "AffineSolutions",
    "AlgebraicNumbersError",
    "ClosedForm",
    "Contraction",
    "Integrality",
    "IntegralityCertificate",
    "LeftIdeal",
    "LocalSeries",
    "Progress",
    "RecurrenceCheck",
    "adjoint",
    "annihilator_of_product",
    "annihilator_of_sum",
    "cauchy_product",
    "certificate_from_json",
    "certificate_to_json",
    "certify_integrality",
    "check_certificate",
    "check_recurrence",
    "closed_form",
    "coefficient_ideal",
    "completely_desingularize",
    "contraction",
    "desingularize",
    "desingularize_trailing",
    "extended_gcrd",
    "extended_lclm",
    "first_difference",
    "from_generating_function",
    "g_polynomial",
    "gcrd",
    "groebner_basis",
    "groebner_cofactors",
    "guess_algebraic",
    "guess_differential",
    "guess_q_recurrence",
    "guess_recurrence",
    "hypergeometric_solutions",
    "indicial_polynomial",
    "interlace",
    "is_desingularized",
    "is_groebner_basis",
    "is_left_multiple",
    "is_removable",
    "krattenthaler",
    "lclm",
    "least_recurrence",
    "multiplier",
    "normal_form",
    "nth_term",
    "order_bound",
    "partial_sums",
    "plot_tradeoff",
    "polynomial_solutions",
    "rational_solutions",
    "removability",
    "removal_order",
    "removing_operator",
    "right_divide",
    "right_remainder",
    "s_polynomial",
    "same_sequence",
    "saturation",
    "sequence_product",
    "sequence_sum",
    "series_solutions",
    "submodule",
    "subsequence",
    "survey",
    "survey_file",
    "syzygies",
    "to_differential",
    "to_recurrence",
    "tradeoff",
]


# The subjects after the paper's would triple the time of an import, so each name is fetched when it is first used.
_LATER = {
    "integrality.certify": "certify_integrality",
    "integrality.checkers": "check_certificate",
    "integrality.stored": "certificate_from_json certificate_to_json",
    "integrality.verdicts": "Integrality IntegralityCertificate",
    "sequences.combinations": "cauchy_product interlace partial_sums sequence_product sequence_sum subsequence",
    "sequences.conjectures": "RecurrenceCheck check_recurrence",
    "sequences.equality": "first_difference same_sequence",
    "sequences.far_terms": "nth_term",
    "generating.expansion": "from_generating_function",
    "guessing.algebraic": "guess_algebraic",
    "guessing.differential": "guess_differential",
    "guessing.q_recurrences": "guess_q_recurrence",
    "guessing.recurrences": "guess_recurrence",
    "sequences.krattenthaler": "krattenthaler",
    "solving.least": "least_recurrence",
    "sequences.translation": "to_differential to_recurrence",
    "solving.closed_forms.search": "closed_form",
    "solving.errors": "AlgebraicNumbersError",
    "solving.forms.form": "ClosedForm",
    "solving.forms.series": "LocalSeries",
    "solving.frobenius": "indicial_polynomial series_solutions",
    "solving.hypergeometric.search": "hypergeometric_solutions",
    "solving.spaces": "AffineSolutions polynomial_solutions rational_solutions",
    "surveys": "survey survey_file",
}


def __getattr__(name: str) -> Any:
    for module, names in _LATER.items():
        if name in names.split():
            return getattr(import_module(f"algorithms.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

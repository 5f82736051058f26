"""Algorithms on Ore operators: contraction, desingularization, Gröbner bases, and their applications."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from algorithms.desingularization.bounds import order_bound as order_bound
from algorithms.desingularization.checkers import is_desingularized as is_desingularized
from algorithms.desingularization.complete import completely_desingularize as completely_desingularize
from algorithms.desingularization.complete import desingularize as desingularize
from algorithms.desingularization.contract import coefficient_ideal as coefficient_ideal
from algorithms.desingularization.contract import contraction as contraction
from algorithms.desingularization.contract import submodule as submodule
from algorithms.desingularization.ideal import Contraction as Contraction
from algorithms.desingularization.removal import is_removable as is_removable
from algorithms.desingularization.removal import removability as removability
from algorithms.desingularization.removal import removal_order as removal_order
from algorithms.desingularization.removal import removing_operator as removing_operator
from algorithms.desingularization.trade import plot_tradeoff as plot_tradeoff
from algorithms.desingularization.trade import tradeoff as tradeoff
from algorithms.desingularization.trailing import desingularize_trailing as desingularize_trailing
from algorithms.euclid.adjoints import adjoint as adjoint
from algorithms.euclid.checkers import is_left_multiple as is_left_multiple
from algorithms.euclid.cofactors import extended_gcrd as extended_gcrd
from algorithms.euclid.cofactors import extended_lclm as extended_lclm
from algorithms.euclid.division import multiplier as multiplier
from algorithms.euclid.division import right_divide as right_divide
from algorithms.euclid.division import right_remainder as right_remainder
from algorithms.euclid.products import annihilator_of_product as annihilator_of_product
from algorithms.euclid.products import annihilator_of_sum as annihilator_of_sum
from algorithms.euclid.remainders import gcrd as gcrd
from algorithms.euclid.remainders import lclm as lclm
from algorithms.groebner.bases import g_polynomial as g_polynomial
from algorithms.groebner.bases import groebner_basis as groebner_basis
from algorithms.groebner.bases import groebner_cofactors as groebner_cofactors
from algorithms.groebner.bases import normal_form as normal_form
from algorithms.groebner.bases import s_polynomial as s_polynomial
from algorithms.groebner.checkers import is_groebner_basis as is_groebner_basis
from algorithms.groebner.elimination import saturation as saturation
from algorithms.groebner.elimination import syzygies as syzygies
from algorithms.groebner.ideals import LeftIdeal as LeftIdeal
from algorithms.progress import Progress as Progress

if TYPE_CHECKING:
    from algorithms.generating.expansion import from_generating_function as from_generating_function
    from algorithms.guessing.algebraic import guess_algebraic as guess_algebraic
    from algorithms.guessing.differential import guess_differential as guess_differential
    from algorithms.guessing.q_recurrences import guess_q_recurrence as guess_q_recurrence
    from algorithms.guessing.recurrences import guess_recurrence as guess_recurrence
    from algorithms.integrality.certify import certify_integrality as certify_integrality
    from algorithms.integrality.checkers import check_certificate as check_certificate
    from algorithms.integrality.stored import certificate_from_json as certificate_from_json
    from algorithms.integrality.stored import certificate_to_json as certificate_to_json
    from algorithms.integrality.verdicts import Integrality as Integrality
    from algorithms.integrality.verdicts import IntegralityCertificate as IntegralityCertificate
    from algorithms.sequences.combinations import cauchy_product as cauchy_product
    from algorithms.sequences.combinations import interlace as interlace
    from algorithms.sequences.combinations import partial_sums as partial_sums
    from algorithms.sequences.combinations import sequence_product as sequence_product
    from algorithms.sequences.combinations import sequence_sum as sequence_sum
    from algorithms.sequences.combinations import subsequence as subsequence
    from algorithms.sequences.conjectures import RecurrenceCheck as RecurrenceCheck
    from algorithms.sequences.conjectures import check_recurrence as check_recurrence
    from algorithms.sequences.equality import first_difference as first_difference
    from algorithms.sequences.equality import same_sequence as same_sequence
    from algorithms.sequences.far_terms import nth_term as nth_term
    from algorithms.sequences.krattenthaler import krattenthaler as krattenthaler
    from algorithms.sequences.translation import to_differential as to_differential
    from algorithms.sequences.translation import to_recurrence as to_recurrence
    from algorithms.solving.closed_forms.search import closed_form as closed_form
    from algorithms.solving.errors import AlgebraicNumbersError as AlgebraicNumbersError
    from algorithms.solving.forms.form import ClosedForm as ClosedForm
    from algorithms.solving.forms.series import LocalSeries as LocalSeries
    from algorithms.solving.frobenius import indicial_polynomial as indicial_polynomial
    from algorithms.solving.frobenius import series_solutions as series_solutions
    from algorithms.solving.hypergeometric.search import hypergeometric_solutions as hypergeometric_solutions
    from algorithms.solving.least import least_recurrence as least_recurrence
    from algorithms.solving.spaces import AffineSolutions as AffineSolutions
    from algorithms.solving.spaces import polynomial_solutions as polynomial_solutions
    from algorithms.solving.spaces import rational_solutions as rational_solutions
    from algorithms.surveys import survey as survey
    from algorithms.surveys import survey_file as survey_file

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


# Type checkers cannot read a computed `__all__`. They take each `import name as name` above for a public name.
if not TYPE_CHECKING:
    _EAGER = [name for name, value in globals().items() if getattr(value, "__module__", "").startswith("algorithms.")]
    __all__ = sorted([*_EAGER, *(name for names in _LATER.values() for name in names.split())])

    def __dir__() -> list[str]:
        return __all__

"""Algorithms on Ore operators: contraction, desingularization, Gröbner bases, and their applications."""

from typing import TYPE_CHECKING, Any

from algorithms.bounds import order_bound
from algorithms.checkers import is_desingularized, is_groebner_basis, is_left_multiple
from algorithms.contract import coefficient_ideal, contraction, submodule
from algorithms.desingularization import completely_desingularize, desingularize
from algorithms.euclid.division import multiplier, right_divide, right_remainder
from algorithms.euclid.remainders import gcrd, lclm
from algorithms.groebner.bases import g_polynomial, groebner_basis, groebner_cofactors, normal_form, s_polynomial
from algorithms.groebner.elimination import saturation, syzygies
from algorithms.ideals.contractions import Contraction
from algorithms.ideals.left import LeftIdeal
from algorithms.progress import Progress
from algorithms.removal import is_removable, removability, removal_order, removing_operator
from algorithms.sequences.certificates import check_certificate
from algorithms.sequences.closure import annihilator_of_product, annihilator_of_sum
from algorithms.sequences.integrality import certify_integrality
from algorithms.sequences.krattenthaler import krattenthaler
from algorithms.sequences.series import to_differential, to_recurrence
from algorithms.sequences.verdicts import Integrality, IntegralityCertificate
from algorithms.trade import plot_tradeoff, tradeoff

if TYPE_CHECKING:
    from algorithms.surveys import survey, survey_file

__all__ = [
    "Contraction",
    "Integrality",
    "IntegralityCertificate",
    "LeftIdeal",
    "Progress",
    "annihilator_of_product",
    "annihilator_of_sum",
    "certify_integrality",
    "check_certificate",
    "coefficient_ideal",
    "completely_desingularize",
    "contraction",
    "desingularize",
    "g_polynomial",
    "gcrd",
    "groebner_basis",
    "groebner_cofactors",
    "is_desingularized",
    "is_groebner_basis",
    "is_left_multiple",
    "is_removable",
    "krattenthaler",
    "lclm",
    "multiplier",
    "normal_form",
    "order_bound",
    "plot_tradeoff",
    "removability",
    "removal_order",
    "removing_operator",
    "right_divide",
    "right_remainder",
    "s_polynomial",
    "saturation",
    "submodule",
    "survey",
    "survey_file",
    "syzygies",
    "to_differential",
    "to_recurrence",
    "tradeoff",
]


def __getattr__(name: str) -> Any:
    """Surveys bring in processes and threads, so they are imported when first used."""
    if name in ("survey", "survey_file"):
        from algorithms import surveys

        return getattr(surveys, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

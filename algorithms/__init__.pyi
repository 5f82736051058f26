# The public names of the package. Each is a promise.

from .asymptotic.results import Expansion as Expansion
from .asymptotic.solutions import formal_solutions as formal_solutions
from .common.algebraic_numbers import AlgebraicNumber as AlgebraicNumber
from .common.balls import Ball as Ball
from .descriptions.audits import AuditedLine as AuditedLine
from .descriptions.functions import (
    GuessWarning as GuessWarning,
    asymptotics as asymptotics,
    cauchy_product as cauchy_product,
    certify_integrality as certify_integrality,
    check_recurrence as check_recurrence,
    closed_form as closed_form,
    first_difference as first_difference,
    generating_function as generating_function,
    interlace as interlace,
    krattenthaler as krattenthaler,
    least_recurrence as least_recurrence,
    nth_term as nth_term,
    partial_sums as partial_sums,
    plot_asymptotics as plot_asymptotics,
    ratio_limit as ratio_limit,
    same_sequence as same_sequence,
    sequence_limit as sequence_limit,
    sequence_product as sequence_product,
    sequence_sum as sequence_sum,
    series_limit as series_limit,
    solve_recurrence as solve_recurrence,
    subsequence as subsequence,
)
from .descriptions.reading import NoGuessError as NoGuessError, to_sequence as to_sequence
from .descriptions.report import Description as Description, Finding as Finding, describe as describe
from .desingularization.bounds import order_bound as order_bound
from .desingularization.checkers import is_desingularized as is_desingularized
from .desingularization.contract import (
    coefficient_ideal as coefficient_ideal,
    completely_desingularize as completely_desingularize,
    contraction as contraction,
    desingularize as desingularize,
    desingularize_trailing as desingularize_trailing,
    submodule as submodule,
)
from .desingularization.ideal import Contraction as Contraction
from .desingularization.removal import (
    is_removable as is_removable,
    removability as removability,
    removal_order as removal_order,
    removing_operator as removing_operator,
)
from .desingularization.trade import plot_tradeoff as plot_tradeoff, tradeoff as tradeoff
from .euclid.adjoints import adjoint as adjoint
from .euclid.checkers import is_left_multiple as is_left_multiple
from .euclid.division import multiplier as multiplier, right_divide as right_divide, right_remainder as right_remainder
from .euclid.products import annihilator_of_product as annihilator_of_product, annihilator_of_sum as annihilator_of_sum
from .euclid.remainders import (
    extended_gcrd as extended_gcrd,
    extended_lclm as extended_lclm,
    gcrd as gcrd,
    lclm as lclm,
)
from .functions.result import GeneratingFunction as GeneratingFunction
from .generating.expansion import from_generating_function as from_generating_function
from .groebner.bases import (
    g_polynomial as g_polynomial,
    groebner_basis as groebner_basis,
    groebner_cofactors as groebner_cofactors,
    normal_form as normal_form,
    s_polynomial as s_polynomial,
)
from .groebner.checkers import is_groebner_basis as is_groebner_basis
from .groebner.elimination import saturation as saturation, syzygies as syzygies
from .groebner.ideals import LeftIdeal as LeftIdeal
from .guessing.algebraic import guess_algebraic as guess_algebraic
from .guessing.differential import guess_differential as guess_differential
from .guessing.q_recurrences import guess_q_recurrence as guess_q_recurrence
from .guessing.recurrences import guess_recurrence as guess_recurrence
from .integrality.checkers import check_certificate as check_certificate
from .integrality.stored import (
    certificate_from_json as certificate_from_json,
    certificate_to_json as certificate_to_json,
)
from .integrality.verdicts import Integrality as Integrality, IntegralityCertificate as IntegralityCertificate
from .progress import Progress as Progress
from .sequences.conjectures import RecurrenceCheck as RecurrenceCheck
from .sequences.translation import to_differential as to_differential, to_recurrence as to_recurrence
from .solving.checkers import AlgebraicNumbersError as AlgebraicNumbersError
from .solving.forms.factors import ConjugateFactors as ConjugateFactors
from .solving.forms.form import ClosedForm as ClosedForm
from .solving.forms.series import LocalSeries as LocalSeries
from .solving.frobenius import indicial_polynomial as indicial_polynomial, series_solutions as series_solutions
from .solving.general.solution import Solution as Solution
from .solving.hypergeometric.search import hypergeometric_solutions as hypergeometric_solutions
from .solving.spaces import (
    AffineSolutions as AffineSolutions,
    polynomial_solutions as polynomial_solutions,
    rational_solutions as rational_solutions,
)
from .summation.certificates import FormulaCertificate as FormulaCertificate
from .summation.identities import Identity as Identity, prove_identity as prove_identity
from .summation.sequences import formula_certificate as formula_certificate, from_formula as from_formula
from .summation.summands import indefinite_sum as indefinite_sum, telescoper as telescoper
from .surveys import survey as survey, survey_file as survey_file

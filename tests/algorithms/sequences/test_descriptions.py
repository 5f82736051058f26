"""Any description of a sequence, reports, and the formulas of an entry."""

import json
import math
import pickle
import shlex
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given, settings, strategies as st

import algorithms as al
from algorithms.cli import main
from algorithms.cli.help import EXAMPLES
from algorithms.reports import CHECKS
from oreterm import DomainError, Limits, ParseError, parse_recurrence

CATALAN = (1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786)
DATA = ",".join(map(str, CATALAN))
FORMULAS = [
    ("G.f. A(x) satisfies A = 1 + x*A^2.", "agrees", None),
    ("a(n) = binomial(2n,n)/(n+1) = (2n)!/(n!(n+1)!). - _A. Name_, Jan 01 2000", "equal", None),
    ("(n+1)*a(n) = (4*n-2)*a(n-1).", "equal", None),
    ("a(n) = 3*a(n-1) - a(n-2).", "refuted", 4),
    ("G.f.: (1-x)/(1-2*x).", "refuted", 3),
    ("a(n) = Catalan(n) + binomial(n,20).", "agrees", None),
    ("a(n) = Catalan(n) = Catalan(n) + binomial(n,20).", "refuted", 20),
    ("b(n) = n^2.", "not read", None),
    ("a(n) = F(n) + 7.", "not read", None),
    ("a(n) ~ 4^n/(sqrt(Pi)*n^(3/2)).", "not read", None),
]
LINES = [line for line, _, _ in FORMULAS]
INTERNAL = "\n".join(
    ["%I A000108 M1459", f"%S A000108 {DATA[:11]}", f"%T A000108 {DATA[11:]}", "%N A000108 Catalan numbers."]
    + [f"%F A000108 {line}" for line in LINES]
    + ["%O A000108 0,3"]
)
FIELDS = {"number": 108, "name": "Catalan numbers.", "data": DATA, "offset": "0,3", "formula": LINES}
PAGE = (
    f"A000108\t\tCatalan numbers.\n(Formerly M1459 N0577)\t\t+30\n3900\n{DATA.replace(',', ', ')}"
    " (list; graph; refs; listen)\nOFFSET\t\n0,3\nCOMMENTS\nSee 1, 2, 3.\nFORMULA\n"
    + "\n".join(LINES)
    + "\nEXAMPLE\na(3) = 5."
)
ENTRIES = [INTERNAL, INTERNAL.replace("\n", "\r\n"), json.dumps(FIELDS), json.dumps({"results": [FIELDS]}), PAGE]


@pytest.mark.parametrize(
    ("description", "is_guess"),
    [
        ("(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1", False),
        ("binomial(2*n,n)/(n+1)", False),
        ("a(n) = Sum_{k=0..n+1} (binomial(n,k) - binomial(n,k-1))^2/2", False),
        ("(1 - sqrt(1-4*x))/(2*x)", False),
        ("A(x) = 1 + x*A(x)^2", False),
        ("(x - 4*x^2)*y' + (1 - 2*x)*y = 1, y(0) = 1", False),
        (CATALAN, True),
        (DATA, True),
        (DATA.encode("utf-16"), True),
        ("n;a(n)\n" + "".join(f'{n};"{a}"\n' for n, a in enumerate(CATALAN)), True),
        ("".join(f"{n},{a}\r\n" for n, a in enumerate(CATALAN)), True),
        *((entry, True) for entry in ENTRIES),
    ],
)
def test_each_description_gives_the_sequence(description, is_guess):
    for result in (al.to_sequence(description), al.least_recurrence(description)):
        assert result.terms(12) == CATALAN and (result.confirmations is not None) == is_guess


@settings(max_examples=10)
@given(st.integers(-4, 4).filter(bool), st.integers(1, 3), st.integers(0, 2))
def test_a_formula_its_series_and_its_terms_are_one_sequence(base, power, offset):
    formula = al.to_sequence(f"binomial(n + {power - 1}, n)*({base})^n", offset)
    assert al.same_sequence(formula, f"1/(1 - ({base})*x)^{power}")
    assert al.same_sequence(formula, al.to_sequence(formula.terms(16), offset))


def test_what_follows_from_terms_is_called_a_guess():
    for function in (
        al.closed_form,
        al.solve_recurrence,
        al.partial_sums,
        al.generating_function,
        al.asymptotics,
        al.certify_integrality,
    ):
        assert "guess" in repr(result := function(DATA)) + str(result)
    with pytest.warns(al.GuessWarning):
        assert al.nth_term(CATALAN, 12) == 208012
    with pytest.warns(al.GuessWarning):
        assert al.same_sequence(CATALAN, "Catalan(n)")
    assert {finding.status for finding in al.describe(CATALAN)} == {"guessed"}


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("1/(1 + u)", ParseError, "a formula for the term of index u, or a generating function in u.*read_as"),
        ("f(x) = 1/(1 + x)", ParseError, "or a generating function in x"),
        ("5", ParseError, "constant formula, or one term"),
        ("2, 3, 5, 7, 11", al.NoGuessError, "2 more terms"),
        ("1, 2, x", ParseError, "expected an integer"),
        ("0,1\n1,2\n3,8", ParseError, "consecutive"),
        ("n,a(n)\n0,1\n1,2.5\n2,4", ParseError, "a row of a table.*1,2.5"),
        ("a(n) = 2*(a(n-1) + 1) + floor(n/2), a(0) = 0", ParseError, "floor"),
        ("a(n) - 2^n = a(n-1) + floor(n/2), a(0) = 0", ParseError, "floor"),
        ("a(n) = a(n-1) + harmonic(n)/(n-3), a(0) = 0", DomainError, "no value at n = 3"),
        ("a(n),n\n1,0\n2,1\n3,2", ParseError, "indices in its first column"),
        ("Dirichlet g.f.: y' = y, y(0) = 1", ParseError, "could change what the series means"),
        ("n,a(n)\n#REF!,1\n1,2\n2,4", ParseError, "error of a spreadsheet"),
        (json.dumps(FIELDS)[:-1], ParseError, "is no JSON"),
        (INTERNAL + "\n" + INTERNAL, ParseError, "several entries"),
        (INTERNAL + "\n208012", ParseError, "starts with a tag"),
        (json.dumps([FIELDS, FIELDS]), ParseError, "several entries"),
        (PAGE.replace("0,3", "zero"), ParseError, "offset of an entry"),
    ],
)
def test_a_text_that_is_unclear_gets_its_cause(text, error, cause):
    with pytest.raises(error, match=cause):
        al.to_sequence(text)


def test_an_old_entry_has_its_signs_in_other_lines():
    entry = "%S A033999 1,1,1,1,1,1,1\n%V A033999 1,-1,1,-1,1,-1,1\n%O A033999 2,1"
    assert str(al.guess_recurrence(entry)) == "a(n) = -a(n-1), a(2) = 1"


@pytest.mark.parametrize("entry", ENTRIES)
def test_the_formulas_of_an_entry_are_tested(entry):
    report = al.describe(entry)
    assert [(line.text, line.verdict, line.index) for line in report.audit] == FORMULAS
    assert "differs from line 1 at n = 20" in report.audit[5].reason and report["closed form"].status == "guessed"


def test_only_its_name_defines_an_entry():
    named = al.describe(json.dumps(FIELDS | {"name": "Expansion of (1-sqrt(1-4*x))/(2*x).", "formula": []}))
    assert {finding.status for finding in named} == {"proved"}
    primes = al.describe(json.dumps({"data": "2,3,5,7,11", "offset": "1,1", "formula": ["a(n) = n + 1."]}))
    assert primes.sequence is None and primes.audit[0].index == 3


def test_a_report_is_a_value_with_three_forms():
    report = al.describe("Catalan(n)")
    assert pickle.loads(pickle.dumps(report)) == report and hash(report)
    assert r"\binom{2 n}{n}" in report._repr_latex_()
    assert json.loads(json.dumps(report.to_json())) == report.to_json()
    assert pickle.loads(pickle.dumps(al.closed_form)) is al.closed_form
    with pytest.raises(DomainError, match="subjects of a report"):
        report["size"]


def test_a_hard_part_is_left_out():
    report = al.describe("n*a(n) = (n + 200)*a(n-1), a(0) = 1")
    assert report["desingularized"].status == "not found" and report["growth"].status == "proved"


@pytest.mark.usefixtures("in_this_process")
@pytest.mark.parametrize("text", [INTERNAL + "\n\n" + INTERNAL, json.dumps([FIELDS, FIELDS], indent=1)])
def test_a_survey_tests_a_file_of_entries(text, tmp_path, capsys):
    (path := tmp_path / "entries.txt").write_text(text)
    assert main(["survey", "describe", str(path)]) == 0
    audits = [json.loads(line)["result"]["audit"] for line in capsys.readouterr().out.splitlines()]
    assert [[line["verdict"] for line in audit] for audit in audits] == [[verdict for _, verdict, _ in FORMULAS]] * 2


@pytest.mark.usefixtures("in_this_process")
@pytest.mark.parametrize("name", [*CHECKS, "check", "survey"])
def test_the_example_of_each_command_runs(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("rows.jsonl").write_text("a(n) = 2*a(n-1), a(0) = 1")
    Path("proof.json").write_text(json.dumps(CHECKS["certify"].run({"text": "2^n"}, Limits()).data()))
    assert main(shlex.split(EXAMPLES[name])[1:]) == 0
    assert not any(words in capsys.readouterr().out for words in ("no guess", "undecided", "error"))
    with pytest.raises(SystemExit):
        main([name, "--help"])
    assert EXAMPLES[name] in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("guess 1 -2, 4 -8 16 -32 --offset 1,2", 0, "a(n) = -2*a(n-1), a(1) = 1"),
        ("guess 2,3,5,7,11,13", 0, "one more term would reach"),
        ("terms 1/(1-x-x^2)", 0, "1, 1, 2, 3, 5"),
        ("solve 1/(1-2*x)", 0, "a(n) = 2^n"),
        ("solve n^2+1", 0, "a(n) = n^2 + 1"),
        ("solve 1,2,4,8,16,32", 0, "a guess"),
        ("closed-form a(n+2)=3*a(n+1)-2*a(n)", 2, "solve"),
        ("hypergeometric-solutions a(n+2)=a(n+1)+a(n)", 0, "--rational-only"),
        ("terms 2^n --offset 3", 0, "8, 16, 32"),
        ("terms 2^n --values 1,3", 2, "contradict the formula"),
        ("certify Sum_{k=0..n}binomial(n,k)^5", 0, "by the method formula"),
        ("terms 1/(1+u)", 2, "--read-as formula or --read-as gf"),
        ("terms a(n) = 1", 2, "in quotes"),
        ("descibe 1", 2, "did you mean describe"),
    ],
)
def test_the_command_helps(line, status, words, capsys):
    assert main(line.split()) == status and words in "".join(capsys.readouterr())


def test_an_empty_survey_gets_a_warning(tmp_path, capsys):
    (path := tmp_path / "rows.txt").write_text("# nothing\n")
    assert main(["survey", "describe", str(path)]) == 0 and "no rows" in capsys.readouterr().err


def test_long_numbers_that_fit_small_terms_by_chance_are_no_guess():
    def coefficient(n):
        return (1, 2, 0)[n % 3] * coefficient(n // 3) if n else 1

    assert al.guess_recurrence([coefficient(n) for n in range(80)]) is None


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("Expansion of 1/(1-x*c(x)), where c(x) is the g.f. of A000108.", (1, 1, 2, 5, 14)),
        ("G.f.: m(z^2), m(z) the g.f. of the Motzkin numbers", (1, 0, 1, 0, 2)),
        ("G.f.: 1 + x*t(x), where t(x) = g.f. for A001764", (1, 1, 1, 3, 12)),
        ("G.f. A(x) satisfying A(x) = 1 + x*A(x)^3", (1, 1, 3, 12, 55)),
        ("G.f.: series reversion of t - t^2.", (0, 1, 1, 2, 5)),
        ("G.f.: 1/Product_{k=1..3} (1 - k*x)", (1, 6, 25, 90, 301)),
        ("Expansion of 1/Product_{j=1..k} (1-q^j) for k=2.", (1, 1, 2, 2, 3)),
        ("G.f.: Sum_{k=1..2} c k, where c(x) = 1+x", (3, 3, 0, 0, 0)),
        ("G.f.: Sum_{k=-1..2} k*x^(k+1)", (-1, 0, 1, 2, 0)),
        ("G.f.: (d^2/dx^2)(x*exp(x)/(1-x))/2!", (2, "15/2", 16, "325/12", "163/4")),
        ("E.g.f.: cosh(sqrt(5)*x) + sin(sqrt(2)*x)/sqrt(2)", (1, 1, 5, -2, 25)),
        ("G.f.: 1 + x = 1 + x^1...", (1, 1, 0, 0, 0)),
    ],
)
def test_a_generating_function_is_read_as_the_oeis_words_it(text, terms):
    assert tuple(map(str, al.from_generating_function(text).terms(5))) == tuple(map(str, terms))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("G.f.: c(x)^2, where c(x) is the g.f. of A000041.", "not known"),
        ("G.f.: c(x)^2, where c(x) is the e.g.f. of A000108.", "expected a definition"),
        ("G.f.: c(x)^2, where c(x) is the g.f. of Motzkin numbers A000108.", "are A001006"),
        ("G.f.: Product_{k>=1} (1 + x^k)", "infinite product"),
        ("G.f.: Product_{k=1..3} (1 + x^k)/(1 - x)", "how far"),
        ("G.f.: d/dx (1/(1-x))*x", "in brackets"),
    ],
)
def test_a_wording_that_is_unclear_is_refused(text, cause):
    with pytest.raises(ParseError, match=cause):
        al.from_generating_function(text)


@pytest.mark.parametrize(
    "text",
    [
        "rsolve(u(n) - u(n-1) - u(n-2), u(n), [2, 1])",
        ">>> f = u(n) - u(n-1) - u(n-2)\n>>> rsolve(f, u(n), {u(0): 2, u(1): 1})",
        "solve_rec(u[n] = u[n-1] + u[n-2], u[n], u[0] = 2, u[1] = 1);",
        "u[0]: 2$ u[1]: 1$ u[n] := u[n-1] + u[n-2]$",
    ],
)
def test_a_call_of_a_solver_is_read(text):
    assert parse_recurrence(text).terms(5) == (2, 1, 3, 4, 7)


@pytest.mark.parametrize(
    ("text", "offset", "first", "step"),
    [
        ("s(n) = s(n-1) + binomial(2,n)*n^2, s(0) = 0", 0, [0], lambda n, a: a[-1] + math.comb(2, n) * n * n),
        ("a(n) = a(n-1)/(2*n) - floor(n/3), a(1) = 5", 1, [5], lambda n, a: Fraction(a[-1], 2 * n) - n // 3),
        ("a(m+1) = abs(m-4) - 3*a(m-1), a(0) = 1, a(1) = 2", 0, [1, 2], lambda n, a: abs(n - 5) - 3 * a[-2]),
        (
            "b(n) = b(n-1) + Sum_{k=0..n} k*n for n > 1, b(0) = 9, b(1) = 1",
            0,
            [9, 1],
            lambda n, a: a[-1] + n * n * (n + 1) // 2,
        ),
    ],
)
def test_the_right_side_of_a_recurrence_may_be_a_formula(text, offset, first, step):
    terms = list(first)
    while len(terms) < 30:
        terms.append(step(offset + len(terms), terms))
    result = al.to_sequence(text)
    assert (result.offset, list(result.terms(30))) == (offset, terms)


def test_the_label_before_a_differential_equation_counts(capsys):
    derangements = "a(n) = n*a(n-1) + (-1)^n, a(0) = 1"
    text = str(al.generating_function(derangements, exponential=True))
    assert al.same_sequence(text, derangements) and al.certify_integrality(text).verdict == "integral"
    assert main(["terms", text]) == 0 and capsys.readouterr().out.startswith("1, 0, 1, 2, 9")


def powers(name="", formulas=(), first="1"):
    return json.dumps({"name": name, "data": f"{first},2,4,8,16,32,64,128", "offset": "0,2", "formula": formulas})


@pytest.mark.parametrize(
    ("name", "first", "status"),
    [
        ("a(n) = 2^n.", "1", "proved"),
        ("a(n) = 2^n for n >= 1.", "1/2", "guessed"),
        ("A wrong guess is: a(n) = 2^n.", "1", "guessed"),
        ("a(n) = 2^n. (This is an upper bound.)", "1", "guessed"),
    ],
)
def test_a_name_is_a_definition_only_if_it_is_all_formula(name, first, status):
    report = al.describe(powers(name, first=first))
    assert report["recurrence"].status == status and str(report.sequence.terms(1)[0]) == first


@pytest.mark.parametrize(
    ("formulas", "refuted"),
    [
        (["For even n: (Start)", "G.f.: 1.", "a(n) = (-2)^n.", "(End)", "a(n) = 3^n."], [5]),
        (["From _A. Name_, Jan 01 2000: (Start)", "a(n) = (-2)^n.", "(End)"], [2]),
        (["a(n) = a(n-1)", "+ 2*a(n-2) for n > 1."], []),
        (["The binomial transform has", "g.f. 1/(1-3*x)."], []),
        (["For n > 3:", "a(n) = 2^n + binomial(3,n)."], []),
        (["Upper bound: a(n) = 3^n.", "a(p) = p + 1.", "Conjecture: a(n) = 3^n. - _A. Name_, Jan 01 2000"], [3]),
    ],
)
def test_a_line_is_not_refuted_out_of_its_context(formulas, refuted):
    assert [
        line.number for line in al.describe(powers(formulas=formulas)).audit if line.verdict == "refuted"
    ] == refuted


def test_a_formula_that_reads_as_a_recurrence_takes_an_offset():
    assert al.to_sequence("a(n) = 2^n + 1", 2).terms(2) == (5, 9)

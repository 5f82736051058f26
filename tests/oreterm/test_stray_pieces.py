"""Every character of a text is used, or listed as ignored, or refused."""

import re

import pytest
from hypothesis import assume, given, settings, strategies as st

from algorithms.strategies import operators, polynomials
from oreterm import ZZ, DifferentialEquation, ParseError, Recurrence, differential_algebra, parse, shift_algebra
from oreterm.text.detection import read

SHIFTS, DERIVATIONS = shift_algebra(ZZ), differential_algebra(ZZ)
FRAMES = [
    "%s",
    "Conjecture: %s. - _A. Author_, Jan 05 2020",
    "Theorem 2. We have %s (proved). See the paper.",
    "sage: %s  # from a talk",
]


@st.composite
def recurrence_texts(draw):
    left = draw(operators(SHIFTS, min_order=1).filter(lambda L: L.coefficients[0]))
    value = Recurrence(left, draw(polynomials(SHIFTS)), brackets=draw(st.sampled_from("([_")))
    tails = ["", " for n > 2", " (n >= 1)", ", n != 3, 5", f", with {value.term(0)} = 3", " starting with 2", " + n!"]
    return draw(st.sampled_from([str(value), value.latex()])) + draw(st.sampled_from(tails))


@st.composite
def equation_texts(draw):
    left = draw(operators(DERIVATIONS, min_order=1))
    value = DifferentialEquation(left, draw(polynomials(DERIVATIONS)), theta=draw(st.booleans()))
    return str(value) + draw(st.sampled_from(["", ", y(0) = 2", " with y(1) = 2 and y'(0) = 3"]))


OPERATOR_TEXTS = (operators(SHIFTS, min_order=1) | operators(DERIVATIONS, min_order=1)).map(str)
STRAYS = ["7", "1999", "zebra", "Zebra", "odd", "k", *"()[]{}", "(7)", ", 7", ". 7", "(zebra)"]


def meaning(value):
    return type(value), value, getattr(value, "conditions", ())


@pytest.mark.parametrize("texts", [recurrence_texts(), equation_texts(), OPERATOR_TEXTS], ids=["rec", "ode", "op"])
@settings(max_examples=60)
@given(data=st.data())
def test_a_stray_piece_changes_the_meaning_or_is_listed_or_refused(texts, data):
    text = data.draw(st.sampled_from(FRAMES)) % data.draw(texts)
    before = read(text)
    places = [match.start() for match in re.finditer(r"[A-Za-z\\]+|[0-9]+|.|$", text)]
    for place, stray in data.draw(st.lists(st.tuples(st.sampled_from(places), st.sampled_from(STRAYS)), min_size=4)):
        assume(not re.match(r"\s*0\b", text[place:]) and not text[:place].rstrip().endswith("= 0"))  # k*0 is 0
        try:
            after = read(f"{text[:place]} {stray} {text[place:]}")
        except ParseError:
            continue
        times = ["".join(reading.ignored).count(stray.strip(",. ")) for reading in (before, after)]
        assert meaning(after.value) != meaning(before.value) or times[1] > times[0]


@pytest.mark.parametrize("formula", ["a(n) = 2*a(n-1)", "y' = x*y", "n*Sn - 2"])
@pytest.mark.parametrize(
    ("frame", "ignored"),
    [
        ("D-finite %s - _Ann Author_, Dec 17 2009", ("D-finite", "- _Ann Author_, Dec 17 2009")),
        ("%s - A. B. Author, Dec 17 2009", ("- A. B. Author, Dec 17 2009",)),
        ("%s. [Corrected by _Éva Author_, May 3 2013]", ("[Corrected by _Éva Author_, May 3 2013]",)),
        ("Lemma 3.1. The Apéry numbers satisfy %s", ("Lemma 3.1. The Apéry numbers satisfy",)),
        ("By a theorem of Euler, %s [Comtet]", ("By a theorem of Euler", "[Comtet]")),
        ("%s (conjectured)", ("(conjectured)",)),
        ("%s. Cf. A000079.", ("Cf. A000079.",)),
        ("%s. This follows from Sum_{k=0..n} k^2.", ("This follows from Sum_{k=0..n} k^2.",)),
        ("```\n%s\n```", ("```", "```")),
        ("%s  # a guess, confirmed by 12 spare equations", ("# a guess, confirmed by 12 spare equations",)),
        ("> eq := %s;", ("> eq :=",)),
    ],
)
def test_harmless_pieces_are_listed(formula, frame, ignored):
    reading = read(frame % formula)
    assert (reading.value, reading.ignored) == (parse(formula), ignored)


@pytest.mark.parametrize("formula", ["a(n) = 2*a(n-1)", "y' = x*y", "n*Sn - 2"])
@pytest.mark.parametrize(
    "frame",
    [
        "%s, rounded down",
        "%s. Rounded down.",
        "%s. Except for n = 3.",
        "%s - _Ann Author_, Dec 17 2009, for odd n",
        "%s [Corrected by _Ann Author_ to hold modulo two]",
        "For odd n: %s",
        "%s. This holds for n > 5.",
        "%s. Proved for n > 5.",
        "%s # only the absolute values",
        "%s. Throw the rest away.",
        "%s. The formula is true from the third term on.",
        "Asymptotically, %s",
        "%s - Author",
        "%s, 1999",
        "1,001*%s",
        ".5*%s",
    ],
)
def test_what_could_change_the_meaning_is_refused(formula, frame):
    with pytest.raises(ParseError) as caught:
        parse(frame % formula)
    assert caught.value.position is not None

"""The English that the readers know.

A set holds plain words. A list made by `_any_of` is a regular expression, and so is each entry in it. Some entries
are the words that `remarks.masked` puts for a date, a reference or a link, which it fills up with x.
"""


def _any_of(words: str) -> str:
    return "(?:" + "|".join(words.split()) + ")"


# These could restrict or change a formula, so no piece that has one is passed over.
CHANGING = _any_of(
    r"round\w* floor\w* ceil\w* truncat\w* nearest integer.part fractional absolute abs sign signs signed unsigned "
    r"alternat(?!iv)\w* mod modulo modulus remainders? residues? digits? parity odd even primes? composite "
    r"(?:non-?)?positive (?:non-?)?negative negat\w* except\w* exclud\w* apart barring save unless until till only "
    r"but however (?:al)?though else otherwise instead if iff when whenever where while provided providing "
    r"assum\w* suppos\w* subject restrict\w* (?<!as.)requir\w* long large\w* small\w* big\w* "
    r"sufficiently enough eventually "
    r"ultimately sometimes almost mostly initial\w* seeds? start\w* begin\w* stop\w* offset(?!\s+Datex) index\w* "
    r"indices shift(?:ed|ing) bisect\w* interleav\w* first(?![-\s]+(?:order|prove|found|publish)) last final "
    r"remaining the.rest thereafter afterwards? onwards? after before beyond least most greater less exceed\w* "
    r"max\w* min minim\w* "
    r"not never cannot \w+n['’]t false wrong\w* incorrect\w* fail\w* invalid valid typo errat\w* error disprove\w* "
    r"refuted should must approx approximately roughly plus minus times twice thrice half halve\w* "
    r"doubl\w* tripl\w* add adding "
    r"subtract\w* increas\w* decreas\w* multipl\w* divi[ds]\w* squar\w* cube[ds]? roots? reciprocal\w* invers\w* "
    r"invert\w* numerators? denominators? log\w* exp sqrt sin cos tan revers\w* replac\w* substitut\w* chang\w* "
    r"swap\w* omit\w* skip\w* drop\w* ignor\w* remov\w* delet\w* reduc\w* (?:re)?scal\w* normali[sz]\w* capped "
    r"tak(?:e|en|ing) apply every partial.sums? differences adjoint transpose\w* commut\w* characteristic "
    r"GF field ring asymptotically up.to usually often generally without discard\w* quotients? breaks? base "
    r"factor (?:sum|product)s?.of with.[0-9]+ (?:second|third|fourth|fifth|next).(?:term|value) "
    r"(?<!order.)(?<!degree.)(?<!powers.of.)(?:two|three|four|five|six|seven|eight|nine|ten|hundred)(?!.term\b)"
)
# A sentence with one of these speaks of the terms, and is passed over only if it gives credit.
ON_TERMS = _any_of("terms values? entry entries results? coefficients? sides? zero then holds? true works?")
# These are harmless beside a recurrence, but not beside a generating function.
ON_SERIES = _any_of(r"\b[a-z]?\.?g\.?f\b generat exponen dirichlet series branch solution transform")
CONJECTURAL = _any_of("conjectur empiric")

# These say who found a formula, where it comes from, or what it is about.
CREDIT = _any_of(
    "added adapted checked conjectured confirmed contributed corrected derived discovered due edited found guessed "
    "proved proven rewritten shown simplified submitted verified"
)
SOURCE = _any_of(r"see follows (?:proved|derived|obtained)\s+(?:from|by|using|in|with)")
BEFORE_SOURCE = _any_of("this the it which recurrence formula equation is was can be")
REFERENCE = _any_of(
    r"theorems? thm lemma corollary proposition conjecture problem exercise example definition remark "
    r"equations? eqn?s? formulas? recurrence tables? sections? chapter pages? pp? vol no order degree"
)
TOPIC = _any_of(
    r"recurrence recursion equation formula operator sequence numbers powers counts? enumerat\w+ generating "
    r"conjectur\w+ empirical\w* prov\w+ known classical paper article book thesis talk source reference thanks? "
    r"end qed \w*finite \w*holonomic refx* date\w* url\w* A[0-9]{6}"
)
ASIDE = _any_of(r"end start empirical conjectur\w+ refx+ date\w*")
FAMOUS_NAME = _any_of("Ap[eé]ry Euler Gauss Legendre Bessel Airy Franel Zagier Zeilberger")
MONTH = r"(?:Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?"

# These announce a formula: as the last word of a label, or as the name to which it is assigned.
ANNOUNCING = _any_of(
    r"[Rr]?ec+ur+[ea]nces? [Rr]ecursion [Rr]ec relations? [Ee]quations? [Ff]ormula ODE ode [Oo]perator sequence "
    r"\w*finite \w*[Hh]olonomic \w*recursive(?:ly)? [Cc]onjectur\w+ [Ee]mpirical(?:ly)? [Ss]atisf\w+ obeys? have "
    r"that by is [Aa]lso [Aa]pparently Hence Thus Therefore Here Note Define Consider Solve Refx*"
)
EQUATION_NAME = _any_of("rec recurrence eqn? equation ode deq diffeq de req re sys sol expr")

# These link the clauses of a text.
LINKS = frozenset(
    "afterwards and are being beginning boundary condition conditions else first for given here holds if initial "
    "initially let otherwise seed seeds start starting starts subject such term terms that the then thereafter "
    "valid value values when whenever where with".split()
)
# These link only after one of the others, as in "subject to" and "starting at".
SECOND_LINKS = frozenset("at by from is to".split())
# These need nothing after them.
FINAL_LINKS = frozenset(["thereafter", "otherwise", "holds"])
SERIES_LINKS = frozenset(["where", "with", "and"])

# These give the range of a recurrence, or lead to a list of its first terms.
ELSE = frozenset(["otherwise", "else"])
LATER = frozenset(["thereafter", "afterwards"])
QUANTIFIERS = frozenset("all any every each in integer integers natural number numbers Z N".split())
COMPARISONS = {
    **dict.fromkeys(["is at least", "at least", "is greater than or equal to", "greater than or equal to"], ">="),
    **dict.fromkeys(["is greater than", "greater than", "larger than"], ">"),
}
LIST_OPENING = _any_of(
    r"(?:initial|first|starting|start|seed)\s(?:terms?|values?|conditions?) (?:starting|starts?|beginning)\swith "
    r"initially seeds?"
)
LIST_FILLER = _any_of(r"are is being given by the terms values \W")

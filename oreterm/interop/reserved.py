"""The names that other systems keep for themselves, and that no variable or parameter of a script may have."""

from keyword import kwlist

# Python's keywords, and the names that our script and Sage's preparser call.
SAGE = frozenset([*kwlist, *"GF Integer OreAlgebra QQ ZZ".split()])

# Its keywords, and the names that our script calls. Any other of its names can be hidden by a local one.
MACAULAY2 = frozenset(
    """
    QQ SPACE WeylAlgebra ZZ and break catch continue do elapsedTime elapsedTiming else for from global if in list local
    new not of oo ooo oooo or return shield step symbol then threadVariable throw time timing to try when while xor
    """.split()
)

# What reservedNameList() and names(Top) give in Singular 4.3.1, and the two names of the current ring and package.
SINGULAR = frozenset(
    """
    ASSUME Current ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top ZZ alias align and apply attrib bareiss
    basering betti bigint bigintmat bracket branchTo break breakpoint char char_series charstr chinrem cleardenom close
    coef coeffs continue contract convhull create_ring cring crossprod datetime dbprint def defined deg degBound degree
    delete denominator det diff dim div division dump echo eliminate else envelope eval example execute exit export
    exportto extgcd facstd factmodd factorize farey fetch fglm fglmquot find finduni for forif fprintf freemodule fres
    frwalk gcd gen getdump groebner help highcorner hilb hilbRing homog hres ideal if imap impart importfrom indepSet
    insert int interpolation interred intersect intmat intvec jacob janet jet kbase keepring kernel kill killattrib
    koszul kres laguerre lead leadcoef leadexp leadmonom lift liftstd link list listvar load lres ludecomp luinverse
    lusolve map matrix max maxideal memory min minbase minor minpoly minres mod module modulo monitor monomial mpresmat
    mres mstd mult multBound multiplicity nameof names nc_algebra ncalgebra ncols newline newstruct noether not npars
    nres nrows number numerator nvars open oppose opposite option or ord ordstr package pagewidth par par2varRing
    parameter pardeg parstr pause poly polyBucket preimage prime primefactors print printf printlevel proc prune
    pyobject qhweight qrds qring qslimgb quit quot quote quotient quotient1 quotient2 quotient3 quotient4 quotient5
    quotientList random rank read reduce regularity repart res reservedName reservedNameList resolution restart
    resultant return rightstd ring ring_list ringlist rtimer rvar sba setring short simplex simplify size slimgb
    smatrix sortvec sprintf sqrfree sres status std stdfglm stdhilb string subst system syz tensor test timer trace
    transpose twostd type typeof univariate uressolve vandermonde var variables varstr vdim vector verbose voice
    waitall waitfirst wedge weight weightKB while whileif write
    """.split()
)

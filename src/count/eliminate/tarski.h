/* Formulas for statements about Tarski queries: the sums of a polynomial's signs at the real roots of p.
 *
 * The query of q is the permanences minus the variations of the signed subresultant coefficients of p and
 * p'q mod p (Basu, Pollack and Roy 2006, Theorems 2.58 and 4.31). A formula is fitted to all signs that their
 * factors can have, where those that no polynomial has do not matter (Iwane, Higuchi and Anai 2013). */
#ifndef QELIM_COUNT_ELIMINATE_TARSKI_H
#define QELIM_COUNT_ELIMINATE_TARSKI_H

#include "common/logic/simplify/facts.h"

enum { MOST_QUERIES = 4, MOST_EXTRAS = 12 };

/* What one choice of signs says. */
typedef struct {
    int sums[MOST_QUERIES];
    int ranks[MOST_QUERIES]; /* the distinct complex roots of p at which the query's polynomial is not 0 */
    Sign extras[MOST_EXTRAS];
} Counts;

typedef enum { VERDICT_FALSE, VERDICT_TRUE, VERDICT_IMPOSSIBLE } SignVerdict;

typedef struct {
    const Poly *p; /* its leading coefficient is taken not to vanish */
    Var x;
    PolyVec queries;
    PolyVec extras;  /* without x; the judge is told their signs */
    PolyVec nonzero; /* also taken not to vanish */
    SignVerdict (*judge)(const Counts *counts, const void *data);
    const void *data;
} TarskiInquiry;

/* The length of the distinct polynomials that the formula would be made of. */
int64_t inquiry_length(Store *store, const TarskiInquiry *inquiry);
/* Where the facts hold, a formula that agrees with each verdict. Declines if there are too many signs. */
const Formula *inquiry_formula(Facts *facts, const TarskiInquiry *inquiry);

#endif

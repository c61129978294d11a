/* Whether a polynomial that has one sign at both ends of a range vanishes between them, or has the other. */
#ifndef QELIM_COUNT_ELIMINATE_BETWEEN_ENDS_H
#define QELIM_COUNT_ELIMINATE_BETWEEN_ENDS_H

#include "common/logic/simplify/facts.h"

/* An open interval of x that is not empty. Each end is a polynomial that is positive within it, and linear in
 * x with a number as its slope. Without the second end it is x > 0, and without both the line. */
typedef struct {
    Var x;
    const Poly *ends[2];
} Range;

/* A positive multiple of p at a finite end; at an infinite one, the leading coefficient with p's sign. */
const Poly *value_at_end(Store *store, const Range *range, const Poly *p, int end);

/* That `p relation 0` somewhere in the range, where the facts hold and both values at the ends are positive.
 * For REL_EQ they may also both be negative. The other relations are REL_LT and REL_LE. May decline. */
const Formula *holds_between_ends(Facts *facts, const Range *range, const Poly *p, Relation relation);

#endif

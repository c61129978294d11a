/* Intervals of doubles with open or closed ends. Every operation rounds outward, and not at all when its
 * result is exact, so that x >= 1 and y >= 1 do give x*y >= 1. */
#ifndef QELIM_LOGIC_SIMPLIFY_RANGE_H
#define QELIM_LOGIC_SIMPLIFY_RANGE_H

#include "common/poly/poly.h"

typedef struct {
    double value;
    bool open; /* the value is not attained; always so for an infinity */
} End;

typedef struct {
    End low, high;
    bool nonzero;
} Range;

Range range_everything(void);
Range range_of_fmpq(const fmpq_t value);
/* The numbers that stand in this relation to some number of `bound`. */
Range range_related(Relation relation, Range bound);
Range range_meet(Range a, Range b);
bool range_is_empty(Range a);
Relation range_signs(Range a);

Range range_neg(Range a);
Range range_add(Range a, Range b);
/* Holds every x with x * divisor in `a`, for some divisor in the second range. */
Range range_div(Range a, Range divisor);
/* The hull of the numbers in `within` whose power lies in `a`. */
Range range_root(Range a, int exponent, Range within);

/* Term t of p, given a range for each of p->vars. */
Range range_of_term(const Poly *p, int t, const Range *vars);

#endif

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
} Enclosure;

Enclosure range_everything(void);
Enclosure range_of_fmpq(const fmpq_t value);
/* The numbers that stand in this relation to some number of `bound`. */
Enclosure range_related(Relation relation, Enclosure bound);
Enclosure range_meet(Enclosure a, Enclosure b);
bool range_is_empty(Enclosure a);
Relation range_signs(Enclosure a);

Enclosure range_neg(Enclosure a);
Enclosure range_add(Enclosure a, Enclosure b);
/* Holds every x with x * divisor in `a`, for some divisor in the second range. */
Enclosure range_div(Enclosure a, Enclosure divisor);
/* The hull of the numbers in `within` whose power lies in `a`. */
Enclosure range_root(Enclosure a, int exponent, Enclosure within);

/* Term t of p, given a range for each of p->vars. */
Enclosure range_of_term(const Poly *p, int t, const Enclosure *vars);

#endif

/* Making polynomials invariant on the current cell. */
#ifndef QELIM_CAD_LIFT_REQUIRE_H
#define QELIM_CAD_LIFT_REQUIRE_H

#include "cad/lift/lifting.h"

/* The sign at the sample point, which has values for all of p's variables. */
Sign sample_sign(Lifting *lifting, const Poly *p);
/* Whether p vanishes at the first `level` coordinates of the sample, whatever the later ones are. */
bool sample_nullifies(Lifting *lifting, const Poly *p, Var level);

/* Any polynomial that has a value at the sample point. This may find the sample misplaced. */
void require(Lifting *lifting, const Poly *p, Invariance invariance);
/* p vanishes identically over the sample of the levels below its main variable. Keeps it so. */
void require_nullified(Lifting *lifting, const Poly *p);
/* The opposite: p does not, and is kept from doing so. */
void require_not_nullified(Lifting *lifting, const Poly *p);
/* Lets an irreducible polynomial of the stack's level divide the stack, from the next `stack_update` on. */
void require_member(Lifting *lifting, Stack *stack, const Poly *p);

/* Counts p as a projection factor if it is new. */
Mark *factor_mark(Lifting *lifting, const Poly *p);

#endif

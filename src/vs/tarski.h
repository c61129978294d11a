/* All real roots of a polynomial as one test point, by counting them with Tarski queries. This works for a
 * formula with at most one other factor in x, and for higher degrees is far smaller than a branch per
 * slot. */
#ifndef QELIM_VS_TARSKI_H
#define QELIM_VS_TARSKI_H

#include "vs/test_point.h"

/* `f` holds at some real root of the point's polynomial, whose slot is ANY_SLOT. */
const Formula *holds_at_some_root(Substitution *sub, const TestPoint *point, const Formula *f);

#endif

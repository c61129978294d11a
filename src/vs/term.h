/* Test points written as terms. */
#ifndef QELIM_VS_TERM_H
#define QELIM_VS_TERM_H

#include "common/logic/witness.h"
#include "vs/test_point.h"

/* Whether the term for a test point of x^power is a ROOT, which needs the root's index. A quadratic's root
 * must be `by_slope` or have a known leading sign if it is not, and must not be `by_slope` if it is. */
bool term_needs_index(const TestPoint *point, int power);
/* The term for x, where the point is the value of x^power, and x is not negative if that is even. */
WitnessTerm test_point_term(Store *store, const TestPoint *point, Var x, int power, int index);

#endif

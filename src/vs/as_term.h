/* Test points written as terms. */
#ifndef QELIM_VS_AS_TERM_H
#define QELIM_VS_AS_TERM_H

#include "common/logic/witness.h"
#include "vs/vs.h"

/* What the functions below need of an elimination set for x^power. */
RootNaming term_naming(int power);
/* Whether the term for a test point of x^power is a ROOT, which needs the root's index. */
bool term_needs_index(const TestPoint *point, int power);
/* The term for x, where the point is the value of x^power, and x is not negative if that is even. */
WitnessTerm test_point_term(Store *store, const TestPoint *point, Var x, int power, int index);

#endif

/* Where on the line a condition begins to hold, so that a union of intervals is written from left to right.
 */
#ifndef QELIM_IO_POSITION_H
#define QELIM_IO_POSITION_H

#include "common/logic/formula.h"
#include "common/roots/point.h"

/* Approximate, and for ordering only. */
typedef struct {
    double value;
    bool just_above;
} RootPosition;

/* Of the conjuncts of `f` that bound `var`: those in it alone, or else those that compare it with a root,
 * whose index then counts as the value. False if there are none, or they are too large. */
bool leftmost_position(Store *store, const Formula *f, Var var, RootPosition *position);

/* The number that a ROOT in one variable compares it with. False if there is none, or it is too costly. */
bool root_as_number(Store *store, const Formula *root, Algebraic *number);

#endif

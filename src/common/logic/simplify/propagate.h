/* Interval constraint propagation. */
#ifndef QELIM_LOGIC_SIMPLIFY_PROPAGATE_H
#define QELIM_LOGIC_SIMPLIFY_PROPAGATE_H

#include "common/logic/formula.h"

/* True if narrowing a box around the solutions of `f` leaves it empty, which proves that there are none. */
bool intervals_refute(Store *store, const Formula *f);

#endif

/* An interval of one level on which a result holds, and the projection that keeps it so over a cell.
 *
 * The rules are those of levelwise single cell construction, and rest on McCallum's theorems on
 * order-invariance (1998, 1999, 2001) and Brown's on leading coefficients (2001). A polynomial that vanishes
 * identically, which those exclude, is made invariant through its coefficients and its partial derivatives.
 */
#ifndef QELIM_CAD_LOCAL_INTERVAL_H
#define QELIM_CAD_LOCAL_INTERVAL_H

#include "cad/local/needs.h"
#include "common/logic/formula.h"
#include "common/roots/point.h"

/* Root `index`, from 1, of `poly`; an infinity has no value. */
typedef struct {
    Real *value;
    const Poly *poly;
    int index;
    bool closed;
} IntervalEnd;

/* What holds on a cell around a sample. */
typedef struct {
    const Formula *result; /* a constant, or a formula in the free levels above the sample */
    NeedVec needs;
    /* From the levels above this one on, the result rests on closed conditions only. It then holds on the
     * closure of an interval too. */
    int open_level;
} Outcome;

typedef struct {
    Outcome outcome; /* its needs are tidy, and those from `first_own` on are of this level */
    int first_own;
    IntervalEnd lower, upper;
    bool section;
} Interval;

/* The interval around the point's last coordinate. It takes over the outcome. If that coordinate is a root
 * that is to be an interval by itself, `section` says which; else it is NULL. */
Interval interval_around(Store *store, Point *point, Outcome outcome, const IntervalEnd *section);
/* Adds the needs, on lower levels, that keep the interval valid. The point is the sample's base. */
void interval_project(Store *store, Point *point, const Interval *interval, NeedVec *needs);
/* Adds the need that keeps two bounds in their order. */
void bounds_project(Store *store, const IntervalEnd *a, const IntervalEnd *b, NeedVec *needs);

#endif

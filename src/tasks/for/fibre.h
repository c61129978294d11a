/* The values of one variable at which a formula holds, over one point of its other variables. */
#ifndef QELIM_TASKS_FOR_FIBRE_H
#define QELIM_TASKS_FOR_FIBRE_H

#include "common/logic/band.h"
#include "common/logic/problem.h"

typedef struct {
    Store *store;
    Var var;
    Var *levels; /* by variable: its coordinate; `var` has the one after the point's last */
    Point *point;
    bool counts; /* ends get their places with multiplicities too */
} Fibre;

/* An end as it was seen there, without its `plain`. */
typedef struct {
    RangeEnd end;
    const Formula *guard; /* that higher coefficients vanish, if its polynomial is what they leave of one */
    Real *value;
} SeenEnd;

typedef struct {
    SeenEnd lower, upper;
} SeenRange;

typedef VEC(SeenRange) SeenRanges;

/* Over the values of the free variables of `f` but `var`; one that the model lacks is 0. */
Fibre fibre_new(Store *store, const Formula *f, Var var, const Model *model);
void fibre_free(Fibre *fibre);

/* The formulas have no quantifiers, and only the fibre's variables. */
bool fibre_holds(const Fibre *fibre, const Formula *f);
/* The connected components, ascending. */
SeenRanges fibre_ranges(const Fibre *fibre, const Formula *f);
/* Of a distinct real root, counted from 1. */
int fibre_multiplicity(const Fibre *fibre, const Poly *p, int index);
/* The end's value there. */
Algebraic fibre_number(const Fibre *fibre, const RangeEnd *end);

/* Makes the end a constant one. */
void range_end_set_number(Store *store, RangeEnd *end, Var var, Algebraic number);

#endif

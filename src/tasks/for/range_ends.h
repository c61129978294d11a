/* What an end of a range says, in polynomials. */
#ifndef QELIM_TASKS_FOR_RANGE_ENDS_H
#define QELIM_TASKS_FOR_RANGE_ENDS_H

#include "tasks/for/fibre.h"

/* Its `plain`, which is right wherever the end exists. */
const Formula *end_plainly(Store *store, const RangeEnd *end, Var var);
/* Where the end means what it does in this fibre, provided that some value satisfies its `plain`. */
const Formula *end_domain(const Fibre *fibre, const SeenEnd *seen);
/* Puts into the later ends of a band the values that its condition and its earlier ranges fix. */
void band_substitute_back(Store *store, const VarVec *variables, Band *band);

#endif

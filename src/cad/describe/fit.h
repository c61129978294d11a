/* Fitting a short formula to labelled samples. */
#ifndef QELIM_CAD_DESCRIBE_FIT_H
#define QELIM_CAD_DESCRIBE_FIT_H

#include "cad/describe/samples.h"
#include "common/logic/formula.h"

/* A formula that holds at just the samples that are inside. The table has no conflict. `start`, unless
 * NULL, is such a formula, and the result is no longer. */
const Formula *fit_samples(const SignTable *table, const Formula *start, bool polished, bool products);

#endif

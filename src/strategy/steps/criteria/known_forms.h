/* Quantified parts that have a classical answer, recognised by their structure and for any size: the places
 * of a polynomial's complex roots, the definiteness of a quadratic form, and whether a polynomial with many
 * parameters has a root or a sign. */
#ifndef QELIM_STRATEGY_STEPS_CRITERIA_KNOWN_FORMS_H
#define QELIM_STRATEGY_STEPS_CRITERIA_KNOWN_FORMS_H

#include "common/logic/formula.h"

/* `f` with those parts replaced. It must be as it was read, since the simplifier takes the patterns apart. */
const Formula *with_known_forms(Store *store, const Formula *f);

#endif

/* The length of an answer, in characters of the text syntax. Every name counts as two, so that the measure
 * does not depend on what the variables are called. */
#ifndef QELIM_LOGIC_LENGTH_H
#define QELIM_LOGIC_LENGTH_H

#include "common/logic/formula.h"

/* Multiplied out. */
int64_t poly_length(const Poly *p);
/* Of a comparison of p with zero, factored if that is shorter, and with its share of the connectives. */
int64_t comparison_length(Store *store, const Poly *p);
/* With shared parts written out; saturates. Cached. */
int64_t formula_length(Store *store, const Formula *f);
bool formula_is_shorter(Store *store, const Formula *f, const Formula *g);

#endif

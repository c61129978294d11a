/* Cases by the order of the variables, where one case stands for its images under the goal's symmetries. */
#ifndef QELIM_PROVE_ORDERINGS_H
#define QELIM_PROVE_ORDERINGS_H

#include "prove/obligation.h"

typedef Refutation (*CaseRefuter)(Store *store, const Obligation *o, const void *data);

/* No certificate if there would be too many different cases. */
Refutation refute_by_orderings(Store *store, const Obligation *o, CaseRefuter refute, const void *data);

#endif

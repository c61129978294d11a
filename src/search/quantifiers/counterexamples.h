/* Alternating quantifiers by counterexamples. The search proposes values as if the universal parts held.
 * Where one does not, its counterexample gives an instance, and the projection of that a region, which later
 * proposals must respect. */
#ifndef QELIM_SEARCH_QUANTIFIERS_COUNTEREXAMPLES_H
#define QELIM_SEARCH_QUANTIFIERS_COUNTEREXAMPLES_H

#include "search/search.h"

/* Of `f`, which is not extended, with its free variables read as existential. It may go on without end, and
 * gives up on a counterexample that is not rational. After VERDICT_SAT, the model has the free variables.
 * `simple_slopes` says that `f` confines many coefficients of bound variables to 0, 1 and -1. */
Verdict search_by_counterexamples(Store *store, const Formula *f, bool simple_slopes, Decider decider,
                                  Model *model);

#endif

/* Farkas' lemma, read backwards. Tools that look for invariants state their problems with multipliers already
 * in place of the universal quantifiers. Once the quantifiers are back, the search by counterexamples needs
 * only linear lemmas, and can refute what the search for multipliers cannot. */
#ifndef QELIM_SEARCH_QUANTIFIERS_DUALITY_H
#define QELIM_SEARCH_QUANTIFIERS_DUALITY_H

#include "search/search.h"

/* Of the quantifier-free `f`, which is not extended. A multiplier is a variable with a conjunct `x >= 0`.
 * VERDICT_UNKNOWN unless `f` is linear in these, and they fall into groups that share no conjunct. It may go
 * on without end. After VERDICT_SAT, the model has f's variables. */
Verdict search_by_duality(Store *store, const Formula *f, Decider decider, Model *model);

#endif

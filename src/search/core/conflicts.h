/* Conflicts that no lemma about one product explains. A complete method, with its test points and cells,
 * refutes a few atoms around a wrong one, and the search learns their negation as a clause. */
#ifndef QELIM_SEARCH_CORE_CONFLICTS_H
#define QELIM_SEARCH_CORE_CONFLICTS_H

#include "search/search.h"

typedef struct {
    Decider decider;  /* NULL for none */
    Ticks paid_until; /* the search works by itself until then */
    int calls, failures;
} Consultant;

bool consultant_is_due(const Store *store, const Consultant *consultant);
/* A true clause of negated `atoms`, or true. `wrong` lists those of them that the present values violate. */
const Formula *consultant_refute(Store *store, Consultant *consultant, const FormulaVec *atoms,
                                 const FormulaVec *wrong);

#endif

/* Facts: what is known about the variables at some place in a formula, and what follows from it cheaply.
 * Deduction is sound but far from complete. */
#ifndef QELIM_LOGIC_FACTS_H
#define QELIM_LOGIC_FACTS_H

#include "common/logic/formula.h"

typedef struct Facts Facts;

Facts *facts_new(Store *store);
void facts_free(Facts *facts);
Store *facts_store(const Facts *facts);

/* Learns an atom, or the atoms of a conjunction; other parts are ignored. False on a contradiction. */
bool facts_assume(Facts *facts, const Formula *f);
/* `facts_undo` forgets all that was learned since the mark. */
int facts_mark(const Facts *facts);
void facts_undo(Facts *facts, int mark);

/* A set that holds every sign which `p` can have. */
Relation facts_signs(Facts *facts, const Poly *p);
/* The conjunction of the atoms learned whose variables are all free in `scope`. */
const Formula *facts_about(Facts *facts, const Formula *scope);

#endif

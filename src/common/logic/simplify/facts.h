/* Facts: what is known about the variables at some place in a formula, and what follows from it cheaply.
 * Deduction is sound but far from complete. */
#ifndef QELIM_LOGIC_SIMPLIFY_FACTS_H
#define QELIM_LOGIC_SIMPLIFY_FACTS_H

#include "common/logic/formula.h"

typedef struct Facts Facts;

Facts *facts_new(Store *store);
void facts_free(Facts *facts);
Store *facts_store(const Facts *facts);

/* Learns the conjuncts of `f`; from those that are not atoms nothing is deduced. False on a contradiction. */
bool facts_assume(Facts *facts, const Formula *f);
/* Learns one conjunct without looking for a contradiction. `facts_enable` takes the mark from before. */
void facts_add(Facts *facts, const Formula *f);
void facts_enable(Facts *facts, int mark, bool enabled);
/* `facts_undo` forgets all that was learned since the mark. */
int facts_mark(const Facts *facts);
void facts_undo(Facts *facts, int mark);

/* A set that holds every sign which `p` can have. */
Relation facts_signs(Facts *facts, const Poly *p);
/* A positive multiple of `p` wherever the known equations hold; smaller, or `p` itself. */
const Poly *facts_reduce(Facts *facts, const Poly *p);
/* Whether `f` itself was learned. */
bool facts_include(const Facts *facts, const Formula *f);
/* The conjunction of the atoms learned whose variables are all free in `scope`. */
const Formula *facts_about(Facts *facts, const Formula *scope);

#endif

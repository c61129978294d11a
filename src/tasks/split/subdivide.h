/* A hard formula as a disjunction of easier ones: by its disjuncts, by the cases of a clause, by test points,
 * or by intervals of the first variable. */
#ifndef QELIM_TASKS_SPLIT_SUBDIVIDE_H
#define QELIM_TASKS_SPLIT_SUBDIVIDE_H

#include "common/logic/formula.h"

typedef struct {
    const Formula *formula; /* without ROOT atoms */
    bool is_decision;       /* the free variables are existential */
    bool keeps_values;      /* values that satisfy a case must satisfy the formula, also in a decision */
    const VarVec *order;
    int wanted;  /* it goes on until there are about so many cases */
    Ticks ticks; /* or these are spent */
} Subdivision;

/* False if no way was found. There are no cases if all proved false. */
bool subdivide(Store *store, const Subdivision *division, FormulaVec *cases);

#endif

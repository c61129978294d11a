/* Solutions as formulas: the branches of a system, each with the parameters at which it is a solution. */
#ifndef QELIM_TASKS_SOLVE_FORMULAS_H
#define QELIM_TASKS_SOLVE_FORMULAS_H

#include "common/logic/solutions.h"

typedef struct {
    const Formula *formula; /* may have quantifiers and roots */
    const Formula *assumed; /* on the parameters; nothing is said where it fails */
    VarVec parameters, unknowns;
    Ticks search;     /* for the branches without their conditions; beyond it the system is too large */
    Ticks patience;   /* for each condition, and a few times that for all; the rest keep their quantifiers */
    bool only_closed; /* declines before any condition is sought, unless the branches are closed */
} FormulaQuery;

/* Simpler branches come first, and terms follow the order of the unknowns as far as they can. A branch that
 * is proved never to be a solution is left out. */
SolutionBranches solve_as_formulas(Store *store, const FormulaQuery *query);

/* Whether no condition has a quantifier, and no value is a root by its index unless the branches permute
 * them. */
bool branches_are_closed(const SolutionBranches *branches);

#endif

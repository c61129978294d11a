/* The branches of a system over the field of its parameters. No region of parameter space is looked at, so a
 * branch may turn out to be real nowhere. */
#ifndef QELIM_COUNT_BRANCHES_BRANCHES_H
#define QELIM_COUNT_BRANCHES_BRANCHES_H

#include "common/logic/solutions.h"

/* `f` has no quantifier and no ROOT, and its variables that are no `unknowns` are the parameters. Other
 * things being equal, later unknowns are written in terms of earlier ones. `when` is left at NULL. The cost
 * has no useful bound, so optional callers set one. */
SolutionBranches branches_find(Store *store, const Formula *f, const VarVec *unknowns);

/* The branch's condition with all its quotients put in, so that it has only the variables of other terms. */
const Formula *branch_condition_without_quotients(Store *store, const SolutionBranch *branch);

#endif

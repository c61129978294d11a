/* The cases of an optimum with parameters, as they are being found. For this folder only. */
#ifndef QELIM_TASKS_OPTIMISE_CASEWORK_H
#define QELIM_TASKS_OPTIMISE_CASEWORK_H

#include "strategy/optimum/target.h"

typedef struct {
    Store *store;
    const Target *target;
    Var value;
    VarVec parameters, unknowns;
    const Formula *assumed; /* the part of parameter space that has no case yet */
    OptimumCases cases;
} Casework;

/* Whether `f` holds somewhere in the part that is left. */
bool casework_allows(const Casework *work, const Formula *f);
/* A short equivalent in that part, without quantifiers. */
const Formula *casework_answer(const Casework *work, const Formula *f);
/* Adds disjoint cases for where `is_end`, a formula in the parameters and the value, holds at a root of one
 * of the factors of `signs`. It holds for at most one value. */
void add_ends(Casework *work, const Formula *is_end, OptimumStatus status, const Formula *signs);

/* Adds the cases of all that is left, by eliminating the unknowns. They have no points. */
void add_cases_by_elimination(Casework *work);
/* Adds cases, with their points, where a branch of a critical system is optimal, and takes them out of what
 * is left. Declines if there are too many systems. */
void add_cases_by_branches(Casework *work);

#endif

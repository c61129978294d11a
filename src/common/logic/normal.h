/* Normal forms. */
#ifndef QELIM_LOGIC_NORMAL_H
#define QELIM_LOGIC_NORMAL_H

#include "common/logic/formula.h"

/* What the leading quantifiers of f's kind enclose, with new variables in place of theirs. Appends the new
 * ones. */
const Formula *formula_open_block(Store *store, const Formula *f, VarVec *vars);

typedef struct {
    VEC(VarVec) blocks; /* outermost first; they alternate, and the first is existential and may be empty */
    const Formula *matrix;
} PrenexForm;

/* With as few alternations as there can be. `f` is not extended. */
PrenexForm formula_prenex(Store *store, const Formula *f);

/* Replaces each ROOT atom by counting the roots below its variable. */
const Formula *formula_without_roots(Store *store, const Formula *f);

/* How many conjunctions of convex atoms `f` multiplies out to, but no exact count beyond `most`. Shared parts
 * are walked each time. */
double formula_case_count(const Formula *f, double most);
/* A disjunction of conjunctions of atoms, without those that are evidently empty or subsumed. `f` is
 * quantifier-free. */
const Formula *formula_dnf(Store *store, const Formula *f);

#endif

/* Exact values that satisfy a formula. */
#ifndef QELIM_STRATEGY_FIND_VALUES_H
#define QELIM_STRATEGY_FIND_VALUES_H

#include "strategy/goal.h"

/* Values for `vars`, which include the free variables of `f`. `f` is satisfiable, and has no ROOT atoms. */
Model find_model(Store *store, const VarVec *vars, const Formula *f);
/* Decides first whether there are any, in the circumstances of a goal. `model` may be NULL. */
bool find_model_if_any(const Goal *goal, const VarVec *vars, const Formula *f, Model *model);
/* The same for all the free variables, by any method, and on a detour. `f` may have ROOT atoms. */
bool find_point(Store *store, const Formula *f, Model *model);

#endif

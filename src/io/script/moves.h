/* Changes to a few values of a script's model, at a cost that depends only on the formulas that have them. */
#ifndef QELIM_IO_SCRIPT_MOVES_H
#define QELIM_IO_SCRIPT_MOVES_H

#include "io/script/apart.h"

/* A variable that the model leaves out may be anything, and is taken to be 0. */
Algebraic model_value(ScriptSolver *solver, Var var);
/* NULL if the model leaves the variable out. */
const Algebraic *value_in(const Model *model, Var var);
void model_set(ScriptSolver *solver, Var var, Algebraic value);
/* Gives each of `vars` its value in `values`, which is sorted. */
void model_take(ScriptSolver *solver, const VarVec *vars, const Model *values);

/* Whether each variable of the script is a constant, so that its model can be moved and tried. */
bool model_is_plain(const ScriptSolver *solver);
/* False also where that would take more than rational arithmetic to tell. */
bool model_satisfies(ScriptSolver *solver, const Formula *f);
/* Moves `vars`, and no others, to satisfy the formulas. False, with nothing moved, if it finds no way. */
bool model_move(ScriptSolver *solver, const VarVec *vars, const FormulaVec *formulas);
/* Whether it can extend the model to the assertions that it is not known to satisfy. */
bool model_repair(ScriptSolver *solver);
/* Whether it can make a new model of these formulas in the same way, one after the other. */
bool model_build(ScriptSolver *solver, const FormulaVec *formulas);

#endif

/* The model of a script, and the values of terms in it. */
#ifndef QELIM_IO_SCRIPT_VALUES_H
#define QELIM_IO_SCRIPT_VALUES_H

#include "io/script/apart.h"

/* Fails unless the verdict is `sat`. */
void solver_find_model(ScriptSolver *solver);

/* The responses to get-model, get-value and eval. */
const char *solver_model(ScriptSolver *solver);
const char *solver_values(ScriptSolver *solver, const Node *terms);
const char *solver_value(ScriptSolver *solver, const Node *node);

#endif

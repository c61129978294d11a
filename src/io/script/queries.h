/* The commands of a script that decide and eliminate. Those that return text return their response. */
#ifndef QELIM_IO_SCRIPT_QUERIES_H
#define QELIM_IO_SCRIPT_QUERIES_H

#include "io/script/apart.h"

/* Sets the verdict. `assumptions` is the first of some more terms to satisfy, or NULL. */
void solver_check(ScriptSolver *solver, const Node *assumptions);
/* Decides a formula whose free variables are constants, and forgets the model. */
ScriptVerdict solver_check_anew(ScriptSolver *solver, const Formula *closed);
void solver_give_up(ScriptSolver *solver, const char *reason);
/* To be called after each command that declares, asserts, pushes or pops. */
void solver_note_change(ScriptSolver *solver);
/* A term without quantifiers that is equivalent to this one. */
const char *solver_equivalent(ScriptSolver *solver, const Node *term);
/* Z3's `apply`: the same for the assertions, as a goal. */
const char *solver_apply(ScriptSolver *solver, const Node *tactic);

#endif

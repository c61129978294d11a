/* The commands of a script that decide and eliminate. Those that return text return their response. */
#ifndef QELIM_IO_SCRIPT_QUERIES_H
#define QELIM_IO_SCRIPT_QUERIES_H

#include "io/script/apart.h"

/* Sets the verdict. `assumptions` is the first of some more terms to satisfy, or NULL. */
void solver_check(Solver *solver, const Node *assumptions);
/* Decides a formula whose free variables are constants, and forgets the model. */
Verdict solver_check_anew(Solver *solver, const Formula *closed);
void solver_give_up(Solver *solver, const char *reason);
/* To be called after each command that declares, asserts, pushes or pops. */
void solver_note_change(Solver *solver);
/* A term without quantifiers that is equivalent to this one. */
const char *solver_equivalent(Solver *solver, const Node *term);
/* Z3's `apply`: the same for the assertions, as a goal. */
const char *solver_apply(Solver *solver, const Node *tactic);

#endif

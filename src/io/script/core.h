/* Unsatisfiable cores from which no member can be dropped. */
#ifndef QELIM_IO_SCRIPT_CORE_H
#define QELIM_IO_SCRIPT_CORE_H

#include "io/script/apart.h"

/* The response to get-unsat-core or, without the names of assertions, to get-unsat-assumptions. */
const char *solver_core(ScriptSolver *solver, bool with_names);

#endif

/* The objectives of a script, which are taken as Z3 takes them. */
#ifndef QELIM_IO_SCRIPT_OBJECTIVES_H
#define QELIM_IO_SCRIPT_OBJECTIVES_H

#include "io/script/apart.h"

/* Each objective among the optima of those before it; each by itself; or in a way that is not supported. */
typedef enum { PRIORITY_LEX, PRIORITY_BOX, PRIORITY_OTHER } Priority;

/* After the verdict `sat`: finds the optima, and a model that attains them or, for PRIORITY_BOX, the first.
 * With PRIORITY_LEX, the objectives after one that is not attained are left open. */
void solver_optimise(ScriptSolver *solver, Priority priority);
/* The response to get-objectives. */
const char *solver_objectives(ScriptSolver *solver);

#endif

/* The objectives of a script, which are taken lexicographically as Z3 takes them. */
#ifndef QELIM_IO_SCRIPT_OBJECTIVES_H
#define QELIM_IO_SCRIPT_OBJECTIVES_H

#include "io/script/apart.h"

/* After the verdict `sat`: finds each optimum among the points that attain those before it, and makes the
 * last such point the model. After one that is not attained, the later objectives are left open. */
void solver_optimise(Solver *solver);
/* The response to get-objectives. */
const char *solver_objectives(Solver *solver);

#endif

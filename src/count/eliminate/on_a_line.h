/* Elimination with one free variable: count between the walls, and then on them. */
#ifndef QELIM_COUNT_ELIMINATE_ON_A_LINE_H
#define QELIM_COUNT_ELIMINATE_ON_A_LINE_H

#include "common/logic/formula.h"

/* `exists vars. f`, as ROOT atoms in which variable 0 stands for `parameter`, the only other variable of `f`.
 * Declines unless there are finitely many complex solutions for each value. */
const Formula *eliminate_on_a_line(Store *store, Var parameter, const VarVec *vars, const Formula *f);

#endif

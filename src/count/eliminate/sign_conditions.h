/* One bound variable, eliminated by the signs of subresultants. */
#ifndef QELIM_COUNT_ELIMINATE_SIGN_CONDITIONS_H
#define QELIM_COUNT_ELIMINATE_SIGN_CONDITIONS_H

#include "common/logic/simplify/facts.h"

/* Both give `exists x` over the conjuncts wherever the facts hold, or NULL unless the conjuncts are of their
 * kind. They fail with STATUS_DECLINED if there are too many signs, and then leave the facts changed. */

/* One polynomial of degree 3 or more, with so many parameters, has a root or a sign on the line, a half-line
 * or an interval. The ends may be open or closed, and have parameters. */
const Formula *by_sign_conditions(Facts *facts, const FormulaVec *conjuncts, Var x, int least_parameters);

/* The equation, which is not among the conjuncts, has a root at which those few atoms hold. The result is
 * right only where its leading coefficient is not 0. */
const Formula *by_signs_at_roots(Facts *facts, const Poly *equation, const FormulaVec *conjuncts, Var x);

#endif

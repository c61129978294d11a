/* Whether one polynomial has a root, or a sign, on the line, a half-line or an interval, by the signs of its
 * subresultants.
 *
 * The number of real roots is the permanences minus the variations of the signed subresultant coefficients of
 * p and p' (Basu, Pollack and Roy 2006, Theorem 4.31). The formula is fitted to all signs that their factors
 * can have, where those that give no possible count do not matter (Iwane, Higuchi and Anai 2013). */
#ifndef QELIM_COUNT_ELIMINATE_SIGN_CONDITIONS_H
#define QELIM_COUNT_ELIMINATE_SIGN_CONDITIONS_H

#include "common/logic/formula.h"

/* `exists x` over the conjuncts, or NULL unless they are of this kind, with a degree of 3 or more and so many
 * parameters. The ends may be open or closed, and have parameters. Fails with STATUS_DECLINED if there are too many signs. */
const Formula *by_sign_conditions(Store *store, const FormulaVec *conjuncts, Var x, int least_parameters);

#endif

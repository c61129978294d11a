/* One wording for the many that a problem can have, so that what is done with it depends on the problem
 * alone. Each function returns an equivalent formula with the same free variables. No formula is extended. */
#ifndef QELIM_LOGIC_WORDING_WORDING_H
#define QELIM_LOGIC_WORDING_WORDING_H

#include "common/logic/formula.h"

/* With new bound variables, which are made, like all the parts, in an order that depends on no name or
 * position. */
const Formula *formula_relabelled(Store *store, const Formula *f);
/* Without the bound variables that only name a term, and the atoms that a neighbour on the same term implies.
 */
const Formula *formula_tidied(Store *store, const Formula *f);
/* With each bound variable shifted and scaled to where the polynomials are sparsest and smallest, and turned
 * so that it is bounded below rather than above. */
const Formula *formula_centred(Store *store, const Formula *f);

#endif

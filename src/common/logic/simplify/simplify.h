/* The fast simplifier, after Dolzmann and Sturm (1997). It factors atoms, combines bounds on one term,
 * and passes facts down to subformulas. It never decides by elimination. */
#ifndef QELIM_LOGIC_SIMPLIFY_SIMPLIFY_H
#define QELIM_LOGIC_SIMPLIFY_SIMPLIFY_H

#include "common/logic/simplify/facts.h"

const Formula *simplify(Store *store, const Formula *f);
/* A formula that is equivalent to `f` wherever the facts hold. They must not speak of a variable that is
 * bound in `f`. */
const Formula *simplify_under(Facts *facts, const Formula *f);

#endif

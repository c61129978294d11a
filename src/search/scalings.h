/* Scalings x -> t^w x, t > 0, that multiply every polynomial of a formula by a power of t. Each lets one
 * variable be 0, 1 or -1, and where that is 0, the next. The multipliers of Farkas' lemma have one for each
 * implication. */
#ifndef QELIM_SEARCH_SCALINGS_H
#define QELIM_SEARCH_SCALINGS_H

#include "common/logic/formula.h"

/* A condition that some solution of the quantifier-free `f` meets, if it has one. Appends the variables that
 * it confines to `fixed`, if that is given. Unless `among` is NULL, it lists those of f's variables that may
 * be confined, the best first.
 */
const Formula *fix_scalings(Store *store, const Formula *f, const VarVec *among, VarVec *fixed);

#endif

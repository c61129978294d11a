/* Condensing: the part of a formula in which a test point can matter.
 * Each result implies the formula, and keeps the conjunctions of atoms that the test point has to cover. */
#ifndef QELIM_VS_CONDENSE_H
#define QELIM_VS_CONDENSE_H

#include "vs/candidates.h"

/* For the family's roots with one of these slopes. */
const Formula *condense(Substitution *sub, const OutlineNode *top, Approach approach, const Family *family,
                        Relation slopes);
/* What the roots of equations do not cover: the formula where each equation vanishes identically. */
const Formula *without_equations(Substitution *sub, const OutlineNode *top, Approach approach);

#endif

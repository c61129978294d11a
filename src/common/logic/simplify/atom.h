/* Simplifying one atom under facts. For the simplifier only. */
#ifndef QELIM_LOGIC_SIMPLIFY_ATOM_H
#define QELIM_LOGIC_SIMPLIFY_ATOM_H

#include "common/logic/simplify/facts.h"

/* Drops the factors of known sign, splits off those that matter only where they vanish, and narrows the
 * relation to the signs that can occur. */
const Formula *simplify_atom(Facts *facts, const Formula *atom);

#endif

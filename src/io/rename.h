/* Copies of a formula at another variable, for constructs that speak of it at several points. */
#ifndef QELIM_IO_RENAME_H
#define QELIM_IO_RENAME_H

#include "common/logic/formula.h"

/* `f` with `to` for `from`; `to` does not occur in it. */
const Formula *formula_renamed(Store *store, const Formula *f, Var from, Var to);
/* The atom `a relation b`. */
const Formula *formula_relating(Store *store, Var a, Relation relation, Var b);

#endif

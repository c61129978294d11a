/* Sets derived from a formula's, as Redlog's closures and QEPCAD B's commands on truth values give them. */
#ifndef QELIM_IO_LANGUAGES_DERIVED_H
#define QELIM_IO_LANGUAGES_DERIVED_H

#include "io/input/builder.h"

typedef enum {
    DERIVE_SOMEWHERE, /* these two bind every free variable */
    DERIVE_EVERYWHERE,
    DERIVE_CLOSURE,
    DERIVE_BOUNDARY,
    DERIVE_FILLING, /* this and the following work along the last variable */
    DERIVE_INFIMUM,
    DERIVE_SUPREMUM
} Derivation;

/* Binds the free variables that are not `kept`, by quantifiers of this kind. */
const Formula *derive_closure(Builder *builder, FormulaKind kind, const Formula *f, const VarVec *kept);
/* That the free variables of `f` are positive. */
const Formula *all_positive(Store *store, const Formula *f);
/* For DERIVE_CLOSURE and those after it. `last` is the last of the free variables; only the derivations along
 * it need it. */
const Formula *derive(Builder *builder, Derivation derivation, const Formula *f, Var last);

#endif

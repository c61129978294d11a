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

/* `last` is the last of the free variables; only the derivations along it need it. */
const Formula *derive(Builder *builder, Derivation derivation, const Formula *f, Var last);

#endif

/* Guessing a vector of rationals from its residues: Chinese remaindering and rational reconstruction. */
#ifndef QELIM_IDEAL_REMAINDERS_H
#define QELIM_IDEAL_REMAINDERS_H

#include "common/poly/flint.h"

/* Released with `store_release`. */
typedef struct {
    int len;
    int hardest; /* the entry at which the last guess failed */
    fmpz_t modulus;
    fmpz_t denominator; /* of a guess; positive, and coprime to the modulus */
    fmpz at[];          /* residues; after a guess, the numerators */
} Remainders;

Remainders *remainders_new(Store *store, int len);
void remainders_add(Store *store, Remainders *r, const ulong *residues, ulong prime);
/* True if fractions fit with `margin` bits to spare. No residues may be added after that. */
bool remainders_guess(Store *store, Remainders *r, int margin);

#endif

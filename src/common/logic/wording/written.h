/* How the input wrote its polynomials, so that an answer can write them the same way. */
#ifndef QELIM_LOGIC_WRITTEN_H
#define QELIM_LOGIC_WRITTEN_H

#include "common/poly/poly.h"

/* `value` is the sum of the operands if `exponent` is 0, and else that power of their product. */
typedef struct WrittenStep {
    const Poly *value;
    PolyVec operands;
    int exponent;
} WrittenStep;

/* Keeps the step, unless it tells nothing that the value does not, or very many are kept. The operands are
 * copied. */
void note_written(Store *store, const Poly *value, const Poly *const *operands, int count, int exponent);
/* The steps that gave a multiple of p, from `index` 0, and NULL after the last. */
const WrittenStep *written_step(Store *store, const Poly *p, int index);
/* Copies the steps of a store that has the same variables. */
void import_written(Store *store, const Store *from);

/* Notes a sum in which answers may be shorter than in its variables. The input's factors are noted. */
void note_natural_sum(Store *store, const Poly *p);
/* The latest of those. */
const PolyVec *natural_sums(Store *store);

#endif

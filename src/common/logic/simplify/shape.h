/* What a polynomial's form alone tells about its sign. */
#ifndef QELIM_LOGIC_SIMPLIFY_SHAPE_H
#define QELIM_LOGIC_SIMPLIFY_SHAPE_H

#include "common/logic/simplify/range.h"

/* The polynomial is a positive multiple of term - threshold. */
typedef struct {
    const Poly *term; /* primitive, without a constant term */
    fmpq_t threshold;
    Enclosure threshold_range;
    Relation signs;  /* that it can have anywhere; REL_NEVER until `evident_signs` is asked */
    PolyVec squares; /* if not empty, it vanishes exactly where all of these do */
} Shape;

/* `p` is not constant, and is its own `poly_primitive`. Cached. */
const Shape *shape_of(Store *store, const Poly *p);
/* The signs that `p` can have, as completing squares shows them. Fills in the shape's `squares`. */
Relation evident_signs(Store *store, const Poly *p);

#endif

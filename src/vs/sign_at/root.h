/* Parametric roots, their guards, and the sign of a polynomial at one.
 *
 * A polynomial f of degree d has d virtual roots r_1 <= ... <= r_d: f is monotone between two
 * neighbouring virtual roots of f', and r_j is where |f| is least in the j-th such interval, its slot. A real
 * root of multiplicity m fills at least m slots. Divided by its leading coefficient, f rises in slot d, falls
 * in slot d - 1, and so on. One slot clusters all root types. */
#ifndef QELIM_VS_SIGN_AT_ROOT_H
#define QELIM_VS_SIGN_AT_ROOT_H

#include "vs/sign_at/product.h"

/* Slot 1 of a cubic stands for its least real root, whichever slot that is in. */
typedef struct {
    const Poly *poly; /* its leading coefficient in x is not zero */
    int degree;
    int slot;  /* from 1 */
    Sign lead; /* the sign of the leading coefficient, or SIGN_ZERO for either */
    /* For a quadratic with either sign: slot 2 is then (-b + sqrt(D)) / 2a, where it rises. */
    bool by_slope;
} Root;

/* Positive in the slots where a polynomial with a positive leading coefficient rises. */
static inline int slot_slope(int degree, int slot) {
    return (degree - slot) % 2 ? -1 : 1;
}

/* Holds where the root is real, given the leading coefficient. With a `side`, also the polynomial has, on
 * that side of the root, the sign that the slot's slope suggests. Over all slots, the guards miss no real
 * root and neither side of one. */
const Formula *root_guard(Substitution *sub, const Root *root, Sign side);
/* `scale * g relation 0` at the root, under its guard. The scale is free of x and not zero. */
const Formula *root_condition(Substitution *sub, const Root *root, const Poly *g, const Poly *scale,
                              Relation relation);
/* Under its guard, the root is the index-th distinct real root, from 1. Not for `by_slope`. */
const Formula *root_has_index(Substitution *sub, const Root *root, int index);

#endif

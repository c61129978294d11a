/* Test points, and their substitution into formulas. */
#ifndef QELIM_VS_TEST_POINT_H
#define QELIM_VS_TEST_POINT_H

#include "vs/sign_at/root.h"

/* In place of a slot: whichever real root satisfies the formula. It has at most one other factor with x. */
enum { ANY_SLOT = 0 };

typedef struct {
    /* The factor of an atom that the root comes from, or NULL for an infinity. The root's polynomial is what
     * is left of it when the coefficients above the root's degree vanish. */
    const Poly *origin;
    Root root;
    /* The side on which the point lies infinitely close to the root, if any; or the sign of the infinity. */
    Sign side;
} TestPoint;

/* `guard and f` at the point. `f` is quantifier-free and not extended. The facts learn parts of the
 * result. */
const Formula *substitute_test_point(Substitution *sub, const TestPoint *point, const Formula *f);

#endif

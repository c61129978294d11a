/* Sign conditions on products. Polynomials are taken apart into irreducible factors, those of known sign
 * are dropped, and those with x are left to a rule for the place where x is. */
#ifndef QELIM_VS_SIGN_AT_PRODUCT_H
#define QELIM_VS_SIGN_AT_PRODUCT_H

#include "common/base/map.h"
#include "common/logic/simplify/facts.h"

/* What the substitutions of one branch share. The facts do not speak of x, and may only grow. */
typedef struct {
    Store *store;
    Facts *facts;
    Var x;
    const Poly *one;
    Map memo;
} Substitution;

Substitution substitution_new(Facts *facts, Var x);
void substitution_free(Substitution *sub);

typedef struct {
    Sign sign;
    PolyVec odd;       /* the factors that can change the sign */
    PolyVec vanishing; /* the factors that can be zero */
    const Poly *unit;  /* taken to be non-zero; may be NULL */
    Sign unit_sign;    /* its sign, or SIGN_ZERO if that is not known */
} Product;

/* The formula for `scale * factor relation 0` at a place. The scale is free of x and not zero. */
typedef const Formula *(*FactorRule)(Substitution *sub, const void *place, const Poly *factor,
                                     const Poly *scale, Relation relation);

static inline Product product_new(const Poly *unit, Sign unit_sign) {
    return (Product){.sign = SIGN_POSITIVE, .unit = unit, .unit_sign = unit_sign};
}

void product_times(Substitution *sub, Product *product, const Poly *p, int exponent);
/* The same for a polynomial that is not zero wherever the result is used. */
void product_times_nonzero(Substitution *sub, Product *product, const Poly *p);
/* `product relation 0`. Frees the product. `rule` may be NULL if no factor has x. */
const Formula *product_condition(Substitution *sub, Product *product, Relation relation, FactorRule rule,
                                 const void *place);

/* `scale * p relation 0`, where neither has x and the scale is not zero. */
const Formula *scaled_condition(Substitution *sub, const Poly *p, const Poly *scale, Relation relation);
/* All coefficients of `p` in x are zero. */
const Formula *vanishes_identically(Substitution *sub, const Poly *p);

/* The relation that p has to zero if `sign * p` has the given one. */
static inline Relation relation_under(Relation relation, int sign) {
    return sign < 0 ? relation_mirror(relation) : relation;
}

/* The sign that a non-zero value with one of these signs must have, or SIGN_ZERO if both are possible. */
static inline Sign only_sign(Relation signs) {
    return sign_of(((signs & REL_GT) != 0) - ((signs & REL_LT) != 0));
}

#endif

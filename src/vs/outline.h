/* The outline of a formula as seen from x: which degrees its factors can have, and which of its parts leave
 * x only finitely many values. */
#ifndef QELIM_VS_OUTLINE_H
#define QELIM_VS_OUTLINE_H

#include "vs/sign_at/product.h"

/* A degree that a polynomial in x can have, with the signs of its leading coefficient then. */
typedef struct {
    int degree;
    Relation lead;
} FactorShape;

/* What the facts tell about an irreducible factor. */
typedef struct {
    const Poly *poly;
    VEC(FactorShape) shapes; /* descending, without degree 0 */
    Relation constant;       /* the signs it can have where it does not depend on x */
    Relation signs;          /* all the signs it can have */
    const Poly *assumed;     /* a coefficient that was assumed not to vanish, or NULL */
} Profile;

typedef struct {
    const Profile *profile;
    bool odd;
} Part;

typedef struct OutlineNode OutlineNode;

/* A subformula with x. */
struct OutlineNode {
    const Formula *formula;
    VEC(Part) parts; /* of an atom, whose polynomial has the sign of `sign` times their product */
    Sign sign;
    /* The operands with x. A conjunction's start with its pivots: equational ones, the best first. */
    VEC(OutlineNode *) children;
    int pivots;
    bool equational;           /* implies one of some equations */
    bool finite;               /* ... none of which can vanish identically */
    int degree;                /* of those equations */
    double weight;             /* of their roots, as test points */
    bool holds_at_infinity[2]; /* may do so; at the negative one, at the positive one */
};

typedef struct {
    Store *store;
    Facts *facts;
    Var x;
    const VarVec *generic;
    OutlineNode *top; /* NULL if x does not occur */
    VEC(OutlineNode *) nodes;
    VEC(Profile *) profiles;
    Map index;
} Outline;

void outline_build(Outline *outline, const Formula *f);
/* Also outlines an atom that is not part of the formula. It has x. */
const OutlineNode *outline_extra(Outline *outline, const Formula *atom);
void outline_free(Outline *outline);

#endif

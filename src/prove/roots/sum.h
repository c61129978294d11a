/* An inequality that compares a sum of terms with roots, which are images of one another, with a bound. */
#ifndef QELIM_PROVE_ROOTS_SUM_H
#define QELIM_PROVE_ROOTS_SUM_H

#include "prove/roots/scene.h"
#include "prove/setting.h"

typedef struct {
    const Poly *numerator, *denominator;
} TermQuotient;
typedef VEC(TermQuotient) QuotientVec;

typedef struct {
    const RootScene *scene;
    Premise against;     /* the sum minus the bound if `is_upper`, else its negative */
    bool is_upper;       /* the claim is that the sum is at most the bound */
    PolyVec terms;       /* not negative at the samples */
    const Poly *bound;   /* which may have roots */
    int power;           /* that frees a term of its roots */
    QuotientVec powers;  /* of the terms, without roots */
    VarImagesVec images; /* each takes the first term to another */
    VarImagesVec fixing; /* those that keep the first term */
    VarVec vars;
} RootSum;

/* With the largest such set of terms; it has none if there are not two. */
RootSum root_sum_of(const RootScene *scene, Premise against);
/* In lowest terms, with a denominator that is not negative at the samples if it has one sign there. */
TermQuotient quotient_of(const RootScene *scene, const Poly *numerator, const Poly *denominator);
/* The numerators over the least common denominator, which is returned. */
const Poly *over_one_denominator(const RootScene *scene, const QuotientVec *quotients, PolyVec *numerators);
/* Products of some of the factors in which the first term differs from the others. 1 is the first. */
QuotientVec partial_terms(const RootSum *sum);

#endif

/* The roots among some premises, and sample points at which the other premises hold. The samples only
 * guide the search. */
#ifndef QELIM_PROVE_ROOTS_SCENE_H
#define QELIM_PROVE_ROOTS_SCENE_H

#include "common/base/map.h"
#include "common/proof/certificate.h"

enum { MOST_ROOT_INDEX = 4 };

/* var >= 0, and divisor * var^index = radicand. */
typedef struct {
    Var var;
    int index;
    const Poly *equation; /* the premise */
    const Poly *divisor, *radicand;
} RootVariable;
typedef VEC(RootVariable) RadicalVec;

typedef VEC(const double *) ProbeVec; /* each has the value of a variable at its number */

typedef struct {
    Store *store;
    RadicalVec radicals; /* the outer ones first */
    PremiseVec plain;    /* the premises without them */
    ProbeVec samples;
    Map *signs;   /* proofs from `plain`, by polynomial and strictness */
    int effort;   /* as for `certify` */
    Ticks budget; /* of one search without roots */
} RootScene;

/* The variables that are not negative, and whose only equation gives a power of them in earlier variables.
 * They may occur in the equations of later roots. */
RadicalVec radicals_among(Store *store, const PremiseVec *premises);
/* A bit for each root that occurs. */
unsigned radicals_in(const RootScene *scene, const Poly *p);
/* The least power of a term in which its own roots vanish, though not those under them. */
int clearing_power(const RootScene *scene, const Poly *term);
/* The parts of `p` that differ in their powers of the roots. */
PolyVec radical_terms(const RootScene *scene, const Poly *p);
/* The variables of the plain premises and of `p`, and those under the roots. */
VarVec plain_variables(const RootScene *scene, const Poly *p);

/* The divisors times the dividend are the remainder plus the cofactors times the roots' equations. */
typedef struct {
    PolyVec divisors;
    const Poly *remainder; /* of a lower degree in each root than its index */
    MultipleVec multiples;
} Reduction;

Reduction reduce_by_radicals(const RootScene *scene, const Poly *p);
const Poly *product_of(Store *store, const PolyVec *factors);

#endif

/* The walls of a parametric system: hypersurfaces of parameter space off which its solutions neither meet,
 * nor escape to infinity, nor cross the boundary of an inequality (Lazard and Rouillier 2007; Le and Safey El
 * Din 2022). So their number is constant on each connected component of the complement. */
#ifndef QELIM_COUNT_CLASSIFY_WALLS_H
#define QELIM_COUNT_CLASSIFY_WALLS_H

#include "common/ideal/quotient.h"
#include "count/pieces.h"

/* A piece whose generic solutions are simple, and off the zeros of the polynomials in its `rest`. */
typedef struct {
    SystemPiece piece;
    PolyMatrix *hermite;
    const Poly *denominator; /* of `hermite` */
    /* They are no walls. But only where they do not vanish either does the basis specialise, with a regular
     * Hermite matrix. */
    PolyVec guards;
} Sheaf;

typedef struct {
    VEC(Sheaf) sheaves; /* disjoint */
    PolyVec walls;      /* irreducible */
    bool probable;
} Walls;

/* `f` has no quantifier and no ROOT. Declines unless it has finitely many complex solutions for generic
 * values of the parameters. With `probable`, large determinants are not proved. */
Walls walls_find(Store *store, const Formula *f, const VarVec *parameters, const VarVec *unknowns,
                 bool probable);
void walls_free(Store *store, Walls *walls);
/* What its solutions must satisfy, without the conjuncts `g != 0`, which hold off the walls. */
const Formula *sheaf_condition(Store *store, const Sheaf *sheaf);

#endif

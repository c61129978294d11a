/* The projection operators. Each states what must be invariant on the base of a stack for a fact about
 * the sample's fibre to hold over the whole base. The polynomials given to them are irreducible and have
 * the stack's level as their main variable. */
#ifndef QELIM_CAD_PROJECT_PROJECTION_H
#define QELIM_CAD_PROJECT_PROJECTION_H

#include "cad/lift/lifting.h"

typedef struct Projection {
    const char *name;
    /* The roots of p become continuous functions of constant multiplicity that never meet. */
    void (*delineate)(Lifting *lifting, Stack *stack, const Poly *p);
    /* f and g are delineated, and f has a root. Each root of f stays a root of g, or stays none. */
    void (*separate)(Lifting *lifting, Stack *stack, const Poly *f, const Poly *g);
    /* p, which is not delineated, becomes invariant on the current section. */
    void (*restrict_to)(Lifting *lifting, Stack *stack, const Poly *p, Invariance invariance);
    /* Where p vanishes identically, what to lift in its place. NULL if the operator lifts nothing then. */
    const Poly *(*residue)(Lifting *lifting, Stack *stack, const Poly *p);
} Projection;

extern const Projection mccallum_projection, lazard_projection, hong_projection;
const Projection *projection_of(ProjectionKind kind);

/* These call the lifting's operator, unless the base is a point or the stack is void. */
void projection_delineate(Lifting *lifting, Stack *stack, const Poly *p);
void projection_separate(Lifting *lifting, Stack *stack, const Poly *f, const Poly *g);
void projection_restrict(Lifting *lifting, Stack *stack, const Poly *p, Invariance invariance);
/* The polynomial whose roots are p's sections: as a rule, p itself. */
const Poly *projection_residue(Lifting *lifting, Stack *stack, const Poly *p);

/* A polynomial with the same irreducible factors as the discriminant of p in its main variable. */
const Poly *discriminant_factors(Store *store, const Poly *p);

#endif

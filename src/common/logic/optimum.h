/* Objectives, and their optima. */
#ifndef QELIM_LOGIC_OPTIMUM_H
#define QELIM_LOGIC_OPTIMUM_H

#include "common/logic/problem.h"
#include "common/logic/witness.h"

typedef struct {
    /* That `value` is the objective's value: it holds for one value where that is defined, and for none
     * elsewhere. NULL if there is no objective. */
    const Formula *graph;
    Var value; /* occurs in nothing else */
    bool maximises;
} Objective;

typedef enum {
    OPTIMUM_ATTAINED,
    OPTIMUM_UNATTAINED, /* an infimum or a supremum that no point has */
    OPTIMUM_UNBOUNDED,
    OPTIMUM_INFEASIBLE
} OptimumStatus;

static inline bool optimum_is_finite(OptimumStatus status) {
    return status <= OPTIMUM_UNATTAINED;
}

/* Without parameters. */
typedef struct {
    OptimumStatus status;
    Algebraic value; /* if it is finite */
    Model at;        /* if it is attained */
} Optimum;

typedef struct {
    const Formula *when; /* on the parameters, and satisfiable */
    OptimumStatus status;
    WitnessTerm value; /* if it is finite: a quotient, a surd or a root, for the objective's variable */
    WitnessTerms at;   /* if it is attained, a point in an order of evaluation; empty if none was found */
} OptimumCase;

/* Under the problem's assumption, exactly one condition holds at each point. */
typedef VEC(OptimumCase) OptimumCases;

/* Copies what may be another store's. */
Optimum optimum_import(Store *store, const Optimum *optimum);

/* The sign of a - b. */
Sign algebraic_compare(Store *store, Algebraic a, Algebraic b);
Algebraic algebraic_sum(Store *store, Algebraic a, Algebraic b);
/* A rational near the number, and on this side of it unless they are equal. */
void algebraic_rounded(Store *store, fmpq_t out, Algebraic number, Sign side);
/* That `var` is the number, without a ROOT. */
const Formula *formula_is_number(Store *store, Var var, Algebraic number);
/* `p relation number` */
const Formula *formula_compare_rational(Store *store, const Poly *p, Relation relation, const fmpq_t number);
/* A root of a polynomial of degree 1, or the one of degree 2 at which its derivative has this sign. */
WitnessTerm closed_root(Store *store, const Poly *p, Var var, Sign slope);
/* That its variable equals a quotient or a root, or a surd whose coefficient is 1 or -1. */
const Formula *formula_is_term(Store *store, const WitnessTerm *term);
/* The conjuncts that have only these variables; NULL if there are none or `assumption` is NULL. Unless `rest`
 * is NULL, the others are conjoined to it. */
const Formula *assumption_on(Store *store, const Formula *assumption, const VarVec *vars,
                             const Formula **rest);

#endif

/* Witnesses for a formula with parameters: cases, each with terms for the variables of a block. */
#ifndef QELIM_LOGIC_WITNESS_H
#define QELIM_LOGIC_WITNESS_H

#include "common/logic/formula.h"

typedef enum {
    WITNESS_QUOTIENT, /* numerator / denominator */
    WITNESS_SURD,     /* (numerator + coefficient * sqrt(radicand)) / denominator */
    WITNESS_ROOT,     /* root(index, poly, var): the index-th distinct real root, from 1 */
    WITNESS_INFINITY  /* any value far enough out on `side` */
} WitnessKind;

/* The value of one variable. It is defined wherever its case's condition holds. */
typedef struct {
    Var var;
    WitnessKind kind;
    const Poly *numerator, *denominator; /* QUOTIENT and SURD; the denominator may be 1 */
    const Poly *coefficient, *radicand;  /* SURD */
    const Poly *poly;                    /* ROOT; in `var` too */
    int index;
    /* 0, or the degree of a real root that is taken of the above; of an even degree, the non-negative one. */
    int radical;
    bool negated; /* after that */
    /* If not zero, the value is finally to be moved to this side by any small enough epsilon. How small
     * depends on the parameters and on the earlier terms of the case. */
    Sign side;
} WitnessTerm;

typedef VEC(WitnessTerm) WitnessTerms;

typedef struct {
    const Formula *condition; /* on the parameters, quantifier-free and satisfiable */
    /* One for each variable of the block, in an order in which they can be evaluated: a term has only
     * parameters and the variables of earlier terms. */
    WitnessTerms terms;
} WitnessCase;

/* The conditions may overlap. Together they hold exactly where the block has a witness, given the
 * problem's assumption. */
typedef VEC(WitnessCase) WitnessCases;

#endif

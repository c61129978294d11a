/* How far a point of doubles is from satisfying a formula: squared violations, summed over a conjunction, and
 * the least over a disjunction. Nothing here is certain. */
#ifndef QELIM_SEARCH_LOCAL_PENALTY_H
#define QELIM_SEARCH_LOCAL_PENALTY_H

#include "common/logic/formula.h"

typedef struct {
    const Formula *formula;
    int first, len; /* its operands among the `links`, or its terms */
    double value, violation;
    int chosen;    /* the best operand of a disjunction */
    double weight; /* with which it counts in the whole */
} PenaltyNode;

typedef struct {
    double coefficient;
    int first, len; /* among the `powers` */
} PenaltyTerm;

/* Coordinates follow the formula's list of variables. It lives as long as its store. */
typedef struct {
    Store *store;
    int dimension;
    double margin;          /* by which strict inequalities are to hold */
    double weak_margin;     /* and the others */
    VEC(PenaltyNode) nodes; /* operands first */
    IntVec links;
    VEC(PenaltyTerm) terms;
    VEC(Power) powers; /* with coordinates for variables */
} Penalty;

/* `f` is quantifier-free and not extended. */
Penalty *penalty_new(Store *store, const Formula *f);
/* Also leaves the weights of the nodes for this point. */
double penalty_at(Penalty *penalty, const double *point, double *gradient);
/* The derivative of an atom's polynomial, up to a positive factor. */
double penalty_slope(const Penalty *penalty, const PenaltyNode *atom, const double *point, int coordinate);

#endif

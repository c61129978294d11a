/* The state of one line of elimination, and the steps that call each other. For the strategy layer only. */
#ifndef QELIM_STRATEGY_GOAL_H
#define QELIM_STRATEGY_GOAL_H

#include "common/logic/problem.h"
#include "common/logic/simplify/facts.h"

/* How a solver goes on where there is a choice. */
typedef enum {
    POLICY_RACE,       /* let the others compete */
    POLICY_SUBSTITUTE, /* virtual substitution wherever the degrees allow */
    POLICY_EQUATIONS   /* substitution by equations only */
} Policy;

typedef struct {
    Store *store;
    Facts *facts; /* results need hold only under these */
    Policy policy;
    int vs_degree;
    bool backwards;        /* try the test points of a sentence from the last to the first */
    bool after_buckets;    /* bucket elimination has had its turn */
    bool after_counting;   /* and so have Gröbner bases */
    bool after_invariants; /* and a rewriting in invariants */
    bool split_cases;      /* distribute a conjunction over one of its disjunctions before a CAD */
    int searched;          /* the variables of the sentence that the search is at work on further out, or 0 */
    const VarVec *order;   /* the user's */
    const VarVec *generic; /* the variables in which polynomials may be assumed not to vanish, or NULL */
    PolyVec *nonzero;      /* receives those */
} Solver;

/* A solver as the store's options ask for it, with no facts, order or assumptions. Free its facts. */
Solver solver_new(Store *store);
/* Where the user's order has a variable of this name, or -1. */
int solver_order_position(const Solver *s, Var var);

/* All results are free of quantifiers. Inputs have no ROOT atoms. */
const Formula *eliminate_all(Solver *s, const Formula *f);
/* Of `exists vars. body`, where the body may have quantifiers. */
const Formula *eliminate_block(Solver *s, const VarVec *vars, const Formula *body);
/* The same for a conjunction on which no reduction is left, by a race of methods. With `only_finishers`, it
 * is what a policy of substitution has had to leave. */
const Formula *eliminate_by_race(Solver *s, const VarVec *vars, const Formula *body, bool only_finishers);
/* The same, but without the opening race that a large sentence gets, in which the search takes on the
 * sentence as it is. */
const Formula *eliminate_by_reducing(Solver *s, const VarVec *vars, const Formula *body);
/* That race, or NULL if it is not worth holding. Unless `values` is NULL, it receives those that the winner
 * has, if any. */
const Formula *decide_by_race(Solver *s, const VarVec *vars, const Formula *body, Model *values);
/* Whether some values of the free variables satisfy `f`, which may have quantifiers. */
bool is_satisfiable(Store *store, const Formula *f);

#endif

/* Reductions of an existential conjunction that never make it harder. */
#ifndef QELIM_STRATEGY_STEPS_REDUCTIONS_REDUCE_H
#define QELIM_STRATEGY_STEPS_REDUCTIONS_REDUCE_H

#include "strategy/goal.h"

/* `exists vars. formula`. */
typedef struct {
    VarVec vars;
    const Formula *formula;
} Subproblem;

/* Each returns true if it changed the subproblem, which is then equivalent but not simplified. */

/* Moves the existential quantifiers of conjuncts into the block. */
bool reduce_nested_block(Solver *s, Subproblem *problem);
/* Eliminates by themselves the groups of conjuncts that share no bound variable with the rest. */
bool reduce_independent_parts(Solver *s, Subproblem *problem);
/* In a block of many variables, removes in one pass all that occur only in linear conjuncts, as far as that
 * adds no conjuncts and few terms. */
bool reduce_linear_sweep(Solver *s, Subproblem *problem);
/* Solves a linear equation whose leading coefficient is a number. */
bool reduce_linear_equation(Solver *s, Subproblem *problem);
/* Sends a variable to infinity or to its one bound, if no other atom can lose by that. */
bool reduce_monotone(Solver *s, Subproblem *problem);
/* Tries only the two ends of a bounded variable in which the rest is linear or convex. */
bool reduce_to_vertices(Solver *s, Subproblem *problem);
/* Removes a point on a sphere or in a ball, where its coordinates are in one other atom, and linearly. */
bool reduce_sphere(Solver *s, Subproblem *problem);
/* Where three or more variables may be permuted and the degrees are low, gives them few distinct values. */
bool reduce_to_few_values(Solver *s, Subproblem *problem);
/* Replaces vectors that occur only in inner products, most of which equations fix, by their Gram matrix. */
bool reduce_to_gram_matrix(Solver *s, Subproblem *problem);
/* Fixes a variable by a translation, a scaling or a rotation under which every atom keeps its truth. */
bool reduce_symmetry(Solver *s, Subproblem *problem);

/* The conjuncts that have none of the block's variables, or those that have one. */
const Formula *conjuncts_of(Store *store, const Subproblem *problem, bool bound);

#endif

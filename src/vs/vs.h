/* Virtual substitution: `exists x. f` as a finite disjunction over test points (Weispfenning 1997,
 * Košta 2016). */
#ifndef QELIM_VS_VS_H
#define QELIM_VS_VS_H

#include "common/logic/facts.h"

typedef struct EliminationSet EliminationSet;

/* What can be told about an elimination set before any substitution. */
typedef struct {
    int test_points;
    int degree;       /* the highest in x of a test point's polynomial; 0 if there are only infinities */
    bool by_equation; /* all test points are roots of equations that `f` implies */
    double cost;      /* a prediction of the branches' total size, to compare variables by */
} SetSummary;

/* The cheapest set found whose test points have at most `max_degree`, or NULL if there is none. `f` is
 * quantifier-free and not extended. The facts do not speak of x, and hold whenever the set is used.
 * Planning is cheap: it builds no guard. */
EliminationSet *vs_plan(Facts *facts, const Formula *f, Var x, int max_degree);
SetSummary vs_summary(const EliminationSet *set);
/* A formula without x, not yet simplified. Under the facts, `exists x. f` is the disjunction of these. */
const Formula *vs_branch(EliminationSet *set, int test_point);
void vs_free(EliminationSet *set);

/* The global degree shift: a formula g in x with `exists x. g` equivalent to `exists x. f`, where the x of
 * g stands for the old x to the power `*power`. NULL if no power above 1 serves. */
const Formula *vs_degree_shift(Store *store, const Formula *f, Var x, int *power);

#endif

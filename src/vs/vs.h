/* Virtual substitution: `exists x. f` as a finite disjunction over test points (Weispfenning 1997,
 * Košta 2016). */
#ifndef QELIM_VS_VS_H
#define QELIM_VS_VS_H

#include "vs/test_point.h"

typedef struct EliminationSet EliminationSet;

/* What can be told about an elimination set before any substitution. */
typedef struct {
    int test_points;
    int degree;       /* the highest in x of a test point's polynomial; 0 if there are only infinities */
    bool by_equation; /* all test points are roots of equations that `f` implies */
    bool keeps_x;     /* the last branch still has x; only with the option `may_keep_x` */
    double cost;      /* a prediction of the branches' total size, to compare variables by */
} SetSummary;

/* How test points name their roots. */
typedef enum {
    ROOTS_CLUSTERED, /* as is cheapest: one test point may stand for several roots at once */
    ROOTS_AS_SURDS,  /* one by one, and each root of a quadratic is one square-root expression */
    ROOTS_BY_INDEX   /* one by one, and `root_has_index` applies to each */
} RootNaming;

typedef struct {
    int max_degree;
    /* A leading coefficient in these variables alone may be assumed not to vanish. NULL for none. */
    const VarVec *generic;
    /* Where `f` implies an equation that can vanish identically, leave that case as one last branch with x
     * in it and without the equation. The degrees of the other atoms then do not matter. */
    bool may_keep_x;
    RootNaming naming;
    bool is_strict; /* the degree is the user's limit, and holds for what is substituted into as well */
} PlanOptions;

/* The cheapest set found whose test points have at most `max_degree`, or NULL if there is none. `f` is
 * quantifier-free and not extended. The facts do not speak of x, and hold whenever the set is used.
 * Planning is cheap: it builds no guard. */
EliminationSet *vs_plan(Facts *facts, const Formula *f, Var x, PlanOptions options);
SetSummary vs_summary(const EliminationSet *set);
/* Adds the irreducible polynomials that the set and its branches assume not to vanish. */
void vs_assumptions(const EliminationSet *set, PolyVec *nonzero);
/* NULL for the branch that keeps x. */
const TestPoint *vs_test_point(const EliminationSet *set, int test_point);
/* A formula without x, not yet simplified. Under the facts, `exists x. f` is the disjunction of these. */
const Formula *vs_branch(EliminationSet *set, int test_point);
void vs_free(EliminationSet *set);

/* The global degree shift: a formula g in x with `exists x. g` equivalent to `exists x. f`, where the x of
 * g stands for the old x to the power `*power`. For an even power, g implies x >= 0 and the old x is the
 * root that is not negative. NULL if no power above 1 serves. */
const Formula *vs_degree_shift(Store *store, const Formula *f, Var x, int *power);

#endif

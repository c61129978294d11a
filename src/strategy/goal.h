/* A goal: a formula to free of its bound variables, with all that is known and wanted of it. */
#ifndef QELIM_STRATEGY_GOAL_H
#define QELIM_STRATEGY_GOAL_H

#include "common/logic/problem.h"
#include "common/logic/simplify/facts.h"

typedef struct StepKind StepKind;

/* A row of the table of steps. */
typedef struct {
    const char *name; /* by which the cost model knows it */
    const StepKind *kind;
    int variant; /* what the rows of one kind differ in; its meaning is the kind's */
} Step;

/* The steps that led to a goal, the latest first, each with the size of the goal that it was taken on. */
typedef struct History {
    Step step;
    int var_count;
    VarVec bound;
    const struct History *before;
} History;

/* A value, which is copied to make a subgoal. Copies share their facts, so whoever adds some takes them back.
 */
typedef struct {
    Store *store;
    VarVec vars; /* the goal is `exists vars. formula`, which has no ROOT atom */
    const Formula *formula;
    Facts *facts; /* the answer need hold only under these */

    const Options *options;
    const VarVec *order;   /* the user's; may be empty */
    const VarVec *generic; /* the variables in which polynomials may be assumed not to vanish, or NULL */
    PolyVec *nonzero;      /* receives those */
    Model *point;          /* unless NULL, receives values that satisfy a true sentence, if a step has them */
    Ticks *patience; /* unless NULL, what is left of the time that races may wait for a shorter answer */

    const History *history;
} Goal;

/* With no formula, facts, order or history. */
Goal goal_new(Store *store, const Options *options);
void goal_free(Goal *goal);
/* Another formula in the same circumstances. `vars` is borrowed. No point is wanted of it. */
Goal subgoal(const Goal *goal, const VarVec *vars, const Formula *formula);
/* The goal as it is seen below a step. `entry` must outlive it. */
Goal goal_after(const Goal *goal, Step step, History *entry);
/* The latest step of this kind among those that led here, or NULL. */
const History *goal_came_by(const Goal *goal, const StepKind *kind);

/* The formula under its quantifiers. */
const Formula *goal_whole(const Goal *goal);
/* The conjuncts that have none of the bound variables, or those that have one. */
const Formula *conjuncts_of(const Goal *goal, bool bound);
/* Where the user's order has a variable of this name, or -1. */
int goal_order_position(const Goal *goal, Var var);

/* For how long a shorter answer than this one is worth waiting. */
Ticks regret_of(Store *store, const Formula *answer);

/* Posing goals. The scheduler answers them, and these three functions are all that a step sees of it. */

/* An equivalent without quantifiers. */
const Formula *goal_answer(const Goal *goal);
/* The same for any formula without ROOT atoms, in the circumstances of a goal. */
const Formula *eliminate_all(const Goal *goal, const Formula *f);
/* Of `exists vars. body`. */
const Formula *eliminate_block(const Goal *goal, const VarVec *vars, const Formula *body);

/* These two pose a goal of their own. The first simplifies `f` and frees it of quantifiers. */
const Formula *eliminated(Store *store, const Options *options, const Formula *f);
/* Whether some values of the free variables satisfy `f`, which may have quantifiers. */
bool is_satisfiable(Store *store, const Formula *f);

#endif

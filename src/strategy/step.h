/* The routes that may compete for a subproblem. Each is a file in routes/ and a row in table.c. */
#ifndef QELIM_STRATEGY_STEP_H
#define QELIM_STRATEGY_STEP_H

#include "common/base/race.h"
#include "strategy/by_cad.h"
#include "strategy/steps/reductions/reduce.h"

typedef struct Contest Contest;
typedef struct Entrant Entrant;

typedef struct {
    /* Whether the route applies to `contest->problem`. It may change the entrant, whose input starts as the
     * subproblem's formula, and says there what it expects to cost. It must be quick. */
    bool (*prepare)(Contest *contest, Entrant *entrant);
    /* Eliminates `vars` from `input`, which is the entrant's, copied into the solver's store. The solver is
     * the route's own to change. To decline, return no formula or fail with STATUS_DECLINED. */
    Finding (*follow)(Solver *s, const Entrant *entrant, const VarVec *vars, const Formula *input);
    Method method; /* the forced method that the route belongs to; METHOD_AUTO if it serves every method */
    bool finishes; /* it also takes on what substitution has had to leave */
    bool opens;    /* it also takes part in the opening race of a sentence */
    bool complete; /* it never declines, and so backs up a forced method that may */
    bool alone; /* where it applies, it always finishes, and the later rows of other kinds never do better */
    bool quick; /* the first row of this kind that applies gets a short try before any race */
} RouteKind;

typedef struct {
    const char *name; /* by which the cost model knows it */
    const RouteKind *kind;
    /* What the rows of one kind differ in. Their meaning is the kind's. */
    int variant, degree;
} Route;

extern const Route ROUTES[];
extern const int ROUTE_COUNT;

/* A route made ready for one subproblem. */
struct Entrant {
    const Route *route;
    const Formula *input;
    LevelVec levels; /* for a CAD; freed with the contest */
    /* The part of the race that the route asks for, between 0 and 1. It counts if the cost model has no
     * weights for the route. */
    double claim;
    /* Estimates for the cost model; 0 where they do not apply. */
    double step_cost;
    int step_degree;
    bool step_by_equation;
};

struct Contest {
    Solver *solver;
    Subproblem problem;
    const Formula *whole; /* the subproblem with its quantifiers */
    bool opening;         /* it is a sentence on which no reduction has been tried */
    LevelVec levels;      /* of the prenex form, not yet ordered; see `contest_matrix` */
    const Formula *matrix;
    Entrant entrants[MAX_ROUTES];
    int count;
};

/* The matrix of the whole's prenex form. The first call also sets `contest->levels`. */
static inline const Formula *contest_matrix(Contest *contest) {
    if (!contest->matrix)
        contest->matrix = levels_of(contest->solver->store, contest->whole, &contest->levels);
    return contest->matrix;
}

static inline bool contest_is_sentence(const Contest *contest) {
    return contest->whole->var_count == 0;
}

#endif

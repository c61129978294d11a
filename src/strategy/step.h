/* A step looks at a goal, and declines, answers it, or turns it into subgoals. Each kind is a file under
 * steps/, and has one or more rows in schedule/table.c.
 *
 * Subgoals and the way to join their answers are one formula: its quantified parts, and its connectives. A
 * step that needs an answer before it can go on poses that goal through goal.h. */
#ifndef QELIM_STRATEGY_STEP_H
#define QELIM_STRATEGY_STEP_H

#include "common/base/race.h"
#include "strategy/by_cad.h"

/* When the scheduler shows a goal to a step, in the order in which these moments come. */
typedef enum {
    AT_OPENING = 1 << 0,    /* a large sentence as it was posed: in a race */
    AT_STRUCTURE = 1 << 1,  /* a simplified conjunction, whatever the options prescribe */
    AT_REDUCTION = 1 << 2,  /* the same, unless the user has prescribed an order or a kind of CAD */
    AT_SHIFT = 1 << 3,      /* the same, and also under a prescribed order, unless that is for CAD alone */
    AT_REFUTATION = 1 << 4, /* likewise, when all that is left is a race */
    AT_RACE = 1 << 5,
    AT_ROOTS =
        1 << 6 /* in place of the opening: a sentence as it was posed, if it denies a comparison with roots */
} Moment;

typedef struct Contest Contest;
typedef struct Entrant Entrant;
typedef struct Cases Cases;

struct StepKind {
    unsigned moments;

    /* A safe step never makes a goal harder, and is taken at once. True if it has changed the goal into an
     * equivalent one, which need not be simplified. It may append to the goal's variables. */
    bool (*reduce)(Goal *goal);

    /* The other steps race. `prepare` says whether one applies to the contest's goal, and must be quick. It
     * may change the entrant, whose input starts as the goal's formula. */
    bool (*prepare)(Contest *contest, Entrant *entrant);
    /* The goal has the entrant's input as its formula, and the step in its history. To decline, return no
     * formula or fail with STATUS_DECLINED. NULL stands for the scheduler's answer to that goal. */
    Finding (*follow)(const Goal *goal, const Entrant *entrant);
    /* If it has this, the step stays in the lead: it is shown each subgoal before any race, and adds the
     * cases of a disjunction that is equivalent to it. What it declines is left to the complete steps. */
    bool (*lead)(const Goal *goal, Step step, Cases *cases);

    Method method; /* the forced method that it belongs to; METHOD_AUTO if it serves every method */
    bool complete; /* it never declines, and poses no subgoal */
    bool alone;    /* where it applies, it always finishes, and later rows of other kinds never do better */
    bool quick;    /* the first row of its kind that applies gets a short try before any race */
};

/* Adds `common and one` for each operand of the disjunction `some`. Those that are `urgent` are answered at
 * once, and the others from small to large. False if no further case is needed. */
bool cases_add(Cases *cases, const Formula *common, const Formula *some, bool urgent);

/* A step made ready for one goal. */
struct Entrant {
    const Step *step;
    const Formula *input;
    LevelVec levels; /* for a CAD; freed with the contest */
    /* Estimates for the cost model; 0 where they do not apply. */
    double step_cost;
    int step_degree;
    bool step_by_equation;
};

struct Contest {
    const Goal *goal;
    const Formula *whole; /* the goal's formula with its quantifiers */
    bool opening;
    Moment moment;
    LevelVec levels; /* of the prenex form, not yet ordered; see `contest_matrix` */
    const Formula *matrix;
    Entrant entrants[MAX_ROUTES];
    int count;
};

/* The matrix of the whole's prenex form. The first call also sets `contest->levels`. */
static inline const Formula *contest_matrix(Contest *contest) {
    if (!contest->matrix)
        contest->matrix = levels_of(contest->goal->store, contest->whole, &contest->levels);
    return contest->matrix;
}

static inline bool contest_is_sentence(const Contest *contest) {
    return contest->whole->var_count == 0;
}

#endif

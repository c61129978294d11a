/* The one table of the budgets and thresholds of the strategy and the tasks. They change how long an answer
 * takes and how it reads, never what it means. Budgets are in milliseconds' or microseconds' worth of ticks.
 */
#ifndef QELIM_STRATEGY_TUNING_H
#define QELIM_STRATEGY_TUNING_H

#include "common/base/job.h"

static inline Ticks ms(int milliseconds) {
    return milliseconds * TICKS_PER_MS;
}

static inline Ticks us(int microseconds) {
    return microseconds * TICKS_PER_MS / 1000;
}

// clang-format off
enum {
    /* The cost model. */
    EVEN_PERCENT = 20,             /* shared evenly by the general steps, since the model errs; as in fit_routes.py */
    ALL_SHARES = 6,                /* their sum, which sets the length of a round */
    LEAST_SHARE_64THS = 5,         /* so that no step starves */

    /* The scheduler. */
    MOST_NORMALISED_ATOMS = 2000,  /* larger inputs are generated, and so worded alike */
    NORMALISING_MS = 60,           /* far more than an input of a page needs */
    QUICK_TRY_MS = 4,              /* most goals take less, and are not worth a thread */
    LEAST_DESCRIBING_MS = 100,     /* for a winner's cells, before that races the losers */
    LEAST_CERTIFIED_VARS = 3,      /* with fewer, a decomposition is faster than a certificate */
    MOST_CERTIFIED_ATOMS = 60,     /* with more, the products of premises are too many */
    CERTIFICATE_DELAY_MS = 10,     /* an idle start, so that easy sentences pay nothing for that route */
    LEAST_OPENING_VARS = 6,        /* smaller sentences are reduced before the search sees them */
    LEAST_OPENING_ATOMS = 6,       /* unless they are linear, and have so many atoms */
    LONG_ANSWER = 3000,            /* a longer one does not end its race at once: the others go on ... */
    WAIT_PER_CHARACTER_US = 150,   /* ... for so long for each character more ... */
    RACE_PATIENCE_MS = 1800,       /* ... up to this, for all races of a problem together ... */
    MOST_VARS_FOR_WAITING = 5,     /* ... unless so many free variables leave no hope of a short one */
    SUBRESULTANTS_DELAY_MS = 60,   /* of their own turns: a CAD that ends so soon has the shorter answer */

    /* Symmetries. Looking for them takes time that is cubic in these. */
    MOST_SYMMETRIC_VARS = 24,        /* of a goal in which any is looked for */
    MOST_TURNING_VARS = 12,          /* for rotations that move free variables */
    MOST_MIXED_EQUATIONS = 8,        /* that a rotation may turn into each other */
    MOST_FLOW_TERMS = 600,           /* of all the polynomials that a flow must keep */
    LEAST_SCALED_VARS = 4,           /* with fewer, quotients read worse than they save */
    MOST_REWRITTEN_TERMS = 200,      /* of a polynomial that is put into other coordinates */
    MOST_REWRITTEN_DEGREE = 24,      /* likewise */
    MOST_EXCHANGED_VARS = 12,        /* beyond this, two or three of them matter little */
    MOST_PLANES = 80,                /* whose rotations are combined */
    LEAST_PERMUTED_VARS = 3,         /* two never have fewer values than variables */
    MOST_PARTITIONS = 80,            /* each is a goal of its own */

    /* Methods. */
    FORCED_PATIENCE_MS = 200,        /* under --method search, the complete methods wait this long */
    DUALITY_MS = 400,                /* its numbers keep growing, so it succeeds early or never */
    REDUCING_ROW_US = 200,           /* the simplex is better unless reductions are this quick */
    MOST_DESCENTS = 20000,           /* in effect, for as long as the race lasts */
    LEAST_SEARCHED_ATOMS = 8,        /* with fewer, there is nothing to learn */
    HIGH_VS_DEGREE = 8,              /* substitution of this degree pays only ... */
    LEAST_HIGH_VS_PARAMETERS = 4,    /* ... where so many parameters rule a CAD out */
    MOST_SHADOW_VARS = 10,           /* a hull's facets grow exponentially with its dimension */
    LEAST_ENUMERATED_CASES = 32,     /* fewer are quicker to take one by one */
    LEAST_BUCKET_VARS = 8,           /* in a smaller goal, each variable meets most others */
    MOST_BUCKET_VARS = 24,           /* a larger bucket is as hard as the goal */
    MOST_BUCKET_GROWTH = 150,        /* atoms that one bucket may add */
    LEAST_SWEPT_VARS = 24,           /* fewer are solved one at a time, in a better order */
    MOST_SWEPT_FILL = 16,            /* terms that solving one equation may add */
    MOST_SUBTRACTED_TERMS = 12,      /* longer equations seldom nearly cancel */
    MOST_SUBTRACTED_CONJUNCTS = 40,  /* every pair is tried */
    MOST_WALL_PARAMETERS = 4,        /* the complement of walls in more is not sampled in time */
    MOST_WALL_UNKNOWNS = 5,          /* nor are critical values found with more unknowns ... */
    MOST_WALL_ATOMS = 16,            /* ... or strata */
    MOST_DOUBTS = 200,               /* systems without isolated solutions, each of which costs a decision */
    MOST_CRITICAL_UNKNOWNS = 200,    /* beyond this no basis is found */

    /* Shortening. */
    SHORTEN_FLOOR_MS = 100,          /* for any answer; nobody notices it */
    SHORTEN_PATIENCE_MS = 2500,      /* more, for an answer ... */
    UNREADABLE_LENGTH = 1500,        /* ... that nobody would read ... */
    MOST_VARS_FOR_PATIENCE = 4,      /* ... where there is hope of a short one */
    SHORTEN_FULL_MS = 20000,         /* with --simplify full */
    SHORTEST_SLICE_US = 250,         /* less does not start a decomposition */
    FIRST_SLICE_MS = 25,             /* rebuilds most answers whole */
    AFRESH_ATOM_US = 500,            /* for a CAD of the problem itself, by the atoms of its answer ... */
    LEAST_ATOMS_FOR_AFRESH = 30,     /* ... if it has so many ... */
    FEWEST_ATOMS_PAID = 50,          /* ... counting at least ... */
    MOST_ATOMS_PAID = 400,           /* ... and at most so many */
    LEAST_LENGTH_TO_GUESS = 300,     /* a shorter answer is not worth a search */
    HOPELESS_LENGTH = 20000,         /* no work on the pieces makes such an answer readable */
    MOST_GUESS_CANDIDATES = 120,     /* fitting is quadratic in them */
    FIRST_GUESS_SAMPLES = 400,       /* far cheaper than the decisions that they save */
    GUESS_NEIGHBOURS = 24,           /* samples beside each counterexample */

    /* Tasks. */
    FIRST_CASES_MS = 600,            /* for each way to an optimum with parameters; it then triples */
    MOST_CRITICAL_SYSTEMS = 300,     /* sets of active constraints whose branches are candidates */
    OPTIMAL_POINTS_MS = 1000,        /* for the points of cases that came without one */
    REAL_WITNESSES_MS = 2000,        /* for cases without infinitesimals, which read better */
    WITNESS_QUESTION_MS = 200,       /* to show that one case is empty */
    VERIFY_FLOOR_MS = 2000,          /* for a proof, before points are compared */
    MOST_VERIFIED_POINTS = 400,      /* samples of the answer's cells */
    RANDOM_VERIFIED_POINTS = 40,     /* and small integer points */
    LEAST_RECALL_MS = 2,             /* for the search that earlier checks have taught */
    LEAST_RECALLED_ATOMS = 16,       /* fewer are quicker to decide afresh */
    SPARE_FORMULAS = 2000,           /* of popped levels, before that search starts anew */
    MOST_RECALL_MISSES = 6,          /* each halves its budget */
    MOST_COMPARED_CONDITIONS = 24,   /* each pair of bands costs a decision */
    HINT_OF_ASSUMPTION_MS = 20,      /* to find an assumption that would shorten ... */
    LONG_FOR_ASSUMPTION = 200,       /* ... an answer of this length ... */
    SHORT_ASSUMED_POLY = 40,         /* ... by polynomials that are short ... */
    MOST_ASSUMABLE = 16,             /* ... chosen among so many ... */
    MOST_ASSUMED = 4,                /* ... and few enough to type */
    SOLVE_HEAD_START_MS = 200,       /* for the method whose answer suits the request better */
    SOLVE_CONDITIONS_MS = 500,       /* without --detail: for conditions beside the counts */
    SOLVE_SOLUTIONS_MS = 3000,       /* for the solutions themselves */
    SOLVE_REGION_MS = 500,           /* for the region round a point */
    BRANCH_CONDITION_MS = 1000,       /* for the condition of one branch, if formulas are asked for */
    BRANCH_GLANCE_MS = 200,           /* the same without --detail */
    BRANCH_PATIENCES = 3,             /* so many times either for all conditions together */
    BRANCHES_MS = 1200,               /* without --detail: for the branches with their conditions */
    BRANCH_SEARCH_MS = 150,           /* ... of which for the branches alone */
    REGIONS_BESIDE_BRANCHES_MS = 400, /* regions that take longer are not shorter than closed forms */
    FEW_PARAMETERS = 3,               /* over so many, counts are worth more than roots by their index */
    FEW_WALLS = 3,                   /* so many are not worth thinning out */
    SOLVE_HINTS_MS = 100,            /* for polynomials that only shorten conditions */
    SOLVE_POLISH_MS = 500,           /* for each step that only makes solutions easier to read */
    PORTIONS_PER_SPLIT = 8,          /* enough to keep workers busy */
    MOST_SLICES = 256,               /* each repeats the projection */
    RETRY_FACTOR = 4,                /* on the budget of a portion that cannot be split */
    SLICE_TOLERANCE = 3,             /* on that of a slice, which is costly to set up */
    LEAST_SPLITTING_MS = 20,         /* to find a way to split */
    DEPTH_GROWTH_PERCENT = 120,      /* so that a hard problem is not ground into ever more portions */
    LEAST_WATERSHED_CLAUSES = 16,    /* with fewer, their own cases split better */
    /* Criteria. */
    CRITERION_MS = 3000,           /* an answer that takes longer to write down is of no use */
    HYPOTHESIS_MS = 30,            /* for a question about the domain alone, which is easy or not the usual kind */
    LEAST_CRITERION_PARAMETERS = 4, /* with fewer a CAD is quick, and finds a shorter answer than subresultants */
    MOST_FORM_VARS = 12,           /* determinants with parameters grow too fast beyond */
    MOST_COPOSITIVE_VARS = 6,      /* each principal submatrix gives a clause */
    MOST_CONICS = 4,               /* each doubles the degrees, and the cases */
};
// clang-format on

#endif

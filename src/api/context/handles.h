/* Problems and results. Each lives in a store of its own. A public formula, polynomial or number is the
 * core's under another name. */
#ifndef QELIM_API_CONTEXT_HANDLES_H
#define QELIM_API_CONTEXT_HANDLES_H

#include "api/context/context.h"
#include "common/logic/band.h"
#include "common/logic/solutions.h"
#include "common/logic/witness.h"
#include "common/proof/proof.h"
#include "io/symbol.h"
#include "io/write.h"
#include "tasks/decide/decide.h"
#include "tasks/eliminate/eliminate.h"

struct qe_problem {
    Store *store;
    Problem problem;
    PolyVec polynomials;               /* of `qe_parse_polynomials` */
    Intent intent;                     /* of `qe_parse` */
    const char *parameters, *unknowns; /* the lists that the input implies, or NULL */
    SymbolTable by_name;               /* the first `named` free variables, as polynomials */
    int named;
    const Formula *claimed; /* the formula that the intent's claim states */
    const char *slice;      /* the values that `qe_slice` fixed, or NULL */
};

/* A region of `qe_solve`, or a cell of `qe_decompose`. */
struct qe_region {
    const qe_result *result;
    Region region;          /* of a cell: one solution, without coordinates, where the formula holds */
    const ListedCell *cell; /* NULL for a region of `qe_solve` */
};

struct qe_term {
    qe_operation operation;
    const qe_term *operands[2];
    const Poly *poly;
    int root;
};

typedef struct {
    Solutions solutions;
    Model values; /* of the parameters, if a point was given */
    PointSolutions point;
    const qe_term **branch_values; /* for each branch, a row with a place for each unknown */
} Solved;

typedef struct {
    Objective objective;
    VarVec parameters;
    Optimum optimum;    /* without them */
    OptimumCases cases; /* with them */
    VEC(const qe_term *) values;
} Optimised;

struct qe_result {
    Store *store; /* where it was computed */
    /* The text of `qe_print`; each kind of computation has its own. */
    const char *(*write)(Writer *writer, const qe_result *result);
    Presentation shown; /* the options of the latest `qe_print` */
    Problem problem;    /* as it was asked */
    const char *slice;  /* as in the problem */
    bool is_decision;
    Answer answer;
    Model model;
    bool is_proving;         /* of `qe_prove` */
    const ClaimProof *proof; /* NULL for a counterexample or a witness */

    WitnessCases cases;
    VEC(const qe_term *) case_values; /* case by case, one for each of the terms */

    Bands bands;                    /* of `qe_eliminate_for` */
    VEC(const qe_term *) end_terms; /* band by band, two for each range */

    Optimised *optimised; /* of `qe_minimize` and `qe_maximize` */
    Solved *solved;       /* of `qe_solve` */
    CellList *cells;      /* of `qe_decompose` */
    VarVec parameters, unknowns;
    VEC(qe_region) regions;
};

/* A copy, with the same variables, in a store that has none yet. */
Problem import_problem(Store *store, const qe_problem *from);

/* Fills in a result whose `store` is set. The problem is a copy in that store. */
typedef void (*Computation)(const qe_context *context, const Problem *problem, qe_result *result,
                            const void *data);

/* Runs a computation in a new store, so that neither the problem nor the context grows. Refuses NULL. */
qe_status result_compute(qe_context *context, const qe_problem *problem, Computation compute,
                         const void *data, qe_result **result);

/* The variables that a list such as "a, b" names, in its order. A name that several variables have stands
 * for them all. Fails on an unknown or repeated name; `what` names the list in the message. */
VarVec vars_named(Store *store, const char *names, const char *what);

/* The same for free variables alone; `names` may be NULL. */
VarVec free_vars_named(Store *store, const Problem *problem, const char *names, const char *what);

/* The Computation of `qe_eliminate`. */
void result_eliminate(const qe_context *context, const Problem *problem, qe_result *result, const void *data);

/* Fail with STATUS_BAD_INPUT unless the part was made in this store. */
void require_own_poly(Store *store, const Poly *p);
void require_own_formula(Store *store, const Formula *f);

/* Sets an output that the caller may have left out. */
#define set_output(output, value) ((output) ? (void)(*(output) = (value)) : (void)0)

static inline const Formula *core_formula(const qe_formula *formula) {
    return (const Formula *)formula;
}
static inline const qe_formula *public_formula(const Formula *formula) {
    return (const qe_formula *)formula;
}
static inline const Poly *core_poly(const qe_poly *poly) {
    return (const Poly *)poly;
}
static inline const qe_poly *public_poly(const Poly *poly) {
    return (const qe_poly *)poly;
}
static inline const Algebraic *core_number(const qe_number *number) {
    return (const Algebraic *)number;
}
static inline const qe_number *public_number(const Algebraic *number) {
    return (const qe_number *)number;
}

#endif

/* Problems and results. Each lives in a store of its own. A public formula, polynomial or number is the
 * core's under another name. */
#ifndef QELIM_API_HANDLES_H
#define QELIM_API_HANDLES_H

#include "api/context.h"
#include "common/logic/cell_list.h"
#include "common/logic/witness.h"
#include "io/write.h"
#include "strategy/strategy.h"

struct qe_problem {
    Store *store;
    Problem problem;
    PolyVec polynomials; /* of `qe_parse_polynomials` */
};

typedef struct Solved Solved;

struct qe_result {
    Store *store; /* where it was computed */
    /* The text of `qe_print`; each kind of computation has its own. */
    const char *(*write)(Writer *writer, const qe_result *result);
    Problem problem; /* as it was asked */
    bool is_decision;
    Answer answer;
    Model model;
    Presentation shown; /* the options of the latest `qe_print` */
    WitnessCases cases;
    bool cases_refute; /* they are counterexamples */
    Solved *solved;    /* of `qe_solve` */
    CellList *cells;   /* of `qe_decompose` */
};

/* Fills in a result whose `store` is set. The problem is a copy in that store. */
typedef void (*Computation)(const qe_context *context, const Problem *problem, qe_result *result, void *data);

/* Runs a computation in a new store, so that neither the problem nor the context grows. */
qe_status result_compute(qe_context *context, const qe_problem *problem, Computation compute, void *data,
                         qe_result **result);

/* The variables that a list such as "a, b" names, in its order. A name that several variables have stands
 * for them all. Fails on an unknown or repeated name; `what` names the list in the message. */
VarVec vars_named(Store *store, const char *names, const char *what);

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

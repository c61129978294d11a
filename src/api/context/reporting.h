/* What the results of `solve`, `cad` and witnesses share. */
#ifndef QELIM_API_CONTEXT_REPORTING_H
#define QELIM_API_CONTEXT_REPORTING_H

#include "api/context/handles.h"
#include "common/base/map.h"
#include "io/report/report.h"
#include "tasks/solve/solve.h"

/* The state of the proofs behind one report. All zero at the start. */
typedef struct {
    Map verdicts; /* by formula */
    Ticks spent;
} Proofs;

/* A report whose closed forms are proved by the decision procedure, with a bounded effort. */
Report report_with_proofs(Writer *writer, const qe_result *result, Proofs *proofs);

/* `strategy_decide` for a bare formula, with the default methods and without a trace in the reports. */
bool decide_aside(Store *store, const Formula *f, Model *model);

/* Reads "a=2/3" about a free variable. `what` names the text in messages. */
Assignment read_assignment(Store *store, const Problem *problem, const char *item, const char *what,
                           DiagnosticVec *diagnostics);

/* What `qe_solve` is asked by these lists, each of which may be NULL. */
SolveQuery query_of_lists(Store *store, const qe_context *context, const Problem *problem,
                          const char *parameters, const char *unknowns);

/* Make a result that of `qe_solve`, of `qe_eliminate`, or of `qe_decide` with the result's model. */
void result_set_solved(qe_result *result, Solved *solved);
void result_set_answer(qe_result *result, Answer answer);
void result_set_decision(qe_result *result, Answer answer);

const qe_term *public_term(Store *store, const WitnessTerm *witness);

/* Adds the cases of the option "witness" to the result of an elimination. */
void result_add_witnesses(const Problem *problem, qe_result *result);

#endif

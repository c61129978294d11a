/* What a script knows of its assertions, and how it calls the solver: apart, in a store that lasts
 * for the one call. */
#ifndef QELIM_IO_SCRIPT_APART_H
#define QELIM_IO_SCRIPT_APART_H

#include "common/logic/points/valuation.h"
#include "io/script/occurrences.h"
#include "io/script/script.h"
#include "io/smtlib/reader.h"

typedef enum { VERDICT_NONE, VERDICT_SAT, VERDICT_UNSAT, VERDICT_UNKNOWN } ScriptVerdict;

/* All of it lives in the reader's store. */
typedef struct {
    SmtReader reader;
    ScriptHost host;
    bool is_checking;         /* a failure now means `unknown` */
    ScriptVerdict verdict;    /* of the last check, until the assertions change */
    char reason_unknown[200]; /* with that verdict */

    const Formula *witness; /* what was found satisfiable, until `model` holds values for it */
    VarVec unknowns;        /* its free variables: the constants, and any values of divisions by zero */
    bool divides_to_zero;   /* in the model, division by zero gives 0 */
    Model model;            /* by ascending variable */
    int satisfied;          /* so many of the first assertions hold in the model */
    const char *objectives; /* their optima at the last check, a line for each */
    FormulaVec assumed;     /* the terms of the last `check-sat-assuming` */
    VEC(const char *) assumed_texts;
    bool assumed_names_terms; /* by variables whose definitions have gone with that command */
    int checked;              /* so many of the first assertions were there at the last check */
    int refuted;              /* so many of the first assertions contradict each other; 0 if none is known */

    Valuation *valuation; /* scratch; NULL until it is needed */
    Occurrences earlier;  /* some of the first assertions, as they were at the last check */
    int unchanged;        /* so many of these are still there */
} ScriptSolver;

/* Runs `task` in a child store, and then `collect` in this one, to copy what is to outlast the child. */
void run_apart(Store *store, Task task, Task collect, void *data);
/* Adds a child's work, notes and statistics to its parent's, and clears them. */
void hand_up(Store *parent, Store *child);
Problem problem_import(Store *store, const Problem *problem);
/* By variable. */
int compare_assignments(const void *a, const void *b);

/* Whether some values of `unknowns` satisfy `f`. Unless `model` is NULL, it receives them, sorted. */
bool solver_decide(ScriptSolver *solver, const Formula *f, const VarVec *unknowns, Model *model);
/* The same for a question that is unlike the script's checks, so that the host learns nothing from it. */
bool solver_decide_aside(ScriptSolver *solver, const Formula *f, const VarVec *unknowns, Model *model);
const Formula *solver_eliminate(ScriptSolver *solver, const Problem *problem);

#endif

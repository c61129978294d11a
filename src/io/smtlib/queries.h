/* The commands of a script that need the solver. Each returns its response. */
#ifndef QELIM_IO_QUERIES_H
#define QELIM_IO_QUERIES_H

#include "io/script.h"
#include "io/smtlib/reader.h"

typedef struct {
    SmtReader reader;
    ScriptHost host;
    bool is_checking;           /* a failure now means `unknown` */
    const char *reason_unknown; /* NULL unless that was the last answer */

    bool has_model;         /* the last answer was `sat`, and nothing has changed since */
    const Formula *witness; /* what was found satisfiable; its values are computed on demand */
    VarVec unknowns;        /* its free variables: the constants, and any values of divisions by zero */
    bool divides_to_zero;   /* in the model, division by zero gives 0 */
    Model model;
} Solver;

/* `assumptions` is the first of some more terms to satisfy, or NULL. */
const char *solver_check(Solver *solver, const Node *assumptions);
const char *solver_model(Solver *solver);
const char *solver_values(Solver *solver, const Node *terms);
const char *solver_eliminate(Solver *solver, const Node *term);

#endif

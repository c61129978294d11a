/* Reading problems, in any format and any common encoding.
 *
 * Bad input appends an error to the diagnostics and then fails with STATUS_BAD_INPUT; `store->message`
 * is then "NAME:LINE:COLUMN: error: MESSAGE". Readers recurse, and need 64 MB of stack at the limit of
 * nesting. */
#ifndef QELIM_IO_READ_H
#define QELIM_IO_READ_H

#include "common/logic/optimum.h"
#include "common/proof/claim.h"
#include "io/format.h"

/* A longer input is refused, so a caller need not load more than one byte beyond it. */
enum { MAX_INPUT_BYTES = 256 << 20 };

typedef struct {
    const char *name; /* for messages, and for its extension */
    const char *bytes;
    size_t size;
    Format format;
} Input;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING, SEVERITY_NOTE } Severity;

/* Its strings are valid UTF-8 without control characters, and belong to the store. */
typedef struct {
    Severity severity;
    const char *source;
    int line, column; /* from 1; the column counts characters */
    const char *message;
    const char *excerpt; /* the line, or the part of a long one around the place */
    int caret;           /* how many characters of the excerpt stand before the place */
} Diagnostic;

typedef VEC(Diagnostic) DiagnosticVec;

/* What an input asks for, if not an equivalent formula. */
typedef enum {
    GOAL_NONE,
    GOAL_SOLVE,
    GOAL_INSTANCE, /* values that satisfy it */
    GOAL_MINIMUM,
    GOAL_MAXIMUM,
    GOAL_GENERIC,  /* a formula that is equivalent under generic assumptions */
    GOAL_WITNESSES /* an equivalent formula, with values for the outermost quantifiers */
} InputGoal;

/* What an input says beyond its formula. All zero says nothing. */
typedef struct {
    Format format; /* that it was read in */
    InputGoal goal;
    VarVec unknowns; /* the free variables to solve or optimise for, if it names any */
    Objective objective;
    VEC(const char *)
    defined;            /* the names that it gives a meaning, which no other text may take for variables */
    const Claim *claim; /* of `read_claim`; NULL if the formula cannot be stated as it was written */
} Intent;

/* Makes new variables in the store: one for each free name, and one for each binder. */
Problem read_problem(Store *store, const Input *input, DiagnosticVec *diagnostics);
/* The same, and fills in the intent. */
Problem read_with_intent(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics);
/* The same, and keeps the formula as it was written, for a proof. */
Problem read_claim(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics);
/* The same, but a list of terms says that each is zero. */
Problem read_system(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics);
/* The same for an input that has an objective: in the text syntax, a term and perhaps `subject to` a formula.
 */
Problem read_optimisation(Store *store, const Input *input, Intent *intent, DiagnosticVec *diagnostics);

/* Reads a formula about the problem's free variables and conjoins it to `problem->assumption`. A name
 * that is only bound or defined in the problem is an error; an unknown one draws a warning and becomes free.
 */
void read_assumption(Store *store, const Input *input, Problem *problem, const Intent *intent,
                     DiagnosticVec *diagnostics);

/* Reads a term in the text syntax about the problem's free variables, to which it may add. */
Objective read_objective(Store *store, const Input *input, Problem *problem, const Intent *intent,
                         DiagnosticVec *diagnostics);

/* Reads a formula in which the names of `free` stand for those variables. Other free names are appended. */
const Formula *read_formula(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics);

/* Reads polynomials in the text syntax, with commas between them, and appends their variables to `free`.
 * Denominators are cleared by a positive factor. */
PolyVec read_polynomials(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics);

/* "NAME:LINE:COLUMN: error: MESSAGE", the excerpt and a caret: three lines, without the last newline. */
const char *diagnostic_text(Store *store, const Diagnostic *diagnostic);

#endif

/* The functions of Mathematica that are read. Each `wolfram_` function is an `Operation`. */
#ifndef QELIM_IO_LANGUAGES_WOLFRAM_H
#define QELIM_IO_LANGUAGES_WOLFRAM_H

#include "io/expand/statement.h"

extern const Dialect mathematica_dialect;

/* Names. */

/* Fails if the name, which was just passed, has a value in Mathematica that is not known here. */
void check_wolfram_name(Parser *parser, Token name);
/* The same for the names that are only refused as variables of the problem. */
void check_wolfram_variables(InfixReader *reader, const Node *problem);
/* w[1, 2], u[t], and x_1 for Subscript[x, 1]. */
const char *wolfram_indexed_name(InfixReader *reader, const Node *head, const Node *arguments);

/* Loops, local names, and functions of lists and of functions. */

/* Table, Sum, Product and Do; the variant is the kind of node that gathers the values. */
const Node *wolfram_iterate(InfixReader *reader, const Node *call);
enum { SCOPE_WITH, SCOPE_MODULE, SCOPE_BLOCK };
const Node *wolfram_scope(InfixReader *reader, const Node *call);
const Node *wolfram_function(InfixReader *reader, const Node *call);
/* The argument, if the syntax is a call of Evaluate; else NULL. */
const Node *evaluated_at_once(const Node *syntax);
const Node *wolfram_apply(InfixReader *reader, const Node *call);
const Node *wolfram_map(InfixReader *reader, const Node *call);
/* AllTrue and AnyTrue; the variant is NODE_AND or NODE_OR. */
const Node *wolfram_test_each(InfixReader *reader, const Node *call);
const Node *wolfram_array(InfixReader *reader, const Node *call);
const Node *wolfram_range(InfixReader *reader, const Node *call);
const Node *wolfram_thread(InfixReader *reader, const Node *call);
const Node *wolfram_replace(InfixReader *reader, const Node *call);
const Node *wolfram_total(InfixReader *reader, const Node *call);
const Node *wolfram_append(InfixReader *reader, const Node *call);

/* The calls that state a problem. */

/* Resolve, Reduce, Solve, Minimize and their like; the variant is a InputGoal. */
const Node *wolfram_solver(InfixReader *reader, const Node *call);
/* The arguments before the options. `assumption` receives the option Assumptions, if it is there. */
NodeVec wolfram_arguments(InfixReader *reader, const Node *call, const Node **assumption);
const Node *wolfram_element(InfixReader *reader, const Node *call);
/* A list of variables. */
const Node *wolfram_variables(InfixReader *reader, const Node *call);
/* Timing, and others that only report on their argument. */
const Node *wolfram_report(InfixReader *reader, const Node *call);
const Node *wolfram_quit(InfixReader *reader, const Node *call);

/* Rewriting. */

/* Together and its like; with the variant 1, each term of a sum by itself. */
const Node *wolfram_cancel(InfixReader *reader, const Node *call);
/* Refine; with the variant 1, Simplify. */
const Node *wolfram_simplify(InfixReader *reader, const Node *call);
const Node *wolfram_assuming(InfixReader *reader, const Node *call);
/* `assumption` may be NULL. */
const Node *wolfram_under(InfixReader *reader, const Node *value, const Node *assumption);
/* The problem that a script's last value states. Fails if a part of it has no certain meaning. */
const Node *wolfram_problem(InfixReader *reader, const Node *value);

/* Eigenvalues. */

const Node *wolfram_eigenvalues(InfixReader *reader, const Node *call);
const Node *wolfram_real_part(InfixReader *reader, const Node *call);
/* Whether the value stands for a list with a term or a comparison for each eigenvalue. */
bool spans_spectrum(const Node *value);
/* Such comparisons, joined by NODE_AND or NODE_OR. */
const Node *spectrum_joined(InfixReader *reader, const Node *comparison, NodeKind junction);
/* A criterion for a comparison of eigenvalues, and any other value as it is. */
const Node *spectrum_compared(InfixReader *reader, const Node *value);
_Noreturn void refuse_spectrum(InfixReader *reader, const Node *where);

#endif

/* The functions of Mathematica that are read. Each `wolfram_` function is an `Operation`. */
#ifndef QELIM_IO_LANGUAGES_WOLFRAM_H
#define QELIM_IO_LANGUAGES_WOLFRAM_H

#include "io/expand/statement.h"

extern const Dialect mathematica_dialect;

/* Loops, local names, and functions of lists and of functions. */

/* Table, Sum, Product and Do; the variant is the kind of node that gathers the values. */
const Node *wolfram_iterate(InfixReader *reader, const Node *call);
enum { SCOPE_WITH, SCOPE_MODULE, SCOPE_BLOCK };
const Node *wolfram_scope(InfixReader *reader, const Node *call);
const Node *wolfram_function(InfixReader *reader, const Node *call);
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

/* Resolve, Reduce, Solve, Minimize and their like; the variant is a Goal. */
const Node *wolfram_solver(InfixReader *reader, const Node *call);
/* Simplify and Refine. */
const Node *wolfram_simplify(InfixReader *reader, const Node *call);
const Node *wolfram_assuming(InfixReader *reader, const Node *call);
const Node *wolfram_element(InfixReader *reader, const Node *call);
/* A list of variables. */
const Node *wolfram_variables(InfixReader *reader, const Node *call);
/* Timing, and others that only report on their argument. */
const Node *wolfram_report(InfixReader *reader, const Node *call);
const Node *wolfram_print(InfixReader *reader, const Node *call);

#endif

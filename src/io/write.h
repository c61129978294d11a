/* Writing formulas, numbers and answers in every output format.
 *
 * The strings belong to the store and have no final newline. They depend on the variables' names but not
 * on ids. What a format cannot express fails with STATUS_BAD_INPUT. */
#ifndef QELIM_IO_WRITE_H
#define QELIM_IO_WRITE_H

#include "common/logic/problem.h"
#include "io/format.h"

typedef struct Writer Writer;

/* Lines are broken to fit `width` columns where possible; 0 never breaks them. One writer gives each
 * variable one name, in all that it writes. */
Writer *writer_new(Store *store, Format format, int width);
/* NULL, or a line for the user on the names that the format cannot spell: "x_1 is written as x1". */
const char *writer_renamings(Writer *writer);

/* For FORMAT_JSON these four give the text syntax, not quoted. */
const char *write_formula(Writer *writer, const Formula *f);
const char *write_formula_on_one_line(Writer *writer, const Formula *f);
const char *write_poly(Writer *writer, const Poly *p);
/* Exact: 1/2, sqrt(2), root(1, x^3 - 2, x). */
const char *write_algebraic(Writer *writer, Algebraic value);

/* The result of a decision, and below it the model unless that is NULL or empty.
 * SymPy: (true, {x: sqrt(2)}).
 * JSON: {"result": true, "witness": {"x": {"exact": "sqrt(2)", "decimal": "1.414213562"}}}. */
const char *write_decision(Writer *writer, bool truth, const Model *model);

/* The result of an elimination. `nonzero`, which may be NULL, is what was assumed not to vanish; it is
 * stated in a comment of the format. JSON: {"formula": "...", "variables": [...], "nonzero": [...]}. */
const char *write_answer(Writer *writer, const Formula *f, const PolyVec *nonzero);
/* Adds the comments of `write_answer` to a formula's text. Not for JSON or QEPCAD B. */
const char *write_with_remarks(Writer *writer, const char *text, const PolyVec *nonzero);

#endif

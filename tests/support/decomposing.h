/* Input for the two CAD engines, and comparing their answers exactly. */
#ifndef QELIM_TESTS_DECOMPOSING_H
#define QELIM_TESTS_DECOMPOSING_H

#include "cad/cad.h"
#include "support/formulas.h"

/* Of a prenex formula. Its free variables are ordered a, b, c, x, y, z. */
Prenex prenex_of(const char *text);
/* By the partial CAD, with the choices that the job's options make. */
CellFormula cad_as_chosen(const Prenex *input);
/* Whether an answer is equivalent to `expected`, a formula in the free levels, wherever it claims to be. */
bool answer_is(const Prenex *input, const CellFormula *answer, const Formula *expected);
/* Whether a note of `--explain` has these words. */
bool explained(const char *words);

#endif

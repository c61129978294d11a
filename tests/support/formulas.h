/* Formulas from text, and text from formulas, in the harness's store. */
#ifndef QELIM_TESTS_FORMULAS_H
#define QELIM_TESTS_FORMULAS_H

#include "common/logic/formula.h"
#include "io/format.h"
#include "support/harness.h"

/* Free a, b, c, x, y, z are the variables 0 to 5. Any other free name, and each binder, makes a new
 * variable. Bad input fails the test. */
const Formula *formula_of(const char *text);
const Formula *formula_in(Format format, const char *text);
/* On one line. */
const char *text_of(const Formula *f);

#endif

/* Lists with commas between their items, in the text syntax. */
#ifndef QELIM_IO_LISTS_H
#define QELIM_IO_LISTS_H

#include "io/read.h"

typedef VEC(const char *) ItemVec;

/* Cuts the text at the commas that are outside all brackets and comments. */
ItemVec list_items(Store *store, const char *text);

/* Reads polynomials in UTF-8, and appends their variables to `free`. Denominators are cleared by a positive
 * factor. Fails as `read_problem` does. */
PolyVec read_polynomials(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics);

#endif

/* Lists with commas between their items, in the text syntax. */
#ifndef QELIM_IO_LISTS_H
#define QELIM_IO_LISTS_H

#include "io/read.h"

/* The length of the first item: up to a comma that is outside all brackets and comments, or to the end. */
size_t list_item_length(const char *bytes, size_t size);

/* Reads polynomials in UTF-8, and appends their variables to `free`. Denominators are cleared by a positive
 * factor. Fails as `read_problem` does. */
PolyVec read_polynomials(Store *store, const Input *input, VarVec *free, DiagnosticVec *diagnostics);

#endif

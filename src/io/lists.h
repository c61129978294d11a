/* Lists with commas between their items, in the text syntax. */
#ifndef QELIM_IO_LISTS_H
#define QELIM_IO_LISTS_H

#include "common/base/vec.h"

typedef VEC(const char *) ItemVec;

/* Cuts the text at the commas that are outside all brackets, comments and quoted names. */
ItemVec list_items(Store *store, const char *text);

#endif

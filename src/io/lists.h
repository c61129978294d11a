/* Lists with commas between their items, in the text syntax. */
#ifndef QELIM_IO_LISTS_H
#define QELIM_IO_LISTS_H

#include "common/base/vec.h"

typedef VEC(const char *) ItemVec;

/* Cuts the text at the commas that are outside all brackets, comments and quoted names. */
ItemVec list_items(Store *store, const char *text);

typedef struct {
    const char *bare;    /* as it is spelled, without the spaces round it */
    const char *as_read; /* by the text syntax: without its quotes, and with accents composed */
} ListedName;

/* The first name of a list, which is moved past it and its comma. */
ListedName list_name(Store *store, const char **list);

#endif

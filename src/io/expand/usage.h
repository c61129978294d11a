/* How a name occurs free in syntax or in a value, through the definitions and functions that it uses. */
#ifndef QELIM_IO_EXPAND_USAGE_H
#define QELIM_IO_EXPAND_USAGE_H

#include "io/expand/value.h"

typedef enum {
    USED_NOWHERE = 0,
    USED_HERE = 1,          /* as a term, in the syntax itself */
    USED_IN_DEFINITION = 2, /* as a term, in a definition or function that the syntax uses */
    USED_TO_DIFFERENTIATE = 4
} Usage;

/* In syntax that is to be expanded in the current frame, or in a value. */
Usage usage_in(InfixReader *reader, const Node *syntax, const Symbol *name);
/* In a function's body, whether or not the name is one of its parameters. */
Usage usage_in_function(InfixReader *reader, const Node *function, const Symbol *name);

#endif

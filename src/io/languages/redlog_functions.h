/* The functions and loops of REDUCE and Redlog that are read. */
#ifndef QELIM_IO_LANGUAGES_REDLOG_FUNCTIONS_H
#define QELIM_IO_LANGUAGES_REDLOG_FUNCTIONS_H

#include "io/expand/expand.h"

extern const Dialect redlog_dialect;
/* By the word for their action. Each holds a name, a list and a body. */
extern const Builtin redlog_loops[];
/* The list from a start, in steps, to an end. */
extern const Builtin redlog_range;
/* `if`, which holds a condition and its branches. */
extern const Builtin redlog_choice;

#endif

/* From the command line to the runs that it asks for. */
#ifndef QELIM_CLI_BENCH_PLAN_H
#define QELIM_CLI_BENCH_PLAN_H

#include "cli/arguments.h"

#include <jansson.h>

/* An array of run records that lack only what is measured. Equal runs have equal ids. */
json_t *plan_runs(const Arguments *arguments);

/* The value of an option that is a count. */
int argument_count(const Arguments *arguments, const char *name);

/* Splits at spaces outside quotes, as a shell would, but expands nothing. Returns the count; a NULL follows
 * the last word. The first `reserved` places are left for the caller. */
int split_words(const char *text, int reserved, char ***words);

#endif

/* The runs of several files of results, as one campaign. */
#ifndef QELIM_CLI_BENCH_MERGE_H
#define QELIM_CLI_BENCH_MERGE_H

#include "cli/bench/record.h"

/* Returns an array of the runs, and leaves all records in the journal. Ends the program if one name means two
 * things in them. */
json_t *merge_files(const char *const *paths, int count, Journal *journal);

#endif

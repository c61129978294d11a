/* Cross-checks. Each answer to a problem is compared with its reference, or else with its shortest answer,
 * by deciding whether some point tells the two apart. */
#ifndef QELIM_CLI_BENCH_CHECK_H
#define QELIM_CLI_BENCH_CHECK_H

#include "cli/bench/record.h"

/* Sets each solved run's "check" to agrees, disagrees, undecided or unchecked; a disagreement also gets
 * "against" and "point". Comparisons that the journal has are not made again. */
void check_runs(json_t *runs, Journal *journal, int jobs);

#endif

/* The reports of a campaign. Their strings come from malloc. */
#ifndef QELIM_CLI_BENCH_REPORT_H
#define QELIM_CLI_BENCH_REPORT_H

#include <jansson.h>

/* An object from each configuration to an object from each problem to one run that stands for its repeats:
 * one that was not solved if there is such, else the one of median time. */
json_t *summarise(json_t *runs);
/* The times of a configuration's solved problems, ascending. Returns how many there are. */
size_t solved_times(json_t *results, double **times);

char *report_table(json_t *runs);
char *report_csv(json_t *runs);
char *report_json(json_t *runs);
/* Problems solved against time, as SVG. */
char *report_plot(json_t *runs);

#endif

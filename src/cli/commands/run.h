/* The steps that the computing commands share. A step that fails ends the program with the right message
 * and exit code. Nothing is freed, since the process is about to end. */
#ifndef QELIM_CLI_COMMANDS_RUN_H
#define QELIM_CLI_COMMANDS_RUN_H

#include "cli/arguments.h"
#include "qelim.h"

typedef struct {
    const Arguments *arguments;
    qe_context *context;
    bool has_drawn;
} Run;

/* Where the input comes from. */
typedef struct {
    const char *name;
    const char *text; /* that of -e, or NULL */
    int descriptor;   /* otherwise */
} InputSource;

/* Hands the library's options to the context. */
void apply_options(qe_context *context, const Arguments *arguments);
/* Makes a context with the options, and starts the watchdog. A second call gives the same. */
Run run_start(const Arguments *arguments);
/* An `interactive` command may read from a terminal without being told to. */
InputSource run_source(const Run *run, bool interactive);
/* The input, with --objective, --assume and --order. It is read once. */
qe_problem *run_read_problem(const Run *run);
/* The same with the values of --at, if any, in place of their variables. */
qe_problem *run_slice(const Run *run);
/* With --plot, writes the picture of the problem's set now, so that it does not depend on an answer. */
void run_plot_problem(Run *run, qe_problem *problem);
/* Returns only if the status is QE_OK, and then readies the limits for the next call of the library. */
void run_check(const Run *run, qe_status status);
/* Prints the answer, and then the reports. */
void run_print(const Run *run, qe_result *result);
/* Prints --stats. */
void run_report(const Run *run);

#endif

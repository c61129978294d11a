/* qelim solve */
#include "cli/commands/run.h"

int command_solve(const Arguments *arguments) {
    Run run = run_start(arguments);
    qe_result *result = NULL;
    run_check(&run, qe_solve(run.context, run_read_problem(&run), argument(arguments, "params"),
                             argument(arguments, "unknowns"), argument(arguments, "at"), &result));
    run_print(&run, result);
    return QE_OK;
}

/* qelim prove */
#include "cli/commands/run.h"

int command_prove(const Arguments *arguments) {
    Run run = run_start(arguments);
    qe_result *result = NULL;
    run_check(&run, qe_prove(run.context, run_read_problem(&run), &result));
    run_print(&run, result);
    return QE_OK;
}

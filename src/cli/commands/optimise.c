/* qelim minimize and qelim maximize */
#include "cli/commands/run.h"

int command_optimise(const Arguments *arguments) {
    Run run = run_start(arguments);
    const qe_problem *problem = run_read_problem(&run);
    __typeof__(&qe_minimize) optimise = arguments->command->bit == MAXIMIZE ? qe_maximize : qe_minimize;
    qe_result *result = NULL;
    run_check(&run, optimise(run.context, problem, argument(arguments, "params"), &result));
    run_print(&run, result);
    return QE_OK;
}

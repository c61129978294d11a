/* qelim eliminate */
#include "cli/commands/run.h"

#include <string.h>

int command_eliminate(const Arguments *arguments) {
    Run run = run_start(arguments);
    qe_problem *problem = run_slice(&run);
    run_plot_problem(&run, problem);
    const char *variables = argument(arguments, "for");
    const char *output = argument(arguments, "output");
    /* Where a person reads the answer, the input may imply the variables. */
    bool may_solve =
        variables || !output || strcmp(output, "text") == 0 || strcmp(output, "mathematica") == 0;
    qe_result *result = NULL;
    run_check(&run, may_solve ? qe_eliminate_for(run.context, problem, variables, &result)
                              : qe_eliminate(run.context, problem, &result));
    run_print(&run, result);
    return QE_OK;
}

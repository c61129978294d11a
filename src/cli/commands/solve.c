/* qelim solve */
#include "cli/commands/run.h"

#include <string.h>

/* Programs get everything, and a person what comes at a reasonable cost. A point needs no regions. */
static const char *default_detail(const Arguments *arguments) {
    const char *output = argument(arguments, "output");
    bool for_program = output && (strcmp(output, "json") == 0 || strcmp(output, "sympy") == 0);
    if (argument(arguments, "at"))
        return argument(arguments, "plot") ? "solutions" : "auto";
    if (for_program || argument(arguments, "all"))
        return "solutions";
    return argument(arguments, "plot") ? "auto" : "shortest";
}

int command_solve(const Arguments *arguments) {
    Run run = run_start(arguments);
    if (!argument(arguments, "detail"))
        run_check(&run, qe_set_option(run.context, "detail", default_detail(arguments)));
    qe_result *result = NULL;
    run_check(&run, qe_solve(run.context, run_read_problem(&run), argument(arguments, "params"),
                             argument(arguments, "unknowns"), argument(arguments, "at"), &result));
    run_print(&run, result);
    return QE_OK;
}

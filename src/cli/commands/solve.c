/* qelim solve */
#include "cli/commands/run.h"
#include "cli/console.h"

#include <stdlib.h>
#include <string.h>

/* Programs get everything, and a person what comes at a reasonable cost. A point needs no regions. */
static const char *default_detail(const Arguments *arguments, const char *point) {
    const char *output = argument(arguments, "output");
    bool for_program = output && (strcmp(output, "json") == 0 || strcmp(output, "sympy") == 0);
    if (point)
        return argument(arguments, "plot") ? "solutions" : "auto";
    if (for_program || argument(arguments, "all"))
        return "solutions";
    return argument(arguments, "plot") ? "auto" : "shortest";
}

/* Whether a list such as "a=1, b=2" gives a value to the first `length` bytes of `name`. */
static bool is_given(const char *values, const char *name, size_t length) {
    for (const char *item = values; item; item = strchr(item, ',')) {
        item += strspn(item, ", ");
        if (strncmp(item, name, length) == 0 && item[length + strspn(item + length, " ")] == '=')
            return true;
    }
    return false;
}

/* The parameters that have no value, or NULL if there are none. */
static const char *left_free(const char *parameters, const char *values) {
    static char *left;
    for (const char *name = parameters; *(name += strspn(name, ", "));) {
        size_t size = strcspn(name, ","), length = size;
        while (name[length - 1] == ' ')
            length--;
        if (!is_given(values, name, length)) {
            char *before = left;
            left = format("%s%s%.*s", before ? before : "", before ? "," : "", (int)length, name);
            free(before);
        }
        name += size;
    }
    return left;
}

int command_solve(const Arguments *arguments) {
    Run run = run_start(arguments);
    const char *parameters = argument(arguments, "params"), *point = argument(arguments, "at");
    /* For a picture, values for only some of the parameters make a slice. */
    const char *axes =
        parameters && point && argument(arguments, "plot") ? left_free(parameters, point) : NULL;
    if (axes) {
        parameters = axes;
        point = NULL;
    }
    if (!argument(arguments, "detail"))
        run_check(&run, qe_set_option(run.context, "detail", default_detail(arguments, point)));
    qe_result *result = NULL;
    run_check(&run, qe_solve(run.context, axes ? run_slice(&run) : run_read_problem(&run), parameters,
                             argument(arguments, "unknowns"), point, &result));
    run_print(&run, result);
    return QE_OK;
}

/* Pictures of results. */
#include "io/plot/plot.h"

#include "api/context/reporting.h"
#include "io/lists.h"
#include "tasks/cells/list_cells.h"

#include <math.h>
#include <string.h>

typedef struct {
    qe_context *context;
    const qe_result *result;
    const char *window;
    const char *svg;
} Plotting;

static double read_end(Store *store, const Plotting *plotting, const char *equation, Var *var) {
    Assignment end = read_assignment(store, &plotting->result->problem, equation, "the window",
                                     &plotting->context->diagnostics);
    Point *point = point_new(store);
    point_push_algebraic(point, end.value);
    double value = real_approximate(point, point_coordinate(point, 0));
    point_free(point);
    *var = end.var;
    return value;
}

static Extent read_extent(Store *store, const Plotting *plotting, const char *item) {
    const char *equals = strchr(item, '='), *colon = strchr(item, ':');
    if (!equals || !colon || colon < equals)
        store_fail(store, STATUS_BAD_INPUT, "a window is written as a=0:1,b=-2:2, not with '%s'", item);
    Extent extent;
    const char *low = store_printf(store, "%.*s", (int)(colon - item), item);
    const char *high = store_printf(store, "%.*s=%s", (int)(equals - item), item, colon + 1);
    extent.span.low = read_end(store, plotting, low, &extent.var);
    extent.span.high = read_end(store, plotting, high, &extent.var);
    double size = fmax(fabs(extent.span.low), fabs(extent.span.high));
    if (!(extent.span.high - extent.span.low > 1e-9 * size && size > 1e-100 && size < 1e100))
        store_fail(store, STATUS_BAD_INPUT, "the window's range '%s' is empty, too narrow or too wide", item);
    return extent;
}

/* Unless the user gave an order, the axes stand in that of their names. */
static CellList cells_of_answer(Store *store, const qe_result *result) {
    const Problem *asked = &result->problem;
    Problem set = {.formula = result->answer.formula, .free = asked->free};
    if (asked->assumption)
        set.formula = formula_and(store, set.formula, asked->assumption);
    if (set.free.len > 2)
        set.free = (VarVec){(Var *)set.formula->vars, set.formula->var_count, set.formula->var_count};
    plot_check_dimension(store, set.free.len, "free variables");
    vec_each (var, &asked->order)
        if (vars_find(&set.free, *var) >= 0)
            vec_push(store, &set.order, *var);
    Var first = set.free.at[0], last = set.free.at[set.free.len - 1];
    bool sorted = strcmp(store_var_name(store, first), store_var_name(store, last)) <= 0;
    vars_add(store, &set.order, sorted ? first : last);
    vars_add(store, &set.order, sorted ? last : first);
    return strategy_cells(store, &set);
}

static void draw(Store *store, void *data) {
    Plotting *plotting = data;
    const qe_result *result = plotting->result;
    store->job->phase = "drawing the picture";
    Window window = {0};
    ItemVec items = list_items(store, plotting->window ? plotting->window : "");
    vec_each (item, &items)
        vec_push(store, &window, read_extent(store, plotting, *item));
    if (result->solved) {
        plotting->svg = plot_solutions(store, &result->solved->solutions, &window);
    } else if (result->cells) {
        plotting->svg = plot_cells(store, result->cells, &window);
    } else if (result->is_decision) {
        store_fail(store, STATUS_BAD_INPUT, "a decision has no picture");
    } else {
        CellList cells = cells_of_answer(store, result);
        plotting->svg = plot_set(store, &cells, &window);
    }
}

qe_status qe_plot(qe_context *context, qe_result *result, const char *window, const char **svg) {
    set_output(svg, NULL);
    if (!context || !result || !svg)
        return context_refuse_null(context);
    Plotting plotting = {context, result, window, NULL};
    qe_status status = context_run(context, result->store, draw, &plotting);
    *svg = plotting.svg;
    return status;
}

/* Pictures of results and of problems. */
#include "io/plot/plot.h"

#include "api/context/reporting.h"
#include "io/lists.h"
#include "tasks/cells/list_cells.h"
#include "tasks/picture/cells.h"
#include "tasks/stages.h"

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
    *var = end.var;
    return approximate_number(store, end.value);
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

static Window read_window(Store *store, const Plotting *plotting) {
    Window window = {0};
    ItemVec items = list_items(store, plotting->window ? plotting->window : "");
    vec_each (item, &items)
        vec_push(store, &window, read_extent(store, plotting, *item));
    return window;
}

static const char *signs_heading(Store *store, const PolyVec *polynomials) {
    enum { LONGEST = 40 };
    const char *names = "";
    vec_each (p, polynomials)
        names = store_printf(store, "%s%s%s", names, *names ? ", " : "", poly_text(store, *p));
    return strlen(names) > LONGEST ? "the polynomials have" : store_printf(store, "for %s", names);
}

static Legend legend_of(Store *store, const qe_result *result) {
    Legend legend = {.slice = result->slice ? store_printf(store, "at %s", result->slice) : NULL};
    if (result->optimised)
        legend.graph = result->optimised->objective.maximises ? "the maximum" : "the minimum";
    else if (result->cells && result->cells->polynomials.len)
        legend.heading = signs_heading(store, &result->cells->polynomials);
    else if (!result->solved)
        legend.heading =
            !result->problem.assumption ? "the formula is" : "with its assumptions, the formula is";
    return legend;
}

/* The set where `f` and the assumption hold, with its axes as its order. Unless the user gave an order, they
 * stand in that of their names. */
static Problem set_to_draw(Store *store, const Problem *asked, const Formula *f) {
    Problem set = {.formula = asked->assumption ? formula_and(store, f, asked->assumption) : f,
                   .free = asked->free};
    if (set.free.len > 2)
        set.free = formula_vars(set.formula);
    plot_check_dimension(store, set.free.len, "free variables");
    vec_each (var, &asked->order)
        if (vars_find(&set.free, *var) >= 0)
            vec_push(store, &set.order, *var);
    Var first = set.free.at[0], last = set.free.at[set.free.len - 1];
    bool sorted = strcmp(store_var_name(store, first), store_var_name(store, last)) <= 0;
    vars_add(store, &set.order, sorted ? first : last);
    vars_add(store, &set.order, sorted ? last : first);
    return set;
}

static void draw_result(Store *store, void *data) {
    Plotting *plotting = data;
    const qe_result *result = plotting->result;
    store->job->phase = "drawing the picture";
    Window window = read_window(store, plotting);
    Legend legend = legend_of(store, result);
    if (result->solved) {
        plotting->svg = plot_solutions(store, &result->solved->solutions, &window, legend);
    } else if (result->cells) {
        plotting->svg = plot_cells(store, result->cells, &window, legend);
    } else if (result->is_decision) {
        store_fail(store, STATUS_BAD_INPUT, "a decision has no picture");
    } else {
        Problem set = set_to_draw(store, &result->problem, result->answer.formula);
        CellList cells = strategy_cells(store, &set);
        plotting->svg = plot_set(store, &cells, &window, legend);
    }
}

qe_status qe_plot(qe_context *context, qe_result *result, const char *window, const char **svg) {
    set_output(svg, NULL);
    if (!context || !result || !svg)
        return context_refuse_null(context);
    Plotting plotting = {context, result, window, NULL};
    qe_status status = context_run(context, result->store, draw_result, &plotting);
    *svg = plotting.svg;
    return status;
}

static const char *draw_set(Store *store, const Plotting *plotting, const Problem *set,
                            const Window *window) {
    const Span *given[2];
    window_spans(store, window, &set->order, &(VarVec){0}, given);
    Portrait portrait = portray_set(store, set, given);
    if (!portrait.scanned)
        return plot_set(store, &portrait.cells, window, legend_of(store, plotting->result));
    context_tell(
        plotting->context, QE_NOTE,
        portrait.scan.coarse
            ? "note: the picture was drawn along few lines; it is coarse, and small parts may be missing"
            : "note: the picture was drawn line by line; isolated points and specks may be missing");
    return plot_scan(store, &portrait.scan, legend_of(store, plotting->result));
}

static void draw_problem(const qe_context *context, const Problem *problem, qe_result *result,
                         const void *data) {
    Plotting *plotting = *(Plotting *const *)data;
    Store *store = result->store;
    plotting->result = result;
    Window window = read_window(store, plotting);
    Detour detour = store_begin_detour(store);
    plain_assumption(store, problem);
    /* Variables beyond two may yet drop out of the answer. */
    const Formula *f = problem->formula;
    if (formula_and(store, f, problem->assumption ? problem->assumption : f)->var_count > 2) {
        context_tell(context, QE_NOTE,
                     "note: more than two variables are free, so the picture waits for the answer");
        f = plain_answer(store, problem);
    }
    Problem set = set_to_draw(store, problem, f);
    plotting->svg = draw_set(store, plotting, &set, &window);
    store_end_detour(store, &detour);
}

static void keep_picture(Store *store, void *data) {
    Plotting *plotting = data;
    plotting->svg = store_printf(store, "%s", plotting->svg);
}

qe_status qe_plot_problem(qe_context *context, qe_problem *problem, const char *window, const char **svg) {
    set_output(svg, NULL);
    if (!svg)
        return context_refuse_null(context);
    Plotting *plotting = &(Plotting){context, NULL, window, NULL};
    qe_result *scratch = NULL;
    qe_status status = result_compute(context, problem, draw_problem, (const void *)&plotting, &scratch);
    if (status == QE_OK)
        status = context_run_unlimited(context, problem->store, keep_picture, plotting);
    if (status == QE_OK)
        *svg = plotting->svg;
    qe_result_free(scratch);
    return status;
}

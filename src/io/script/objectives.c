#include "io/script/objectives.h"

#include "common/logic/walk.h"
#include "io/script/queries.h"
#include "io/write.h"

typedef struct {
    const ScriptHost *host;
    Problem problem;
    Objective objective;
    Optimum optimum;
} Optimising;

static void optimise(Store *child, void *data) {
    Optimising *optimising = data;
    Problem problem = problem_import(child, &optimising->problem);
    Objective objective = optimising->objective;
    objective.graph = formula_import(child, objective.graph, NULL);
    optimising->optimum = optimising->host->optimise(child, &problem, &objective);
}

static void collect_optimum(Store *store, void *data) {
    Optimising *optimising = data;
    optimising->optimum = optimum_import(store, &optimising->optimum);
}

static const char *optimum_text(Store *store, const Optimum *optimum, bool maximises) {
    if (!optimum_is_finite(optimum->status))
        return maximises ? "oo" : "(* (- 1) oo)";
    const char *value = write_algebraic(writer_new(store, FORMAT_SMTLIB, 0), optimum->value);
    if (optimum->status == OPTIMUM_ATTAINED)
        return value;
    return store_printf(store, "(+ %s %s)", value, maximises ? "(* (- 1) epsilon)" : "epsilon");
}

/* Removes the values of division by zero from `*f`. False if they matter anywhere within `where`. */
static bool settle_divisions(Solver *solver, const Formula **f, const Formula *where) {
    Store *store = solver->reader.store;
    const Formula *stronger = divisions_ignored(store, &solver->reader.divisions, *f, false);
    *f = divisions_ignored(store, &solver->reader.divisions, *f, true);
    const Formula *gap = formula_and(store, where, formula_and(store, *f, formula_not(store, stronger)));
    VarVec unknowns = {(Var *)gap->vars, gap->var_count, gap->var_count};
    return stronger == *f || !solver_decide(solver, gap, &unknowns, NULL);
}

void solver_optimise(Solver *solver) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    Optimising next = {
        &solver->host, {smt_closed(reader, smt_asserted(reader)), .free = smt_constants(reader)}, {0}, {0}};
    bool is_exact = settle_divisions(solver, &next.problem.formula, formula_bool(store, true));
    Text text = {0};
    vec_each (stated, &reader->objectives) {
        const char *value = "(interval (* (- 1) oo) oo)";
        if (next.optimum.status == OPTIMUM_ATTAINED) {
            next.objective = smt_objective(reader, stated);
            if (!is_exact || !settle_divisions(solver, &next.objective.graph, next.problem.formula)) {
                solver_give_up(solver, "an optimum may depend on the values of division by zero");
                return;
            }
            run_apart(store, optimise, collect_optimum, &next);
            value = optimum_text(store, &next.optimum, stated->maximises);
        }
        text_add(store, &text, store_printf(store, "\n (%s %s)", stated->text, value));
        if (next.optimum.status != OPTIMUM_ATTAINED)
            continue;
        const Formula *is_optimal = formula_is_number(store, next.objective.value, next.optimum.value);
        is_optimal = formula_quantify(store, FORMULA_EXISTS, next.objective.value,
                                      formula_and(store, next.objective.graph, is_optimal));
        next.problem.formula = formula_and(store, next.problem.formula, is_optimal);
        vec_free(store, &solver->model);
        solver->model = next.optimum.at;
        vec_sort(&solver->model, compare_assignments);
        solver->witness = NULL;
        solver->divides_to_zero = true;
        solver->satisfied = solver->checked;
    }
    solver->objectives = text.at;
}

const char *solver_objectives(Solver *solver) {
    SmtReader *reader = &solver->reader;
    if (solver->verdict != VERDICT_SAT)
        source_error(reader->source, reader->builder.place,
                     "there are no optima: that needs a check-sat that says sat");
    return store_printf(reader->store, "(objectives%s\n)", reader->objectives.len ? solver->objectives : "");
}

#include "io/script/objectives.h"

#include "common/logic/walk.h"
#include "io/script/moves.h"
#include "io/script/queries.h"
#include "io/write.h"

#include <assert.h>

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
static bool settle_divisions(ScriptSolver *solver, const Formula **f, const Formula *where) {
    Store *store = solver->reader.store;
    const Formula *stronger = divisions_ignored(store, &solver->reader.divisions, *f, false);
    *f = divisions_ignored(store, &solver->reader.divisions, *f, true);
    const Formula *gap = formula_and(store, where, formula_and(store, *f, formula_not(store, stronger)));
    VarVec unknowns = {(Var *)gap->vars, gap->var_count, gap->var_count};
    return stronger == *f || !solver_decide(solver, gap, &unknowns, NULL);
}

/* The conjuncts of the assertions, and of the optima that later objectives must keep. */
typedef struct {
    ScriptSolver *solver;
    Occurrences conjuncts;
    Map placed; /* the variables whose values in the model are those of an optimum */
} Feasible;

/* The conjuncts that a chain of shared variables ties to the objective. No others bear on its optimum. */
static Problem part_around(Feasible *feasible, const Objective *objective) {
    Store *store = feasible->solver->reader.store;
    VarVec vars = {0};
    FormulaVec reached = {0};
    Map seen = {0};
    map_put(store, &seen, objective->value, false, objective);
    int next = 0;
    for (const Formula *f = objective->graph; f; f = next < reached.len ? reached.at[next++] : NULL) {
        for (int i = 0; i < f->var_count; i++) {
            if (map_get(&seen, f->vars[i], false))
                continue;
            map_put(store, &seen, f->vars[i], false, f);
            vec_push(store, &vars, f->vars[i]);
            vec_each (place, occurrences_of(&feasible->conjuncts, f->vars[i]))
                if (!map_get(&seen, *place, true)) {
                    map_put(store, &seen, *place, true, f);
                    assert(feasible->conjuncts.formulas.at);
                    vec_push(store, &reached, feasible->conjuncts.formulas.at[*place]);
                }
        }
    }
    map_free(store, &seen);
    return (Problem){formula_join_vec(store, FORMULA_AND, &reached), .free = vars};
}

static void place_optimum(Feasible *feasible, Optimising *found) {
    ScriptSolver *solver = feasible->solver;
    if (!feasible->placed.len) {
        solver->satisfied = 0;
        vec_free(solver->reader.store, &solver->model);
    }
    vec_sort(&found->optimum.at, compare_assignments);
    model_take(solver, &found->problem.free, &found->optimum.at);
    vec_each (var, &found->problem.free)
        map_put(solver->reader.store, &feasible->placed, *var, 0, feasible);
}

/* Gives values to the variables that no optimum has placed. They share no conjunct with the others. */
static void complete_model(Feasible *feasible) {
    ScriptSolver *solver = feasible->solver;
    Store *store = solver->reader.store;
    FormulaVec rest = {0};
    vec_each (f, &feasible->conjuncts.formulas)
        if ((*f)->var_count && !map_get(&feasible->placed, (*f)->vars[0], 0))
            vec_push(store, &rest, *f);
    const Formula *f = formula_join_vec(store, FORMULA_AND, &rest);
    VarVec unknowns = {(Var *)f->vars, f->var_count, f->var_count};
    Model values = {0};
    if (!solver_decide_aside(solver, f, &unknowns, &values))
        store_fail(store, STATUS_INTERNAL, "a satisfiable formula has no model");
    model_take(solver, &unknowns, &values);
    vec_free(store, &values);
    solver->witness = NULL;
    solver->divides_to_zero = true;
    solver->satisfied = solver->checked;
}

typedef struct {
    ScriptSolver *solver;
    const Optimising *found;
    const Formula *is_optimal;
    bool is_constant;
} Constancy;

static void test_constancy(Store *store, void *data) {
    Constancy *test = data;
    const Optimising *found = test->found;
    const Formula *f = formula_and(store, found->objective.graph, formula_not(store, test->is_optimal));
    f = formula_and(store, found->problem.formula, f);
    VarVec unknowns = {(Var *)f->vars, f->var_count, f->var_count};
    test->is_constant = !solver_decide_aside(test->solver, f, &unknowns, NULL);
}

/* An objective that is constant by now adds nothing. Finding that out may take as long as its optimum did. */
static void keep_optimal(Feasible *feasible, const Optimising *found, Ticks ticks) {
    Store *store = feasible->solver->reader.store;
    const Objective *objective = &found->objective;
    Constancy test = {feasible->solver, found,
                      formula_is_number(store, objective->value, found->optimum.value), false};
    store_try(store, TICKS_PER_MS + ticks, test_constancy, &test);
    if (!test.is_constant)
        occurrences_push(store, &feasible->conjuncts,
                         formula_quantify(store, FORMULA_EXISTS, objective->value,
                                          formula_and(store, objective->graph, test.is_optimal)));
}

/* A line for each objective; NULL if an optimum may depend on the values of division by zero. */
static const char *optima_text(Feasible *feasible, Priority priority) {
    ScriptSolver *solver = feasible->solver;
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    Optimising next = {.host = &solver->host};
    Text text = {0};
    vec_each (stated, &reader->objectives) {
        if (priority == PRIORITY_LEX && next.optimum.status != OPTIMUM_ATTAINED) {
            text_add(store, &text, store_printf(store, "\n (%s (interval (* (- 1) oo) oo))", stated->text));
            continue;
        }
        next.objective = smt_objective(reader, stated);
        next.problem = part_around(feasible, &next.objective);
        if (!settle_divisions(solver, &next.objective.graph, next.problem.formula))
            return NULL;
        Ticks before = store->ticks;
        run_apart(store, optimise, collect_optimum, &next);
        text_add(store, &text,
                 store_printf(store, "\n (%s %s)", stated->text,
                              optimum_text(store, &next.optimum, stated->maximises)));
        if (next.optimum.status == OPTIMUM_ATTAINED &&
            (priority == PRIORITY_LEX || stated == reader->objectives.at))
            place_optimum(feasible, &next);
        if (next.optimum.status == OPTIMUM_ATTAINED && priority == PRIORITY_LEX &&
            stated + 1 < reader->objectives.at + reader->objectives.len)
            keep_optimal(feasible, &next, store->ticks - before);
        vec_free(store, &next.problem.free);
    }
    return text.at;
}

void solver_optimise(ScriptSolver *solver, Priority priority) {
    SmtReader *reader = &solver->reader;
    Store *store = reader->store;
    if (priority == PRIORITY_OTHER && reader->objectives.len > 1) {
        solver_give_up(solver, "of the values of :opt.priority, only lex and box are supported");
        return;
    }
    const Formula *asserted = smt_closed(reader, smt_asserted(reader));
    bool is_exact = settle_divisions(solver, &asserted, formula_bool(store, true));
    Feasible feasible = {.solver = solver};
    FormulaVec conjuncts = formula_operands(store, asserted, FORMULA_AND);
    vec_each (conjunct, &conjuncts)
        occurrences_push(store, &feasible.conjuncts, *conjunct);
    vec_free(store, &conjuncts);
    solver->objectives = is_exact ? optima_text(&feasible, priority) : NULL;
    if (!solver->objectives)
        solver_give_up(solver, "an optimum may depend on the values of division by zero");
    else if (feasible.placed.len)
        complete_model(&feasible);
    map_free(store, &feasible.placed);
    occurrences_free(store, &feasible.conjuncts);
}

const char *solver_objectives(ScriptSolver *solver) {
    SmtReader *reader = &solver->reader;
    if (solver->verdict != VERDICT_SAT)
        source_error(reader->source, reader->builder.place,
                     "there are no optima: that needs a check-sat that says sat");
    return store_printf(reader->store, "(objectives%s\n)", reader->objectives.len ? solver->objectives : "");
}

/* Three routes compete: the search, a covering's own sample, and substitution along one satisfiable branch.
 * On the way back, each eliminated variable is found by isolating roots at the values of the others, so no
 * infinitesimal or infinity is left. */
#include "strategy/find_values.h"

#include "cad/local/cover.h"
#include "common/base/race.h"
#include "common/logic/normal.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "search/search.h"
#include "strategy/branching.h"
#include "strategy/by_cad.h"

/* A model as it grows. */
typedef struct {
    Model list;
    Algebraic *of; /* by variable; one that has no value yet has no polynomial */
} Values;

static Values *values_new(Store *store) {
    Values *values = store_array(store, Values, 1);
    values->of = store_array(store, Algebraic, store->names.len);
    return values;
}

static void assign(Store *store, Values *values, Var var, Algebraic value) {
    vec_push(store, &values->list, (Assignment){var, value});
    values->of[var] = value;
}

/* Gives values to the variables of the quantifier-free `f` that have none. */
static void extend(Store *store, const Formula *f, OrderHeuristic heuristic, Values *values) {
    fmpq *rational = fmpq_in(store);
    LevelVec levels = {0};
    vec_each (known, &values->list)
        if (algebraic_to_rational(rational, known->value))
            f = formula_assign(store, f, known->var, rational);
    store_release(store, rational);
    Point *point = point_new(store);
    vec_each (known, &values->list)
        if (formula_has_var(f, known->var)) {
            vec_push(store, &levels, (Level){.var = known->var, .kind = LEVEL_FREE});
            point_push_algebraic(point, known->value);
        }
    int given = levels.len;
    for (int i = 0; i < f->var_count; i++)
        if (!values->of[f->vars[i]].poly)
            vec_push(store, &levels, (Level){.var = f->vars[i], .kind = LEVEL_EXISTS});
    if (levels.len > given)
        order_levels(store, levels.at + given, levels.len - given, f, heuristic, NULL);
    Prenex prenex = prenex_new(store, levels.at, levels.len, f, NULL);
    if (!cover_extend(store, prenex.matrix, levels.len, point))
        store_fail(store, STATUS_INTERNAL, "found no values for a formula that was decided to be true");
    for (int k = given; k < levels.len; k++)
        assign(store, values, levels.at[k].var, real_algebraic(point, point_coordinate(point, k)));
    point_free(point);
    vec_free(store, &prenex.levels);
    vec_free(store, &levels);
}

static void fill_with_zeros(Store *store, const Var *vars, int count, Var except, Values *values) {
    for (int i = 0; i < count; i++)
        if (vars[i] != except && !values->of[vars[i]].poly)
            assign(store, values, vars[i], (Algebraic){poly_var(store, 0), 1});
}

static const Formula *satisfiable_case(Store *store, const Formula *f) {
    if (f->kind != FORMULA_OR)
        return f;
    int i = 0;
    while (i < f->len - 1 && !is_satisfiable(store, f->at[i]))
        i++;
    return f->at[i];
}

static void descend(const Goal *goal, const Formula *f, Values *values) {
    Store *store = goal->store;
    f = satisfiable_case(store, simplify(store, f));
    VarVec vars = formula_vars(f);
    Goal own = subgoal(goal, &vars, f);
    Var x = NO_VAR;
    EliminationSet *set = f->var_count > 1 ? choose_substitution(&own, (Licence){2, false}, &x) : NULL;
    if (set) {
        int last = vs_summary(set).test_points - 1;
        const Formula *branch = vs_branch(set, 0);
        for (int i = 1; i <= last && !is_satisfiable(store, branch); i++)
            branch = vs_branch(set, i);
        vs_free(set);
        descend(goal, branch, values);
        fill_with_zeros(store, f->vars, f->var_count, x, values);
        if (formula_has_var(branch, x))
            fill_with_zeros(store, &x, 1, NO_VAR, values);
    }
    extend(store, f, ORDER_BY_PROJECTION, values);
}

typedef struct {
    const Formula *formula;
    Values *values;
} Quest;

static const void *run_route(Store *store, int index, const void *data) {
    const Formula *f = formula_import(store, ((const Quest *)data)->formula, NULL);
    Values *values = values_new(store);
    Goal goal = goal_new(store, &DEFAULT_OPTIONS);
    if (index == ORDER_HEURISTICS + 1) {
        Search *search = search_new(store, PIN_FREQUENT, NULL);
        search_assert(search, f);
        if (search_solve(search, NULL, TICKS_UNLIMITED) == VERDICT_SAT)
            values->list = valuation_model(search_values(search), &(VarVec){(Var *)f->vars, f->var_count, 0});
        else
            return NULL;
    } else if (index == 1)
        descend(&goal, f, values);
    else
        extend(store, f, (OrderHeuristic)(index ? index - 1 : 0), values);
    return &values->list;
}

static void collect(Store *store, int index, const void *result, void *data) {
    (void)index;
    vec_each (found, (const Model *)result)
        assign(store, ((Quest *)data)->values, found->var,
               (Algebraic){poly_import(store, found->value.poly, NULL), found->value.index});
}

/* Frees the values. Those that are missing do not matter. */
static Model listed_values(Store *store, const VarVec *vars, Values *values) {
    fill_with_zeros(store, vars->at, vars->len, NO_VAR, values);
    Model model = {0};
    vec_each (var, vars)
        vec_push(store, &model, (Assignment){*var, values->of[*var]});
    vec_free(store, &values->list);
    store_release(store, values->of);
    store_release(store, values);
    return model;
}

Model find_model(Store *store, const VarVec *vars, const Formula *f) {
    Detour detour = store_begin_detour(store);
    Quest quest = {.formula = eliminated(store, &DEFAULT_OPTIONS, f)};
    quest.values = values_new(store);
    Race race = {ORDER_HEURISTICS + 2, {1, 3}, run_route, .collect = collect, .data = &quest};
    race.share[race.count - 1] = quest.formula->var_count > 8 ? 4 : 1;
    if (race_run(store, &race) < 0)
        store_too_large(store, "every method passed a limit on the size of polynomials");
    store_end_detour(store, &detour);
    return listed_values(store, vars, quest.values);
}

bool find_model_if_any(const Goal *goal, const VarVec *vars, const Formula *f, Model *model) {
    Store *store = goal->store;
    Model found = {0};
    Goal own = subgoal(goal, vars, f);
    own.point = model ? &found : NULL;
    const Formula *truth = goal_answer(&own);
    if (found.len) {
        Values *values = values_new(store);
        vec_each (own, &found)
            assign(store, values, own->var, own->value);
        *model = listed_values(store, vars, values);
    } else if (model && truth->kind == FORMULA_TRUE) {
        *model = find_model(store, vars, f);
    }
    vec_free(store, &found);
    return truth->kind == FORMULA_TRUE;
}

bool find_point(Store *store, const Formula *f, Model *model) {
    Detour detour = store_begin_detour(store);
    Goal goal = goal_new(store, &DEFAULT_OPTIONS);
    VarVec vars = formula_vars(f);
    bool found = find_model_if_any(&goal, &vars, formula_without_roots(store, f), model);
    goal_free(&goal);
    store_end_detour(store, &detour);
    return found;
}

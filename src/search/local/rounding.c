#include "search/local/rounding.h"

#include "cad/project/prenex.h"
#include "common/logic/walk.h"
#include "search/search.h"

#include <math.h>

static const Ticks LINEAR_BUDGET = 20 * TICKS_PER_MS;

typedef struct {
    const Penalty *penalty;
    const double *point;
    const Formula *formula;
    VarVec vars;
    VarSet places;
    Valuation *values;
    Model *model;
    bool found;
} Rounding;

/* The first convergent of the continued fraction that is within the tolerance. */
static void round_number(fmpq_t out, double x, double tolerance) {
    double above[2] = {1, floor(x)};
    double below[2] = {0, 1};
    for (double rest = x - floor(x);
         fabs(x - above[1] / below[1]) > tolerance * fmax(1, fabs(x)) && below[1] < 1e14;) {
        double quotient = floor(1 / rest);
        rest = 1 / rest - quotient;
        const double next[] = {quotient * above[1] + above[0], quotient * below[1] + below[0]};
        if (!(next[1] < 1e15))
            break;
        above[0] = above[1];
        below[0] = below[1];
        above[1] = next[0];
        below[1] = next[1];
    }
    fmpz_set_d(fmpq_numref(out), above[1]);
    fmpz_set_d(fmpq_denref(out), below[1]);
    fmpq_canonicalise(out);
}

static void round_all(const Rounding *r, double tolerance) {
    spend(r->values->store, 300 * (Ticks)r->vars.len);
    for (int i = 0; i < r->vars.len; i++) {
        round_number(r->values->term, r->point[i], tolerance);
        valuation_set(r->values, r->vars.at[i], r->values->term);
    }
}

/* Fixes enough variables to make the rest linear, and solves that. */
static void solve_linear_rest(Store *store, void *data) {
    Rounding *r = data;
    bool *is_fixed = store_array(store, bool, r->vars.len);
    const Penalty *penalty = r->penalty;
    vec_each (term, &penalty->terms) {
        bool has_unknown = false;
        for (int k = 0; k < term->len; k++) {
            Power power = penalty->powers.at[term->first + k];
            is_fixed[power.var] |= power.exponent > 1 || has_unknown;
            has_unknown |= !is_fixed[power.var];
        }
    }
    VarVec fixed = {0};
    for (int i = 0; i < r->vars.len; i++)
        if (is_fixed[i])
            vec_push(store, &fixed, r->vars.at[i]);
    const Formula *rest = valuation_apply(r->values, r->formula, &fixed);
    Search *search = search_new(store, PIN_FREQUENT, NULL);
    search_assert(search, rest);
    if (search_solve(search, NULL, LINEAR_BUDGET) == VERDICT_SAT) {
        for (int i = 0; i < rest->var_count; i++)
            valuation_set(r->values, rest->vars[i], valuation_of(search_values(search), rest->vars[i]));
        r->found = valuation_satisfies(r->values, r->formula);
    }
    if (r->found)
        *r->model = valuation_model(r->values, &r->vars);
    search_free(search);
    vec_free(store, &fixed);
    store_release(store, is_fixed);
}

typedef struct {
    const PenaltyNode *equation;
    int coordinate;
} Dependency;

typedef VEC(Dependency) DependencyVec;

/* Gives equations a variable each that the remaining ones lack. They can then be solved from the last to the
 * first. */
static DependencyVec find_dependencies(Store *store, const Rounding *r) {
    DependencyVec open = {0};
    DependencyVec found = {0};
    int *uses = store_array(store, int, r->vars.len);
    vec_each (node, &r->penalty->nodes)
        if (node->weight > 0 && node->formula->relation == REL_EQ) {
            vec_push(store, &open, (Dependency){node, -1});
            for (int i = 0; i < node->formula->var_count; i++)
                uses[var_set_find(&r->places, node->formula->vars[i])]++;
        }
    for (int before = -1; found.len > before;) {
        before = found.len;
        vec_each (own, &open) {
            const Formula *f = own->equation->formula;
            double steepest = 1e-6;
            for (int i = own->coordinate < 0 ? f->var_count : 0; i-- > 0;) {
                int coordinate = var_set_find(&r->places, f->vars[i]);
                double slope = uses[coordinate] == 1
                                   ? fabs(penalty_slope(r->penalty, own->equation, r->point, coordinate))
                                   : 0;
                own->coordinate = slope > steepest ? coordinate : own->coordinate;
                steepest = fmax(slope, steepest);
            }
            for (int i = 0; steepest > 1e-6 && i < f->var_count; i++)
                uses[var_set_find(&r->places, f->vars[i])]--;
            if (steepest > 1e-6)
                vec_push(store, &found, *own);
        }
    }
    vec_free(store, &open);
    store_release(store, uses);
    return found;
}

static void push_nearest_root(Point *point, const Formula *equation, double target) {
    const Roots *roots = equation->poly && poly_main_var(equation->poly) == point_dimension(point)
                             ? point_roots(point, equation->poly)
                             : NULL;
    Real *nearest = NULL;
    for (int i = 0; roots && i < roots->len; i++)
        if (!nearest || fabs(real_approximate(point, roots->at[i]) - target) <
                            fabs(real_approximate(point, nearest) - target))
            nearest = roots->at[i];
    if (nearest)
        point_push(point, nearest);
    else
        point_push_int(point, 0);
}

/* Keeps the rounded values of the other variables, and takes the dependent ones as roots. */
static void solve_equations(Store *store, void *data) {
    Rounding *r = data;
    DependencyVec dependencies = find_dependencies(store, r);
    int count = dependencies.len;
    Level *levels = store_array(store, Level, count);
    bool *dependent = store_array(store, bool, r->vars.len);
    for (int k = 0; k < count; k++) {
        levels[k].var = r->vars.at[dependencies.at[count - 1 - k].coordinate];
        dependent[dependencies.at[k].coordinate] = true;
    }
    VarVec free = {0};
    for (int i = 0; i < r->vars.len; i++)
        if (!dependent[i])
            vec_push(store, &free, r->vars.at[i]);
    Point *point = point_new(store);
    for (int k = 0; k < count; k++) {
        const Dependency *own = &dependencies.at[count - 1 - k];
        Prenex equation =
            prenex_new(store, levels, count, valuation_apply(r->values, own->equation->formula, &free), NULL);
        push_nearest_root(point, equation.matrix, r->point[own->coordinate]);
        vec_free(store, &equation.levels);
    }
    if (count &&
        formula_holds_at(
            store,
            prenex_new(store, levels, count, valuation_apply(r->values, r->formula, &free), NULL).matrix,
            point)) {
        Model model = valuation_model(r->values, &free);
        for (int k = 0; k < count; k++)
            vec_push(store, &model,
                     (Assignment){levels[k].var, real_algebraic(point, point_coordinate(point, k))});
        *r->model = model;
        r->found = true;
    }
    point_free(point);
    vec_free(store, &free);
    vec_free(store, &dependencies);
}

bool round_to_model(const Penalty *penalty, const double *point, Model *model) {
    static const double tolerances[] = {0.2, 3e-2, 1e-3, 1e-5, 1e-8};
    Store *store = penalty->store;
    const Formula *f = penalty->nodes.at[penalty->nodes.len - 1].formula;
    for (int i = 0; i < f->var_count; i++)
        if (!(fabs(point[i]) < 1e100))
            return false;
    Rounding r = {
        penalty,       point, f, {(Var *)f->vars, f->var_count, f->var_count}, .values = valuation_new(store),
        .model = model};
    r.places = var_set_of(store, &r.vars);
    for (int i = 0; i < 5 && !r.found; i++) {
        round_all(&r, tolerances[i]);
        r.found = valuation_satisfies(r.values, f);
    }
    if (r.found)
        *model = valuation_model(r.values, &r.vars);
    for (int i = 2; i < 5 && !r.found; i += 2) {
        round_all(&r, tolerances[i]);
        store_try(store, LINEAR_BUDGET, solve_linear_rest, &r);
        if (!r.found)
            store_try(store, LINEAR_BUDGET + 20000 * (Ticks)penalty->terms.len, solve_equations, &r);
    }
    var_set_free(store, &r.places);
    valuation_free(r.values);
    return r.found;
}

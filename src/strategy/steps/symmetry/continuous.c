/* Flows that move the bound variables and fix the free ones.
 *
 * A variable that a translation moves can be 0, and one that a scaling moves can be -1, 0 or 1. Both act on
 * each variable by itself, so inner quantifiers range over the same values as before.
 *
 * Rotations exp(t A), for skew matrices A, generate a compact group. A coordinate x has a maximum on each
 * orbit, and there (A x) = 0 and (A^2 x) <= 0 for each A. */
#include "common/logic/symmetry/flows.h"
#include "common/logic/walk.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

/* The block's variable that a flow moves and that has the highest degrees, or NO_VAR. */
static Var variable_to_fix(const Goal *goal, const VarVec *moving, const PolyVec *polys, bool scaling) {
    MotionVec motions = {0};
    add_motions(goal->store, &motions, moving, scaling);
    Flows *flows = find_flows(goal->store, &motions, polys, 0);
    Var best = NO_VAR;
    int64_t most = 0;
    for (int k = 0; flows && k < goal->vars.len; k++) {
        bool moves = false;
        for (int flow = 0; flow < flows->count; flow++)
            moves |= !fmpz_is_zero(flow_weight(flows, flow, k));
        int64_t weight = 0;
        for (int i = 0; moves && i < polys->len; i++)
            weight += (int64_t)poly_degree(polys->at[i], moving->at[k]) * polys->at[i]->total_degree;
        best = weight > most ? moving->at[k] : best;
        most = FLINT_MAX(most, weight);
    }
    store_release(goal->store, flows);
    vec_free(goal->store, &motions);
    return best;
}

/* Only variables with the same degree in each polynomial are turned together. */
static bool fix_by_rotation(Store *store, Goal *goal, const PolyVec *polys) {
    MotionVec planes = {0};
    vec_each (x, &goal->vars)
        for (const Var *y = goal->vars.at; y < x && planes.len < MOST_PLANES; y++) {
            int i = 0;
            while (i < polys->len && poly_degree(polys->at[i], *x) == poly_degree(polys->at[i], *y))
                i++;
            spend(store, 10 + 10 * (Ticks)i);
            if (i == polys->len)
                vec_push(store, &planes, (Motion){*y, *x, true});
        }
    Flows *flows = find_flows(store, &planes, polys, 0);
    int k = 0;
    while (flows && fmpz_is_zero(flow_weight(flows, 0, k)))
        k++;
    if (flows)
        explain(store, "%s: made greatest by a rotation symmetry", store_var_name(store, planes.at[k].var));
    for (int flow = 0; flows && flow < flows->count; flow++) {
        const Poly *speed = flow_change(store, flows, flow, poly_var(store, planes.at[k].var));
        const Formula *parts[] = {goal->formula, formula_atom(store, speed, REL_EQ),
                                  formula_atom(store, flow_change(store, flows, flow, speed), REL_LE)};
        goal->formula = formula_join(store, FORMULA_AND, parts, 3);
    }
    bool found = flows;
    store_release(store, flows);
    vec_free(store, &planes);
    return found;
}

static bool reduce_symmetry(Goal *goal) {
    Store *store = goal->store;
    const Formula *f = goal->formula;
    if (goal->vars.len > MOST_SYMMETRIC_VARS || (goal->vars.len < 2 && !f->quantified))
        return false;
    PolyVec polys = {0};
    formula_collect_factors(store, f, &polys);
    polys_sort(&polys);
    VarVec moving = vars_copy(store, &goal->vars);
    vec_each (p, &polys)
        for (int i = 0; i < (*p)->var_count; i++)
            if (!formula_has_var(f, (*p)->vars[i]))
                vars_add(store, &moving, (*p)->vars[i]);
    Var shifted = variable_to_fix(goal, &moving, &polys, false);
    Var x = shifted != NO_VAR ? shifted : variable_to_fix(goal, &moving, &polys, true);
    vec_free(store, &moving);
    bool rotated = x == NO_VAR && !f->quantified && !f->extended && fix_by_rotation(store, goal, &polys);
    vec_free(store, &polys);
    if (x == NO_VAR)
        return rotated;
    explain(store, "%s: fixed by a %s symmetry", store_var_name(store, x),
            x == shifted ? "translation" : "scaling");
    FormulaVec cases = {0};
    for (int value = x == shifted ? 0 : -1; value <= (x != shifted); value++)
        vec_push(store, &cases, formula_substitute(store, f, x, poly_int(store, value), poly_int(store, 1)));
    goal->formula = formula_join_vec(store, FORMULA_OR, &cases);
    return true;
}

const StepKind CONTINUOUS_SYMMETRY = {AT_REDUCTION, .reduce = reduce_symmetry};

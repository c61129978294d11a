/* Elimination by walls: a formula is fitted to the open regions between the critical values, and the walls
 * themselves are settled afterwards. All but the last step is done in levels, with the free variables first.
 */
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "count/walls/limit.h"
#include "count/walls/open_answer.h"
#include "strategy/find_values.h"
#include "strategy/step.h"
#include "strategy/tuning.h"

static bool wants_generic(const Goal *goal, const Formula *whole) {
    for (int i = 0; i < whole->var_count; i++)
        if (!goal->generic || vars_find(goal->generic, whole->vars[i]) < 0)
            return false;
    return true;
}

/* REL_EQ if the set is closed by its atoms, REL_NE if it is open by those with a free variable; else
 * REL_NEVER. */
static Relation closedness(const Goal *goal) {
    FormulaVec atoms = {0};
    formula_collect_atoms(goal->store, goal->formula, &atoms);
    bool closed = true, open = true;
    vec_each (atom, &atoms) {
        bool is_free = false;
        for (int i = 0; i < (*atom)->var_count; i++)
            is_free |= vars_find(&goal->vars, (*atom)->vars[i]) < 0;
        Relation relation = (*atom)->relation;
        closed &= relation & REL_EQ && !(is_free && relation == REL_EQ);
        open &= !is_free || relation == REL_LT || relation == REL_GT;
    }
    vec_free(goal->store, &atoms);
    return closed ? REL_EQ : open ? REL_NE : REL_NEVER;
}

/* The variant is 1 for a generic answer. */
static bool prepare(Contest *contest, Entrant *entrant) {
    const Goal *goal = contest->goal;
    int free = contest->whole->var_count;
    if (goal->formula->quantified || !free || entrant->step->variant != wants_generic(goal, contest->whole))
        return false;
    return goal->options->method == METHOD_WALLS ||
           (free > 1 && free <= MOST_WALL_PARAMETERS && goal->vars.len <= MOST_WALL_UNKNOWNS &&
            goal->formula->atoms <= MOST_WALL_ATOMS && !formula_is_linear(goal->store, goal->formula) &&
            (entrant->step->variant || closedness(goal) != REL_NEVER));
}

/* The strict inequalities that are known. A small step never leaves their set. */
static const Formula *open_domain(const Goal *goal, const Formula *whole) {
    FormulaVec known = formula_operands(goal->store, facts_about(goal->facts, whole), FORMULA_AND);
    vec_each (fact, &known)
        if ((*fact)->relation != REL_LT && (*fact)->relation != REL_GT)
            *fact = formula_bool(goal->store, true);
    return formula_join_vec(goal->store, FORMULA_AND, &known);
}

/* The free levels stand in an order that suits the walls. */
static Prenex in_levels(const Goal *goal, const Formula *whole, CriticalLocus *critical) {
    Store *store = goal->store;
    LevelVec levels = {0};
    for (int i = 0; i < whole->var_count; i++)
        vec_push(store, &levels, (Level){whole->vars[i], LEVEL_FREE, 0});
    FormulaVec signs = {0};
    vec_each (wall, &critical->walls)
        vec_push(store, &signs, formula_atom(store, *wall, REL_GT));
    arrange_levels(goal, &levels, formula_join_vec(store, FORMULA_AND, &signs), ORDER_BY_PROJECTION);
    LevelVec bound = {0};
    vec_each (x, &goal->vars)
        vec_push(store, &bound, (Level){*x, LEVEL_EXISTS, 0});
    arrange_levels(goal, &bound, goal->formula, ORDER_BY_DEGREE);
    vec_each (level, &bound)
        vec_push(store, &levels, *level);
    Prenex prenex = prenex_new(store, levels.at, levels.len, goal->formula, open_domain(goal, whole));
    vec_each (wall, &critical->walls)
        *wall = poly_primitive(store, prenex_import_poly(store, &prenex, *wall));
    vec_each (thin, &critical->thin)
        *thin = prenex_new(store, levels.at, levels.len, *thin, NULL).matrix;
    return prenex;
}

/* Whether, wherever an atom of a solution is on the edge, the drift takes it strictly in or strictly out. */
static bool drifts(Store *store, const Prenex *prenex, const FormulaVec *atoms, const Drift *drift, bool in) {
    const Formula *closure = formula_and(store, prenex->assumption, formula_relaxed(store, prenex->matrix));
    vec_each (atom, atoms) {
        const Poly *p = (*atom)->poly;
        Relation wrong = ((*atom)->relation & REL_GT) ? (in ? REL_LE : REL_GE) : (in ? REL_GE : REL_LE);
        const Formula *fails = formula_and(store, formula_atom(store, p, REL_EQ),
                                           formula_atom(store, drift_derivative(store, drift, p), wrong));
        if ((*atom)->vars[0] < prenex->free_count &&
            is_satisfiable(store, formula_and(store, closure, fails)))
            return false;
    }
    return true;
}

/* Let the bound variables stay in a bounded set. If the projection is closed, and a drift takes each of its
 * points into the interior, then a point is in it exactly if it is after an infinitesimal drift; and so for
 * the complement of an open one. The drifts that are tried run along an axis, or towards a sample, which
 * suits a convex set. */
static bool find_drift(Store *store, const Prenex *prenex, const OpenAnswer *open, Drift *drift,
                       Relation kind) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, prenex->matrix, &atoms);
    Point *centre = open->samples[kind == REL_EQ];
    for (int trial = 0; kind != REL_NEVER && trial < 2 * drift->count + (centre != NULL); trial++) {
        const Poly *scale = poly_int(store, 1);
        for (Var var = 0; var < drift->count && trial == 2 * drift->count; var++)
            scale = poly_mul(store, scale,
                             poly_fmpz(store, fmpq_denref(real_rational(point_coordinate(centre, var)))));
        for (Var var = 0; var < drift->count; var++) {
            const fmpq *aim = trial == 2 * drift->count ? real_rational(point_coordinate(centre, var)) : NULL;
            const Poly *speed = poly_int(store, drift->count - 1 - trial / 2 != var ? 0 : trial % 2 ? -1 : 1);
            if (aim)
                speed =
                    poly_sub(store,
                             poly_divide(store, poly_mul(store, scale, poly_fmpz(store, fmpq_numref(aim))),
                                         poly_fmpz(store, fmpq_denref(aim))),
                             poly_mul(store, scale, poly_var(store, var)));
            drift->speeds[var] = speed;
        }
        if (drifts(store, prenex, &atoms, drift, kind == REL_EQ))
            return true;
    }
    for (Var var = 0; var < drift->count; var++)
        drift->speeds[var] = poly_int(store, 0);
    return false;
}

static const Formula *generic_answer(const Goal *goal, const Prenex *prenex, const CriticalLocus *critical,
                                     const Formula *f) {
    Store *store = goal->store;
    PolyVec excluded = {0};
    formula_collect_factors(store, f, &excluded);
    vec_each (wall, &critical->walls)
        polys_add(store, &excluded, *wall);
    vec_each (thin, &critical->thin)
        formula_collect_factors(store, *thin, &excluded);
    vec_each (p, &excluded) {
        const Poly *own = poly_primitive(store, prenex_restore_poly(store, prenex, *p));
        if (facts_signs(goal->facts, own) & REL_EQ)
            polys_add(store, goal->nonzero, own);
    }
    return prenex_restore(store, prenex, f);
}

/* `f` is right off the critical values. Each of those is a goal with more equations. */
static const Formula *with_walls_settled(const Goal *goal, const Prenex *prenex, CriticalLocus *critical,
                                         const Formula *f) {
    Store *store = goal->store;
    vec_each (wall, &critical->walls)
        vec_push(store, &critical->thin, formula_atom(store, *wall, REL_EQ));
    FormulaVec parts = {0};
    const Formula *off = formula_bool(store, true);
    vec_each (thin, &critical->thin) {
        const Formula *on = prenex_restore(store, prenex, *thin);
        vec_push(store, &parts, eliminate_block(goal, &goal->vars, formula_and(store, on, goal->formula)));
        off = formula_and(store, off, formula_not(store, on));
    }
    vec_push(store, &parts, formula_and(store, off, f));
    return formula_join_vec(store, FORMULA_OR, &parts);
}

static Finding follow(const Goal *goal, const Entrant *entrant) {
    (void)entrant;
    Store *store = goal->store;
    const Formula *whole = goal_whole(goal);
    Detour detour = store_begin_detour(store);
    CriticalLocus critical = critical_values(store, goal->formula, &goal->vars, find_point);
    Prenex prenex = in_levels(goal, whole, &critical);
    bool is_generic = wants_generic(goal, whole);
    bool must_finish = is_generic || goal->options->method == METHOD_WALLS;
    Relation kind = critical.is_bounded ? closedness(goal) : REL_NEVER;
    if (!must_finish && kind == REL_NEVER)
        store_fail(store, STATUS_DECLINED, "the bound variables may escape");
    OpenAnswer open = open_answer(store, &prenex, &critical, find_point);
    Drift drift = {prenex.free_count, store_array(store, const Poly *, prenex.free_count)};
    bool keeps_truth = !is_generic && find_drift(store, &prenex, &open, &drift, kind);
    if (!must_finish && !keeps_truth)
        store_fail(store, STATUS_DECLINED, "the walls go with neither side");
    store_end_detour(store, &detour);
    explain(store, "%s: sampled between %d walls%s", var_list(store, &goal->vars), critical.walls.len,
            keeps_truth ? ", which go with one side" : "");
    if (is_generic)
        return (Finding){.formula = generic_answer(goal, &prenex, &critical, open.formula)};
    Facts *facts = facts_new(store);
    facts_assume(facts, prenex.assumption);
    const Formula *f = prenex_restore(store, &prenex, formula_just_beyond(facts, open.formula, &drift));
    facts_free(facts);
    return (Finding){.formula = keeps_truth ? f : with_walls_settled(goal, &prenex, &critical, f)};
}

const StepKind WALLS = {AT_RACE, .prepare = prepare, .follow = follow, .method = METHOD_WALLS};

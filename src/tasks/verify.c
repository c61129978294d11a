#include "tasks/verify.h"

#include "cad/local/cover.h"
#include "cad/project/projection.h"
#include "common/base/map.h"
#include "common/logic/walk.h"
#include "strategy/by_cad.h"
#include "strategy/tuning.h"

typedef struct {
    const Formula *input, *assumption;
    Answer *answer;
    bool global;
    ProjectionKind projection;

    Prenex prenex; /* of the input, with the free variables of all three formulas */
    const Formula *renamed_answer;
    PolyVec boundaries;
    VEC(Point *) points;
    Point *point;
    bool holds;
} Check;

static _Noreturn void report_difference(Store *store, const char *where) {
    store_fail(store, STATUS_INTERNAL, "verification failed: the answer differs from the input%s", where);
}

/* Decides by one CAD that nothing satisfies `f`. */
static void prove_empty(Store *store, const Formula *f, const Check *check) {
    LevelVec levels = {0};
    const Formula *matrix = levels_of(store, f, &levels);
    order_levels(store, levels.at, levels.len, matrix, ORDER_BY_PROJECTION, NULL);
    vec_each (level, &levels)
        level->kind = level->kind == LEVEL_FREE ? LEVEL_EXISTS : level->kind;
    Prenex prenex = prenex_new(store, levels.at, levels.len, matrix, NULL);
    prenex.choices.projection = check->projection;
    if ((check->global ? cad_eliminate : cover_eliminate)(store, &prenex).cells->kind != FORMULA_FALSE)
        report_difference(store, "");
}

static void prove(Store *store, void *data) {
    const Check *check = data;
    const Formula *const sides[] = {check->input, check->answer->formula};
    for (int i = 0; i < 2; i++) {
        const Formula *one_only = formula_and(store, sides[i], formula_not(store, sides[1 - i]));
        prove_empty(store, formula_and(store, check->assumption, one_only), check);
    }
}

/* Keeps a cell's sample, and the points beside it on the boundaries of its level. */
static bool keep_point(void *data, Point *sample, bool value) {
    (void)value;
    Check *check = data;
    Store *store = point_store(sample);
    vec_push(store, &check->points, point_copy(sample));
    Point *base = point_copy(sample);
    if (point_dimension(base) > 0)
        point_pop(base);
    vec_each (p, &check->boundaries) {
        const Roots *roots = poly_main_var(*p) == point_dimension(base) ? point_roots(base, *p) : NULL;
        for (int i = 0; roots && i < roots->len; i++) {
            point_push(base, roots->at[i]);
            vec_push(store, &check->points, point_copy(base));
            point_pop(base);
        }
    }
    point_free(base);
    return check->points.len < MOST_VERIFIED_POINTS;
}

static void sample_answer(Store *store, void *data) {
    Check *check = data;
    const Formula *f = formula_and(store, check->prenex.assumption, check->renamed_answer);
    formula_collect_factors(store, f, &check->boundaries);
    cover_visit(store, f, check->prenex.free_count, keep_point, check, NULL);
}

static void evaluate_input(Store *store, void *data) {
    Check *check = data;
    check->holds = cover_holds_at(store, &check->prenex, check->point);
}

static void compare_at(Store *store, Check *check, Point *point, Ticks budget) {
    if (!formula_holds_at(store, check->prenex.assumption, point))
        return;
    check->point = point_copy(point);
    if (!store_try(store, budget, evaluate_input, check))
        return;
    point_free(check->point);
    check->answer->points_checked++;
    if (check->holds == formula_holds_at(store, check->renamed_answer, point))
        return;
    const char *where = "";
    for (int k = 0; k < check->prenex.free_count; k++)
        where = store_printf(store, "%s%s %s = %.10g", where, k ? "," : " at",
                             store_var_name(store, check->prenex.levels.at[k].var),
                             real_approximate(point, point_coordinate(point, k)));
    report_difference(store, where);
}

void verify_at_points(Store *store, const Formula *input, const Formula *assumption, Ticks budget,
                      Answer *answer) {
    Check *check = &(Check){.input = input, .assumption = assumption, .answer = answer};
    LevelVec levels = {0};
    const Formula *outside = formula_and(store, check->assumption, check->answer->formula);
    for (int i = 0; i < outside->var_count; i++)
        if (!formula_has_var(check->input, outside->vars[i]))
            vec_push(store, &levels, (Level){.var = outside->vars[i], .kind = LEVEL_FREE});
    const Formula *matrix = levels_of(store, check->input, &levels);
    order_levels(store, levels.at, levels.len, matrix, ORDER_BY_PROJECTION, NULL);
    check->prenex = prenex_new(store, levels.at, levels.len, matrix, check->assumption);
    check->renamed_answer = prenex_new(store, levels.at, levels.len, check->answer->formula, NULL).matrix;
    for (int i = 0; i < (check->prenex.free_count ? RANDOM_VERIFIED_POINTS : 0); i++)
        vec_push(store, &check->points, point_new(store));
    store_try(store, budget / 4, sample_answer, check);
    uint64_t random = 1;
    vec_each (point, &check->points) {
        while (point_dimension(*point) < check->prenex.free_count) {
            random = hash_mix(random, 1);
            point_push_int(*point, (long)(random % 7) - 3);
        }
        compare_at(store, check, *point, 2 * budget / check->points.len);
    }
    answer->verification = answer->points_checked ? VERIFIED_AT_POINTS : NOT_VERIFIED;
}

static const Formula *without_counting(Store *store, const Formula *f) {
    if (!f->extended)
        return f;
    if (f->kind >= FORMULA_AT_LEAST)
        return eliminated(store, &DEFAULT_OPTIONS, f);
    FormulaVec operands = {0};
    vec_each (operand, f)
        vec_push(store, &operands, without_counting(store, *operand));
    f = formula_rebuild(store, f, operands.at);
    vec_free(store, &operands);
    return f;
}

/* Local projection rests on McCallum's theorems, so it counts as his operator. */
static ProjectionKind unused_projection(unsigned used) {
    if (!(used & (1U << PROJECTION_AUTO | 1U << PROJECTION_MCCALLUM | LOCAL_PROJECTION)))
        return PROJECTION_MCCALLUM;
    return used & 1U << PROJECTION_LAZARD ? PROJECTION_HONG : PROJECTION_LAZARD;
}

void verify_answer(Store *store, const Formula *input, const Formula *assumption, Ticks budget,
                   Answer *answer) {
    unsigned used = store->stats.projections;
    Detour detour = store_begin_detour(store);
    Check check = {without_counting(store, input), assumption, answer, .global = true,
                   .projection = unused_projection(used)};
    bool local_unused = !(used & LOCAL_PROJECTION);
    bool proved = store_try(store, local_unused ? budget / 4 : budget, prove, &check);
    if (!proved && local_unused) {
        check.global = false;
        proved = store_try(store, budget, prove, &check);
    }
    const char *name = check.global ? projection_of(check.projection)->name : "local";
    if (proved)
        answer->verification = VERIFIED_BY_PROOF;
    else
        verify_at_points(store, check.input, assumption, budget, answer);
    store_end_detour(store, &detour);
    if (proved)
        explain(store, "verified by a CAD with %s projection", name);
}

#include "count/classify/conditions.h"

#include "cad/describe/describe.h"
#include "cad/describe/fit.h"
#include "common/logic/walk.h"
#include "count/classify/classify.h"

/* All in levels. */
typedef struct {
    Store *store;
    const Solutions *solutions;
    Prenex levels;
    PolyVec walls, boundaries;
    SignTable table; /* a sample for each region that has one */
} Fitting;

static RootOf in_levels(const Fitting *f, RootOf root) {
    return (RootOf){root.poly ? prenex_import_poly(f->store, &f->levels, root.poly) : NULL, root.index};
}

static void gather(Fitting *f) {
    Store *store = f->store;
    PolyVec polys = {0};
    vec_each (region, &f->solutions->regions) {
        Point *point = point_new(store);
        for (int k = 0; k < f->levels.free_count; k++) {
            if (region->bounds[k].lower.poly)
                polys_add(store, &polys, region->bounds[k].lower.poly);
            if (!region->outside)
                point_push_algebraic(point, region->sample[k]);
        }
        if (region->outside)
            point_free(point);
        else
            table_add_sample(&f->table, point, false);
    }
    vec_each (p, &f->solutions->excluded) {
        vec_push(store, &f->walls, prenex_import_poly(store, &f->levels, *p));
        table_add_candidate(&f->table, f->walls.at[f->walls.len - 1]);
    }
    vec_each (p, &polys)
        vec_push(store, &f->boundaries, prenex_import_poly(store, &f->levels, *p));
    polys_sort(&f->boundaries);
    vec_free(store, &polys);
}

/* The candidates have a constant sign on each cell, so a formula that fits the samples is right. NULL if the
 * cells' boundaries do not suffice. */
static const Formula *fit_count(Fitting *f, int count) {
    Sample *sample = f->table.samples.at;
    vec_each (region, &f->solutions->regions)
        if (!region->outside)
            sample++->inside = region->count == count;
    for (int inside, outside; table_find_conflict(&f->table, &inside, &outside);) {
        Point *a = f->table.samples.at[inside].point, *b = f->table.samples.at[outside].point;
        int i = 0;
        while (i < f->boundaries.len &&
               point_sign(a, f->boundaries.at[i]) == point_sign(b, f->boundaries.at[i]))
            i++;
        if (i == f->boundaries.len)
            return NULL;
        table_add_candidate(&f->table, f->boundaries.at[i]);
    }
    return fit_samples(&f->table, NULL, true, true);
}

static const Formula *beside(const Fitting *f, Var level, Relation relation, RootOf root) {
    return root.poly ? formula_root(f->store, level, relation, root.index, in_levels(f, root).poly)
                     : formula_bool(f->store, true);
}

static const Formula *describe_count(const Fitting *f, int count) {
    Store *store = f->store;
    FormulaVec cells = {0};
    vec_each (region, &f->solutions->regions) {
        const Formula *cell = formula_bool(store, !region->outside && region->count == count);
        for (Var k = 0; k < f->levels.free_count && cell->kind != FORMULA_FALSE; k++)
            cell = formula_and(store, cell,
                               formula_and(store, beside(f, k, REL_GT, region->bounds[k].lower),
                                           beside(f, k, REL_LT, region->bounds[k].upper)));
        vec_push(store, &cells, cell);
    }
    Description wanted = {formula_join_vec(store, FORMULA_OR, &cells), f->levels.matrix, f->levels.free_count,
                          &f->walls, true};
    vec_each (p, &f->boundaries)
        wanted.assumption = formula_and(store, wanted.assumption, formula_atom(store, *p, REL_NE));
    return describe(store, &wanted);
}

/* The formulas are right on the open cells. Off the walls and their own polynomials, both they and the count
 * are locally constant, so they are right there too. */
void solutions_add_conditions(Store *store, Solutions *solutions, const Formula *domain) {
    store->job->phase = "finding the condition for each count";
    Fitting f = {store, solutions, parameter_levels(store, &solutions->parameters, domain),
                 .table = {.store = store}};
    bool on_a_line = solutions->parameters.len == 1;
    gather(&f);
    __typeof__(solutions->counts) counts = {0};
    if (!solutions->counts.len || solutions->counts.at[0].count)
        vec_each (region, &solutions->regions)
            if (region->outside && !counts.len)
                vec_push(store, &counts, (CountCondition){0, formula_not(store, domain)});
    PolyVec excluded = {0};
    vec_each (p, &solutions->excluded)
        vec_push(store, &excluded, *p);
    vec_each (condition, &solutions->counts) {
        const Formula *when = solutions->counts.len == 1 ? formula_bool(store, true)
                              : on_a_line                ? NULL
                                                         : fit_count(&f, condition->count);
        when = prenex_restore(store, &f.levels, when ? when : describe_count(&f, condition->count));
        if (!on_a_line)
            formula_collect_factors(store, when, &excluded);
        when = condition->count ? formula_and(store, domain, when) : formula_implies(store, domain, when);
        vec_push(store, &counts, (CountCondition){condition->count, when});
    }
    table_free(&f.table);
    vec_free(store, &f.walls);
    vec_free(store, &f.boundaries);
    solutions->counts = counts;
    solutions->excluded = excluded;
    solutions->detail = DETAIL_CONDITIONS;
}

#include "count/classify/classify.h"

#include "cad/lift/cell_tree.h"
#include "cad/project/order.h"
#include "common/base/map.h"
#include "common/logic/simplify/facts.h"
#include "common/logic/walk.h"
#include "count/classify/orbits.h"
#include "count/classify/tally.h"

#include <assert.h>

const Formula *parameter_domain(Store *store, const Formula *f, const VarVec *parameters) {
    FormulaVec conjuncts = formula_operands(store, f, FORMULA_AND);
    vec_each (conjunct, &conjuncts) {
        bool suits = !implies_an_equation(*conjunct) && !(*conjunct)->quantified && !(*conjunct)->extended;
        for (int i = 0; i < (*conjunct)->var_count; i++)
            suits &= vars_find(parameters, (*conjunct)->vars[i]) >= 0;
        if (!suits || formula_is_constant(*conjunct))
            *conjunct = formula_bool(store, true);
    }
    return formula_join_vec(store, FORMULA_AND, &conjuncts);
}

static Level *free_levels(Store *store, const VarVec *vars) {
    Level *levels = store_array(store, Level, vars->len);
    for (int i = 0; i < vars->len; i++)
        levels[i] = (Level){vars->at[i], LEVEL_FREE, 0};
    return levels;
}

Prenex parameter_levels(Store *store, const VarVec *parameters, const Formula *domain) {
    Level *levels = free_levels(store, parameters);
    Prenex prenex = prenex_new(store, levels, parameters->len, domain, NULL);
    store_release(store, levels);
    return prenex;
}

static int compare_counts(const void *a, const void *b) {
    int x = ((const CountCondition *)a)->count;
    int y = ((const CountCondition *)b)->count;
    return (x > y) - (x < y);
}

void solutions_list_counts(Store *store, Solutions *solutions) {
    solutions->counts.len = 0;
    vec_each (region, &solutions->regions) {
        bool known = region->outside;
        vec_each (condition, &solutions->counts)
            known |= condition->count == region->count;
        if (!known)
            vec_push(store, &solutions->counts, (CountCondition){region->count, NULL});
    }
    vec_sort(&solutions->counts, compare_counts);
}

static Sign side_of(Store *store, const Prenex *levels, Point *point, Var level, RootOf root) {
    Real *value = root_value(point, (RootOf){prenex_import_poly(store, levels, root.poly), root.index});
    return value ? real_compare(point, point_coordinate(point, level), value) : SIGN_ZERO;
}

static bool region_holds(Store *store, const Prenex *levels, const Region *region, Point *point) {
    for (Var level = 0; level < levels->free_count; level++) {
        const Bounds *bounds = &region->bounds[level];
        Sign above = bounds->section ? SIGN_ZERO : SIGN_POSITIVE;
        Sign below = bounds->section ? SIGN_ZERO : SIGN_NEGATIVE;
        if ((bounds->lower.poly && side_of(store, levels, point, level, bounds->lower) != above) ||
            (bounds->upper.poly && side_of(store, levels, point, level, bounds->upper) != below))
            return false;
    }
    return true;
}

int solutions_find_region(Store *store, const Solutions *solutions, const Prenex *levels, Point *point) {
    vec_each (p, &solutions->excluded)
        if (point_sign(point, prenex_import_poly(store, levels, *p)) == SIGN_ZERO)
            return -1;
    for (int i = 0; i < solutions->regions.len; i++)
        if (region_holds(store, levels, &solutions->regions.at[i], point))
            return i;
    return -1;
}

/* The counts come from the tally, or else from the regions of `known`. */
typedef struct {
    Store *store;
    Prenex levels;
    const Tally *tally;
    const Solutions *known;
    Solutions *solutions;
    Map restored; /* by polynomial */
    bool only_samples;
} Sampler;

static RootOf restored_root(Sampler *s, RootOf root) {
    if (!root.poly)
        return root;
    if (!map_get(&s->restored, root.poly->id, 0))
        map_put(s->store, &s->restored, root.poly->id, 0,
                prenex_restore_poly(s->store, &s->levels, root.poly));
    return (RootOf){map_get(&s->restored, root.poly->id, 0), root.index};
}

static int count_at(const Sampler *s, Point *sample) {
    if (s->tally)
        return tally_at(s->tally, sample);
    int region = solutions_find_region(s->store, s->known, &s->levels, sample);
    assert(region >= 0);
    return s->known->regions.at[region].count;
}

static void add_region(void *data, Point *sample, const Bounds *bounds) {
    Sampler *s = data;
    int dimension = s->levels.free_count;
    Region region = {store_array(s->store, Bounds, dimension), .dimension = dimension, .outside = !sample,
                     .sector = s->solutions->slice.next};
    for (int k = 0; k < dimension && bounds; k++)
        region.bounds[k] =
            (Bounds){restored_root(s, bounds[k].lower), restored_root(s, bounds[k].upper), false};
    if (sample) {
        region.count = count_at(s, sample);
        region.sample = store_array(s->store, Algebraic, dimension);
        for (int k = 0; k < dimension; k++)
            region.sample[k] = algebraic_from_rational(s->store, real_rational(point_coordinate(sample, k)));
    }
    vec_push(s->store, &s->solutions->regions, region);
}

static void add_sample(void *data, Point *sample, const Bounds *bounds) {
    (void)bounds;
    if (sample)
        add_region(data, sample, NULL);
}

/* False if the walls are so simple that whole cells cost little more. */
static bool sample_sparsely(Store *store, const OpenCad *cad) {
    enum { LEAST_PARAMETERS = 4, LEAST_DEGREE = 10 };
    bool pays = false;
    vec_each (wall, cad->walls)
        pays |= (*wall)->var_count >= LEAST_PARAMETERS && (*wall)->total_degree >= LEAST_DEGREE;
    if (pays)
        open_cad_sample(store,
                        &(OpenCad){cad->dimension, cad->walls, cad->domain, add_sample, cad->data, NULL});
    return pays;
}

static void sample_cells(Sampler *s) {
    Store *store = s->store;
    PolyVec walls = {0};
    vec_each (p, &s->solutions->excluded)
        vec_push(store, &walls, prenex_import_poly(store, &s->levels, *p));
    store->job->phase = "sampling the space between the walls";
    Slice *slice = s->solutions->slice.step ? &s->solutions->slice : NULL;
    const OpenCad cad = {s->levels.free_count, &walls, s->levels.matrix, add_region, s, slice};
    s->solutions->only_samples =
        s->only_samples && !slice && (sample_orbits(store, &cad) || sample_sparsely(store, &cad));
    if (!s->solutions->only_samples)
        open_cad_run(store, &cad);
    solutions_list_counts(store, s->solutions);
    s->solutions->detail = DETAIL_COUNTS;
    vec_free(store, &walls);
    map_free(store, &s->restored);
}

static bool has_no_real_zero(Store *store, const Poly *p) {
    if (p->var_count > 1)
        return false;
    Point *line = point_new(store);
    Var *rename = store_array(store, Var, p->vars[0] + 1);
    bool none = point_roots(line, poly_import(store, p, rename))->len == 0;
    store_release(store, rename);
    point_free(line);
    return none;
}

PolyVec real_walls(Store *store, const Walls *walls, const Formula *domain) {
    PolyVec kept = {0};
    formula_collect_factors(store, domain, &kept);
    Facts *facts = facts_new(store);
    facts_assume(facts, domain);
    vec_each (p, &walls->walls)
        if ((facts_signs(facts, *p) & REL_EQ) && !has_no_real_zero(store, *p))
            polys_add(store, &kept, *p);
    facts_free(facts);
    polys_sort(&kept);
    return kept;
}

Solutions classify(Store *store, const Walls *walls, const Formula *domain, const VarVec *parameters,
                   const VarVec *unknowns, const VarVec *order) {
    return classify_slice(store, walls, domain, parameters, unknowns, order, (Slice){0}, false);
}

Solutions classify_slice(Store *store, const Walls *walls, const Formula *domain, const VarVec *parameters,
                         const VarVec *unknowns, const VarVec *order, Slice slice, bool only_samples) {
    Solutions solutions = {
        .slice = slice, .unknowns = vars_copy(store, unknowns), .excluded = real_walls(store, walls, domain)};
    const Formula *atoms = formula_bool(store, true);
    vec_each (p, &solutions.excluded)
        atoms = formula_and(store, atoms, formula_atom(store, *p, REL_GT));
    Level *levels = free_levels(store, parameters);
    order_levels(store, levels, parameters->len, atoms, ORDER_BY_DEGREE, order);
    for (int k = 0; k < parameters->len; k++)
        vec_push(store, &solutions.parameters, levels[k].var);
    store_release(store, levels);
    Sampler sampler = {store, parameter_levels(store, &solutions.parameters, domain), .solutions = &solutions,
                       .only_samples = only_samples};
    Tally *tally = tally_new(store, walls, &sampler.levels);
    sampler.tally = tally;
    sample_cells(&sampler);
    tally_free(tally);
    solutions.probable = walls->probable;
    explain(store, "counting: %d walls, and %d cells between them", solutions.excluded.len,
            solutions.regions.len);
    return solutions;
}

void solutions_resample(Store *store, Solutions *solutions, const Formula *domain) {
    Solutions known = *solutions;
    solutions->regions = (__typeof__(solutions->regions)){0};
    formula_collect_factors(store, domain, &solutions->excluded);
    known.excluded = solutions->excluded;
    sample_cells(&(Sampler){store, parameter_levels(store, &solutions->parameters, domain), .known = &known,
                            .solutions = solutions});
}

/* With one solution, a trace is a value. */
static void add_rational_solution(Store *store, const SystemPiece *piece, const Solutions *solutions,
                                  RootOf *roots) {
    Quotient *quotient =
        quotient_new(store, &piece->basis.polys, &piece->system.unknowns, &solutions->parameters);
    vec_each (var, &solutions->unknowns) {
        const Poly *x = poly_var(store, *var), *denominator;
        PolyMatrix *trace = quotient_hermite(quotient, x, &denominator);
        *roots++ = (RootOf){
            poly_primitive(store, poly_sub(store, poly_mul(store, denominator, x), trace->at[0])), 1};
        store_release(store, trace);
    }
    quotient_free(quotient);
}

bool classify_as_rational(Store *store, const Walls *walls, const VarVec *parameters, const VarVec *unknowns,
                          Solutions *solutions) {
    vec_each (sheaf, &walls->sheaves)
        if (sheaf->hermite->size > 1 || sheaf_condition(store, sheaf)->kind != FORMULA_TRUE)
            return false;
    int count = walls->sheaves.len;
    *solutions = (Solutions){vars_copy(store, parameters), vars_copy(store, unknowns),
                             .excluded = real_walls(store, walls, formula_bool(store, true)),
                             .probable = walls->probable};
    Region region = {store_array(store, Bounds, parameters->len),
                     store_array(store, Algebraic, parameters->len), parameters->len, count,
                     .solutions = store_array(store, RootOf, count * unknowns->len)};
    for (int i = 0; i < count; i++)
        add_rational_solution(store, &walls->sheaves.at[i].piece, solutions,
                              region.solutions + i * unknowns->len);
    /* No wall holds a point whose coordinates each leave every wall non-zero. */
    PolyVec rest = {0};
    vec_each (p, &solutions->excluded)
        vec_push(store, &rest, *p);
    fmpq *value = fmpq_in(store);
    for (int k = 0; k < parameters->len; k++) {
        fmpq_zero(value);
        for (int i = 0; i < rest.len; i++)
            if (poly_is_zero(poly_evaluate(store, rest.at[i], parameters->at[k], value))) {
                fmpq_add_si(value, value, 1);
                i = -1;
            }
        vec_each (p, &rest)
            *p = poly_evaluate(store, *p, parameters->at[k], value);
        region.sample[k] = algebraic_from_rational(store, value);
    }
    store_release(store, value);
    vec_free(store, &rest);
    vec_push(store, &solutions->regions, region);
    vec_push(store, &solutions->counts, (CountCondition){count, formula_bool(store, true)});
    return true;
}

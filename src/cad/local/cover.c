#include "cad/local/cover.h"

#include "cad/local/chain.h"
#include "cad/local/implicant.h"
#include "common/base/map.h"
#include "common/base/race.h"

typedef struct {
    Store *store;
    const Level *levels;
    int dimension;
    int outer_block; /* how many levels from the first are quantified alike */
    bool generic;
    bool keep_witness;
    Visitor visit;
    void *visit_data;

    const Formula *matrix;
    Point *point;
    Evaluator *evaluator;
    bool finished; /* the answer is known, or the visitor has had enough: nothing more is projected */
    Map met;
    PolyVec factors, nonzero;
    Ticks section_ticks;   /* spent over sections of the first level */
    SectionVec shared_out; /* those that a team has lifted */
} Cover;

static Outcome solve(Cover *c, int pinned);
static const Formula *run(Cover *c, const Formula *matrix);

static void note_factors(Cover *c, const Interval *interval) {
    for (int i = interval->first_own; i < interval->outcome.needs.len; i++) {
        const Poly *p = interval->outcome.needs.at[i].poly;
        if (map_get(&c->met, p->id, 0))
            continue;
        map_put(c->store, &c->met, p->id, 0, p);
        stats_count_factor(&c->store->stats, poly_main_var(p), p->degrees[0]);
        if (c->levels[poly_main_var(p)].kind == LEVEL_FREE)
            vec_push(c->store, &c->factors, p);
    }
}

static const Formula *bound_formula(Store *store, const IntervalEnd *bound, Relation relation) {
    if (!bound->value)
        return formula_bool(store, true);
    Var var = poly_main_var(bound->poly);
    relation |= bound->closed ? REL_EQ : REL_NEVER;
    if (bound->poly->degrees[0] == 1 && poly_is_constant(poly_leading_coefficient(store, bound->poly, var)))
        return formula_atom(store, bound->poly, relation);
    return formula_root(store, var, relation, bound->index, bound->poly);
}

/* The end of the run of links from `start` that have the same result. */
static int run_end(const Chain *chain, int start) {
    int end = start + 1;
    while (end < chain->len &&
           chain->at[end].interval.outcome.result == chain->at[start].interval.outcome.result)
        end++;
    return end;
}

static const Formula *free_level_result(Cover *c, const Chain *chain) {
    Store *store = c->store;
    FormulaVec runs = {0};
    for (int start = 0, end; start < chain->len; start = end) {
        end = run_end(chain, start);
        const Interval *first = &chain->at[start].interval;
        const Formula *parts[] = {first->outcome.result, formula_bool(store, true),
                                  formula_bool(store, true)};
        if (end == start + 1 && first->section) {
            parts[1] = bound_formula(store, &first->lower, REL_EQ);
        } else {
            parts[1] = bound_formula(store, &first->lower, REL_GT);
            parts[2] = bound_formula(store, &chain->at[end - 1].interval.upper, REL_LT);
        }
        vec_push(store, &runs, formula_join(store, FORMULA_AND, parts, 3));
    }
    vec_each (link, chain)
        if (link->before == GAP_POINT)
            polys_add(store, &c->nonzero, link->interval.lower.poly);
    return formula_join_vec(store, FORMULA_OR, &runs);
}

static bool counting_level_holds(const Level *level, const Chain *chain) {
    int runs = 0;
    bool infinite = false;
    for (int start = 0, end; start < chain->len; start = end) {
        end = run_end(chain, start);
        if (chain->at[start].interval.outcome.result->kind == FORMULA_TRUE) {
            runs++;
            infinite |= end > start + 1 || !chain->at[start].interval.section;
        }
    }
    return level->kind == LEVEL_CONNECTED ? runs <= 1 : infinite || runs >= level->count;
}

/* The outcome over the base of a line that the chain covers. */
static Outcome conclude(Cover *c, Chain *chain, bool project) {
    Store *store = c->store;
    int level = point_dimension(c->point);
    chain_thin(store, c->point, chain);
    Outcome outcome = {.result = chain->at[0].interval.outcome.result, .open_level = -1};
    for (int i = 0; i < chain->len; i++) {
        const Interval *interval = &chain->at[i].interval;
        outcome.open_level = FLINT_MAX(outcome.open_level, interval->outcome.open_level);
        if (project)
            interval_project(store, c->point, interval, &outcome.needs);
        if (project && i > 0)
            bounds_project(store, &chain->at[i - 1].interval.upper, &interval->lower, &outcome.needs);
    }
    if (c->levels[level].kind == LEVEL_FREE)
        outcome.result = free_level_result(c, chain);
    if (c->levels[level].kind >= LEVEL_AT_LEAST)
        outcome.result = formula_bool(store, counting_level_holds(&c->levels[level], chain));
    if (run_end(chain, 0) < chain->len || c->levels[level].kind >= LEVEL_AT_LEAST)
        outcome.open_level = FLINT_MAX(outcome.open_level, level);
    return outcome;
}

static bool decides_level(LevelKind kind, const Formula *result) {
    return (kind == LEVEL_EXISTS && result->kind == FORMULA_TRUE) ||
           (kind == LEVEL_FORALL && result->kind == FORMULA_FALSE);
}

static bool mentions_level(const NeedVec *needs, int level) {
    vec_each (need, needs)
        if (poly_main_var(need->poly) == level)
            return true;
    return false;
}

static CellFormula lift_in_child(Store *store, const void *data, const Formula *matrix, Point *point) {
    const Cover *parent = data;
    Cover c = {store, parent->levels, parent->dimension, .generic = parent->generic, .point = point};
    const Formula *cells = run(&c, matrix);
    return (CellFormula){cells, c.factors, c.nonzero};
}

/* The outcome over a section of the first level, which has been pushed. Once such sections have proved
 * costly, a team lifts all that are left. */
static Outcome solve_first_section(Cover *c, const Chain *chain, const IntervalEnd *section) {
    Store *store = c->store;
    LevelKind kind = c->levels[0].kind;
    const Formula *deciding =
        kind == LEVEL_EXISTS || kind == LEVEL_FORALL ? formula_bool(store, kind == LEVEL_EXISTS) : NULL;
    if (!c->shared_out.len && !c->visit && !c->keep_witness && team_pays(store, c->section_ticks)) {
        c->shared_out = chain_sections(store, chain);
        if (c->shared_out.len > 1)
            sections_lift(store,
                          &(SectionWork){c->matrix, lift_in_child, c, deciding, &c->factors, &c->nonzero},
                          &c->shared_out);
    }
    /* Any section that decides the level will do, since nothing is projected from here. */
    const Formula *known = NULL;
    vec_each (own, &c->shared_out)
        if (own->result && (own->result == deciding || (!known && own->value.poly == section->poly &&
                                                        own->value.index == section->index)))
            known = own->result;
    if (known)
        return (Outcome){.result = known};
    Ticks before = store->ticks;
    Outcome outcome = solve(c, 1);
    c->section_ticks += store->ticks - before;
    return outcome;
}

/* The first `pinned` coordinates will be a cell by themselves, so nothing is projected onto them. */
static Outcome solve_level(Cover *c, int pinned) {
    Store *store = c->store;
    int level = point_dimension(c->point);
    LevelKind kind = c->levels[level].kind;
    bool project = pinned < level;
    Chain chain = {0};
    IntervalEnd section;
    while (chain_push_gap(c->point, &chain, c->generic && kind == LEVEL_FREE, &section)) {
        stats_count_cell(&store->stats, level);
        spend(store, 500);
        bool isolated = section.value && !project;
        Outcome outcome = isolated && level == 0 ? solve_first_section(c, &chain, &section)
                                                 : solve(c, isolated ? level + 1 : pinned);
        bool decides = decides_level(kind, outcome.result);
        c->finished |= decides && level < c->outer_block;
        if (c->finished || (decides && !project)) {
            if (!(c->finished && c->keep_witness))
                point_pop(c->point);
            vec_free(store, &outcome.needs);
            chain_free(store, &chain);
            return (Outcome){.result = outcome.result, .open_level = level};
        }
        bool forced = isolated || (section.value && mentions_level(&outcome.needs, level));
        Interval interval = interval_around(store, c->point, outcome, forced ? &section : NULL);
        note_factors(c, &interval);
        point_pop(c->point);
        if (decides) {
            Outcome found = {.result = outcome.result, .open_level = level};
            interval_project(store, c->point, &interval, &found.needs);
            vec_free(store, &interval.outcome.needs);
            chain_free(store, &chain);
            return found;
        }
        chain_insert(store, c->point, &chain, interval);
    }
    Outcome outcome = conclude(c, &chain, project);
    chain_free(store, &chain);
    return outcome;
}

static Outcome solve(Cover *c, int pinned) {
    NodeValue value = evaluator_run(c->evaluator);
    if (value == VALUE_OPEN)
        return solve_level(c, pinned);
    /* A value that is settled below the counting level holds on the whole line or nowhere: both connected. */
    bool connected =
        point_dimension(c->point) < c->dimension && c->levels[c->dimension - 1].kind == LEVEL_CONNECTED;
    Outcome outcome = {.result = formula_bool(c->store, value == VALUE_TRUE || connected)};
    outcome.open_level = evaluator_explain(c->evaluator, &outcome.needs);
    if (c->visit && !c->visit(c->visit_data, c->point, value == VALUE_TRUE))
        c->finished = true;
    return outcome;
}

static const Formula *run(Cover *c, const Formula *matrix) {
    Store *store = c->store;
    while (c->outer_block < c->dimension && c->levels[c->outer_block].kind == c->levels[0].kind)
        c->outer_block++;
    c->matrix = matrix;
    c->evaluator = evaluator_new(store, matrix, c->dimension, c->point);
    Outcome outcome = solve(c, point_dimension(c->point));
    vec_free(store, &outcome.needs);
    evaluator_free(c->evaluator);
    map_free(store, &c->met);
    vec_free(store, &c->shared_out);
    return outcome.result;
}

static Level *uniform_levels(Store *store, int dimension, LevelKind kind) {
    Level *levels = store_array(store, Level, dimension);
    for (int k = 0; k < dimension; k++)
        levels[k] = (Level){.var = k, .kind = kind};
    return levels;
}

CellFormula cover_eliminate(Store *store, const Prenex *input) {
    Cover c = {store, input->levels.at, input->levels.len, .generic = input->choices.generic,
               .point = point_new(store)};
    const Formula *cells = run(&c, formula_and(store, input->assumption, input->matrix));
    point_free(c.point);
    return (CellFormula){cells, c.factors, c.nonzero};
}

bool cover_holds_at(Store *store, const Prenex *input, Point *point) {
    Cover c = {store, input->levels.at, input->levels.len, .point = point};
    return run(&c, input->matrix)->kind == FORMULA_TRUE;
}

void cover_visit(Store *store, const Formula *matrix, int dimension, Visitor visit, void *data,
                 PolyVec *factors) {
    Cover c = {store,
               uniform_levels(store, dimension, LEVEL_FREE),
               dimension,
               .visit = visit,
               .visit_data = data,
               .point = point_new(store)};
    run(&c, matrix);
    for (int i = 0; factors && i < c.factors.len; i++)
        vec_push(store, factors, c.factors.at[i]);
    vec_free(store, &c.factors);
    point_free(c.point);
    store_release(store, c.levels);
}

bool cover_extend(Store *store, const Formula *matrix, int dimension, Point *point) {
    Cover c = {store, uniform_levels(store, dimension, LEVEL_EXISTS), dimension, .keep_witness = true,
               .point = point};
    bool found = run(&c, matrix)->kind == FORMULA_TRUE;
    while (found && point_dimension(point) < dimension)
        point_push_int(point, 0);
    store_release(store, c.levels);
    return found;
}

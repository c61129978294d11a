/* The formula is fitted to samples from every region between the walls. It is right if it is constant on each
 * region, and so if it changes across no other hypersurface. That is one decision for each of its other
 * polynomials, and a point where it does change gives more samples. */
#include "count/walls/open_answer.h"

#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "count/walls/regions.h"
#include "count/walls/separators.h"

enum { FIRST_ROWS = 600, NEW_ROWS = 100, MOST_ROUNDS = 200, MOST_END_TERMS = 40, MOST_PROBES = 160 };
enum { FIRST_CHECK_TICKS = 20000000, CHECK_GROWTH = 8 };

typedef struct {
    Store *store;
    Regions regions;
    Satisfier find;
    SignTable pool; /* the samples that are fitted to, and every polynomial that may separate them */
    PolyVec chosen; /* the boundary, and some of those */
    Map empty;      /* by id: the formulas that are known to have no solution */
} Sampling;

static bool is_on_any(Point *point, const PolyVec *polys) {
    bool found = false;
    for (int i = 0; i < polys->len && !found; i++)
        found = point_sign_once(point, polys->at[i]) == SIGN_ZERO;
    return found;
}

static const Formula *fitted(const Sampling *s) {
    SignTable table = {.store = s->store};
    vec_each (p, &s->chosen)
        table_add_candidate(&table, *p);
    vec_each (sample, &s->pool.samples)
        if (!is_on_any(sample->point, &s->chosen))
            table_add_sample(&table, point_copy(sample->point), sample->inside);
    const Formula *f = fit_samples(&table, NULL, true, false);
    table_free(&table);
    return f;
}

/* Adds some samples at which `f` is wrong, evenly spaced among them; false if there is none. */
static bool add_counterexamples(Sampling *s, const Formula *f) {
    IntVec wrong = {0};
    for (int i = 0; i < s->regions.samples.len; i++)
        if (formula_holds_at(s->store, f, s->regions.samples.at[i].point) !=
                s->regions.samples.at[i].inside &&
            !is_on_any(s->regions.samples.at[i].point, &s->chosen))
            vec_push(s->store, &wrong, i);
    for (int i = 0; i < wrong.len; i += 1 + wrong.len / NEW_ROWS)
        table_add_sample(&s->pool, point_copy(s->regions.samples.at[wrong.at[i]].point),
                         s->regions.samples.at[wrong.at[i]].inside);
    bool found = wrong.len;
    vec_free(s->store, &wrong);
    return found;
}

typedef struct {
    const Poly *poly;
    Relation side;
    const PolyVec *irreducible;
} Beside;

/* The atom on one side of the hypersurface, and off all others. */
static const Formula *atom_beside(Store *store, const Formula *atom, void *data) {
    const Beside *crossing = data;
    if (!polys_contain(crossing->irreducible, atom->poly))
        store_fail(store, STATUS_DECLINED, "a fitted formula has a product");
    if (atom->poly == crossing->poly)
        return formula_bool(store, atom->relation & crossing->side);
    return formula_atom(store, atom->poly, atom->relation & REL_NE);
}

/* The regular points of p = 0 in the domain at which `f` holds on just one side. */
static const Formula *changes_across(const Sampling *s, const Formula *f, const Poly *p) {
    Store *store = s->store;
    const Formula *changes = formula_bool(store, false);
    for (int i = 0; i < 2; i++) {
        const Formula *in =
            formula_map_atoms(store, f, NO_VAR, atom_beside, &(Beside){p, i ? REL_LT : REL_GT, &s->chosen});
        const Formula *out = formula_map_atoms(store, formula_not(store, f), NO_VAR, atom_beside,
                                               &(Beside){p, i ? REL_GT : REL_LT, &s->chosen});
        changes = formula_or(store, changes, simplify(store, formula_and(store, in, out)));
    }
    const Formula *regular = formula_atom(store, poly_derivative(store, p, poly_main_var(p)), REL_NE);
    changes = formula_and(store, changes, formula_and(store, formula_atom(store, p, REL_EQ), regular));
    return simplify(store, formula_and(store, changes, s->regions.input->assumption));
}

/* A point with coordinates that are about 2^-bits from the model's, relatively. */
static Point *point_near(Sampling *s, const Model *model, int bits, uint64_t seed) {
    Store *store = s->store;
    Point *point = point_new(store);
    fmpq *value = fmpq_in(store);
    fmpq *offset = fmpq_in(store);
    for (Var var = 0; var < s->regions.input->free_count; var++) {
        fmpq_zero(value);
        vec_each (own, model)
            if (own->var == var) {
                Point *line = point_new(store);
                point_push_algebraic(line, own->value);
                real_round(line, point_coordinate(line, 0), 2 * bits + 8, value);
                point_free(line);
            }
        seed = hash_mix(seed, 1 + (uint64_t)var);
        fmpq_set_si(offset, (slong)(seed >> 59) * 2 - 31, 32);
        fmpq_div_2exp(offset, offset, (ulong)bits);
        fmpq_add(value, value, offset);
        point_push_rational(point, value);
    }
    store_release(store, value);
    store_release(store, offset);
    return point;
}

/* Samples ever nearer to a point where `f` changes, until it is wrong at some. */
static void sample_near(Sampling *s, const Formula *f, const Model *model) {
    int wrong = 0;
    for (int probe = 0; probe < MOST_PROBES && (!wrong || probe % 8); probe++) {
        int scale = probe / 8;
        Point *point = point_near(s, model, scale < 6 ? 2 * scale : scale * scale / 2,
                                  (uint64_t)s->regions.samples.len + (uint64_t)probe);
        if (formula_holds_at(s->store, s->regions.input->assumption, point) &&
            !is_on_any(point, &s->chosen) && regions_add_sample(&s->regions, point))
            wrong += s->regions.samples.at[s->regions.samples.len - 1].inside !=
                     formula_holds_at(s->store, f, point);
        point_free(point);
    }
    if (!wrong)
        store_fail(s->store, STATUS_DECLINED, "a formula changes where no sample shows it");
}

typedef struct {
    Satisfier find;
    const Formula *changes;
    Model model;
    bool is_found;
} Check;

static void run_check(Store *store, void *data) {
    Check *check = data;
    check->is_found = check->find(store, check->changes, &check->model);
}

/* Whether `f` changes across walls alone. If not, there are new samples at which it is wrong. A flaw mostly
 * shows at once, so all decisions get a short try before any gets a long one. */
static bool is_constant_on_regions(Sampling *s, const Formula *f) {
    Store *store = s->store;
    PolyVec polys = {0};
    formula_collect_factors(store, f, &polys);
    bool is_constant = true, is_open = true;
    for (Ticks ticks = FIRST_CHECK_TICKS; is_constant && is_open; ticks *= CHECK_GROWTH) {
        if (ticks > INT64_MAX / 2 / CHECK_GROWTH)
            store_fail(store, STATUS_DECLINED, "a fitted formula cannot be checked");
        is_open = false;
        vec_each (p, &polys) {
            if (polys_contain(&s->regions.critical->walls, *p))
                continue;
            Check check = {s->find, changes_across(s, f, *p), .is_found = false};
            if (map_get(&s->empty, check.changes->id, 0))
                continue;
            if (!store_try(store, ticks, run_check, &check))
                is_open = true;
            else if (check.is_found)
                sample_near(s, f, &check.model);
            else
                map_put(store, &s->empty, check.changes->id, 0, check.changes);
            is_constant &= !check.is_found;
        }
    }
    vec_free(store, &polys);
    return is_constant;
}

static void offer_separators(Sampling *s) {
    for (Var var = 0; var < s->regions.input->free_count; var++)
        table_add_candidate(&s->pool, poly_var(s->store, var));
    vec_each (wall, &s->regions.critical->walls)
        table_add_candidate(&s->pool, *wall);
    vec_each (wall, &s->regions.boundary) {
        table_add_candidate(&s->pool, *wall);
        offer_with_derivatives(&s->pool, *wall);
    }
    vec_each (end, &s->regions.ends)
        if ((*end)->term_count <= MOST_END_TERMS)
            offer_with_derivatives(&s->pool, *end);
}

static const Formula *fitted_to_all(Sampling *s) {
    const Formula *f;
    do {
        vec_each (wall, &s->regions.boundary)
            polys_add(s->store, &s->chosen, *wall);
        choose_separators(&s->pool, &s->chosen);
        f = fitted(s);
    } while (add_counterexamples(s, f));
    return f;
}

OpenAnswer open_answer(Store *store, const Prenex *input, const CriticalLocus *critical, Satisfier find) {
    Sampling s = {store, regions_sample(store, input, critical), find, .pool = {.store = store}};
    for (int i = 0; i < s.regions.samples.len; i += 1 + s.regions.samples.len / FIRST_ROWS)
        table_add_sample(&s.pool, point_copy(s.regions.samples.at[i].point), s.regions.samples.at[i].inside);
    int sampled = s.regions.samples.len;
    offer_separators(&s);
    OpenAnswer answer = {fitted_to_all(&s), {NULL, NULL}};
    for (int round = 0; !is_constant_on_regions(&s, answer.formula); round++) {
        if (round == MOST_ROUNDS)
            store_fail(store, STATUS_DECLINED, "no short formula fits the regions");
        answer.formula = fitted_to_all(&s);
    }
    for (int i = 0; i < s.regions.samples.len; i++) {
        Sample own = s.regions.samples.at[(i + sampled / 2) % s.regions.samples.len];
        if (answer.samples[own.inside])
            point_free(own.point);
        else
            answer.samples[own.inside] = own.point;
    }
    table_free(&s.pool);
    return answer;
}

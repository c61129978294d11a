#include "cad/describe/describe.h"

#include "cad/describe/fit.h"
#include "cad/describe/separate.h"
#include "cad/local/cover.h"
#include "common/base/map.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"

enum { MOST_HINTS = 60, MOST_TERMS_FOR_HINTS = 30, MOST_FIRST_SAMPLES = 1500, MOST_NEW_SAMPLES = 60 };

typedef struct {
    Store *store;
    const Description *wanted;
    SignTable table;
    bool only_where_true; /* of the formula that is being walked */
    int room;             /* how many more samples this walk may add */
    uint64_t random;
    const Formula *fitted;
} Learner;

static bool take_sample(void *data, Point *sample, bool value) {
    Learner *learner = data;
    const Description *wanted = learner->wanted;
    if (learner->only_where_true && !value)
        return true;
    Point *point = point_copy(sample);
    while (point_dimension(point) < wanted->dimension) {
        learner->random = hash_mix(learner->random, 1);
        point_push_int(point, (long)(learner->random % 9) - 4);
    }
    if (!wanted->assumption || formula_holds_at(learner->store, wanted->assumption, point))
        table_add_sample(&learner->table, point, formula_holds_at(learner->store, wanted->set, point));
    else
        point_free(point);
    return --learner->room > 0;
}

/* Adds samples from a covering for `f`, where the assumption holds. True if there were any. */
static bool sample_cells(Learner *learner, const Formula *f, int room, PolyVec *factors) {
    const Description *wanted = learner->wanted;
    learner->room = room;
    f = wanted->assumption ? formula_and(learner->store, wanted->assumption, f) : f;
    cover_visit(learner->store, f, wanted->dimension, take_sample, learner, factors);
    return learner->room < room;
}

static void add_candidates(Learner *learner, PolyVec *polys, int most) {
    polys_sort(polys);
    for (int i = 0; i < polys->len && i < most; i++)
        table_add_candidate(&learner->table, polys->at[i]);
    polys->len = 0;
}

/* On a line, a rational between two roots picks one of them more readably than a derivative does. */
static void add_rational_cuts(Learner *learner, PolyVec *polys) {
    vec_each (sample, &learner->table.samples) {
        const fmpq *value = real_rational(point_coordinate(sample->point, 0));
        if (value)
            vec_push(learner->store, polys, algebraic_from_rational(learner->store, value).poly);
    }
}

/* Their zero sets pass through the singular points of p = 0, where the set's boundary tends to turn. */
static void add_outer_coefficients(Store *store, const Poly *p, PolyVec *polys) {
    for (int i = 0; i < p->var_count && p->term_count <= MOST_TERMS_FOR_HINTS; i++) {
        polys_add_factors(store, polys, poly_coefficients(store, p, p->vars[i])[0]);
        polys_add_factors(store, polys, poly_leading_coefficient(store, p, p->vars[i]));
    }
}

static void gather_candidates(Learner *learner, PolyVec *met) {
    Store *store = learner->store;
    const Description *wanted = learner->wanted;
    PolyVec polys = {0};
    formula_collect_factors(store, wanted->set, &polys);
    int own = polys.len;
    for (int i = 0; i < own && wanted->set->extended; i++)
        polys_add_factors(store, met, poly_derivative(store, polys.at[i], poly_main_var(polys.at[i])));
    for (int i = 0; i < own && wanted->polished; i++)
        add_outer_coefficients(store, polys.at[i], met);
    add_candidates(learner, &polys, wanted->set->extended ? INT32_MAX : 10 * MOST_HINTS);
    for (Var var = 0; var < wanted->dimension; var++)
        vec_push(store, &polys, poly_var(store, var));
    if (wanted->dimension == 1)
        add_rational_cuts(learner, &polys);
    add_candidates(learner, &polys, INT32_MAX);
    for (int i = 0; wanted->hints && i < wanted->hints->len; i++)
        vec_push(store, met, wanted->hints->at[i]);
    add_candidates(learner, met, wanted->dimension == 1 ? 0 : MOST_HINTS);
    vec_free(store, &polys);
}

static void learn(Store *store, void *data) {
    Learner *learner = data;
    const Formula *set = learner->wanted->set;
    SignTable *table = &learner->table;
    PolyVec met = {0};
    bool linear = formula_is_linear(store, set);
    sample_cells(learner, set, MOST_FIRST_SAMPLES, &met);
    gather_candidates(learner, &met);
    vec_free(store, &met);
    learner->only_where_true = true;
    do {
        for (int inside, outside; table_find_conflict(table, &inside, &outside);)
            table_add_candidate(table, separating_poly(store, set, table->samples.at[inside].point,
                                                       table->samples.at[outside].point));
        learner->fitted = fit_samples(table, set->extended ? NULL : set, learner->wanted->polished,
                                      learner->wanted->polished && !linear);
    } while (learner->fitted != set &&
             sample_cells(learner, formula_not(store, formula_iff(store, set, learner->fitted)),
                          MOST_NEW_SAMPLES, NULL));
}

const Formula *describe(Store *store, const Description *wanted) {
    if (formula_is_constant(wanted->set))
        return wanted->set;
    Learner learner = {.store = store, .wanted = wanted, .table = {.store = store}};
    /* Callers try this under a budget again and again, so the samples must go even if it runs out. */
    Status status = store_run(store, learn, &learner);
    table_free(&learner.table);
    if (status != STATUS_OK)
        store_rethrow(store, store);
    return learner.fitted;
}

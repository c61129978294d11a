#include "strategy/shorten/conjecture.h"

#include "cad/describe/fit.h"
#include "cad/project/prenex.h"
#include "common/base/map.h"
#include "common/base/race.h"
#include "common/logic/length.h"
#include "common/logic/walk.h"
#include "common/poly/factor.h"
#include "strategy/find_values.h"
#include "strategy/tuning.h"

/* The table, and `known` and `assumption` here, are in levels: the free variables, numbered from 0. */
typedef struct {
    Store *store;
    const Conjecture *given;
    VarVec vars;
    Prenex prenex;
    SignTable table;
    PolyVec spare; /* candidates that are taken only to tell two samples apart, the shortest first */
    uint64_t random;
} Guesser;

static int next_random(Guesser *g, int count) {
    g->random = hash_mix(g->random, 1);
    return (int)((g->random >> 16) % (uint64_t)count);
}

static void add_spare(Guesser *g, const Poly *p) {
    polys_add_factors(g->store, &g->spare, p);
}

/* Takes over the point. */
static void add_sample(Guesser *g, Point *point) {
    if (formula_holds_at(g->store, g->prenex.assumption, point))
        table_add_sample(&g->table, point, formula_holds_at(g->store, g->prenex.matrix, point));
    else
        point_free(point);
}

/* Often a root of a candidate, since that is where formulas differ. */
static void push_random(Guesser *g, Point *point) {
    int level = point_dimension(point);
    for (int tries = next_random(g, 2) ? 8 : 0; tries > 0; tries--) {
        const Poly *p =
            g->table.candidates.at[next_random(g, 1 + next_random(g, g->table.candidates.len))].poly;
        const Roots *roots = poly_main_var(p) == level && (level + 1 == g->vars.len || p->degrees[0] == 1)
                                 ? point_roots(point, p)
                                 : NULL;
        if (roots && roots->len) {
            int index = next_random(g, roots->len);
            if (next_random(g, 2))
                point_push(point, roots->at[index]);
            else
                point_push_between(point, roots->at[index],
                                   index + 1 < roots->len ? roots->at[index + 1] : NULL);
            return;
        }
    }
    fmpq *value = fmpq_in(g->store);
    int size = 2 << next_random(g, 4);
    fmpq_set_si(value, next_random(g, 2 * size + 1) - size, 1UL << next_random(g, 4));
    point_push_rational(point, value);
    store_release(g->store, value);
}

/* Random points that share the first coordinates of `near`, which may be NULL. */
static void add_random_samples(Guesser *g, Point *near, int count) {
    for (int i = 0; i < count; i++) {
        Point *point = near ? point_copy(near) : point_new(g->store);
        for (int kept = near ? next_random(g, g->vars.len) : 0; point_dimension(point) > kept;)
            point_pop(point);
        while (point_dimension(point) > 0 &&
               !real_rational(point_coordinate(point, point_dimension(point) - 1)))
            point_pop(point);
        while (point_dimension(point) < g->vars.len)
            push_random(g, point);
        add_sample(g, point);
    }
}

/* False if two samples cannot be told apart. */
static bool separate_samples(Guesser *g) {
    for (int inside, outside; table_find_conflict(&g->table, &inside, &outside);) {
        int i = 0;
        while (i < g->spare.len && point_sign(g->table.samples.at[inside].point, g->spare.at[i]) ==
                                       point_sign(g->table.samples.at[outside].point, g->spare.at[i]))
            i++;
        if (i == g->spare.len)
            return false;
        table_add_candidate(&g->table, g->spare.at[i]);
    }
    return true;
}

/* Values of the free variables at which the set has this truth and the guess has not. */
typedef struct {
    const Guesser *guesser;
    const Formula *sets[2];
    const Formula *wrong; /* the assumption, and that the guess has the other truth */
    bool truth;
    Model values; /* with those of a leading block that is existential here */
    bool found;
} Challenge;

static const void *run_challenge(Store *store, int index, const void *data) {
    const Challenge *given = data;
    if (!given->sets[index])
        return NULL;
    Challenge *own = store_array(store, Challenge, 1);
    VarVec vars = vars_copy(store, &given->guesser->vars);
    const Formula *set = formula_import(store, given->sets[index], NULL);
    set = formula_strip(store, given->truth ? set : formula_not(store, set), FORMULA_EXISTS, &vars);
    Goal goal = goal_new(store, &DEFAULT_OPTIONS);
    own->found = find_model_if_any(
        &goal, &vars, formula_and(store, set, formula_import(store, given->wrong, NULL)), &own->values);
    return own;
}

static void collect_challenge(Store *store, int index, const void *result, void *data) {
    (void)index;
    Challenge *challenge = data;
    challenge->found = ((const Challenge *)result)->found;
    vec_each (own, &((const Challenge *)result)->values)
        vec_push(store, &challenge->values,
                 (Assignment){own->var, {poly_import(store, own->value.poly, NULL), own->value.index}});
}

/* Adds a sample with this truth at which the guess is wrong; false if there is none. */
static bool refute(Guesser *g, const Formula *guess, bool truth) {
    Store *store = g->store;
    const Conjecture *given = g->given;
    Challenge challenge = {g,
                           {given->source, given->known},
                           formula_and(store, given->assumption, truth ? formula_not(store, guess) : guess),
                           truth,
                           .found = false};
    if (race_run(store, &(Race){2, {1, 1}, run_challenge, .collect = collect_challenge, .data = &challenge}) <
        0)
        store_fail(store, STATUS_DECLINED, "a guess could not be decided");
    if (!challenge.found)
        return false;
    Point *point = point_new(store);
    for (int k = 0; k < g->vars.len; k++)
        point_push_algebraic(point, challenge.values.at[k].value);
    table_add_sample(&g->table, point, truth);
    add_random_samples(g, point, GUESS_NEIGHBOURS);
    return true;
}

static void gather_candidates(Guesser *g) {
    Store *store = g->store;
    formula_collect_factors(store, formula_and(store, g->prenex.matrix, g->prenex.assumption), &g->spare);
    for (Var var = 0; var < g->vars.len; var++)
        add_spare(g, poly_var(store, var));
    polys_sort(&g->spare);
    for (int i = 0; i < g->spare.len; i++)
        if (i < MOST_GUESS_CANDIDATES / 2 || g->spare.len - i <= MOST_GUESS_CANDIDATES / 2)
            table_add_candidate(&g->table, g->spare.at[i]);
}

const Formula *guess_and_prove(Store *store, const Conjecture *conjecture) {
    Guesser g = {store, conjecture, .table = {.store = store}, .random = 1};
    const Formula *always = formula_bool(store, true);
    const Formula *all =
        formula_and(store, conjecture->assumption,
                    formula_and(store, conjecture->source ? conjecture->source : always, conjecture->known));
    g.vars = (VarVec){(Var *)all->vars, all->var_count, 0};
    Level *levels = store_array(store, Level, g.vars.len);
    for (int k = 0; k < g.vars.len; k++)
        levels[k].var = g.vars.at[k];
    g.prenex = prenex_new(store, levels, g.vars.len, conjecture->known, conjecture->assumption);
    gather_candidates(&g);
    add_random_samples(&g, NULL, FIRST_GUESS_SAMPLES);
    /* Of the two ways in which a guess can be wrong, the one without an alternation is tried first. */
    bool first = !conjecture->source || conjecture->source->kind != FORMULA_FORALL;
    while (separate_samples(&g)) {
        const Formula *guess = prenex_restore(store, &g.prenex, fit_samples(&g.table, NULL, true, false));
        if (formula_length(store, guess) > formula_length(store, conjecture->known))
            return NULL;
        if (!refute(&g, guess, first) && !refute(&g, guess, !first))
            return guess;
    }
    return NULL;
}

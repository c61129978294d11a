#include "prove/roots/radicals.h"

#include "prove/roots/estimates.h"
#include "prove/roots/powers.h"
#include "prove/roots/samples.h"
#include "prove/roots/squaring.h"

/* An estimate of about LEAST_DEGREE ends the search for weights. One of LOW_DEGREE goes before any squaring.
 */
enum {
    MOST_WEIGHT_DEGREE = 3,
    LEAST_DEGREE = 6,
    LOW_DEGREE = 9,
    MOST_DEGREE = 24,
    MOST_TRIES = 3,
    PASSES = 2,
    PASS_GROWTH = 10
};
static const Ticks FIRST_BUDGET = 3000000000;

typedef struct {
    Fit fit;
    int degree, number;
} RootCandidate;
typedef VEC(RootCandidate) CandidateVec;

static int compare_candidates(const void *left, const void *right) {
    const RootCandidate *one = left, *other = right;
    return one->degree != other->degree ? one->degree - other->degree : one->number - other->number;
}

static CandidateVec candidates_for(const RootSum *sum) {
    CandidateVec all = {0};
    for (int degree = 0; degree <= MOST_WEIGHT_DEGREE && sum->terms.len; degree++) {
        FitVec fits = fit_weights(sum, degree);
        vec_each (fit, &fits) {
            bool is_new = true;
            vec_each (own, &all)
                is_new &= own->fit.estimate != fit->estimate ||
                          own->fit.weight.numerator != fit->weight.numerator ||
                          own->fit.weight.denominator != fit->weight.denominator;
            if (is_new)
                vec_push(sum->scene->store, &all, (RootCandidate){*fit, estimate_degree(sum, fit), all.len});
        }
        vec_sort(&all, compare_candidates);
        if (all.len && all.at[0].degree <= LEAST_DEGREE + 2 * degree)
            break;
    }
    return all;
}

/* Gives each root a positive divisor, and the scene what is known of the radicands. */
static void settle_signs(RootScene *scene, LemmaChain *chain) {
    Store *store = scene->store;
    for (int i = scene->radicals.len - 1; i >= 0 && !chain->is_broken; i--) {
        RootVariable *root = scene->radicals.at + i;
        if (sampled_signs(scene, root->divisor) & REL_LT) {
            root->divisor = poly_neg(store, root->divisor);
            root->radicand = poly_neg(store, root->radicand);
        }
        chain->is_broken = !chain_show(chain, (Premise){root->divisor, REL_GT});
        const Poly *var = poly_var(store, root->var);
        Premise cut = {root->radicand, premises_signs(&chain->premises, var) & REL_EQ ? REL_GE : REL_GT};
        if (chain_knows(chain, cut) || radicals_in(scene, cut.poly) || root->index >= MOST_PART_FACTORS)
            continue;
        chain_derive(chain, cut, PARTS({1, {root->divisor, root->index % 2 ? var : NULL}, var}));
        *scene = scene_with(scene, cut);
    }
}

typedef struct {
    RootScene scene;
    LemmaChain chain;
    PremiseVec suspects; /* the inequalities with roots; the negated goal is the last */
    RootSum sum;
    CandidateVec candidates;
} Attack;

static const Certificate *checked(const Attack *a, const Certificate *c) {
    return c && certificate_refutes(a->scene.store, c, &a->chain.premises) ? c : NULL;
}

static const Certificate *by_estimates(const Attack *a, int above, int most) {
    const Certificate *found = NULL;
    int tries = 0;
    vec_each (own, &a->candidates)
        if (!found && own->degree > above && own->degree <= most && tries++ < MOST_TRIES)
            found = checked(a, refute_by_estimate(&a->sum, &own->fit, &a->chain.premises));
    return found;
}

/* Squaring doubles the degree for each term but one. */
static int degree_worth_a_try(const RootSum *sum) {
    int degree = sum->terms.len ? sum->powers.at[0].numerator->total_degree << (sum->terms.len - 1) : 0;
    return FLINT_MIN(FLINT_MAX(degree - 1, LOW_DEGREE), MOST_DEGREE);
}

/* Roots of constants are few enough for the search modulo their equations, which is not kept waiting. */
static bool deserves_patience(const RootScene *scene) {
    RootScene bare = {scene->store, scene->radicals, .effort = 0};
    return scene->effort && plain_variables(&bare, poly_int(scene->store, 0)).len;
}

static const Certificate *refute(Attack *a) {
    Premise against = a->suspects.at[a->suspects.len - 1];
    if (a->scene.effort && radical_terms(&a->scene, against.poly).len > 3) {
        a->sum = root_sum_of(&a->scene, against);
        a->candidates = candidates_for(&a->sum);
    }
    const Certificate *found = NULL;
    int low = degree_worth_a_try(&a->sum), passes = deserves_patience(&a->scene) ? PASSES : 1;
    for (int pass = 0; pass < passes && !found; pass++) {
        found = by_estimates(a, -1, low);
        found = found ? found : checked(a, refute_by_squaring(&a->scene, &a->chain.premises, &a->suspects));
        found = found ? found : by_estimates(a, low, MOST_DEGREE);
        a->scene.budget *= PASS_GROWTH;
    }
    return found;
}

const Certificate *certify_with_roots(Store *store, const PremiseVec *premises, Premise goal, int effort) {
    const Certificate *found = certify_in_roots(store, premises, goal, effort);
    Attack a = {.scene = {store, radicals_among(store, premises), .effort = effort, .budget = FIRST_BUDGET}};
    if (found || !a.scene.radicals.len || (goal.relation != REL_GE && goal.relation != REL_GT))
        return found;
    a.scene.signs = store_array(store, Map, 1);
    Premise against = premise_negation(store, goal);
    vec_each (own, premises)
        if (!radicals_in(&a.scene, own->poly))
            vec_push(store, &a.scene.plain, *own);
        else if (own->poly->term_count > 1 && (own->relation == REL_GE || own->relation == REL_GT))
            vec_push(store, &a.suspects, *own);
    vec_push(store, &a.suspects, against);
    a.scene.samples = draw_samples(&a.scene, against.poly);
    a.chain = chain_begin(&a.scene, premises);
    vec_push(store, &a.chain.premises, against);
    settle_signs(&a.scene, &a.chain);
    if (a.chain.is_broken || !a.scene.samples.len)
        return NULL;
    LemmaChain inner = chain_begin(&a.scene, &a.chain.premises);
    a.suspects.at[a.suspects.len - 1] = chain_simplify(&inner, against);
    chain_adopt(&a.chain, &inner, a.suspects.at[a.suspects.len - 1], "cancelling positive factors");
    return chain_end(&a.chain, refute(&a));
}

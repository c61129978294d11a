#include "prove/roots/squaring.h"

#include "prove/certify.h"
#include "prove/roots/samples.h"

/* Each squaring doubles the degree. */
enum { MOST_DEPTH = 14, MOST_TERMS = 8, MOST_DEGREE = 40 };

static const Certificate *refute(const RootScene *scene, const PremiseVec *premises,
                                 const PremiseVec *suspects, int depth);

/* Whether all suspects but one hold at a sample. */
static bool hold_together(const RootScene *scene, const PremiseVec *suspects, int except, bool clearly) {
    vec_each (sample, &scene->samples) {
        bool holds = true;
        for (int i = 0; i < suspects->len && holds; i++)
            holds =
                i == except || relation_holds(clearly ? REL_GT : suspects->at[i].relation,
                                              sign_at_sample(scene->store, suspects->at[i].poly, *sample));
        if (holds)
            return true;
    }
    return false;
}

static int64_t difficulty(const RootScene *scene, const Poly *p) {
    int64_t terms = radicals_in(scene, p) ? radical_terms(scene, p).len : 0;
    return (terms << 40) + ((int64_t)p->total_degree << 20) + p->term_count;
}

/* A least set that no sample satisfies, from easy to hard. */
static PremiseVec needed_suspects(const RootScene *scene, const PremiseVec *suspects) {
    PremiseVec kept = {0};
    vec_each (own, suspects) {
        vec_push(scene->store, &kept, *own);
        for (int i = kept.len - 1;
             i > 0 && difficulty(scene, kept.at[i - 1].poly) > difficulty(scene, own->poly); i--) {
            kept.at[i] = kept.at[i - 1];
            kept.at[i - 1] = *own;
        }
    }
    for (int i = kept.len - 1; i >= 0 && kept.len > 1; i--)
        if (!hold_together(scene, &kept, i, false)) {
            kept.len--;
            for (int j = i; j < kept.len; j++)
                kept.at[j] = kept.at[j + 1];
        }
    return kept;
}

typedef struct {
    PremiseVec premises;
    Premise goal;
    int effort;
    const Certificate *found;
} Squaring;

static void run_search(Store *store, void *data) {
    Squaring *search = data;
    search->found = certify(store, &search->premises, search->goal, search->effort);
}

static const Certificate *refute_plainly(const RootScene *scene, const PremiseVec *others, Premise against) {
    Squaring search = {.goal = premise_negation(scene->store, against), .effort = scene->effort};
    vec_each (own, &scene->plain)
        vec_push(scene->store, &search.premises, *own);
    vec_each (own, others)
        vec_push(scene->store, &search.premises, *own);
    store_try(scene->store, scene->budget, run_search, &search);
    return search.found;
}

/* The number of terms that are left when the sums of those in `side` and of the others are squared. */
static int terms_after_squaring(const unsigned *roots, int count, unsigned side, unsigned *left) {
    unsigned products[MOST_TERMS * MOST_TERMS] = {0};
    int found = 1;
    *left = 0;
    for (int i = 0; i < count; i++)
        for (int j = 0; j < i; j++) {
            bool is_new = (side >> i & 1) == (side >> j & 1);
            for (int k = 0; k < found; k++)
                is_new &= products[k] != (roots[i] ^ roots[j]);
            if (is_new)
                *left |= products[found++] = roots[i] ^ roots[j];
        }
    return found;
}

/* Two terms can be raised to a higher power than the square. 0 if no power serves. */
static int power_for(const RootScene *scene, const Poly *p) {
    PolyVec terms = radical_terms(scene, p);
    int power = 2;
    vec_each (term, &terms)
        power = FLINT_MAX(power, clearing_power(scene, *term));
    return power == 2 || (terms.len <= 2 && power <= MOST_PART_FACTORS) ? power : 0;
}

/* (p + other)^power - other^power, by the binomial theorem. */
static PartVec binomial_parts(Store *store, const Poly *p, const Poly *other, int power) {
    PartVec parts = {0};
    for (long j = 1, weight = power; j <= power; weight = weight * (power - j) / (j + 1), j++) {
        ChainPart part = {.weight = weight};
        for (int i = 0; i < power; i++)
            part.factors[i] = i < j ? p : other;
        vec_push(store, &parts, part);
    }
    return parts;
}

/* The part B of an inequality: one that leaves fewer terms or roots, and if possible is negative term by
 * term, or at least at the samples. */
static const Poly *choose_side(const RootScene *scene, const Poly *p) {
    Store *store = scene->store;
    PolyVec terms = radical_terms(scene, p);
    if (terms.len > MOST_TERMS || !power_for(scene, p))
        return NULL;
    unsigned roots[MOST_TERMS], negative = 0, left = 0, all = radicals_in(scene, p);
    for (int i = 0; i < terms.len; i++) {
        roots[i] = radicals_in(scene, terms.at[i]);
        negative |= (unsigned)!(sampled_signs(scene, terms.at[i]) & REL_GT) << i;
    }
    const Poly *best = poly_int(store, 0);
    int least = INT32_MAX;
    for (unsigned side = 1; side + 1 < 1U << terms.len; side++) {
        int cost = 4 * terms_after_squaring(roots, terms.len, side, &left);
        if (cost >= least || (cost >= 4 * terms.len && (left == all || cost > 4 * MOST_TERMS)))
            continue;
        const Poly *sum = poly_int(store, 0);
        for (int i = 0; i < terms.len; i++)
            sum = side >> i & 1 ? poly_add(store, sum, terms.at[i]) : sum;
        cost += !(side & ~negative) ? 0 : sampled_signs(scene, sum) & REL_GT ? 3 : 1;
        best = cost < least ? sum : best;
        least = FLINT_MIN(least, cost);
    }
    return least < INT32_MAX || terms.len == 1 ? best : NULL;
}

/* `inner` goes on from `outer`, and knows `against` and that its part -`opposite` is not positive. */
static const Certificate *by_squares(LemmaChain *outer, LemmaChain *inner, const PremiseVec *others,
                                     Premise against, const Poly *opposite, int depth) {
    Store *store = outer->scene->store;
    const Poly *p = against.poly;
    Premise larger = {poly_add(store, p, opposite), against.relation};
    int power = power_for(outer->scene, p);
    Premise squared = {poly_sub(store, poly_pow(store, larger.poly, power), poly_pow(store, opposite, power)),
                       against.relation};
    PartVec parts = binomial_parts(store, p, opposite, power);
    chain_derive(inner, larger, PARTS({1, {p}, NULL}, {1, {opposite}, NULL}));
    chain_derive(inner, squared, &parts);
    larger = chain_simplify(inner, larger);
    squared = chain_simplify(inner, squared);
    chain_adopt(outer, inner, larger, "leaving out what is not positive");
    chain_adopt(outer, inner, squared, power == 2 ? "squaring" : "raising to a power");
    PremiseVec suspects = premises_with(store, others, squared);
    if (larger.poly != p)
        vec_push(store, &suspects, larger);
    return chain_end(outer, refute(outer->scene, &outer->premises, &suspects, depth + 1));
}

/* The case that a part of `against` is not positive. */
static const Certificate *where_not_positive(const RootScene *scene, const PremiseVec *premises,
                                             const PremiseVec *others, Premise against, const Poly *part,
                                             int depth) {
    Premise cut = {poly_neg(scene->store, part), REL_GE};
    PremiseVec known = premises_with(scene->store, premises, cut),
               suspects = premises_with(scene->store, others, cut);
    LemmaChain outer = chain_begin(scene, &known), inner = chain_begin(scene, &known);
    return by_squares(&outer, &inner, &suspects, against, cut.poly, depth);
}

static const Certificate *by_cases(Store *store, Premise cut, const Certificate *holds,
                                   const Certificate *fails) {
    Certificate *c = store_array(store, Certificate, 1);
    *c = (Certificate){CERTIFICATE_CASES, .cut = cut, .cases = {holds, fails}};
    return holds && fails ? c : NULL;
}

/* The suspects with one more, which is a premise. */
static const Certificate *refute_with(const RootScene *scene, const PremiseVec *premises,
                                      const PremiseVec *others, Premise more, int depth) {
    LemmaChain outer = chain_begin(scene, premises), inner = chain_begin(scene, premises);
    Premise simple = chain_simplify(&inner, more);
    chain_adopt(&outer, &inner, simple, "cancelling positive factors");
    PremiseVec suspects = premises_with(scene->store, others, simple);
    return chain_end(&outer, refute(scene, &outer.premises, &suspects, depth + 1));
}

static const Certificate *by_sides(const RootScene *scene, const PremiseVec *premises,
                                   const PremiseVec *others, Premise against, const Poly *side, int depth) {
    Store *store = scene->store;
    LemmaChain outer = chain_begin(scene, premises), inner = chain_begin(scene, premises);
    Premise b = {side, REL_GT}, a = {poly_sub(store, against.poly, side), REL_GT},
            not_b = premise_negation(store, b);
    if (chain_show(&inner, not_b))
        return by_squares(&outer, &inner, others, against, not_b.poly, depth);
    PremiseVec with_b = premises_with(store, premises, b), suspects = premises_with(store, others, b);
    if (!hold_together(scene, &suspects, -1, false)) {
        chain_add(&outer, not_b, refute_with(scene, &with_b, others, b, depth), false);
        inner = chain_begin(scene, &outer.premises);
        return outer.is_broken ? NULL : by_squares(&outer, &inner, others, against, not_b.poly, depth);
    }
    PremiseVec with_both = premises_with(store, &with_b, a);
    const Certificate *found = refute_with(scene, &with_both, &suspects, a, depth);
    found = found ? by_cases(store, a, found,
                             where_not_positive(scene, &with_b, &suspects, against, a.poly, depth))
                  : NULL;
    return found
               ? by_cases(store, b, found, where_not_positive(scene, premises, others, against, side, depth))
               : NULL;
}

static const Certificate *refute(const RootScene *scene, const PremiseVec *premises,
                                 const PremiseVec *suspects, int depth) {
    Store *store = scene->store;
    if (depth > MOST_DEPTH || hold_together(scene, suspects, -1, true))
        return NULL;
    PremiseVec others = needed_suspects(scene, suspects);
    if (!others.len)
        return NULL;
    Premise against = others.at[--others.len], goal = premise_negation(store, against);
    if (against.poly->total_degree > MOST_DEGREE)
        return NULL;
    LemmaChain chain = chain_begin(scene, premises);
    if (!poly_is_constant(goal.poly) && !chain_knows(&chain, goal) && chain_show_by_factors(&chain, goal)) {
        chain.lemmas.len--;
        return chain_end(&chain, chain.lemmas.at[chain.lemmas.len].cases[1]);
    }
    if (!radicals_in(scene, against.poly))
        return refute_plainly(scene, &others, against);
    if (chain_show(&chain, goal))
        return chain_end(&chain,
                         vanishing_sum(scene, PARTS({1, {against.poly}, NULL}, {1, {goal.poly}, NULL})));
    const Poly *side = choose_side(scene, against.poly);
    return side ? by_sides(scene, premises, &others, against, side, depth) : NULL;
}

const Certificate *refute_by_squaring(const RootScene *scene, const PremiseVec *premises,
                                      const PremiseVec *suspects) {
    return refute_with(scene, premises, &(PremiseVec){suspects->at, suspects->len - 1, 0},
                       suspects->at[suspects->len - 1], 0);
}

void chain_prove(LemmaChain *chain, Premise cut) {
    Store *store = chain->scene->store;
    if (chain->is_broken)
        return;
    LemmaChain inner = chain_begin(chain->scene, &chain->premises);
    if (chain_show(&inner, cut)) {
        chain_adopt(chain, &inner, cut, NULL);
        return;
    }
    Premise negation = premise_negation(store, cut);
    PremiseVec premises = premises_with(store, &chain->premises, negation);
    chain_add(chain, cut, refute_with(chain->scene, &premises, &(PremiseVec){0}, negation, 0), false);
}

/* The inequalities of Cauchy and Schwarz and of Hoelder are proved as sums of inequalities between arithmetic
 * and geometric means, one for each pair or triple of terms. That needs no division, so it holds where terms
 * vanish. */
#include "prove/roots/estimates.h"

#include "common/poly/factor.h"
#include "prove/roots/samples.h"
#include "prove/roots/squaring.h"

/* For an upper bound weight * dual = scale * term^2, and for a lower one term^2 * dual = scale * weight^3. */
typedef struct {
    const RootSum *sum;
    PolyVec weights, duals;
    const Poly *total, *dual_total, *scale;
    const Poly *larger, *smaller; /* as the inequality that is to be refuted would make them */
} Weighing;

static Weighing weighing_of(const RootSum *sum, const Fit *fit) {
    const RootScene *scene = sum->scene;
    Store *store = scene->store;
    Weighing w = {.sum = sum};
    QuotientVec weights = {0}, duals = {0};
    vec_each (image, &sum->images)
        vec_push(store, &weights,
                 (TermQuotient){poly_import(store, fit->weight.numerator, *image),
                                poly_import(store, fit->weight.denominator, *image)});
    over_one_denominator(scene, &weights, &w.weights);
    w.total = poly_sum(store, w.weights.at, w.weights.len);
    if (fit->estimate == BY_SHARES) {
        w.larger = poly_pow(store, poly_mul(store, sum->terms.at[0], w.total), sum->power);
        w.smaller = poly_pow(store, poly_mul(store, sum->bound, w.weights.at[0]), sum->power);
        return w;
    }
    for (int i = 0; i < sum->terms.len; i++) {
        TermQuotient square = sum->powers.at[i];
        const Poly *other =
            poly_mul(store, square.denominator, poly_pow(store, w.weights.at[i], sum->is_upper ? 1 : 3));
        vec_push(store, &duals,
                 sum->is_upper ? quotient_of(scene, square.numerator, other)
                               : quotient_of(scene, other, square.numerator));
    }
    w.scale = over_one_denominator(scene, &duals, &w.duals);
    w.dual_total = poly_sum(store, w.duals.at, w.duals.len);
    const Poly *square = poly_pow(store, sum->bound, 2);
    w.larger = poly_mul(store, w.dual_total, sum->is_upper ? w.total : square);
    w.smaller = poly_mul(store, w.scale, sum->is_upper ? square : poly_pow(store, w.total, 3));
    return w;
}

int estimate_degree(const RootSum *sum, const Fit *fit) {
    Store *store = sum->scene->store;
    Weighing w = weighing_of(sum, fit);
    Reduction one = reduce_by_radicals(sum->scene, w.larger),
              other = reduce_by_radicals(sum->scene, w.smaller);
    const Poly *p = poly_mul(store, one.remainder, product_of(store, &other.divisors));
    const Poly *q = poly_mul(store, other.remainder, product_of(store, &one.divisors));
    if (p == q)
        return 0;
    const Poly *rest = poly_divide(store, poly_sub(store, p, q), poly_gcd(store, p, q));
    return rest->total_degree * (radicals_in(sum->scene, rest) ? 2 : 1);
}

/* Shows that a polynomial without roots, which is not negative, is positive where the sum's `against` holds.
 */
static void show_positive(LemmaChain *chain, const RootSum *sum, const Poly *p) {
    Store *store = chain->scene->store;
    vec_each (factor, poly_factors(store, p)) {
        const Poly *base =
            sampled_signs(chain->scene, factor->base) & REL_GT ? factor->base : poly_neg(store, factor->base);
        if (chain->is_broken || chain_show(chain, (Premise){base, REL_GT}))
            continue;
        RootScene face = scene_with(chain->scene, (Premise){base, REL_EQ});
        LemmaChain on_face = chain_begin(&face, &chain->premises);
        vec_push(store, &on_face.premises, (Premise){base, REL_EQ});
        chain_add(
            chain, (Premise){base, REL_NE},
            refute_by_squaring(&face, &on_face.premises, &(PremiseVec){(Premise[]){sum->against}, 1, 0}),
            true);
        chain->is_broken |= !chain_show(chain, (Premise){base, REL_GE});
    }
    chain->is_broken = chain->is_broken || !chain_show_by_factors(chain, (Premise){p, REL_GT});
}

static const Certificate *by_shares(const Weighing *w, const PremiseVec *premises) {
    const RootSum *sum = w->sum;
    Store *store = sum->scene->store;
    LemmaChain chain = chain_begin(sum->scene, premises), inner = chain_begin(sum->scene, premises);
    if (sum->against.relation != REL_GT)
        return NULL;
    show_positive(&inner, sum, w->total);
    chain_adopt(&chain, &inner, (Premise){w->total, REL_GT}, NULL);
    PartVec parts = {0};
    vec_push(store, &parts, (ChainPart){1, {sum->against.poly, w->total}, NULL});
    for (int i = 0; i < sum->terms.len && !chain.is_broken; i++) {
        const Poly *excess = poly_sub(store, poly_mul(store, sum->terms.at[i], w->total),
                                      poly_mul(store, sum->bound, w->weights.at[i]));
        Premise cut = {poly_scale(store, excess, sum->is_upper ? -1 : 1), REL_GE};
        int before = chain.lemmas.len;
        chain_prove(&chain, cut);
        if (i && !chain.is_broken && chain.lemmas.len > before) {
            Certificate *image = store_array(store, Certificate, 1);
            *image = *chain.lemmas.at[before].cases[1];
            image->is_image = true;
            chain.lemmas.at[before].cases[1] = image;
        }
        vec_push(store, &parts, (ChainPart){1, {cut.poly}, NULL});
    }
    return chain.is_broken ? NULL : chain_end(&chain, vanishing_sum(sum->scene, &parts));
}

static const Poly *derive_product(LemmaChain *chain, ChainPart part) {
    const Poly *product = poly_int(chain->scene->store, part.weight);
    for (int i = 0; i < MOST_PART_FACTORS && part.factors[i]; i++)
        product = poly_mul(chain->scene->store, product, part.factors[i]);
    chain_derive(chain, (Premise){product, REL_GE}, PARTS(part));
    return product;
}

/* x + y >= 2 m if x y = m^2. Else the gap g = 2 m - x - y is positive, and g^2 + 2 g (x + y) + (x - y)^2 = 0.
 */
static const Poly *derive_for_pair(LemmaChain *chain, const Weighing *w, int i, int j) {
    Store *store = chain->scene->store;
    const Poly *x = derive_product(chain, (ChainPart){1, {w->weights.at[i], w->duals.at[j]}, NULL});
    const Poly *y = derive_product(chain, (ChainPart){1, {w->weights.at[j], w->duals.at[i]}, NULL});
    const Poly *mean = poly_mul(store, w->scale, poly_mul(store, w->sum->terms.at[i], w->sum->terms.at[j]));
    const Poly *gap = poly_sub(store, poly_scale(store, mean, 2), poly_add(store, x, y));
    Premise cut = {poly_neg(store, gap), REL_GE};
    chain_add(chain, cut,
              vanishing_sum(chain->scene, PARTS({1, {gap, gap}, NULL}, {2, {gap, x}, NULL},
                                                {2, {gap, y}, NULL}, {1, {NULL}, poly_sub(store, x, y)})),
              true);
    return cut.poly;
}

/* term^2 * dual - scale * weight^3, which is 0. As a lemma it keeps the roots' equations out of larger
 * identities. */
static const Poly *derive_balance(LemmaChain *chain, const Weighing *w, int i) {
    Store *store = chain->scene->store;
    const Poly *balance =
        poly_sub(store, poly_mul(store, poly_pow(store, w->sum->terms.at[i], 2), w->duals.at[i]),
                 poly_mul(store, w->scale, poly_pow(store, w->weights.at[i], 3)));
    chain_derive(chain, (Premise){balance, REL_GE}, &(PartVec){0});
    return balance;
}

/* The factors of a positive product, none of which is negative, are positive. */
static void derive_positive_factors(LemmaChain *chain, const Poly *product, ChainPart factors) {
    for (int i = 0; i < MOST_PART_FACTORS; i++) {
        ChainPart denied = factors;
        denied.factors[i] = poly_neg(chain->scene->store, factors.factors[i]);
        if (!chain_knows(chain, (Premise){factors.factors[i], REL_GT}))
            chain_add(chain, (Premise){factors.factors[i], REL_GT},
                      vanishing_sum(chain->scene, PARTS({1, {product}, NULL}, denied)), true);
    }
}

/* x + y + z >= 3 m if x y z = m^3. Else m is positive, and so are the three terms. With p their product, p^2
 * (x + y + z - 3 m) is the scale times u^3 + v^3 + w^3 - 3 u v w, where u, v and w are each a weight times
 * the other two terms. */
static const Poly *derive_for_triple(LemmaChain *chain, const Weighing *w, const int *places) {
    Store *store = chain->scene->store;
    const Poly *t[3], *weights[3], *balances[3], *x[3];
    for (int k = 0; k < 3; k++) {
        t[k] = w->sum->terms.at[places[k]];
        weights[k] = w->weights.at[places[k]];
        balances[k] = derive_balance(chain, w, places[k]);
    }
    LemmaChain denied = chain_begin(chain->scene, &chain->premises);
    for (int k = 0; k < 3; k++)
        x[k] = derive_product(&denied,
                              (ChainPart){1, {t[(k + 1) % 3], t[(k + 2) % 3], w->duals.at[places[k]]}, NULL});
    const Poly *means =
        poly_scale(store, poly_mul(store, w->scale, product_of(store, &(PolyVec){weights, 3, 0})), 3);
    const Poly *gap = poly_sub(store, means, poly_sum(store, x, 3)),
               *product = product_of(store, &(PolyVec){t, 3, 0});
    vec_push(store, &denied.premises, (Premise){gap, REL_GT});
    chain_derive(&denied, (Premise){means, REL_GT},
                 PARTS({1, {gap}, NULL}, {1, {x[0]}, NULL}, {1, {x[1]}, NULL}, {1, {x[2]}, NULL}));
    derive_positive_factors(&denied, means,
                            (ChainPart){3, {w->scale, weights[0], weights[1], weights[2]}, NULL});
    PartVec parts = {0};
    vec_push(store, &parts, (ChainPart){2, {gap}, product});
    for (int k = 0; k < 3; k++) {
        const Poly *one = t[(k + 1) % 3], *other = t[(k + 2) % 3];
        chain_add(&denied, (Premise){t[k], REL_GT},
                  vanishing_sum(chain->scene,
                                PARTS({1, {w->scale, weights[k], weights[k], weights[k]}, NULL},
                                      {1, {t[k], poly_neg(store, t[k]), w->duals.at[places[k]]}, NULL},
                                      {1, {balances[k]}, NULL})),
                  true);
        vec_push(store, &parts, (ChainPart){2, {one, other, balances[k]}, poly_mul(store, one, other)});
        const Poly *difference = poly_mul(store, t[k],
                                          poly_sub(store, poly_mul(store, one, weights[(k + 2) % 3]),
                                                   poly_mul(store, other, weights[(k + 1) % 3])));
        for (int j = 0; j < 3 && !poly_is_zero(difference); j++)
            vec_push(store, &parts,
                     (ChainPart){1, {w->scale, t[(j + 1) % 3], t[(j + 2) % 3], weights[j]}, difference});
    }
    chain_derive(&denied, (Premise){product, REL_GT}, PARTS({1, {t[0], t[1], t[2]}, NULL}));
    Premise cut = {poly_neg(store, gap), REL_GE};
    chain_add(chain, cut, chain_end(&denied, vanishing_sum(chain->scene, &parts)), true);
    return cut.poly;
}

/* The parts of the difference between the sides of the classical inequality. */
static PartVec derive_means(LemmaChain *chain, const Weighing *w) {
    Store *store = chain->scene->store;
    PartVec parts = {0};
    for (int i = 0; i < w->weights.len; i++)
        for (int k = 0; k < i; k++) {
            if (w->sum->is_upper)
                vec_push(store, &parts, (ChainPart){1, {derive_for_pair(chain, w, i, k)}, NULL});
            for (int j = k; j <= i && !w->sum->is_upper; j++)
                vec_push(store, &parts,
                         (ChainPart){j == k || j == i ? 1 : 2,
                                     {derive_for_triple(chain, w, (int[]){i, j, k})},
                                     NULL});
        }
    return parts;
}

static const Certificate *by_means(const Weighing *w, const Fit *fit, const PremiseVec *premises) {
    const RootSum *sum = w->sum;
    Store *store = sum->scene->store;
    LemmaChain outer = chain_begin(sum->scene, premises);
    const Poly *p = sum->against.poly, *multiplier = sum->is_upper ? w->scale : w->dual_total;
    const Poly *lesser = sum->is_upper ? sum->bound : poly_sub(store, sum->bound, p);
    LemmaChain inner = chain_begin(sum->scene, premises);
    if (!chain_show(&inner, (Premise){lesser, REL_GE})) {
        chain_prove(&outer, (Premise){lesser, REL_GE});
        inner = chain_begin(sum->scene, &outer.premises);
    }
    bool is_shown = !outer.is_broken && chain_show(&inner, (Premise){w->scale, REL_GE});
    for (int i = 0; i < sum->terms.len; i++)
        is_shown = is_shown && chain_show(&inner, (Premise){sum->terms.at[i], REL_GE}) &&
                   chain_show(&inner, (Premise){w->weights.at[i], REL_GE}) &&
                   chain_show(&inner, (Premise){w->duals.at[i], REL_GE});
    if (is_shown)
        show_positive(&inner, sum, multiplier);
    if (!is_shown || inner.is_broken)
        return NULL;
    PartVec parts = derive_means(&inner, w);
    vec_push(store, &parts, (ChainPart){1, {multiplier, p, p}, NULL});
    vec_push(store, &parts, (ChainPart){2, {multiplier, p, lesser}, NULL});
    Premise cut = {poly_sub(store, w->larger, w->smaller), sum->against.relation};
    chain_derive(&inner, cut, &parts);
    cut = chain_simplify(&inner, cut);
    int before = outer.lemmas.len;
    chain_adopt(&outer, &inner, cut,
                sum->is_upper ? "the Cauchy-Schwarz inequality" : "Hoelder's inequality");
    if (outer.lemmas.len > before) {
        outer.lemmas.at[before].weight[0] = fit->weight.numerator;
        outer.lemmas.at[before].weight[1] = fit->weight.denominator;
    }
    return outer.is_broken ? NULL
                           : chain_end(&outer, refute_by_squaring(sum->scene, &outer.premises,
                                                                  &(PremiseVec){&cut, 1, 0}));
}

const Certificate *refute_by_estimate(const RootSum *sum, const Fit *fit, const PremiseVec *premises) {
    Weighing w = weighing_of(sum, fit);
    return fit->estimate == BY_SHARES ? by_shares(&w, premises) : by_means(&w, fit, premises);
}

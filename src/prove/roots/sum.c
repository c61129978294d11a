#include "prove/roots/sum.h"

#include "common/poly/factor.h"
#include "prove/roots/samples.h"

enum { MOST_SUMMED = 6, MOST_SUM_VARS = 6 };

static const Poly *made_positive(const RootScene *scene, const Poly *p) {
    Sign sign = SIGN_ZERO;
    for (int i = 0; i < scene->samples.len && !sign; i++)
        sign = sign_at_sample(scene->store, p, scene->samples.at[i]);
    return sign == SIGN_NEGATIVE ? poly_neg(scene->store, p) : p;
}

TermQuotient quotient_of(const RootScene *scene, const Poly *numerator, const Poly *denominator) {
    Store *store = scene->store;
    const Poly *below =
        made_positive(scene, poly_divide(store, denominator, poly_gcd(store, numerator, denominator)));
    return (TermQuotient){poly_divide(store, numerator, poly_divide(store, denominator, below)), below};
}

const Poly *over_one_denominator(const RootScene *scene, const QuotientVec *quotients, PolyVec *numerators) {
    Store *store = scene->store;
    const Poly *common = poly_int(store, 1);
    vec_each (q, quotients)
        common = poly_mul(store, common, quotient_of(scene, common, q->denominator).denominator);
    vec_each (q, quotients)
        vec_push(store, numerators,
                 poly_mul(store, q->numerator, poly_divide(store, common, q->denominator)));
    return common;
}

static bool keeps_premises(const RootScene *scene, VarImages image) {
    Store *store = scene->store;
    vec_each (own, &scene->plain) {
        const Poly *p = poly_import(store, own->poly, image);
        if (premises_signs(&scene->plain, p) &
            relation_mirror(premises_signs(&scene->plain, poly_neg(store, p))) & ~own->relation)
            return false;
    }
    return true;
}

/* The place of a quotient's image; -1 if it has none. */
static int place_of_image(Store *store, const QuotientVec *all, TermQuotient q, VarImages image) {
    const Poly *above = poly_import(store, q.numerator, image),
               *below = poly_import(store, q.denominator, image);
    for (int i = 0; i < all->len; i++)
        if (all->at[i].numerator == above && all->at[i].denominator == below)
            return i;
    return -1;
}

/* The permutations that keep the premises, and permute the powers. */
static VarImagesVec symmetries_of(const RootScene *scene, const VarVec *vars, const QuotientVec *powers) {
    Store *store = scene->store;
    VarImagesVec all = permutations_fixing(store, poly_int(store, 1), vars), kept = {0};
    vec_each (image, &all) {
        bool keeps = true;
        vec_each (power, powers)
            keeps = keeps && place_of_image(store, powers, *power, *image) >= 0;
        if (keeps && keeps_premises(scene, *image))
            vec_push(store, &kept, *image);
    }
    return kept;
}

static RootSum sum_from(RootSum sum, const PolyVec *terms, const QuotientVec *powers,
                        const VarImagesVec *group, int first) {
    Store *store = sum.scene->store;
    Relation signs = sampled_signs(sum.scene, terms->at[first]) & REL_NE;
    sum.is_upper = signs == REL_GT;
    sum.power = clearing_power(sum.scene, terms->at[first]);
    sum.bound = poly_scale(store, sum.against.poly, sum.is_upper ? -1 : 1);
    vec_each (image, group) {
        int place = place_of_image(store, powers, powers->at[first], *image);
        const Poly *term = poly_scale(store, terms->at[place], sum.is_upper ? 1 : -1);
        if (place == first)
            vec_push(store, &sum.fixing, *image);
        if (polys_contain(&sum.terms, term) || sampled_signs(sum.scene, term) & REL_LT)
            continue;
        vec_push(store, &sum.terms, term);
        vec_push(store, &sum.powers, powers->at[place]);
        vec_push(store, &sum.images, *image);
        sum.bound = poly_add(store, sum.bound, term);
    }
    if (sum.terms.len < 2 || sum.terms.len > MOST_SUMMED || sum.terms.len * sum.fixing.len != group->len)
        sum.terms.len = 0;
    return sum;
}

RootSum root_sum_of(const RootScene *scene, Premise against) {
    Store *store = scene->store;
    RootSum empty = {scene, against, .vars = plain_variables(scene, against.poly)}, best = empty;
    PolyVec terms = radical_terms(scene, against.poly);
    QuotientVec powers = {0};
    vec_each (term, &terms) {
        Reduction r =
            reduce_by_radicals(scene, poly_pow(store, *term, FLINT_MAX(2, clearing_power(scene, *term))));
        const Poly *divisor = product_of(store, &r.divisors);
        if (radicals_in(scene, r.remainder) || radicals_in(scene, divisor) || empty.vars.len > MOST_SUM_VARS)
            return empty;
        vec_push(store, &powers, quotient_of(scene, r.remainder, divisor));
    }
    VarImagesVec group = symmetries_of(scene, &empty.vars, &powers);
    for (int first = 0; first < terms.len && group.len > 1; first++) {
        RootSum own = sum_from(empty, &terms, &powers, &group, first);
        best = own.terms.len > best.terms.len ? own : best;
    }
    return best;
}

static int exponent_in(Store *store, TermQuotient q, const Poly *base) {
    int exponent = 0;
    vec_each (factor, poly_factors(store, q.numerator))
        exponent += factor->base == base ? factor->exponent : 0;
    vec_each (factor, poly_factors(store, q.denominator))
        exponent -= factor->base == base ? factor->exponent : 0;
    return exponent;
}

/* By how much the first power's exponent passes the median. */
static int own_exponent(const RootSum *sum, const Poly *base) {
    int exponents[MOST_SUMMED] = {0}, median = INT32_MAX;
    for (int i = 0; i < sum->powers.len; i++)
        exponents[i] = exponent_in(sum->scene->store, sum->powers.at[i], base);
    for (int i = 0; i < sum->powers.len; i++) {
        int at_most = 0;
        for (int j = 0; j < sum->powers.len; j++)
            at_most += exponents[j] <= exponents[i];
        median = 2 * at_most >= sum->powers.len ? FLINT_MIN(median, exponents[i]) : median;
    }
    return exponents[0] - median;
}

/* The factors on one side of the first power: none, its roots rounded down and up, what the first of those
 * leaves, and all. */
static PolyVec partial_products(const RootSum *sum, const PolyVec *bases, int side) {
    enum { CHOICES = 5 };
    Store *store = sum->scene->store;
    PolyVec products = {0};
    for (int choice = 0; choice < CHOICES; choice++) {
        const Poly *product = poly_int(store, 1);
        vec_each (base, bases) {
            int e = FLINT_MAX(0, side * own_exponent(sum, *base));
            int exponents[CHOICES] = {0, e / sum->power, (e + sum->power - 1) / sum->power, e % sum->power,
                                      e};
            product = poly_mul(store, product, poly_pow(store, *base, exponents[choice]));
        }
        polys_add(store, &products, made_positive(sum->scene, product));
    }
    return products;
}

QuotientVec partial_terms(const RootSum *sum) {
    Store *store = sum->scene->store;
    PolyVec bases = {0};
    vec_each (power, &sum->powers) {
        polys_add_factors(store, &bases, power->numerator);
        polys_add_factors(store, &bases, power->denominator);
    }
    PolyVec above = partial_products(sum, &bases, 1), below = partial_products(sum, &bases, -1);
    QuotientVec all = {0};
    vec_each (denominator, &below)
        vec_each (numerator, &above)
            vec_push(store, &all, (TermQuotient){*numerator, *denominator});
    return all;
}

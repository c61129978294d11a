/* Exact zero tests over a tower. There are two, and the cheaper one is taken: a gcd by subresultants, or a
 * ball so narrow that Liouville's inequality leaves no room for a non-zero value. */
#include "common/poly/images.h"
#include "common/resultant/resultant.h"
#include "common/roots/tower.h"

#include <math.h>

const Poly *true_degree_part(Point *point, const Poly *p, Var var) {
    const Poly *const *coefficients = poly_coefficients(point->store, p, var);
    int count = poly_degree(p, var) + 1;
    int kept = count;
    while (kept > 0 && point_sign(point, coefficients[kept - 1]) == SIGN_ZERO)
        kept--;
    return kept == count ? p : poly_from_coefficients(point->store, coefficients, kept, var);
}

const Poly *gcd_at(Point *point, const Poly *p, const Poly *q, Var var, int least) {
    for (int j = least; j < poly_degree(q, var); j++) {
        const Poly *s = poly_subresultant(point->store, p, q, var, j);
        if (poly_degree(s, var) == j &&
            point_sign(point, poly_leading_coefficient(point->store, s, var)) != SIGN_ZERO)
            return j ? s : NULL;
    }
    return q;
}

typedef struct {
    Point *point;
    Real *real; /* the value of the main variable */
    const Poly *poly;
    bool zero;
} Test;

/* A divisor of the defining polynomial has the root exactly if it changes sign over the interval. */
static void test_by_gcd(Store *store, void *data) {
    Test *test = data;
    Point *point = test->point;
    Real *real = test->real;
    Var var = real->var;
    const Poly *defining = real_defining(point, real);
    const Poly *p = poly_primitive(store, poly_pseudo_remainder(store, test->poly, defining, var));
    p = true_degree_part(point, p, var);
    const Poly *gcd = poly_degree(p, var) ? gcd_at(point, defining, p, var, 0) : NULL;
    test->zero = poly_is_zero(p);
    if (!gcd ||
        nonzero_sign_over(point, gcd, var, real->lower) == nonzero_sign_over(point, gcd, var, real->upper))
        return;
    test->zero = true;
    if (real->kind == REAL_TOWER && (poly_degree(gcd, var) == 1 || gcd->var_count == 1))
        real_set_defining(point, real, gcd);
}

static bool vanishes_over_rationals(Point *point, Real *real, const Poly *p) {
    Store *store = point->store;
    fmpz_poly_struct *other = borrow_integer_poly(store);
    poly_to_univariate(other, p);
    if (proved_coprime(store, other, real->integer_poly)) {
        give_back(store, other);
        return false;
    }
    double terms = (double)(other->length + real->integer_poly->length);
    spend_estimate(store, 300 + terms * (40 + terms + p->bits / 4.0));
    bool zero;
    if (real->minimal) {
        zero = fmpz_poly_divides(other, other, real->integer_poly);
    } else {
        fmpz_poly_gcd(other, other, real->integer_poly);
        zero = nonzero_sign_at(store, other, real->lower) != nonzero_sign_at(store, other, real->upper);
    }
    give_back(store, other);
    return zero;
}

static double length_bits(const Poly *p) {
    return p->bits + log2(p->term_count);
}

/* An upper bound in bits on the sum of degree times absolute logarithmic height over p's variables from
 * position `first`. Multiplies `*field_degree` by the degree of each coordinate met for the first time. */
static double height_sum(Point *point, Real *top, const Poly *p, int first, double *heights,
                         double *field_degree) {
    double sum = 0;
    for (int i = first; i < p->var_count; i++) {
        Var var = p->vars[i];
        Real *real = coordinate_or(point, top, var);
        if (heights[var] == 0 && real->kind == REAL_RATIONAL) {
            heights[var] = 1 + (double)fmpq_height_bits(real->value);
        } else if (heights[var] == 0) {
            const Poly *defining = real_defining(point, real);
            *field_degree *= defining->degrees[0];
            heights[var] =
                real->kind == REAL_PLAIN && real->minimal
                    ? length_bits(defining) / defining->degrees[0]
                    : 1 + length_bits(defining) + height_sum(point, top, defining, 1, heights, field_degree);
        }
        sum += p->degrees[i] * heights[var];
    }
    return sum;
}

/* A non-zero value of p exceeds 2^-bits (Liouville's inequality). */
static double liouville_bits(Point *point, Real *top, const Poly *p) {
    double *heights = store_array(point->store, double, poly_main_var(p) + 1);
    double field_degree = 1;
    double sum = height_sum(point, top, p, 0, heights, &field_degree);
    store_release(point->store, heights);
    return field_degree * (length_bits(p) + sum) * 1.001 + 2;
}

static bool vanishes_by_bound(Point *point, Real *top, const Poly *p, slong bits) {
    arb_ptr value = borrow_ball(point->store);
    bool zero = false;
    for (slong margin = 64 + p->bits; !zero; margin *= 2) {
        evaluate_ball(point, top, p, value, bits + margin);
        if (!arb_contains_zero(value))
            break;
        zero = mag_cmp_2exp_si(arb_radref(value), -bits - 1) < 0;
    }
    give_back(point->store, value);
    return zero;
}

/* A resultant or a coefficient often has as a factor the polynomial that a coordinate is a root of. */
static bool is_multiple_of_source(Point *point, Real *top, const Poly *p) {
    for (int i = 0; i < p->var_count; i++) {
        const Poly *source = coordinate_or(point, top, p->vars[i])->source;
        if (source && poly_divide(point->store, p, poly_primitive(point->store, source)))
            return true;
    }
    return false;
}

bool vanishes(Point *point, Real *top, const Poly *p) {
    Store *store = point->store;
    if (p->var_count > 1 && is_multiple_of_source(point, top, p))
        return true;
    if (top && p->var_count > 1)
        real_make_minimal(point, top);
    p = specialise(point, top, p, poly_main_var(p) + 1);
    if (poly_is_constant(p))
        return poly_is_zero(p);
    p = poly_primitive(store, p);
    Real *real = coordinate_or(point, top, poly_main_var(p));
    if (p == real->defining)
        return true;
    Map *known = &point->floors.at[real->var]->vanishing;
    const Poly *earlier = map_get(known, real->serial, p->id);
    if (earlier)
        return poly_is_zero(earlier);
    store->stats.counts[COUNT_EXACT_ZERO_TESTS]++;
    Test test = {point, real, p, false};
    if (real->kind == REAL_PLAIN && p->var_count == 1) {
        test.zero = vanishes_over_rationals(point, real, p);
    } else {
        double bits = liouville_bits(point, top, p);
        double limbs = bits / 64;
        double cost =
            (p->term_count + 30.0 * p->total_degree) * (45 + limbs * fmin(limbs / 2, 6 * log2(limbs + 1)));
        if (bits > 1e8)
            test_by_gcd(store, &test);
        else if (bits < 600 || !store_try(store, (Ticks)cost + 50000, test_by_gcd, &test))
            test.zero = vanishes_by_bound(point, top, p, (slong)bits);
    }
    map_put(store, known, real->serial, p->id, poly_int(store, !test.zero));
    return test.zero;
}

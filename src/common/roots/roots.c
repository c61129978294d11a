/* The real roots of a polynomial over a point. */
#include "common/poly/images.h"
#include "common/poly/intern.h"
#include "common/resultant/resultant.h"
#include "common/roots/estimate.h"

#include <assert.h>

/* Destroys p. */
static void integer_roots(Point *point, Var var, fmpz_poly_t p, bool irreducible, RealVec *roots) {
    if (p->length < 2)
        return;
    if (p->length > 2 && !irreducible && !proved_squarefree(point->store, p)) {
        spend(point->store, 300 + p->length * (100 + 4 * p->length + labs(fmpz_poly_max_bits(p)) / 4));
        fmpz_poly_struct *gcd = borrow_integer_poly(point->store);
        fmpz_poly_derivative(gcd, p);
        fmpz_poly_gcd(gcd, gcd, p);
        fmpz_poly_div(p, p, gcd);
        give_back(point->store, gcd);
    }
    isolate_integer_roots(point, var, p, irreducible, roots);
}

static void nonzero_roots(Point *point, const Poly *p, const Poly *source, Var var, RealVec *roots);

/* The roots of p / divisor, which is an exact quotient at the point; no divisor stands for 1. */
static bool try_quotient(Point *point, const Poly *p, const arb_poly_struct *divisor, slong precision,
                         RealVec *roots) {
    Store *store = point->store;
    Var var = poly_main_var(p);
    arb_poly_struct *balls = borrow_ball_poly(store);
    coefficient_balls(point, p, var, balls, precision);
    bool usable = true;
    if (divisor) {
        arb_poly_struct *remainder = borrow_ball_poly(store);
        usable = arb_poly_divrem(balls, remainder, balls, divisor, precision);
        give_back(store, remainder);
    }
    Estimates estimates;
    usable = usable && ((divisor && estimate_balls(balls, &estimates) &&
                         isolate_by_doubles(point, var, &estimates, roots)) ||
                        isolate_ball_roots(point, var, balls, precision, roots));
    give_back(store, balls);
    return usable;
}

static bool try_balls(Point *point, const Poly *p, const Poly *divisor, slong precision, RealVec *roots) {
    arb_poly_struct *below = borrow_ball_poly(point->store);
    if (divisor)
        coefficient_balls(point, divisor, poly_main_var(p), below, precision);
    bool done = try_quotient(point, p, divisor ? below : NULL, precision, roots);
    give_back(point->store, below);
    return done;
}

/* The position, from `first` on, of an interval in `roots` that holds the ball; or -1. */
static int interval_holding(const arb_t ball, slong precision, const RealVec *roots, int first) {
    int found = -1;
    arf_t low, high;
    arf_init(low);
    arf_init(high);
    arb_get_interval_arf(low, high, ball, precision);
    for (int i = first; i < roots->len; i++)
        if (arf_cmp(roots->at[i]->lower, low) <= 0 && arf_cmp(high, roots->at[i]->upper) <= 0)
            found = i;
    arf_clear(low);
    arf_clear(high);
    return found;
}

/* The position in `roots` of the interval that holds `root`, which is one of them. */
static int locate(Point *point, Real *root, const RealVec *roots, int first) {
    arb_ptr ball = borrow_ball(point->store);
    int found = -1;
    for (slong bits = 16; found < 0; bits *= 2) {
        real_ball(point, root, ball, bits);
        found = interval_holding(ball, bits, roots, first);
    }
    give_back(point->store, ball);
    return found;
}

static void define_roots(Point *point, const Poly *p, const RealVec *roots, int first) {
    for (int i = first; i < roots->len; i++)
        real_set_defining(point, roots->at[i], p);
}

/* Widens a ball around a simple root of p to an interval that isolates it, if p is monotone there. */
static bool widen_to_interval(Point *point, const Poly *p, arb_t ball, arf_t lower, arf_t upper) {
    enum { PRECISION = 128 };
    Store *store = point->store;
    Var var = poly_main_var(p);
    arb_poly_struct *slope = borrow_ball_poly(store);
    arb_ptr value = borrow_ball(store);
    coefficient_balls(point, poly_derivative(store, p, var), var, slope, PRECISION);
    arb_mul_2exp_si(value, ball, -64);
    arb_add_error(ball, value);
    arb_get_interval_arf(lower, upper, ball, PRECISION);
    arb_set_interval_arf(ball, lower, upper, PRECISION);
    arb_poly_evaluate(value, slope, ball, PRECISION);
    bool monotone = arb_is_nonzero(value);
    give_back(store, value);
    give_back(store, slope);
    return monotone;
}

/* The usual case over a root of the discriminant needs no subresultants: the one double root is known as a
 * ball, and is a simple root of the derivative. `singular` if the discriminant is known to vanish. */
static bool try_double_root(Point *point, const Poly *p, bool singular, RealVec *roots) {
    Store *store = point->store;
    Var var = poly_main_var(p);
    const Poly *derivative = poly_derivative(store, p, var);
    slong precision = 192 + 16 * (slong)p->degrees[0];
    int first = roots->len;
    int place = -1;
    arb_poly_struct *linear = borrow_ball_poly(store);
    arb_ptr ball = borrow_ball(store);
    Real *root = real_new(point, var);
    if (enclose_common_root(point, p, derivative, ball, precision) &&
        (singular || point_sign(point, poly_discriminant(store, p, var)) == SIGN_ZERO)) {
        arb_poly_product_roots(linear, ball, 1, precision);
        if (try_quotient(point, p, linear, precision, roots) &&
            widen_to_interval(point, derivative, ball, root->lower, root->upper))
            place = interval_holding(ball, precision, roots, first);
    }
    give_back(store, ball);
    give_back(store, linear);
    if (place < 0) {
        drop_roots(point, roots, first);
        real_free(point, root);
        return false;
    }
    define_roots(point, p, roots, first);
    real_set_defining(point, root, derivative);
    real_free(point, roots->at[place]);
    roots->at[place] = root;
    return true;
}

/* A multiple root of p is a root of the gcd with the derivative, and takes its polynomial from there. */
static void roots_by_gcd(Point *point, const Poly *p, bool singular, RealVec *roots) {
    Store *store = point->store;
    Var var = poly_main_var(p);
    int first = roots->len;
    const Poly *gcd =
        p->degrees[0] > 1 ? gcd_at(point, p, poly_derivative(store, p, var), var, singular) : NULL;
    for (slong precision = gcd ? 128 : 256; !try_balls(point, p, gcd, precision, roots);)
        precision *= 2;
    define_roots(point, p, roots, first);
    if (!gcd)
        return;
    RealVec multiple = {0};
    nonzero_roots(point, gcd, NULL, var, &multiple);
    IntVec places = {0};
    vec_each (root, &multiple)
        vec_push(store, &places, locate(point, *root, roots, first));
    for (int i = 0; i < places.len; i++) {
        real_free(point, roots->at[places.at[i]]);
        roots->at[places.at[i]] = multiple.at[i];
    }
    vec_free(store, &places);
    vec_free(store, &multiple);
}

/* In low degrees the gcd is cheap, and is the better polynomial for a multiple root. Balls are slow to fail.
 */
static void tower_roots(Point *point, const Poly *p, bool singular, RealVec *roots) {
    bool high = p->degrees[0] >= 5;
    int first = roots->len;
    if (singular && high && try_double_root(point, p, true, roots))
        return;
    if ((high || !singular) && try_balls(point, p, NULL, 128, roots))
        define_roots(point, p, roots, first);
    else if (singular || !high || !try_double_root(point, p, false, roots))
        roots_by_gcd(point, p, singular, roots);
}

/* Neither the leading nor the constant coefficient vanishes at the point. `source` is p but for rational
 * coordinates, or NULL. */
static void nonzero_roots(Point *point, const Poly *p, const Poly *source, Var var, RealVec *roots) {
    if (poly_degree(p, var) == 0)
        return;
    if (p->var_count > 1) {
        tower_roots(point, p, source && known_discriminant_vanishes(point, source), roots);
        return;
    }
    fmpz_poly_struct *univariate = borrow_integer_poly(point->store);
    poly_to_univariate(univariate, p);
    integer_roots(point, var, univariate, false, roots);
    give_back(point->store, univariate);
}

/* Most polynomials have simple roots that are well apart, and are never needed exactly. */
static bool try_doubles(Point *point, const Poly *p, Var var, RealVec *roots) {
    Estimates estimates;
    if (!estimate_coefficients(point, p, &estimates) || !isolate_by_doubles(point, var, &estimates, roots))
        return false;
    vec_each (root, roots) {
        (*root)->kind = REAL_TOWER;
        (*root)->defining = p;
        (*root)->general = true;
    }
    return true;
}

/* False if p vanishes identically. */
static bool roots_over_tower(Point *point, const Poly *p, Var var, RealVec *roots) {
    Store *store = point->store;
    const Poly *source = p;
    p = true_degree_part(point, specialise(point, NULL, p, var), var);
    if (poly_is_zero(p))
        return false;
    const Poly *const *coefficients = poly_coefficients(store, p, var);
    int order = 0;
    while (point_sign(point, coefficients[order]) == SIGN_ZERO)
        order++;
    if (order)
        p = poly_from_coefficients(store, coefficients + order, poly_degree(p, var) + 1 - order, var);
    nonzero_roots(point, p, poly_degree(p, var) == source->degrees[0] ? source : NULL, var, roots);
    if (order) {
        Real *zero = real_new(point, var);
        vec_push(store, roots, zero);
        for (int i = roots->len - 1; i > 0 && arf_sgn(roots->at[i - 1]->upper) > 0; i--) {
            roots->at[i] = roots->at[i - 1];
            roots->at[i - 1] = zero;
        }
    }
    return true;
}

/* False if p vanishes identically. */
static bool roots_over_rationals(Point *point, const Poly *p, Var var, RealVec *roots) {
    const Factors *factors = p->var_count == 1 ? p->cache->factors : NULL;
    fmpz_poly_struct *univariate = borrow_integer_poly(point->store);
    evaluate_exactly(point, p, true, univariate);
    bool vanishing = fmpz_poly_is_zero(univariate);
    integer_roots(point, var, univariate, factors && factors->len == 1 && factors->at[0].exponent == 1,
                  roots);
    give_back(point->store, univariate);
    return !vanishing;
}

const Roots *point_roots(Point *point, const Poly *p) {
    Store *store = point->store;
    Var var = poly_main_var(p);
    assert(var != NO_VAR && var <= point->dimension);
    Map *known = &point->floors.at[var]->roots;
    RootList *found = map_get(known, p->id, 0);
    if (found)
        return &found->roots;
    store->stats.counts[COUNT_ROOT_ISOLATIONS]++;
    spend(store, 150);
    found = spare_take(store, SPARE_ROOTS);
    if (!found)
        found = store_alloc(store, sizeof *found);
    RealVec *list = &found->list;
    bool nullified = false;
    if (rational_from(point, p, 1))
        nullified = !roots_over_rationals(point, p, var, list);
    else if (!try_doubles(point, p, var, list))
        nullified = !roots_over_tower(point, p, var, list);
    vec_each (root, list)
        (*root)->source = p;
    found->roots = (Roots){nullified, list->len, list->at};
    map_put(store, known, p->id, 0, found);
    return &found->roots;
}

/* The real roots of a polynomial over a point. */
#include "common/algebra/images.h"
#include "common/algebra/table.h"
#include "common/algebra/tower.h"

#include <assert.h>

/* Destroys p. */
static void integer_roots(Point *point, Var var, fmpz_poly_t p, bool irreducible, RealVec *roots) {
    if (p->length < 2)
        return;
    if (p->length > 2 && !irreducible && !proved_squarefree(point->store, p)) {
        spend(point->store, 300 + p->length * (100 + 4 * p->length + labs(fmpz_poly_max_bits(p)) / 4));
        fmpz_poly_t gcd;
        fmpz_poly_init(gcd);
        fmpz_poly_derivative(gcd, p);
        fmpz_poly_gcd(gcd, gcd, p);
        fmpz_poly_div(p, p, gcd);
        fmpz_poly_clear(gcd);
    }
    isolate_integer_roots(point, var, p, irreducible, roots);
}

static void nonzero_roots(Point *point, const Poly *p, Var var, RealVec *roots);

/* The roots of p / divisor, which is an exact quotient at the point; no divisor stands for 1. */
static bool try_balls(Point *point, const Poly *p, const Poly *divisor, slong precision, RealVec *roots) {
    Store *store = point->store;
    Var var = poly_main_var(p);
    arb_poly_struct *balls = arb_poly_in(store);
    coefficient_balls(point, p, var, balls, precision);
    bool usable = true;
    if (divisor) {
        arb_poly_struct *below = arb_poly_in(store);
        arb_poly_struct *remainder = arb_poly_in(store);
        coefficient_balls(point, divisor, var, below, precision);
        usable = arb_poly_divrem(balls, remainder, balls, below, precision);
        store_release(store, remainder);
        store_release(store, below);
    }
    usable = usable && isolate_ball_roots(point, var, balls, precision, roots);
    store_release(store, balls);
    return usable;
}

/* The position in `roots` of the interval that holds `root`, which is one of them. */
static int locate(Point *point, Real *root, const RealVec *roots, int first) {
    for (slong bits = 16;; bits *= 2) {
        arb_ptr ball = arb_in(point->store);
        real_ball(point, root, ball, bits);
        int found = -1;
        arf_t low, high;
        arf_init(low);
        arf_init(high);
        arb_get_interval_arf(low, high, ball, bits);
        for (int i = first; i < roots->len; i++)
            if (arf_cmp(roots->at[i]->lower, low) <= 0 && arf_cmp(high, roots->at[i]->upper) <= 0)
                found = i;
        arf_clear(low);
        arf_clear(high);
        store_release(point->store, ball);
        if (found >= 0)
            return found;
    }
}

/* A multiple root of p is a root of the gcd with the derivative, and takes its polynomial from there. */
static void tower_roots(Point *point, const Poly *p, Var var, RealVec *roots) {
    Store *store = point->store;
    int first = roots->len;
    const Poly *gcd = NULL;
    if (!try_balls(point, p, NULL, 128, roots)) {
        gcd = p->degrees[0] > 1 ? gcd_at(point, p, poly_derivative(store, p, var), var) : NULL;
        for (slong precision = gcd ? 128 : 256; !try_balls(point, p, gcd, precision, roots);)
            precision *= 2;
    }
    for (int i = first; i < roots->len; i++)
        real_set_defining(point, roots->at[i], p);
    if (!gcd)
        return;
    RealVec multiple = {0};
    nonzero_roots(point, gcd, var, &multiple);
    IntVec places = {0};
    vec_each (root, &multiple)
        vec_push(store, &places, locate(point, *root, roots, first));
    for (int i = 0; i < places.len; i++) {
        store_release(store, roots->at[places.at[i]]);
        roots->at[places.at[i]] = multiple.at[i];
    }
    vec_free(store, &places);
    vec_free(store, &multiple);
}

/* Neither the leading nor the constant coefficient vanishes at the point. */
static void nonzero_roots(Point *point, const Poly *p, Var var, RealVec *roots) {
    if (poly_degree(p, var) == 0)
        return;
    if (p->var_count > 1) {
        tower_roots(point, p, var, roots);
        return;
    }
    fmpz_poly_struct *univariate = fmpz_poly_in(point->store);
    poly_to_univariate(univariate, p);
    integer_roots(point, var, univariate, false, roots);
    store_release(point->store, univariate);
}

/* False if p vanishes identically. */
static bool roots_over_tower(Point *point, const Poly *p, Var var, RealVec *roots) {
    Store *store = point->store;
    p = true_degree_part(point, specialise(point, NULL, p, var), var);
    if (poly_is_zero(p))
        return false;
    const Poly *const *coefficients = poly_coefficients(store, p, var);
    int order = 0;
    while (point_sign(point, coefficients[order]) == SIGN_ZERO)
        order++;
    if (order)
        p = poly_from_coefficients(store, coefficients + order, poly_degree(p, var) + 1 - order, var);
    nonzero_roots(point, p, var, roots);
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

const Roots *point_roots(Point *point, const Poly *p) {
    Store *store = point->store;
    Var var = poly_main_var(p);
    assert(var != NO_VAR && var <= point->dimension);
    Map *known = &point->floors.at[var]->roots;
    Roots *roots = map_get(known, p->id, 0);
    if (roots)
        return roots;
    store->stats.counts[COUNT_ROOT_ISOLATIONS]++;
    spend(store, 300);
    RealVec found = {0};
    bool nullified;
    if (rational_from(point, p, 1)) {
        const Factors *factors = p->var_count == 1 ? p->cache->factors : NULL;
        fmpz_poly_struct *univariate = fmpz_poly_in(store);
        evaluate_exactly(point, p, true, univariate);
        nullified = fmpz_poly_is_zero(univariate);
        integer_roots(point, var, univariate, factors && factors->len == 1 && factors->at[0].exponent == 1,
                      &found);
        store_release(store, univariate);
    } else {
        nullified = !roots_over_tower(point, p, var, &found);
    }
    vec_each (root, &found)
        (*root)->source = p;
    roots = store_alloc(store, sizeof *roots);
    *roots = (Roots){nullified, found.len, found.at};
    map_put(store, known, p->id, 0, roots);
    return roots;
}

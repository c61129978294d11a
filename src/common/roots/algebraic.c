/* Algebraic numbers that stand alone. */
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"
#include "common/roots/tower.h"

#include <assert.h>

Algebraic algebraic_from_rational(Store *store, const fmpq_t value) {
    const Poly *multiple = poly_mul(store, poly_fmpz(store, fmpq_denref(value)), poly_var(store, 0));
    return (Algebraic){poly_sub(store, multiple, poly_fmpz(store, fmpq_numref(value))), 1};
}

bool algebraic_to_rational(fmpq_t out, Algebraic value) {
    if (value.poly->total_degree != 1)
        return false;
    fmpq_zero(out);
    if (value.poly->term_count == 2)
        fmpq_set_fmpz_frac(out, value.poly->raw->coeffs + 1, value.poly->raw->coeffs);
    fmpq_neg(out, out);
    return true;
}

/* A non-zero polynomial in the value's variable alone that vanishes at it. Dividing out a coordinate's
 * minimal polynomial keeps the root, because a simple root moves continuously with the coordinates. */
static const Poly *norm(Point *point, Real *value) {
    Store *store = point->store;
    const Poly *p = real_defining(point, value);
    while (p->var_count > 1) {
        Var var = p->vars[1];
        const Poly *minimal =
            poly_import(store, real_algebraic(point, point_coordinate(point, var)).poly, &var);
        for (const Poly *quotient; (quotient = poly_divide(store, p, minimal));)
            p = quotient;
        if (poly_degree(p, var))
            p = poly_primitive(store, poly_resultant(store, p, minimal, var));
    }
    return p;
}

Algebraic only_root_in_ball(Point *line, const Factors *factors, arb_srcptr ball, slong precision) {
    arb_ptr candidate = borrow_ball(line->store);
    Algebraic found = {0};
    int overlaps = 0;
    vec_each (factor, factors) {
        const Roots *roots = point_roots(line, factor->base);
        for (int i = 0; i < roots->len; i++) {
            real_ball(line, roots->at[i], candidate, precision);
            if (arb_overlaps(ball, candidate)) {
                found = (Algebraic){factor->base, i + 1};
                overlaps++;
            }
        }
    }
    assert(overlaps > 0);
    give_back(line->store, candidate);
    return overlaps == 1 ? found : (Algebraic){0};
}

Algebraic real_algebraic(Point *point, Real *value) {
    Store *store = point->store;
    real_specialise(point, value);
    if (value->kind == REAL_RATIONAL)
        return algebraic_from_rational(store, value->value);
    const Poly *p = norm(point, value);
    Var *rename = store_array(store, Var, value->var + 1);
    const Factors *factors = poly_factors(store, poly_import(store, p, rename));
    Point *line = point_new(store);
    arb_ptr wanted = borrow_ball(store);
    Algebraic found = {0};
    for (slong precision = 64; !found.poly; precision *= 2) {
        real_ball(point, value, wanted, precision);
        found = only_root_in_ball(line, factors, wanted, precision);
    }
    give_back(store, wanted);
    store_release(store, rename);
    point_free(line);
    return found;
}

const char *algebraic_decimal(Store *store, Algebraic value, int digits) {
    Point *line = point_new(store);
    point_push_algebraic(line, value);
    arb_ptr ball = borrow_ball(store);
    real_ball(line, point_coordinate(line, 0), ball, 4 * (slong)digits + 32);
    char *printed = arb_get_str(ball, digits, ARB_STR_NO_RADIUS);
    const char *text = store_printf(store, "%s", printed);
    flint_free(printed);
    give_back(store, ball);
    point_free(line);
    return text;
}

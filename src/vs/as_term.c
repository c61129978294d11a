#include "vs/as_term.h"

#include "common/resultant/resultant.h"

#include <assert.h>

/* Squares of integers up to this are taken out of a radicand. */
enum { LARGEST_ROOT_TRIED = 1000 };

static int odd_part(int power) {
    while (power % 2 == 0)
        power /= 2;
    return power;
}

RootNaming term_naming(int power) {
    return odd_part(power) > 1 ? ROOTS_BY_INDEX : ROOTS_AS_SURDS;
}

bool term_needs_index(const TestPoint *point, int power) {
    return point->origin && (point->root.degree > 2 || odd_part(power) > 1);
}

static void cancel(Store *store, WitnessTerm *term) {
    const Poly *common = poly_gcd(store, term->numerator, term->denominator);
    if (term->coefficient)
        common = poly_gcd(store, common, term->coefficient);
    if (poly_leading_sign(common) != poly_leading_sign(term->denominator))
        common = poly_neg(store, common);
    term->numerator = poly_divide(store, term->numerator, common);
    term->denominator = poly_divide(store, term->denominator, common);
    if (term->coefficient)
        term->coefficient = poly_divide(store, term->coefficient, common);
}

static void extract_squares(Store *store, WitnessTerm *term) {
    const Poly *content = poly_divide(store, term->radicand, poly_primitive(store, term->radicand));
    for (long root = 2; root <= LARGEST_ROOT_TRIED; root++)
        while (fmpz_divisible_si(content->raw->coeffs, root * root)) {
            const Poly *square = poly_int(store, root * root);
            content = poly_divide(store, content, square);
            term->radicand = poly_divide(store, term->radicand, square);
            term->coefficient = poly_scale(store, term->coefficient, root);
        }
}

static void set_surd(Store *store, WitnessTerm *term, const Root *root) {
    assert(root->by_slope || root->lead);
    const Poly *const *c = poly_coefficients(store, root->poly, term->var);
    term->kind = WITNESS_SURD;
    term->numerator = poly_neg(store, c[1]);
    term->denominator = poly_scale(store, c[2], 2);
    term->coefficient = poly_int(store, (long)slot_slope(2, root->slot) * (root->lead ? root->lead : 1));
    term->radicand = poly_discriminant(store, root->poly, term->var);
    if (!poly_is_zero(term->radicand))
        extract_squares(store, term);
    if (poly_is_zero(term->radicand) || term->radicand == poly_int(store, 1)) {
        term->kind = WITNESS_QUOTIENT;
        term->numerator =
            poly_add(store, term->numerator, poly_mul(store, term->coefficient, term->radicand));
        term->coefficient = term->radicand = NULL;
    }
}

WitnessTerm test_point_term(Store *store, const TestPoint *point, Var x, int power, int index) {
    WitnessTerm term = {.var = x, .kind = WITNESS_INFINITY, .side = point->side};
    if (!point->origin)
        return term;
    term.radical = power % 2 ? 0 : power / odd_part(power);
    if (term_needs_index(point, power)) {
        /* An odd power keeps the order of the roots. */
        const Poly *inner = poly_pow(store, poly_var(store, x), odd_part(power));
        term.kind = WITNESS_ROOT;
        term.poly = poly_substitute(store, point->root.poly, x, inner, poly_int(store, 1));
        term.index = index;
        return term;
    }
    if (point->root.degree == 2) {
        set_surd(store, &term, &point->root);
    } else {
        const Poly *const *c = poly_coefficients(store, point->root.poly, x);
        term.kind = WITNESS_QUOTIENT;
        term.numerator = poly_neg(store, c[0]);
        term.denominator = c[1];
    }
    cancel(store, &term);
    if (term.kind == WITNESS_QUOTIENT && poly_is_zero(term.numerator))
        term.radical = 0;
    return term;
}

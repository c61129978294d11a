#include "prove/modulo.h"

#include "common/poly/term_list.h"

int leading_term(const Poly *p) {
    int t = 0;
    while (poly_term_degree(p, t) < p->total_degree)
        t++;
    return t;
}

const Poly *term_monomial(Store *store, const Poly *p, int t) {
    TermList list = terms_begin(store);
    fmpz_one(terms_push_copy(&list, p, t, NO_VAR));
    return terms_finish(&list);
}

static int exponent_of(const Poly *p, int t, Var var) {
    int position = poly_var_position(p, var);
    return position < 0 ? 0 : poly_exponent(p, t, position);
}

int equation_for_term(const Poly *p, int t, const PolyVec *equations) {
    for (int i = 0; i < equations->len; i++) {
        bool divides = true;
        int lead = leading_term(equations->at[i]);
        term_each (power, equations->at[i], lead)
            divides &= exponent_of(p, t, power.var) >= power.exponent;
        if (divides)
            return i;
    }
    return -1;
}

/* Cancels all the terms that are this equation's; false if there is none. */
static bool divide_once(Store *store, Remaindering *d, const PolyVec *equations, int i) {
    const Poly *equation = equations->at[i];
    int lead = leading_term(equation);
    TermList list = terms_begin(store);
    spend(store, 100 * (Ticks)d->remainder->term_count * (i + 1));
    for (int t = 0; t < d->remainder->term_count; t++)
        if (equation_for_term(d->remainder, t, equations) == i)
            terms_push_copy(&list, d->remainder, t, NO_VAR);
    const Poly *part = terms_finish(&list);
    if (poly_is_zero(part))
        return false;
    const Poly *factor = poly_fmpz(store, equation->raw->coeffs + lead);
    const Poly *divisor = poly_scale(store, term_monomial(store, equation, lead), poly_leading_sign(factor));
    factor = poly_scale(store, factor, poly_leading_sign(factor));
    part = poly_divide(store, part, divisor);
    d->scale = poly_mul(store, d->scale, factor);
    d->remainder = poly_sub(store, poly_mul(store, d->remainder, factor), poly_mul(store, part, equation));
    for (int j = 0; j < equations->len && !poly_is_one(factor); j++)
        d->cofactors.at[j] = poly_mul(store, d->cofactors.at[j], factor);
    d->cofactors.at[i] = poly_add(store, d->cofactors.at[i], part);
    return true;
}

Remaindering divide_by_equations(Store *store, const Poly *p, const PolyVec *equations) {
    Remaindering d = {poly_int(store, 1), p, {0}};
    for (int i = 0; i < equations->len; i++)
        vec_push(store, &d.cofactors, poly_int(store, 0));
    for (bool goes_on = true; goes_on;) {
        goes_on = false;
        for (int i = 0; i < equations->len; i++)
            goes_on |= divide_once(store, &d, equations, i);
    }
    return d;
}

bool cancel_by_equations(Store *store, Certificate *identity, const PolyVec *equations) {
    PolyVec terms = {0};
    vec_each (summand, &identity->summands)
        vec_push(
            store, &terms,
            poly_mul(store, poly_fmpz(store, fmpq_numref(summand->weight)), summand_product(store, summand)));
    Remaindering d = divide_by_equations(store, poly_sum(store, terms.at, terms.len), equations);
    vec_free(store, &terms);
    for (int i = 0; i < equations->len; i++) {
        const Poly *cofactor = d.cofactors.at[i];
        if (poly_is_zero(cofactor))
            continue;
        const Poly *primitive = poly_primitive(store, cofactor);
        fmpq *weight = fmpq_in(store);
        fmpq_set_fmpz_frac(weight, poly_divide(store, cofactor, primitive)->raw->coeffs,
                           d.scale->raw->coeffs);
        fmpq_neg(weight, weight);
        vec_push(store, &identity->multiples, (Multiple){weight, primitive, equations->at[i]});
    }
    return poly_is_zero(d.remainder);
}

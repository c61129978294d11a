/* The operations of poly.h that see a polynomial as one in a single variable. */
#include "common/poly/intern.h"
#include "common/poly/term_list.h"

#include <assert.h>
#include <string.h>

static const Poly *const *split(Store *store, const Poly *p, int position) {
    int n = p->var_count;
    int degree = p->degrees[position];
    /* A stable counting sort by the exponent keeps each coefficient's terms in order. */
    int *end = store_array(store, int, degree + 2);
    for (int t = 0; t < p->term_count; t++)
        end[p->rows[t * n + position] + 1]++;
    for (int d = 0; d <= degree; d++)
        end[d + 1] += end[d];
    int *exponents = store_array(store, int, p->term_count *n);
    fmpz *borrowed = store_array(store, fmpz, p->term_count);
    for (int t = 0; t < p->term_count; t++) {
        int to = end[p->rows[t * n + position]]++;
        memcpy(&exponents[to * n], &p->rows[t * n], sizeof(int) * (size_t)n);
        exponents[to * n + position] = 0;
        borrowed[to] = p->raw->coeffs[t];
    }
    const Poly **coefficients = store_array(store, const Poly *, degree + 1);
    for (int d = 0, start = 0; d <= degree; start = end[d++])
        coefficients[d] = end[d] == start
                              ? poly_int(store, 0)
                              : poly_from_terms(store, (Terms){p->vars, n, end[d] - start,
                                                               &exponents[start * n], borrowed + start});
    store_release(store, borrowed);
    store_release(store, exponents);
    store_release(store, end);
    return coefficients;
}

static const Poly *const *split_wide(Store *store, const Poly *p, int position) {
    int degree = p->degrees[position];
    TermList *lists = store_array(store, TermList, degree + 1);
    for (int t = 0; t < p->term_count; t++) {
        TermList *list = &lists[poly_exponent(p, t, position)];
        if (!list->store)
            *list = terms_begin(store);
        terms_push_copy(list, p, t, p->vars[position]);
    }
    const Poly **coefficients = store_array(store, const Poly *, degree + 1);
    for (int d = 0; d <= degree; d++)
        coefficients[d] = lists[d].store ? terms_finish(&lists[d]) : poly_int(store, 0);
    store_release(store, lists);
    return coefficients;
}

const Poly *const *poly_coefficients(Store *store, const Poly *p, Var var) {
    int position = poly_var_position(p, var);
    if (position < 0) {
        p->cache->itself = p;
        return &p->cache->itself;
    }
    if (!p->cache->coefficients)
        p->cache->coefficients = store_array(store, const Poly *const *, p->var_count);
    if (!p->cache->coefficients[position])
        p->cache->coefficients[position] = (poly_is_wide(p) ? split_wide : split)(store, p, position);
    return p->cache->coefficients[position];
}

const Poly *poly_leading_coefficient(Store *store, const Poly *p, Var var) {
    return poly_coefficients(store, p, var)[poly_degree(p, var)];
}

const Poly *poly_from_coefficients(Store *store, const Poly *const *coefficients, int count, Var var) {
    TermList list = terms_begin(store);
    for (int d = count - 1; d >= 0; d--)
        for (int t = 0; t < coefficients[d]->term_count; t++) {
            terms_push_copy(&list, coefficients[d], t, NO_VAR);
            terms_times(&list, var, d);
        }
    return terms_finish(&list);
}

const Poly *poly_reductum(Store *store, const Poly *p, Var var) {
    return poly_from_coefficients(store, poly_coefficients(store, p, var), poly_degree(p, var), var);
}

static const Poly *wide_derivative(Store *store, const Poly *p, int position) {
    TermList list = terms_begin(store);
    for (int t = 0; t < p->term_count; t++) {
        int exponent = poly_exponent(p, t, position);
        if (!exponent)
            continue;
        fmpz *coefficient = terms_push_copy(&list, p, t, p->vars[position]);
        fmpz_mul_si(coefficient, coefficient, exponent);
        terms_times(&list, p->vars[position], exponent - 1);
    }
    return terms_finish(&list);
}

const Poly *poly_derivative(Store *store, const Poly *p, Var var) {
    int position = poly_var_position(p, var);
    if (position < 0)
        return poly_int(store, 0);
    if (poly_is_wide(p))
        return wide_derivative(store, p, position);
    Map *known = &poly_table(store)->derivatives;
    const Poly *result = map_get(known, p->id, var);
    if (!result) {
        Frame frame = frame_of_vars(store, p->vars, p->var_count);
        Draft *draft = draft_new(store, &frame);
        fmpz_mpoly_derivative(draft->raw, p->raw, position, frame.context);
        result = draft_finish(store, draft, &frame);
        frame_free(store, &frame);
        map_put(store, known, p->id, var, result);
    }
    return result;
}

static void multiply_by(Store *store, Draft *product, const Draft *factor) {
    spend_on_width(store, product->raw->length, factor->raw->length, product->context);
    spend_estimate(store, product_cost(product->raw, factor->raw));
    fmpz_mpoly_mul(product->raw, product->raw, factor->raw, product->context);
}

const Poly *poly_substitute(Store *store, const Poly *p, Var var, const Poly *numerator,
                            const Poly *denominator) {
    int degree = poly_degree(p, var);
    if (degree == 0)
        return p;
    const Poly *const *coefficients = poly_coefficients(store, p, var);
    if (poly_is_zero(numerator))
        return poly_mul(store, coefficients[0], poly_pow(store, denominator, degree));
    if (poly_is_wide(p) || poly_is_wide(numerator) || poly_is_wide(denominator)) {
        const Poly *value = coefficients[degree];
        for (int d = degree - 1; d >= 0; d--)
            value = poly_add(store, poly_mul(store, value, numerator),
                             poly_mul(store, coefficients[d], poly_pow(store, denominator, degree - d)));
        return value;
    }
    Frame frame = frame_of_polys(store, (const Poly *[]){p, numerator, denominator}, 3, NO_VAR);
    Draft *above = draft_view(store, numerator, &frame);
    Draft *below = draft_view(store, denominator, &frame);
    Draft *sum = draft_new(store, &frame);
    Draft *power = draft_new(store, &frame);
    Draft *term = draft_new(store, &frame);
    fmpz_mpoly_one(power->raw, frame.context);
    for (int d = degree; d >= 0; d--) {
        Draft *view = draft_view(store, coefficients[d], &frame);
        spend_estimate(store, product_cost(view->raw, power->raw));
        fmpz_mpoly_mul(term->raw, view->raw, power->raw, frame.context);
        fmpz_mpoly_add(sum->raw, sum->raw, term->raw, frame.context);
        store_release(store, view);
        if (d > 0) {
            multiply_by(store, sum, above);
            multiply_by(store, power, below);
        }
    }
    const Poly *result = draft_finish(store, sum, &frame);
    store_release(store, term);
    store_release(store, power);
    store_release(store, below);
    store_release(store, above);
    frame_free(store, &frame);
    return result;
}

const Poly *poly_evaluate(Store *store, const Poly *p, Var var, const fmpq_t value) {
    if (poly_degree(p, var) == 0)
        return p;
    const Poly *numerator = poly_fmpz(store, fmpq_numref(value));
    return poly_substitute(store, p, var, numerator, poly_fmpz(store, fmpq_denref(value)));
}

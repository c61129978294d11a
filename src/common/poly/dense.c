#include "common/poly/dense.h"

#include <assert.h>

static void clear_dense(void *object) {
    Dense *dense = object;
    for (int i = 0; i < dense->cap; i++)
        fmpz_mpoly_clear(dense->at + i, dense->context);
}

Dense *dense_new(Store *store, int cap, const Frame *frame) {
    Dense *dense = store_object(store, sizeof *dense + (size_t)cap * sizeof *dense->at, clear_dense);
    dense->context = frame->context;
    dense->cap = cap;
    dense->degree = -1;
    for (int i = 0; i < cap; i++)
        fmpz_mpoly_init(dense->at + i, frame->context);
    return dense;
}

void dense_trim(Dense *dense) {
    dense->degree = dense->cap - 1;
    while (dense->degree >= 0 && dense->at[dense->degree].length == 0)
        dense->degree--;
}

Dense *dense_of(Store *store, const Poly *p, Var var, const Frame *frame) {
    Dense *dense = dense_new(store, poly_degree(p, var) + 1, frame);
    const Poly *const *coefficients = poly_coefficients(store, p, var);
    for (int i = 0; i < dense->cap; i++) {
        Draft *view = draft_view(store, coefficients[i], frame);
        fmpz_mpoly_set(dense->at + i, view->raw, frame->context);
        store_release(store, view);
    }
    spend(store, 100 * dense->cap + 20 * (Ticks)p->term_count);
    dense_trim(dense);
    return dense;
}

const Poly *dense_finish(Store *store, const Dense *dense, Var var, const Frame *frame) {
    PolyVec coefficients = {0};
    for (int i = 0; i <= dense->degree; i++)
        vec_push(store, &coefficients, poly_from_raw(store, dense->at + i, frame));
    const Poly *p = coefficients.len == 1
                        ? coefficients.at[0]
                        : poly_from_coefficients(store, coefficients.at, coefficients.len, var);
    vec_free(store, &coefficients);
    return p;
}

/* Long polynomials in one variable go through fmpz_poly, whose arithmetic is quasi-linear. */
static bool suits_univariate(const fmpz_mpoly_t a, const fmpz_mpoly_t b, Context context) {
    return context->minfo->nvars == 1 && a->length > 12 && b->length > 12 &&
           fmpz_mpoly_degree_si(a, 0, context) < 4 * a->length &&
           fmpz_mpoly_degree_si(b, 0, context) < 4 * b->length;
}

static void univariate(Store *store, fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                       Context context, bool divide) {
    spend_estimate(store, product_cost(a, b) * (divide ? 12 : 8) / (double)FLINT_MIN(a->length, b->length));
    fmpz_poly_t x, y;
    fmpz_poly_init(x);
    fmpz_poly_init(y);
    fmpz_mpoly_get_fmpz_poly(x, a, 0, context);
    fmpz_mpoly_get_fmpz_poly(y, b, 0, context);
    if (divide)
        fmpz_poly_div(x, x, y);
    else
        fmpz_poly_mul(x, x, y);
    fmpz_mpoly_set_fmpz_poly(out, x, 0, context);
    fmpz_poly_clear(x);
    fmpz_poly_clear(y);
}

void coefficient_mul(Store *store, fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                     Context context) {
    if (suits_univariate(a, b, context)) {
        univariate(store, out, a, b, context, false);
        return;
    }
    spend_on_width(store, a->length, b->length, context);
    spend_estimate(store, product_cost(a, b));
    fmpz_mpoly_mul(out, a, b, context);
}

void coefficient_divide(Store *store, fmpz_mpoly_t a, const fmpz_mpoly_t divisor, Context context) {
    if (a->length == 0 || fmpz_mpoly_is_one(divisor, context))
        return;
    if (suits_univariate(a, divisor, context)) {
        univariate(store, a, a, divisor, context, true);
        return;
    }
    spend_estimate(store, product_cost(a, divisor) / 2);
    int exact = fmpz_mpoly_divides(a, a, divisor, context);
    assert(exact);
    (void)exact;
}

void dense_pseudo_remainder(Store *store, Dense *a, const Dense *b) {
    Context context = a->context;
    Draft *product = draft_new(store, &(Frame){.context = context});
    const fmpz_mpoly_struct *lead = b->at + b->degree;
    bool monic = fmpz_mpoly_is_one(lead, context);
    for (int shift = a->degree - b->degree; shift >= 0; shift--) {
        fmpz_mpoly_struct *top = a->at + shift + b->degree;
        for (int i = 0; i < shift + b->degree && !monic; i++)
            if (a->at[i].length)
                coefficient_mul(store, a->at + i, a->at + i, lead, context);
        for (int i = 0; i < b->degree && top->length; i++) {
            coefficient_mul(store, product->raw, top, b->at + i, context);
            fmpz_mpoly_sub(a->at + shift + i, a->at + shift + i, product->raw, context);
        }
        fmpz_mpoly_zero(top, context);
    }
    store_release(store, product);
    dense_trim(a);
}

const Poly *poly_pseudo_remainder(Store *store, const Poly *p, const Poly *q, Var var) {
    assert(!poly_is_zero(q));
    if (poly_degree(p, var) < poly_degree(q, var))
        return p;
    Frame frame = frame_of_polys(store, (const Poly *[]){p, q}, 2, var);
    Dense *a = dense_of(store, p, var, &frame);
    Dense *b = dense_of(store, q, var, &frame);
    dense_pseudo_remainder(store, a, b);
    const Poly *result = dense_finish(store, a, var, &frame);
    store_release(store, b);
    store_release(store, a);
    frame_free(store, &frame);
    return result;
}

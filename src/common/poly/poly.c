/* Constructors, ring operations and order. */
#include "common/poly/intern.h"
#include "common/poly/term_list.h"

#include <assert.h>

const Poly *poly_fmpz(Store *store, const fmpz_t value) {
    return poly_from_terms(store, (Terms){.term_count = !fmpz_is_zero(value), .coefficients = value});
}

const Poly *poly_int(Store *store, long value) {
    const Poly **known = value >= -2 && value <= 2 ? &poly_table(store)->small[value + 2] : NULL;
    if (known && *known)
        return *known;
    fmpz *number = fmpz_in(store);
    fmpz_set_si(number, value);
    const Poly *p = poly_fmpz(store, number);
    store_release(store, number);
    if (known)
        *known = p;
    return p;
}

const Poly *poly_var(Store *store, Var var) {
    const int exponent = 1;
    const fmpz one = 1;
    return poly_from_terms(store, (Terms){&var, 1, 1, &exponent, &one});
}

const Poly *poly_from_univariate(Store *store, const fmpz_poly_t coefficients, Var var) {
    Frame frame = frame_of_vars(store, &var, 1);
    Draft *draft = draft_new(store, &frame);
    fmpz_mpoly_set_fmpz_poly(draft->raw, coefficients, 0, frame.context);
    const Poly *p = draft_finish(store, draft, &frame);
    frame_free(store, &frame);
    return p;
}

void poly_to_univariate(fmpz_poly_t out, const Poly *p) {
    assert(p->var_count <= 1);
    fmpz_poly_zero(out);
    for (int t = 0; t < p->term_count; t++)
        fmpz_poly_set_coeff_fmpz(out, p->var_count ? p->rows[t] : 0, p->raw->coeffs + t);
}

typedef enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, GCD } PolyOperation;

static bool apply(Store *store, PolyOperation operation, fmpz_mpoly_t out, const fmpz_mpoly_t a,
                  const fmpz_mpoly_t b, Context context) {
    switch (operation) {
    case ADD:
        fmpz_mpoly_add(out, a, b, context);
        return true;
    case SUBTRACT:
        fmpz_mpoly_sub(out, a, b, context);
        return true;
    case MULTIPLY:
        spend_estimate(store, product_cost(a, b));
        fmpz_mpoly_mul(out, a, b, context);
        return true;
    case DIVIDE:
        spend_estimate(store, product_cost(a, b) / 2);
        return fmpz_mpoly_divides(out, a, b, context);
    case GCD:
        spend_estimate(store, 1500 + 60.0 * (double)((a->length + b->length) * context->minfo->nvars));
        if (!fmpz_mpoly_gcd(out, a, b, context))
            store_too_large(store, "a gcd is too large to compute");
        return true;
    }
    return false;
}

/* A sum, difference or product, without FLINT's exponent for every variable in every term. */
static const Poly *by_terms(Store *store, PolyOperation operation, const Poly *p, const Poly *q) {
    if (operation == MULTIPLY) /* beforehand, since the terms pile up until they are sorted */
        spend_estimate(store, 1500.0 * p->term_count * q->term_count);
    TermList list = terms_begin(store);
    for (int t = 0; t < p->term_count; t++) {
        if (operation != MULTIPLY)
            terms_push_copy(&list, p, t, NO_VAR);
        for (int u = 0; operation == MULTIPLY && u < q->term_count; u++) {
            fmpz *coefficient = terms_push_copy(&list, p, t, NO_VAR);
            fmpz_mul(coefficient, coefficient, q->raw->coeffs + u);
            term_each (power, q, u)
                terms_times(&list, power.var, power.exponent);
        }
    }
    for (int u = 0; operation != MULTIPLY && u < q->term_count; u++) {
        fmpz *coefficient = terms_push_copy(&list, q, u, NO_VAR);
        if (operation == SUBTRACT)
            fmpz_neg(coefficient, coefficient);
    }
    return terms_finish(&list);
}

static const Poly *binary(Store *store, PolyOperation operation, const Poly *p, const Poly *q) {
    spend(store, 250);
    if (operation <= MULTIPLY && (poly_is_wide(p) || poly_is_wide(q)))
        return by_terms(store, operation, p, q);
    Frame frame = frame_of_polys(store, (const Poly *[]){p, q}, 2, NO_VAR);
    if (operation == MULTIPLY)
        spend_on_width(store, p->term_count, q->term_count, frame.context);
    Draft *a = draft_view(store, p, &frame);
    Draft *b = draft_view(store, q, &frame);
    Draft *out = draft_new(store, &frame);
    bool exists = apply(store, operation, out->raw, a->raw, b->raw, frame.context);
    const Poly *result = exists ? poly_from_raw(store, out->raw, &frame) : NULL;
    store_release(store, out);
    store_release(store, b);
    store_release(store, a);
    frame_free(store, &frame);
    return result;
}

/* p * factor, or p / factor. */
static const Poly *rescale(Store *store, const Poly *p, const fmpz_t factor, bool divide) {
    if (fmpz_is_one(factor) || poly_is_zero(p))
        return p;
    if (fmpz_is_zero(factor))
        return poly_int(store, 0);
    double limbs = (double)fmpz_size(factor);
    spend_estimate(store, p->term_count * FLINT_MIN(limbs, 300) * (1 + p->bits / 64.0));
    fmpz_poly_struct *scaled = fmpz_poly_in(store);
    fmpz_poly_fit_length(scaled, p->term_count);
    if (divide)
        _fmpz_vec_scalar_divexact_fmpz(scaled->coeffs, p->raw->coeffs, p->term_count, factor);
    else
        _fmpz_vec_scalar_mul_fmpz(scaled->coeffs, p->raw->coeffs, p->term_count, factor);
    const Poly *result = poly_like(store, p, scaled->coeffs);
    store_release(store, scaled);
    return result;
}

const Poly *poly_neg(Store *store, const Poly *p) {
    return poly_scale(store, p, -1);
}

const Poly *poly_add(Store *store, const Poly *p, const Poly *q) {
    if (poly_is_zero(p) || poly_is_zero(q))
        return poly_is_zero(p) ? q : p;
    return binary(store, ADD, p, q);
}

const Poly *poly_sub(Store *store, const Poly *p, const Poly *q) {
    return poly_is_zero(q) ? p : binary(store, SUBTRACT, p, q);
}

const Poly *poly_sum(Store *store, const Poly *const *terms, int count) {
    if (count <= 1)
        return count ? terms[0] : poly_int(store, 0);
    TermList list = terms_begin(store);
    for (int i = 0; i < count; i++)
        for (int t = 0; t < terms[i]->term_count; t++)
            terms_push_copy(&list, terms[i], t, NO_VAR);
    return terms_finish(&list);
}

const Poly *poly_mul(Store *store, const Poly *p, const Poly *q) {
    if (poly_is_zero(p) || poly_is_zero(q))
        return poly_is_zero(p) ? p : q;
    if (poly_is_constant(p))
        return rescale(store, q, p->raw->coeffs, false);
    if (poly_is_constant(q))
        return rescale(store, p, q->raw->coeffs, false);
    return binary(store, MULTIPLY, p, q);
}

const Poly *poly_scale(Store *store, const Poly *p, long factor) {
    return poly_mul(store, p, poly_int(store, factor));
}

const Poly *poly_pow(Store *store, const Poly *p, int exponent) {
    assert(exponent >= 0);
    if (exponent <= 1)
        return exponent ? p : poly_int(store, 1);
    const Poly *half = poly_pow(store, p, exponent / 2);
    const Poly *square = poly_mul(store, half, half);
    return exponent % 2 ? poly_mul(store, square, p) : square;
}

const Poly *poly_divide(Store *store, const Poly *p, const Poly *q) {
    if (poly_is_zero(q))
        return NULL;
    if (poly_is_one(q) || poly_is_zero(p))
        return p;
    for (int i = 0; i < q->var_count; i++)
        if (q->degrees[i] > poly_degree(p, q->vars[i]))
            return NULL;
    return binary(store, DIVIDE, p, q);
}

const Poly *poly_gcd(Store *store, const Poly *p, const Poly *q) {
    if (poly_is_one(p) || poly_is_one(q))
        return poly_int(store, 1);
    return binary(store, GCD, p, q);
}

const Poly *poly_primitive(Store *store, const Poly *p) {
    if (poly_is_zero(p))
        return p;
    if (!p->cache->primitive) {
        fmpz *content = fmpz_in(store);
        _fmpz_vec_content(content, p->raw->coeffs, p->term_count);
        if (poly_leading_sign(p) == SIGN_NEGATIVE)
            fmpz_neg(content, content);
        const Poly *primitive = rescale(store, p, content, true);
        store_release(store, content);
        p->cache->primitive = primitive->cache->primitive = primitive;
    }
    return p->cache->primitive;
}

int poly_degree(const Poly *p, Var var) {
    int position = poly_var_position(p, var);
    return position < 0 ? 0 : p->degrees[position];
}

int poly_compare(const Poly *p, const Poly *q) {
    if (p == q)
        return 0;
    int order = p->total_degree - q->total_degree;
    order = order ? order : p->term_count - q->term_count;
    order = order ? order : p->var_count - q->var_count;
    for (int i = 0; !order && i < p->var_count; i++)
        order = p->vars[i] - q->vars[i];
    for (int i = 0; !order && !poly_is_wide(p) && i < p->var_count * p->term_count; i++)
        order = p->rows[i] - q->rows[i];
    for (int t = 1; !order && poly_is_wide(p) && t <= p->term_count; t++)
        order = p->starts[t] - q->starts[t];
    for (int k = 0; !order && poly_is_wide(p) && k < p->starts[p->term_count]; k++)
        order = p->powers[k].var != q->powers[k].var ? p->powers[k].var - q->powers[k].var
                                                     : p->powers[k].exponent - q->powers[k].exponent;
    for (int t = 0; !order && t < p->term_count; t++)
        order = fmpz_cmpabs(p->raw->coeffs + t, q->raw->coeffs + t);
    for (int t = 0; !order && t < p->term_count; t++)
        order = fmpz_cmp(p->raw->coeffs + t, q->raw->coeffs + t);
    return order;
}

const Poly *poly_import(Store *store, const Poly *p, const Var *rename) {
    if (!rename || poly_is_constant(p))
        return poly_like(store, p, p->raw->coeffs);
    TermList list = terms_begin(store);
    for (int t = 0; t < p->term_count; t++) {
        terms_push(&list, p->raw->coeffs + t);
        term_each (power, p, t)
            terms_times(&list, rename[power.var], power.exponent);
    }
    return terms_finish(&list);
}

const Poly *poly_exchange(Store *store, const Poly *p, Var x, Var y) {
    TermList list = terms_begin(store);
    for (int t = 0; t < p->term_count; t++) {
        terms_push(&list, p->raw->coeffs + t);
        term_each (power, p, t) {
            Var other = power.var == x ? y : x;
            terms_times(&list, power.var == x || power.var == y ? other : power.var, power.exponent);
        }
    }
    return terms_finish(&list);
}

const char *poly_text(Store *store, const Poly *p) {
    const char **names = store_array(store, const char *, p->var_count + 1);
    names[0] = "";
    for (int i = 0; i < p->var_count; i++)
        names[i] = store_var_name(store, p->vars[i]);
    Draft *view = draft_of(store, p);
    char *pretty = fmpz_mpoly_get_str_pretty(view->raw, names, view->context);
    store_release(store, view);
    const char *text = store_printf(store, "%s", pretty);
    flint_free(pretty);
    store_release(store, names);
    return text;
}

bool polys_contain(const PolyVec *polys, const Poly *p) {
    for (int i = 0; i < polys->len; i++)
        if (polys->at[i] == p)
            return true;
    return false;
}

bool polys_add(Store *store, PolyVec *polys, const Poly *p) {
    store->ticks += polys->len / 2;
    if (polys_contain(polys, p))
        return false;
    vec_push(store, polys, p);
    return true;
}

static int compare_entries(const void *a, const void *b) {
    return poly_compare(*(const Poly *const *)a, *(const Poly *const *)b);
}

void polys_sort(PolyVec *polys) {
    vec_sort(polys, compare_entries);
    int distinct = 0;
    for (int i = 0; i < polys->len; i++)
        if (i == 0 || polys->at[i] != polys->at[distinct - 1])
            polys->at[distinct++] = polys->at[i];
    polys->len = distinct;
}

#include "common/resultant/ducos.h"

#include "common/poly/dense.h"

/* The state between two steps: `upper` is similar to S_d, `lower` is S_(d-1) of degree e, and `scale` is
 * the principal coefficient of S_d. */
typedef struct {
    Store *store;
    Frame frame;
    Dense *upper, *lower;
    Draft *scale, *product;
} Sequence;

/* S_e = lc(lower)^(d-e-1) * lower / scale^(d-e-1), dividing at each step as Lazard showed possible. */
static Dense *regular_subresultant(Sequence *s) {
    Context context = s->frame.context;
    int e = s->lower->degree;
    int gap = s->upper->degree - e - 1;
    Dense *out = dense_new(s->store, e + 1, &s->frame);
    fmpz_mpoly_struct *factor = s->product->raw;
    fmpz_mpoly_set(factor, s->lower->at + e, context);
    for (int i = 1; i < gap; i++) {
        coefficient_mul(s->store, factor, factor, s->lower->at + e, context);
        coefficient_divide(s->store, factor, s->scale->raw, context);
    }
    for (int i = 0; i <= e; i++) {
        fmpz_mpoly_set(out->at + i, s->lower->at + i, context);
        if (gap > 0) {
            coefficient_mul(s->store, out->at + i, out->at + i, factor, context);
            coefficient_divide(s->store, out->at + i, s->scale->raw, context);
        }
    }
    out->degree = e;
    return out;
}

static void add_product(Sequence *s, fmpz_mpoly_t sum, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                        Sign sign) {
    coefficient_mul(s->store, s->product->raw, a, b, s->frame.context);
    (sign == SIGN_POSITIVE ? fmpz_mpoly_add : fmpz_mpoly_sub)(sum, sum, s->product->raw, s->frame.context);
}

static void multiply_by_variable(Dense *h) {
    for (int i = h->cap - 1; i > 0; i--)
        fmpz_mpoly_swap(h->at + i, h->at + i - 1, h->context);
    fmpz_mpoly_zero(h->at, h->context);
}

/* S_(e-1). `h` runs through lc(S_e) * x^j reduced by S_e, for j from e to d - 1. */
static Dense *next_subresultant(Sequence *s, const Dense *regular) {
    Context context = s->frame.context;
    const Dense *a = s->upper;
    const Dense *b = s->lower;
    int d = a->degree;
    int e = b->degree;
    Dense *h = dense_new(s->store, e + 1, &s->frame);
    Dense *sum = dense_new(s->store, e, &s->frame);
    for (int i = 0; i < e; i++) {
        fmpz_mpoly_neg(h->at + i, regular->at + i, context);
        add_product(s, sum->at + i, a->at + i, regular->at + e, SIGN_POSITIVE);
    }
    for (int j = e; j < d; j++) {
        for (int i = 0; i < e; i++)
            add_product(s, sum->at + i, a->at + j, h->at + i, SIGN_POSITIVE);
        multiply_by_variable(h);
        for (int i = 0; i < e && j < d - 1; i++) {
            coefficient_mul(s->store, s->product->raw, h->at + e, b->at + i, context);
            coefficient_divide(s->store, s->product->raw, b->at + e, context);
            fmpz_mpoly_sub(h->at + i, h->at + i, s->product->raw, context);
        }
    }
    for (int i = 0; i < e; i++) {
        fmpz_mpoly_struct *c = sum->at + i;
        coefficient_divide(s->store, c, a->at + d, context);
        fmpz_mpoly_add(c, c, h->at + i, context);
        coefficient_mul(s->store, c, c, b->at + e, context);
        add_product(s, c, h->at + e, b->at + i, SIGN_NEGATIVE);
        coefficient_divide(s->store, c, s->scale->raw, context);
        if ((d - e) % 2 == 0)
            fmpz_mpoly_neg(c, c, context);
    }
    store_release(s->store, h);
    dense_trim(sum);
    return sum;
}

static Sequence begin(Store *store, const Poly *p, const Poly *q, Var var) {
    Sequence s = {.store = store, .frame = frame_of_polys(store, (const Poly *[]){p, q}, 2, var)};
    s.upper = dense_of(store, q, var, &s.frame);
    s.lower = dense_of(store, p, var, &s.frame);
    s.scale = draft_new(store, &s.frame);
    s.product = draft_new(store, &s.frame);
    int excess = s.lower->degree - s.upper->degree;
    fmpz_mpoly_one(s.scale->raw, s.frame.context);
    for (int i = 0; i < excess; i++)
        coefficient_mul(store, s.scale->raw, s.scale->raw, s.upper->at + s.upper->degree, s.frame.context);
    dense_pseudo_remainder(store, s.lower, s.upper);
    for (int i = 0; i <= s.lower->degree && excess % 2 == 0; i++)
        fmpz_mpoly_neg(s.lower->at + i, s.lower->at + i, s.frame.context);
    return s;
}

const Poly *subresultant_sequence(Store *store, const Poly *p, const Poly *q, Var var, const Poly **chain) {
    Sequence s = begin(store, p, q, var);
    const Poly *resultant = poly_int(store, 0);
    while (s.lower->degree >= 0) {
        int d = s.upper->degree;
        int e = s.lower->degree;
        Dense *regular = regular_subresultant(&s);
        if (chain)
            chain[d - 1] = dense_finish(store, s.lower, var, &s.frame);
        if (chain && e < d - 1)
            chain[e] = dense_finish(store, regular, var, &s.frame);
        if (e == 0)
            resultant = poly_from_raw(store, regular->at, &s.frame);
        Dense *next = e > 0 ? next_subresultant(&s, regular) : dense_new(store, 0, &s.frame);
        store_release(store, s.upper);
        store_release(store, s.lower);
        s.upper = regular;
        s.lower = next;
        fmpz_mpoly_set(s.scale->raw, regular->at + e, s.frame.context);
    }
    store_release(store, s.upper);
    store_release(store, s.lower);
    store_release(store, s.scale);
    store_release(store, s.product);
    frame_free(store, &s.frame);
    return resultant;
}

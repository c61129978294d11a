/* The way between interned polynomials and FLINT's: the frames and drafts of intern.h. */
#include "common/poly/intern.h"

#include <math.h>

Frame frame_of_vars(Store *store, const Var *descending, int count) {
    Frame frame = {store_array(store, Var, count), count, context_of(store, count)};
    for (int i = 0; i < count; i++)
        frame.vars[i] = descending[i];
    return frame;
}

static int compare_descending(const void *a, const void *b) {
    return *(const Var *)b - *(const Var *)a;
}

Frame frame_of_polys(Store *store, const Poly *const *polys, int count, Var without) {
    VarVec all = {0};
    for (int i = 0; i < count; i++)
        for (int j = 0; j < polys[i]->var_count; j++)
            if (polys[i]->vars[j] != without && (all.len > 16 || vars_find(&all, polys[i]->vars[j]) < 0))
                vec_push(store, &all, polys[i]->vars[j]);
    vec_sort(&all, compare_descending);
    int distinct = 0;
    for (int i = 0; i < all.len; i++)
        if (i == 0 || all.at[i] != all.at[distinct - 1])
            all.at[distinct++] = all.at[i];
    return (Frame){all.at, distinct, context_of(store, distinct)};
}

void frame_free(Store *store, Frame *frame) {
    store_release(store, frame->vars);
    frame->vars = NULL;
}

static void clear_draft(void *object) {
    Draft *draft = object;
    if (!draft->borrowed)
        fmpz_mpoly_clear(draft->raw, draft->context);
}

Draft *draft_new(Store *store, const Frame *frame) {
    Draft *draft = store_object(store, sizeof *draft, clear_draft);
    draft->context = frame->context;
    fmpz_mpoly_init(draft->raw, frame->context);
    return draft;
}

Draft *draft_view(Store *store, const Poly *p, const Frame *frame) {
    bool same = frame->count == p->var_count && !poly_is_wide(p);
    if (frame->count > MOST_NARROW_VARS)
        spend(store, 4 * (Ticks)p->term_count * frame->count);
    flint_bitcnt_t bits = same ? p->raw->bits : exponent_bits(p, frame->context);
    size_t words = same ? 0 : (size_t)(mpoly_words_per_exp_sp(bits, frame->context->minfo) * p->term_count);
    Draft *view = store_alloc(store, sizeof *view + words * sizeof(ulong));
    *view = (Draft){.raw = {*p->raw}, .context = frame->context, .borrowed = true};
    if (!same) {
        view->raw->bits = bits;
        view->raw->exps = (ulong *)(view + 1);
        pack_exponents(view->raw, p, frame->vars, frame->context);
    }
    return view;
}

Draft *draft_of(Store *store, const Poly *p) {
    return draft_view(store, p, &(Frame){(Var *)p->vars, p->var_count, p->cache->context});
}

const Poly *poly_from_raw(Store *store, const fmpz_mpoly_t raw, const Frame *frame) {
    if (raw->bits > FLINT_BITS)
        degree_too_high(store);
    if (raw->length > INT32_MAX / (frame->count + 1))
        store_too_large(store, "a polynomial has too many terms");
    int *exponents = room_in(store, &poly_table(store)->exponents, (int)raw->length * frame->count);
    slong words = mpoly_words_per_exp_sp(raw->bits, frame->context->minfo);
    ulong mask = UWORD_MAX >> (FLINT_BITS - raw->bits);
    for (int i = 0; i < frame->count; i++) {
        slong offset, shift;
        mpoly_gen_offset_shift_sp(&offset, &shift, i, raw->bits, frame->context->minfo);
        for (slong t = 0; t < raw->length; t++) {
            ulong exponent = (raw->exps[t * words + offset] >> shift) & mask;
            if (exponent > MAX_DEGREE)
                degree_too_high(store);
            exponents[t * frame->count + i] = (int)exponent;
        }
    }
    return poly_from_terms(store,
                           (Terms){frame->vars, frame->count, (int)raw->length, exponents, raw->coeffs});
}

const Poly *draft_finish(Store *store, Draft *draft, const Frame *frame) {
    const Poly *p = poly_from_raw(store, draft->raw, frame);
    store_release(store, draft);
    return p;
}

double product_cost(const fmpz_mpoly_t a, const fmpz_mpoly_t b) {
    double bits_a = fabs((double)fmpz_mpoly_max_bits(a));
    double bits_b = fabs((double)fmpz_mpoly_max_bits(b));
    double limbs = (1 + bits_a / 64) * (1 + bits_b / 64);
    double each = bits_a < 62 && bits_b < 62 ? 6 : 18 + (limbs < 1000 ? limbs : 8 * pow(limbs, 0.7)) / 2;
    return 150 + (double)a->length * (double)b->length * each;
}

/* Few terms then coincide, and each has an exponent for every variable. */
void spend_on_width(Store *store, slong left_terms, slong right_terms, Context context) {
    slong width = context->minfo->nvars;
    if (width > MOST_NARROW_VARS / 2)
        spend_estimate(store, 16.0 * (double)width * (double)left_terms * (double)right_terms);
}

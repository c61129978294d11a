#include "common/poly/intern.h"

#include <math.h>
#include <string.h>

PolyTable *poly_table(Store *store) {
    if (!store->polys)
        store->polys = store_alloc(store, sizeof *store->polys);
    return store->polys;
}

static void clear_context(void *context) {
    fmpz_mpoly_ctx_clear(context);
}

static Context context_of(Store *store, int var_count) {
    PolyTable *table = poly_table(store);
    fmpz_mpoly_ctx_struct *context = map_get(&table->contexts, var_count, 0);
    if (!context) {
        context = store_object(store, sizeof *context, clear_context);
        fmpz_mpoly_ctx_init(context, var_count ? var_count : 1, ORD_LEX);
        map_put(store, &table->contexts, var_count, 0, context);
    }
    return context;
}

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

static flint_bitcnt_t exponent_bits(const Poly *p, Context context) {
    int highest = 0;
    for (int i = 0; i < p->var_count; i++)
        highest |= p->degrees[i];
    flint_bitcnt_t bits = 1 + FLINT_BIT_COUNT((ulong)highest);
    return mpoly_fix_bits(FLINT_MAX(bits, MPOLY_MIN_BITS), context->minfo);
}

/* Writes p's exponents into the zeroed `raw->exps`, for a frame with the variables `vars`. */
static void pack(fmpz_mpoly_t raw, const Poly *p, const Var *vars, Context context) {
    slong words = mpoly_words_per_exp_sp(raw->bits, context->minfo);
    for (int i = 0, place = 0; i < p->var_count; i++) {
        while (vars[place] != p->vars[i])
            place++;
        slong offset, shift;
        mpoly_gen_offset_shift_sp(&offset, &shift, place, raw->bits, context->minfo);
        for (slong t = 0; t < p->term_count; t++)
            raw->exps[t * words + offset] |= (ulong)p->exponents[t * p->var_count + i] << shift;
    }
}

Draft *draft_view(Store *store, const Poly *p, const Frame *frame) {
    bool same = frame->count == p->var_count;
    flint_bitcnt_t bits = same ? p->raw->bits : exponent_bits(p, frame->context);
    size_t words = same ? 0 : (size_t)(mpoly_words_per_exp_sp(bits, frame->context->minfo) * p->term_count);
    Draft *view = store_alloc(store, sizeof *view + words * sizeof(ulong));
    *view = (Draft){.raw = {*p->raw}, .context = frame->context, .borrowed = true};
    if (!same) {
        view->raw->bits = bits;
        view->raw->exps = (ulong *)(view + 1);
        pack(view->raw, p, frame->vars, frame->context);
    }
    return view;
}

static _Noreturn void degree_too_high(Store *store) {
    store_fail(store, STATUS_LIMIT, "a degree passed the limit of %d", MAX_DEGREE);
}

static int *room_in(Store *store, IntVec *scratch, int count) {
    while (scratch->cap <= count)
        scratch->at = vec_grow(store, scratch->at, &scratch->cap, sizeof(int));
    return scratch->at;
}

const Poly *poly_from_raw(Store *store, const fmpz_mpoly_t raw, const Frame *frame) {
    if (raw->bits > FLINT_BITS)
        degree_too_high(store);
    if (raw->length > INT32_MAX / (frame->count + 1))
        store_fail(store, STATUS_LIMIT, "a polynomial has too many terms");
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

/* A Poly with its cache and all its arrays, in one block. FLINT only ever reads `raw`. */
typedef struct {
    Poly poly;
    PolyCache cache;
    fmpz coefficients[];
} Entry;

static void clear_entry(void *object) {
    Entry *entry = object;
    for (int t = 0; t < entry->poly.term_count; t++)
        fmpz_clear(entry->coefficients + t);
}

/* A Poly without `raw`, in the table's scratch space. It leaves out the variables that do not occur. */
static Poly describe_terms(Store *store, Terms terms) {
    int n = terms.var_count;
    int *degrees = room_in(store, &poly_table(store)->degrees, 2 * n);
    Var *vars = degrees + n;
    Poly p = {.vars = vars, .degrees = degrees, .exponents = terms.exponents, .term_count = terms.term_count};
    memset(degrees, 0, sizeof(int) * (size_t)n);
    for (int t = 0; t < terms.term_count; t++) {
        int64_t total = 0;
        for (int i = 0; i < n; i++) {
            total += terms.exponents[t * n + i];
            degrees[i] = FLINT_MAX(degrees[i], terms.exponents[t * n + i]);
        }
        if (total > MAX_DEGREE)
            degree_too_high(store);
        p.total_degree = FLINT_MAX(p.total_degree, (int)total);
    }
    for (int i = 0; i < n; i++)
        if (degrees[i])
            vars[p.var_count++] = terms.vars[i];
    if (p.var_count == n)
        return p;
    /* The terms may be in this very space, and then move towards its start. */
    int *exponents = room_in(store, &poly_table(store)->exponents, terms.term_count * p.var_count);
    p.exponents = exponents;
    for (int t = 0; t < terms.term_count; t++)
        for (int i = 0; i < n; i++)
            if (degrees[i])
                *exponents++ = terms.exponents[t * n + i];
    for (int i = 0, kept = 0; i < n; i++)
        if (degrees[i])
            degrees[kept++] = degrees[i];
    return p;
}

static int64_t hash_terms(const Poly *p, const fmpz *coefficients) {
    uint64_t hash = 1;
    for (int i = 0; i < p->var_count; i++)
        hash = hash_mix(hash, (uint64_t)p->vars[i]);
    for (int t = 0; t < p->term_count; t++) {
        const fmpz *c = coefficients + t;
        uint64_t word = COEFF_IS_MPZ(*c)
                            ? mpz_getlimbn(COEFF_TO_PTR(*c), 0) * (ulong)(2 + fmpz_sgn(c)) + fmpz_bits(c)
                            : (uint64_t)*c;
        for (int i = 0; i < p->var_count; i++)
            word = word * 1021 + (uint64_t)p->exponents[t * p->var_count + i];
        hash = hash_mix(hash, word);
    }
    return (int64_t)hash;
}

static bool same_terms(const Poly *known, const Poly *p, const fmpz *coefficients) {
    size_t row = sizeof(int) * (size_t)p->var_count;
    return known->var_count == p->var_count && known->term_count == p->term_count &&
           (!row || (memcmp(known->vars, p->vars, row) == 0 &&
                     memcmp(known->exponents, p->exponents, row * (size_t)p->term_count) == 0)) &&
           _fmpz_vec_equal(known->raw->coeffs, coefficients, p->term_count);
}

static const Poly *find_terms(const Poly *same_hash, const Poly *p, const fmpz *coefficients) {
    while (same_hash && !same_terms(same_hash, p, coefficients))
        same_hash = same_hash->cache->same_hash;
    return same_hash;
}

const Poly *poly_find(const PolyTable *table, const Poly *p) {
    return find_terms(map_get(&table->by_hash, hash_terms(p, p->raw->coeffs), 0), p, p->raw->coeffs);
}

static Poly *entry_new(Store *store, const Poly *sketch, const fmpz *coefficients) {
    Context context = context_of(store, sketch->var_count);
    flint_bitcnt_t bits = exponent_bits(sketch, context);
    size_t terms = (size_t)sketch->term_count;
    size_t n = (size_t)sketch->var_count;
    size_t words = (size_t)mpoly_words_per_exp_sp(bits, context->minfo) * terms;
    Entry *entry = store_object(
        store, sizeof *entry + (terms + words) * sizeof(ulong) + n * (terms + 2) * sizeof(int), clear_entry);
    ulong *packed = (ulong *)(entry->coefficients + terms);
    int *numbers = (int *)(packed + words);
    Poly *p = &entry->poly;
    *p = *sketch;
    if (n) {
        memcpy(numbers, sketch->vars, n * sizeof(int));
        memcpy(numbers + n, sketch->degrees, n * sizeof(int));
        memcpy(numbers + 2 * n, sketch->exponents, n * terms * sizeof(int));
    }
    p->vars = numbers;
    p->degrees = numbers + n;
    p->exponents = numbers + 2 * n;
    *p->raw = (fmpz_mpoly_struct){.coeffs = entry->coefficients,
                                  .exps = packed,
                                  .alloc = p->term_count,
                                  .length = p->term_count,
                                  .bits = bits};
    pack(p->raw, p, p->vars, context);
    _fmpz_vec_set(entry->coefficients, coefficients, p->term_count);
    p->bits = (int)FLINT_MIN(labs(_fmpz_vec_max_bits(coefficients, p->term_count)), INT32_MAX);
    p->cache = &entry->cache;
    p->cache->context = context;
    return p;
}

const Poly *poly_from_terms(Store *store, Terms terms) {
    spend(store, 100 + (Ticks)terms.term_count * (12 + 5 * terms.var_count));
    PolyTable *table = poly_table(store);
    Poly sketch = describe_terms(store, terms);
    int64_t hash = hash_terms(&sketch, terms.coefficients);
    const Poly *first = map_get(&table->by_hash, hash, 0);
    const Poly *known = find_terms(first, &sketch, terms.coefficients);
    if (known)
        return known;
    Poly *p = entry_new(store, &sketch, terms.coefficients);
    p->id = table->count++;
    p->cache->same_hash = first;
    map_put(store, &table->by_hash, hash, 0, p);
    store->ticks += 250 + (p->bits > 62 ? (Ticks)p->term_count * (50 + p->bits / 64) : 0);
    return p;
}

int poly_var_position(const Poly *p, Var var) {
    for (int i = 0; i < p->var_count && p->vars[i] >= var; i++)
        if (p->vars[i] == var)
            return i;
    return -1;
}

int poly_least_degree_position(const Poly *p) {
    int position = 0;
    for (int i = 1; i < p->var_count; i++)
        if (p->degrees[i] < p->degrees[position])
            position = i;
    return position;
}

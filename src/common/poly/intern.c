#include "common/poly/intern.h"

#include <string.h>

PolyTable *poly_table(Store *store) {
    if (!store->polys)
        store->polys = store_alloc(store, sizeof *store->polys);
    return store->polys;
}

static void clear_context(void *context) {
    fmpz_mpoly_ctx_clear(context);
}

Context context_of(Store *store, int var_count) {
    PolyTable *table = poly_table(store);
    fmpz_mpoly_ctx_struct *context = map_get(&table->contexts, var_count, 0);
    if (!context) {
        context = store_object(store, sizeof *context, clear_context);
        fmpz_mpoly_ctx_init(context, var_count ? var_count : 1, ORD_LEX);
        map_put(store, &table->contexts, var_count, 0, context);
    }
    return context;
}

flint_bitcnt_t exponent_bits(const Poly *p, Context context) {
    int highest = 0;
    for (int i = 0; i < p->var_count; i++)
        highest |= p->degrees[i];
    flint_bitcnt_t bits = 1 + FLINT_BIT_COUNT((ulong)highest);
    return mpoly_fix_bits(FLINT_MAX(bits, MPOLY_MIN_BITS), context->minfo);
}

void pack_exponents(fmpz_mpoly_t raw, const Poly *p, const Var *vars, Context context) {
    slong words = mpoly_words_per_exp_sp(raw->bits, context->minfo);
    for (int i = 0, place = 0; i < p->var_count; i++) {
        while (vars[place] != p->vars[i])
            place++;
        slong offset, shift;
        mpoly_gen_offset_shift_sp(&offset, &shift, place, raw->bits, context->minfo);
        for (int t = 0; t < p->term_count; t++)
            raw->exps[t * words + offset] |= (ulong)poly_exponent(p, t, i) << shift;
    }
}

_Noreturn void degree_too_high(Store *store) {
    store_too_large(store, store_printf(store, "a degree passed the limit of %d", MAX_DEGREE));
}

int *room_in(Store *store, IntVec *scratch, int count) {
    while (scratch->cap <= count)
        scratch->at = vec_grow(store, scratch->at, &scratch->cap, sizeof(int));
    return scratch->at;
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
    Poly p = {.vars = vars, .degrees = degrees, .rows = terms.exponents, .term_count = terms.term_count};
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
    p.rows = exponents;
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
        for (int i = 0; !poly_is_wide(p) && i < p->var_count; i++)
            word = word * 1021 + (uint64_t)p->rows[t * p->var_count + i];
        for (int k = 0; poly_is_wide(p) && k < p->starts[t + 1] - p->starts[t]; k++)
            word = word * 1021 + (uint64_t)p->powers[p->starts[t] + k].var;
        hash = hash_mix(hash, word);
    }
    return (int64_t)hash;
}

static bool same_monomials(const Poly *p, const Poly *q) {
    size_t terms = (size_t)p->term_count;
    if (!poly_is_wide(p))
        return memcmp(p->rows, q->rows, sizeof(int) * (size_t)p->var_count * terms) == 0;
    return memcmp(p->starts, q->starts, sizeof(int) * (terms + 1)) == 0 &&
           memcmp(p->powers, q->powers, sizeof(Power) * (size_t)p->starts[terms]) == 0;
}

static bool same_terms(const Poly *known, const Poly *p, const fmpz *coefficients) {
    size_t row = sizeof(int) * (size_t)p->var_count;
    return known->var_count == p->var_count && known->term_count == p->term_count &&
           (!row || (memcmp(known->vars, p->vars, row) == 0 && same_monomials(known, p))) &&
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
    bool wide = poly_is_wide(sketch);
    size_t words = wide ? 0 : (size_t)mpoly_words_per_exp_sp(bits, context->minfo) * terms;
    size_t powers = wide ? (size_t)sketch->starts[terms] : 0;
    size_t layout = wide ? terms + 1 : n * terms;
    Entry *entry = store_object(store,
                                sizeof *entry + (terms + words) * sizeof(ulong) + powers * sizeof(Power) +
                                    (2 * n + layout) * sizeof(int),
                                clear_entry);
    ulong *packed = (ulong *)(entry->coefficients + terms);
    int *numbers = (int *)((Power *)(packed + words) + powers);
    Poly *p = &entry->poly;
    *p = (Poly){.var_count = sketch->var_count,
                .vars = numbers,
                .degrees = numbers + n,
                .term_count = sketch->term_count,
                .total_degree = sketch->total_degree};
    *(wide ? &p->starts : &p->rows) = numbers + 2 * n;
    if (n) {
        memcpy(numbers, sketch->vars, n * sizeof(int));
        memcpy(numbers + n, sketch->degrees, n * sizeof(int));
        memcpy(numbers + 2 * n, wide ? sketch->starts : sketch->rows, layout * sizeof(int));
    }
    if (wide)
        p->powers = memcpy(packed, sketch->powers, powers * sizeof(Power));
    *p->raw = (fmpz_mpoly_struct){.coeffs = entry->coefficients,
                                  .exps = wide ? NULL : packed,
                                  .alloc = p->term_count,
                                  .length = p->term_count,
                                  .bits = bits};
    if (!wide)
        pack_exponents(p->raw, p, p->vars, context);
    _fmpz_vec_set(entry->coefficients, coefficients, p->term_count);
    p->bits = (int)FLINT_MIN(labs(_fmpz_vec_max_bits(coefficients, p->term_count)), INT32_MAX);
    p->cache = &entry->cache;
    p->cache->context = context;
    return p;
}

static const Poly *intern_sketch(Store *store, const Poly *sketch, const fmpz *coefficients) {
    PolyTable *table = poly_table(store);
    int64_t hash = hash_terms(sketch, coefficients);
    const Poly *first = map_get(&table->by_hash, hash, 0);
    const Poly *known = find_terms(first, sketch, coefficients);
    if (known)
        return known;
    Poly *p = entry_new(store, sketch, coefficients);
    p->id = table->count++;
    p->cache->same_hash = first;
    map_put(store, &table->by_hash, hash, 0, p);
    store->ticks += 250 + (p->bits > 62 ? (Ticks)p->term_count * (50 + p->bits / 64) : 0);
    return p;
}

const Poly *poly_like(Store *store, const Poly *p, const fmpz *coefficients) {
    spend(store, 100 + (Ticks)p->term_count * (12 + (poly_is_wide(p) ? 20 : 3 * p->var_count)));
    return intern_sketch(store, p, coefficients);
}

const Poly *poly_from_terms(Store *store, Terms terms) {
    spend(store, 100 + (Ticks)terms.term_count * (12 + 5 * terms.var_count));
    Poly sketch = describe_terms(store, terms);
    if (!poly_is_wide(&sketch))
        return intern_sketch(store, &sketch, terms.coefficients);
    int *starts = store_array(store, int, sketch.term_count + 1);
    VEC(Power) powers = {0};
    const int *exponent = sketch.rows;
    for (int t = 0; t < sketch.term_count; starts[++t] = powers.len)
        for (int i = 0; i < sketch.var_count; i++, exponent++)
            if (*exponent)
                vec_push(store, &powers, (Power){sketch.vars[i], *exponent});
    sketch.starts = starts;
    sketch.powers = powers.at;
    const Poly *p = intern_sketch(store, &sketch, terms.coefficients);
    vec_free(store, &powers);
    store_release(store, starts);
    return p;
}

static int compare_powers(const void *left, const void *right) {
    const Power *a = left;
    const Power *b = right;
    return a->var != b->var ? b->var - a->var : b->exponent - a->exponent;
}

const Poly *poly_from_powers(Store *store, int term_count, const int *starts, const Power *powers,
                             const fmpz *coefficients) {
    int count = starts[term_count];
    spend(store, 200 + 80 * (Ticks)count);
    Power *sorted = memcpy(store_array(store, Power, count), powers, sizeof *powers * (size_t)count);
    qsort(sorted, (size_t)count, sizeof *sorted, compare_powers);
    int *vars = room_in(store, &poly_table(store)->degrees, 2 * count);
    int *degrees = vars + count;
    Poly sketch = {
        .vars = vars, .degrees = degrees, .term_count = term_count, .starts = starts, .powers = powers};
    for (int k = 0; k < count; k++)
        if (k == 0 || sorted[k].var != sorted[k - 1].var) {
            vars[sketch.var_count] = sorted[k].var;
            degrees[sketch.var_count++] = sorted[k].exponent;
        }
    store_release(store, sorted);
    int n = poly_is_wide(&sketch) ? 0 : sketch.var_count;
    int *rows = room_in(store, &poly_table(store)->exponents, term_count * n);
    sketch.rows = memset(rows, 0, sizeof *rows * (size_t)(term_count * n));
    for (int t = 0; t < term_count; t++) {
        int64_t total = 0;
        for (int k = starts[t]; k < starts[t + 1]; k++) {
            total += powers[k].exponent;
            if (n)
                rows[t * n + poly_var_position(&sketch, powers[k].var)] = powers[k].exponent;
        }
        if (total > MAX_DEGREE)
            degree_too_high(store);
        sketch.total_degree = FLINT_MAX(sketch.total_degree, (int)total);
    }
    return intern_sketch(store, &sketch, coefficients);
}

int poly_var_position(const Poly *p, Var var) {
    int i = 0;
    for (int end = p->var_count; end - i > 8;) {
        int middle = (i + end) / 2;
        *(p->vars[middle] >= var ? &i : &end) = middle;
    }
    for (; i < p->var_count && p->vars[i] >= var; i++)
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

#include "common/ideal/ring.h"

#include "common/poly/intern.h"

#include <assert.h>
#include <string.h>

static Exponent *spare_row(const Ring *ring) {
    return ring->exponents + (size_t)ring->facts.len * (size_t)ring->width;
}

static size_t first_slot(const Ring *ring, uint64_t hash) {
    return (hash >> 32) & (ring->slot_count - 1);
}

static void grow(Ring *ring) {
    Store *store = ring->store;
    size_t count = ring->slot_count ? 4 * ring->slot_count : 128;
    spend(store, 4 * (Ticks)count);
    ring->exponents =
        store_resize(store, ring->exponents, (count / 2 + 1) * (size_t)ring->width * sizeof(Exponent));
    int *slots = store_array(store, int, count);
    store_release(store, ring->slots);
    ring->slots = slots;
    ring->slot_count = count;
    for (Monomial m = 0; m < ring->facts.len; m++) {
        size_t slot = first_slot(ring, ring->facts.at[m].hash);
        while (slots[slot])
            slot = (slot + 1) & (count - 1);
        slots[slot] = m + 1;
    }
}

static MonomialFacts facts_of(const Ring *ring, const Exponent *row, uint64_t hash) {
    MonomialFacts facts = {.hash = hash};
    int bits = FLINT_MAX(1, FLINT_MIN(16, 64 / ring->width));
    for (int i = 0; i < ring->width; i++) {
        facts.degree += row[i];
        facts.mask |= (((uint64_t)1 << FLINT_MIN(row[i], bits)) - 1) << (i * bits % 64);
    }
    if (facts.degree > MAX_MONOMIAL_DEGREE)
        store_fail(ring->store, STATUS_DECLINED, "a degree is too high for a Groebner basis");
    return facts;
}

/* The monomial in the spare row. */
static Monomial intern_hashed(Ring *ring, uint64_t hash) {
    const Exponent *row = spare_row(ring);
    size_t slot = first_slot(ring, hash);
    for (; ring->slots[slot]; slot = (slot + 1) & (ring->slot_count - 1)) {
        Monomial m = ring->slots[slot] - 1;
        if (ring->facts.at[m].hash == hash &&
            memcmp(monomial_exponents(ring, m), row, (size_t)ring->width * sizeof *row) == 0)
            return m;
    }
    vec_push(ring->store, &ring->facts, facts_of(ring, row, hash));
    ring->slots[slot] = ring->facts.len;
    if (2 * (size_t)ring->facts.len >= ring->slot_count)
        grow(ring);
    return ring->facts.len - 1;
}

static Monomial intern_spare(Ring *ring) {
    const Exponent *row = spare_row(ring);
    uint64_t hash = 0;
    for (int i = 0; i < ring->width; i++)
        if (row[i])
            hash += row[i] * hash_mix(hash_mix(1, (uint64_t)i + 2), 7);
    return intern_hashed(ring, hash);
}

static Exponent *cleared_spare(const Ring *ring) {
    return memset(spare_row(ring), 0, (size_t)ring->width * sizeof(Exponent));
}

Ring *ring_new(Store *store, const VarVec *first, const VarVec *second) {
    Ring *ring = store_array(store, Ring, 1);
    *ring = (Ring){store, vars_copy(store, first), .split = first->len};
    vec_each (var, second)
        vec_push(store, &ring->vars, *var);
    ring->width = ring->vars.len + 1;
    grow(ring);
    cleared_spare(ring);
    intern_spare(ring);
    return ring;
}

void ring_free(Ring *ring) {
    Store *store = ring->store;
    vec_free(store, &ring->vars);
    vec_free(store, &ring->facts);
    store_release(store, ring->exponents);
    store_release(store, ring->slots);
    store_release(store, ring);
}

Monomial monomial_of_var(Ring *ring, int position) {
    cleared_spare(ring)[position] = 1;
    return intern_spare(ring);
}

Monomial monomial_product(Ring *ring, Monomial a, Monomial b) {
    const Exponent *x = monomial_exponents(ring, a), *y = monomial_exponents(ring, b);
    Exponent *row = spare_row(ring);
    for (int i = 0, width = ring->width; i < width; i++)
        row[i] = (Exponent)(x[i] + y[i]);
    return intern_hashed(ring, ring->facts.at[a].hash + ring->facts.at[b].hash);
}

Monomial monomial_quotient(Ring *ring, Monomial a, Monomial divisor) {
    const Exponent *x = monomial_exponents(ring, a), *y = monomial_exponents(ring, divisor);
    Exponent *row = spare_row(ring);
    for (int i = 0; i < ring->width; i++)
        row[i] = (Exponent)(x[i] - y[i]);
    return intern_hashed(ring, ring->facts.at[a].hash - ring->facts.at[divisor].hash);
}

Monomial monomial_lcm(Ring *ring, Monomial a, Monomial b) {
    const Exponent *x = monomial_exponents(ring, a), *y = monomial_exponents(ring, b);
    Exponent *row = spare_row(ring);
    for (int i = 0; i < ring->width; i++)
        row[i] = x[i] > y[i] ? x[i] : y[i];
    return intern_spare(ring);
}

Monomial monomial_head(Ring *ring, Monomial m, int count) {
    memcpy(cleared_spare(ring), monomial_exponents(ring, m), (size_t)count * sizeof(Exponent));
    return intern_spare(ring);
}

static int compare_block(const Exponent *x, const Exponent *y, int first, int end) {
    int degree = 0, last = 0;
    for (int i = first; i < end; i++) {
        degree += x[i] - y[i];
        last = x[i] != y[i] ? y[i] - x[i] : last;
    }
    return degree ? degree : last;
}

int monomial_compare(const Ring *ring, Monomial a, Monomial b) {
    const Exponent *x = monomial_exponents(ring, a), *y = monomial_exponents(ring, b);
    int order = compare_block(x, y, 0, ring->split);
    return order ? order : compare_block(x, y, ring->split, ring->vars.len);
}

typedef struct {
    const Ring *ring;
    Monomial monomial;
} Sortable;

static int compare_down(const void *a, const void *b) {
    const Sortable *x = a, *y = b;
    return monomial_compare(x->ring, y->monomial, x->monomial);
}

void monomials_sort_down(const Ring *ring, Monomial *monomials, int count) {
    spend(ring->store, (Ticks)count * (Ticks)FLINT_BIT_COUNT((ulong)count) * (12 + ring->width));
    Sortable *items = store_array(ring->store, Sortable, count);
    for (int i = 0; i < count; i++)
        items[i] = (Sortable){ring, monomials[i]};
    qsort(items, (size_t)count, sizeof *items, compare_down);
    for (int i = 0; i < count; i++)
        monomials[i] = items[i].monomial;
    store_release(ring->store, items);
}

static void clear_sparse(void *object) {
    Sparse *s = object;
    for (int t = 0; t < s->len; t++)
        mpz_clear(s->coefficients + t);
}

Sparse *sparse_new(Store *store, int len) {
    Sparse *s =
        store_object(store, sizeof *s + (size_t)len * (sizeof(mpz_t) + sizeof(Monomial)), clear_sparse);
    s->len = len;
    s->monomials = (Monomial *)(s->coefficients + len);
    for (int t = 0; t < len; t++)
        mpz_init(s->coefficients + t);
    return s;
}

Sparse *sparse_of(Ring *ring, const Poly *p, bool homogenise) {
    Store *store = ring->store;
    if (p->total_degree > MAX_MONOMIAL_DEGREE)
        store_fail(store, STATUS_DECLINED, "a degree is too high for a Groebner basis");
    spend(store, 200 + (Ticks)p->term_count * (100 + 6 * ring->width));
    Sparse *s = sparse_new(store, p->term_count);
    VarSet places = var_set_of(store, &ring->vars);
    for (int t = 0; t < s->len; t++) {
        Exponent *row = cleared_spare(ring);
        term_each (power, p, t) {
            assert(var_set_has(&places, power.var));
            row[var_set_find(&places, power.var)] = (Exponent)power.exponent;
        }
        row[ring->width - 1] = homogenise ? (Exponent)(p->total_degree - poly_term_degree(p, t)) : 0;
        s->monomials[t] = intern_spare(ring);
        ring->facts.at[s->monomials[t]].mark = t;
    }
    monomials_sort_down(ring, s->monomials, s->len);
    for (int t = 0; t < s->len; t++) {
        int *mark = &ring->facts.at[s->monomials[t]].mark;
        fmpz_get_mpz(s->coefficients + t, p->raw->coeffs + *mark);
        *mark = 0;
    }
    var_set_free(store, &places);
    return s;
}

static int compare_descending(const void *a, const void *b) {
    return *(const Var *)b - *(const Var *)a;
}

const Poly *sparse_poly(const Ring *ring, const Sparse *s) {
    Store *store = ring->store;
    spend(store, 500 + (Ticks)s->len * (150 + 6 * ring->width));
    VarVec sorted = vars_copy(store, &ring->vars);
    vec_sort(&sorted, compare_descending);
    Frame frame = frame_of_vars(store, sorted.at, sorted.len);
    for (int i = 0; i < frame.count; i++)
        sorted.at[i] = vars_find(&ring->vars, frame.vars[i]);
    Draft *draft = draft_new(store, &frame);
    ulong *powers = store_array(store, ulong, ring->width);
    fmpz *coefficient = fmpz_in(store);
    for (int t = 0; t < s->len; t++) {
        for (int i = 0; i < frame.count; i++)
            powers[i] = monomial_exponents(ring, s->monomials[t])[sorted.at[i]];
        fmpz_set_mpz(coefficient, s->coefficients + t);
        if (!fmpz_is_zero(coefficient))
            fmpz_mpoly_push_term_fmpz_ui(draft->raw, coefficient, powers, frame.context);
    }
    fmpz_mpoly_sort_terms(draft->raw, frame.context);
    const Poly *p = draft_finish(store, draft, &frame);
    store_release(store, coefficient);
    store_release(store, powers);
    vec_free(store, &sorted);
    frame_free(store, &frame);
    return p;
}

void sparses_free(Store *store, SparseVec *list) {
    vec_each (s, list)
        store_release(store, *s);
    vec_free(store, list);
}

#include "cad/describe/literals.h"

#include "common/logic/length.h"
#include "common/poly/factor.h"

#include <string.h>

enum { MOST_FACTORS_OF_PRODUCTS = 14 };

static Bits bits_new(const Literals *l) {
    l->store->ticks += 40 + l->words;
    return store_array(l->store, uint64_t, l->words);
}

static Bits owned_bits(Literals *l) {
    vec_push(l->store, &l->owned, bits_new(l));
    return l->owned.at[l->owned.len - 1];
}

Bits bits_copy(const Literals *l, const uint64_t *from) {
    return memcpy(bits_new(l), from, sizeof *from * (size_t)l->words);
}

Bits bits_and(const Literals *l, const uint64_t *a, const uint64_t *b) {
    Bits result = bits_copy(l, a);
    bits_keep(l, result, b);
    return result;
}

Bits bits_minus(const Literals *l, const uint64_t *a, const uint64_t *b) {
    Bits result = bits_copy(l, a);
    bits_remove(l, result, b);
    return result;
}

static void set_bit(Bits bits, int sample) {
    bits[sample / 64] |= (uint64_t)1 << (sample % 64);
}

static bool is_new(Literals *l, Map *seen, Bits bits) {
    uint64_t hash = 0;
    for (int i = 0; i < l->words; i++)
        hash = hash_mix(hash, bits[i]);
    const uint64_t *known = map_get(seen, (int64_t)hash, 0);
    if (known && memcmp(known, bits, sizeof *bits * (size_t)l->words) == 0)
        return false;
    map_put(l->store, seen, (int64_t)hash, 0, bits);
    return true;
}

static void add_literals(Literals *l, Map *seen, const Candidate *p, const Candidate *q, int64_t length) {
    static const Relation relations[] = {REL_EQ, REL_GT, REL_LT, REL_GE, REL_LE, REL_NE};
    spend(l->store, 600 + 3 * (Ticks)l->table->samples.len);
    Bits by_sign[3] = {owned_bits(l), owned_bits(l), owned_bits(l)};
    for (int i = 0; i < l->table->samples.len; i++)
        set_bit(by_sign[1 + p->signs.at[i] * (q ? q->signs.at[i] : 1)], i);
    for (size_t r = 0; r < sizeof relations / sizeof *relations; r++) {
        Bits holds = owned_bits(l);
        for (int sign = -1; sign <= 1; sign++)
            for (int i = 0; i < l->words && relation_holds(relations[r], sign_of(sign)); i++)
                holds[i] |= by_sign[sign + 1][i];
        if (bits_meet(l, holds, l->all) && !bits_within(l, l->all, holds) && is_new(l, seen, holds))
            vec_push(l->store, &l->literals,
                     (Literal){{p->poly, q ? q->poly : NULL}, relations[r], holds, length});
    }
}

/* One candidate, or the product of two. */
typedef struct {
    const Candidate *p, *q;
    int64_t length;
    int index;
} LiteralSource;

static int compare_sources(const void *left, const void *right) {
    const LiteralSource *a = left;
    const LiteralSource *b = right;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    int order = poly_compare(a->p->poly, b->p->poly);
    return order ? order : a->index - b->index;
}

Literals literals_new(const SignTable *table, bool products) {
    Literals l = {.store = table->store, .table = table, .words = table->samples.len / 64 + 1};
    l.all = owned_bits(&l);
    l.inside = owned_bits(&l);
    for (int i = 0; i < table->samples.len; i++) {
        set_bit(l.all, i);
        if (table->samples.at[i].inside)
            set_bit(l.inside, i);
    }
    VEC(LiteralSource) sources = {0};
    vec_each (candidate, &table->candidates)
        vec_push(l.store, &sources, (LiteralSource){candidate, NULL, candidate->length, sources.len});
    /* The first candidates are the set's own. Bounds on one variable, or on one sum, read better apart. */
    for (int i = 0; products && i < FLINT_MIN(table->candidates.len, MOST_FACTORS_OF_PRODUCTS); i++)
        for (int j = 0; j < i; j++) {
            const Candidate *p = &table->candidates.at[i];
            const Candidate *q = &table->candidates.at[j];
            if ((p->poly->var_count + q->poly->var_count > 2 || p->poly->vars[0] != q->poly->vars[0]) &&
                !poly_is_constant(poly_sub(l.store, p->poly, q->poly)))
                vec_push(l.store, &sources,
                         (LiteralSource){p, q, sources.at[i].length + poly_length(q->poly) + 5, sources.len});
        }
    vec_sort(&sources, compare_sources);
    Map seen = {0};
    vec_each (source, &sources)
        add_literals(&l, &seen, source->p, source->q, source->length);
    map_free(l.store, &seen);
    vec_free(l.store, &sources);
    return l;
}

void literals_free(Literals *l) {
    vec_each (bits, &l->owned)
        store_release(l->store, *bits);
    vec_free(l->store, &l->owned);
    vec_free(l->store, &l->literals);
    map_free(l->store, &l->truths);
}

const Formula *literal_formula(Literals *l, const Literal *literal) {
    const Poly *factors[] = {literal->factors[0], literal->factors[1]};
    const Poly *p = factors[1] ? poly_product_of_factors(l->store, &(PolyVec){factors, 2, 2}) : factors[0];
    const Formula *atom = formula_atom(l->store, p, literal->relation);
    map_put(l->store, &l->truths, atom->id, 0, literal->holds);
    return atom;
}

static void atom_truth(Literals *l, const Formula *atom, Bits truth) {
    int count = l->table->samples.len;
    int *signs = store_array(l->store, int, count);
    for (int i = 0; i < count; i++)
        signs[i] = 1;
    vec_each (factor, poly_factors(l->store, atom->poly)) {
        const Candidate *known = table_find_candidate(l->table, factor->base);
        spend(l->store, 4 * (Ticks)count);
        for (int i = 0; i < count; i++) {
            int own =
                known ? sign_of(known->signs.at[i]) : point_sign(l->table->samples.at[i].point, factor->base);
            signs[i] *= factor->exponent % 2 ? own : own * own;
        }
    }
    for (int i = 0; i < count; i++)
        if (relation_holds(atom->relation, sign_of(signs[i])))
            set_bit(truth, i);
    store_release(l->store, signs);
}

Bits literals_truth(Literals *l, const Formula *f) {
    Bits truth = map_get(&l->truths, f->id, 0);
    if (truth)
        return truth;
    truth = owned_bits(l);
    spend(l->store, (Ticks)(f->len + 1) * (20 + l->words));
    if (f->kind == FORMULA_ATOM)
        atom_truth(l, f, truth);
    if (f->kind == FORMULA_TRUE || f->kind == FORMULA_AND)
        memcpy(truth, l->all, sizeof *truth * (size_t)l->words);
    vec_each (operand, f) {
        const uint64_t *own = literals_truth(l, *operand);
        for (int i = 0; i < l->words; i++)
            truth[i] = f->kind == FORMULA_AND ? truth[i] & own[i] : truth[i] | own[i];
    }
    map_put(l->store, &l->truths, f->id, 0, truth);
    return truth;
}

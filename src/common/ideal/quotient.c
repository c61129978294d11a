#include "common/ideal/quotient.h"

#include "common/ideal/ring.h"
#include "common/poly/dense.h"

#include <assert.h>

enum { MAX_DIMENSION = 1500 };

/* A vector of rational functions is a Dense of the numerators and then their denominator. */
static const fmpz_mpoly_struct *denominator_of(const Dense *v) {
    return v->at + v->cap - 1;
}

/* A polynomial in the unknowns, whose coefficients are in the parameters. */
typedef struct {
    IntVec monomials; /* descending */
    Dense *coefficients;
} Expansion;

struct Quotient {
    Store *store;
    Ring *ring;
    Frame frame;
    VEC(Expansion) basis;
    IntVec standard; /* the monomials b_j */
    Map forms;       /* normal forms, by monomial */
    Dense *traces;   /* of the b_j */
};

PolyMatrix *poly_matrix_new(Store *store, int size) {
    PolyMatrix *m = store_alloc(store, sizeof *m + (size_t)size * (size_t)size * sizeof *m->at);
    m->size = size;
    return m;
}

static Expansion expand(Quotient *q, const Poly *p) {
    Store *store = q->store;
    Ring *ring = q->ring;
    Sparse *s = sparse_of(ring, p, false);
    Expansion e = {{0}, dense_new(store, s->len, &q->frame)};
    ulong *powers = store_array(store, ulong, ring->width);
    fmpz *coefficient = fmpz_in(store);
    for (int t = 0; t < s->len; t++) {
        Monomial head = monomial_head(ring, s->monomials[t], ring->split);
        if (!t || head != e.monomials.at[e.monomials.len - 1])
            vec_push(store, &e.monomials, head);
        for (int i = 0; i < q->frame.count; i++)
            powers[i] = monomial_exponents(ring, s->monomials[t])[ring->split + i];
        fmpz_set_mpz(coefficient, s->coefficients + t);
        fmpz_mpoly_push_term_fmpz_ui(e.coefficients->at + e.monomials.len - 1, coefficient, powers,
                                     q->frame.context);
    }
    for (int i = 0; i < e.monomials.len; i++)
        fmpz_mpoly_sort_terms(e.coefficients->at + i, q->frame.context);
    store_release(store, coefficient);
    store_release(store, powers);
    store_release(store, s);
    return e;
}

static void expansion_free(Store *store, Expansion *e) {
    vec_free(store, &e->monomials);
    store_release(store, e->coefficients);
}

static const Expansion *divisor_of(const Quotient *q, Monomial m) {
    spend(q->store, 10 + 3 * (Ticks)q->basis.len);
    vec_each (g, &q->basis)
        if (monomial_divides(q->ring, g->monomials.at[0], m))
            return g;
    return NULL;
}

static void list_standard(Quotient *q, Monomial m, int position) {
    if (divisor_of(q, m))
        return;
    if (q->standard.len == MAX_DIMENSION)
        store_fail(q->store, STATUS_DECLINED, "the equations have too many complex solutions");
    vec_push(q->store, &q->standard, m);
    for (int i = position; i < q->ring->split; i++)
        list_standard(q, monomial_product(q->ring, m, monomial_of_var(q->ring, i)), i);
}

Quotient *quotient_new(Store *store, const PolyVec *basis, const VarVec *unknowns, const VarVec *parameters) {
    Quotient *q = store_array(store, Quotient, 1);
    q->store = store;
    PolyVec vars = {0};
    vec_each (var, parameters)
        vec_push(store, &vars, poly_var(store, *var));
    q->frame = frame_of_polys(store, vars.at, vars.len, NO_VAR);
    vec_free(store, &vars);
    q->ring = ring_new(store, unknowns, &(VarVec){q->frame.vars, q->frame.count, q->frame.count});
    vec_each (p, basis)
        vec_push(store, &q->basis, expand(q, *p));
    list_standard(q, MONOMIAL_ONE, 0);
    int size = q->standard.len;
    for (int j = 0; j < size; j++) {
        spend(store, 100 + 10 * (Ticks)size);
        Dense *unit = dense_new(store, size + 1, &q->frame);
        fmpz_mpoly_one(unit->at + j, q->frame.context);
        fmpz_mpoly_one(unit->at + size, q->frame.context);
        map_put(store, &q->forms, q->standard.at[j], 0, unit);
    }
    return q;
}

static void release_values(Store *store, Map *map) {
    for (size_t i = 0; i < map->cap; i++)
        store_release(store, map->slots[i].value);
    map_free(store, map);
}

void quotient_free(Quotient *q) {
    Store *store = q->store;
    release_values(store, &q->forms);
    store_release(store, q->traces);
    vec_each (g, &q->basis)
        expansion_free(store, g);
    vec_free(store, &q->basis);
    vec_free(store, &q->standard);
    ring_free(q->ring);
    frame_free(store, &q->frame);
    store_release(store, q);
}

int quotient_dimension(const Quotient *q) {
    return q->standard.len;
}

/* Replaces `a` by its gcd with `b`. */
static void take_gcd(const Quotient *q, fmpz_mpoly_t a, const fmpz_mpoly_t b) {
    spend_estimate(q->store, (a->length > 1 ? 5000 : 100) + 2 * product_cost(a, b));
    if (!fmpz_mpoly_gcd(a, a, b, q->frame.context))
        store_fail(q->store, STATUS_DECLINED, "a polynomial is too large for a gcd");
}

static void cancel(const Quotient *q, Dense *v, fmpz_mpoly_t common) {
    Context context = q->frame.context;
    fmpz_mpoly_set(common, denominator_of(v), context);
    for (int k = 0; k < v->cap - 1 && !fmpz_mpoly_is_one(common, context); k++)
        if (v->at[k].length)
            take_gcd(q, common, v->at + k);
    for (int k = 0; k < v->cap && !fmpz_mpoly_is_one(common, context); k++)
        if (v->at[k].length)
            coefficient_divide(q->store, v->at + k, common, context);
}

/* factor * entries / denominator */
typedef struct {
    const fmpz_mpoly_struct *factor, *entries, *denominator;
} BasisSummand;

typedef VEC(BasisSummand) AddendVec;

/* The sum of vectors of length `size`, over `divisor` if there is one, in lowest terms. Frees the list. */
static Dense *combine(const Quotient *q, AddendVec *summands, int size, const fmpz_mpoly_struct *divisor) {
    Store *store = q->store;
    Context context = q->frame.context;
    Dense *sum = dense_new(store, size + 1, &q->frame), *work = dense_new(store, 2, &q->frame);
    fmpz_mpoly_struct *common = sum->at + size, *factor = work->at, *product = work->at + 1;
    fmpz_mpoly_one(common, context);
    vec_each (s, summands) {
        spend_estimate(store, product_cost(common, s->denominator));
        if (fmpz_mpoly_divides(factor, common, s->denominator, context))
            continue;
        fmpz_mpoly_set(factor, s->denominator, context);
        take_gcd(q, factor, common);
        coefficient_divide(store, common, factor, context);
        coefficient_mul(store, common, common, s->denominator, context);
    }
    vec_each (s, summands) {
        fmpz_mpoly_set(product, common, context);
        coefficient_divide(store, product, s->denominator, context);
        coefficient_mul(store, factor, product, s->factor, context);
        spend(store, size);
        for (int k = 0; k < size; k++)
            if (s->entries[k].length) {
                coefficient_mul(store, product, factor, s->entries + k, context);
                fmpz_mpoly_add(sum->at + k, sum->at + k, product, context);
            }
    }
    if (divisor)
        coefficient_mul(store, common, common, divisor, context);
    cancel(q, sum, factor);
    store_release(store, work);
    vec_free(store, summands);
    return sum;
}

static const Dense *normal_form(Quotient *q, Monomial m);

/* The normal form of m times the sum of factors[i] * monomials[i], over `divisor`. */
static Dense *form_of_sum(Quotient *q, Monomial m, const fmpz_mpoly_struct *factors,
                          const Monomial *monomials, int count, const fmpz_mpoly_struct *divisor) {
    AddendVec summands = {0};
    for (int i = 0; i < count; i++)
        if (factors[i].length) {
            const Dense *form = normal_form(q, monomial_product(q->ring, m, monomials[i]));
            vec_push(q->store, &summands, (BasisSummand){factors + i, form->at, denominator_of(form)});
        }
    return combine(q, &summands, q->standard.len, divisor);
}

/* A monomial that is not standard is a lead, or a variable times another such; each step goes down. */
static const Dense *normal_form(Quotient *q, Monomial m) {
    Dense *form = map_get(&q->forms, m, 0);
    if (form)
        return form;
    Ring *ring = q->ring;
    for (int i = ring->split - 1; i >= 0 && !form; i--) {
        if (!monomial_exponents(ring, m)[i])
            continue;
        Monomial var = monomial_of_var(ring, i), rest = monomial_quotient(ring, m, var);
        if (divisor_of(q, rest)) {
            const Dense *lower = normal_form(q, rest);
            form = form_of_sum(q, var, lower->at, q->standard.at, q->standard.len, denominator_of(lower));
        }
    }
    if (!form) {
        const Expansion *g = divisor_of(q, m);
        form = form_of_sum(q, MONOMIAL_ONE, g->coefficients->at + 1, g->monomials.at + 1,
                           g->monomials.len - 1, g->coefficients->at);
        for (int k = 0; k < q->standard.len; k++)
            fmpz_mpoly_neg(form->at + k, form->at + k, q->frame.context);
    }
    map_put(q->store, &q->forms, m, 0, form);
    return form;
}

static Dense *form_of_multiple(Quotient *q, const Expansion *p, int j) {
    return form_of_sum(q, q->standard.at[j], p->coefficients->at, p->monomials.at, p->monomials.len, NULL);
}

void quotient_coordinates(Quotient *q, const Poly *p, int j, fmpz *out) {
    assert(q->frame.count == 0);
    Expansion e = expand(q, p);
    Dense *form = form_of_multiple(q, &e, j);
    for (int k = 0; k < form->cap; k++)
        fmpz_mpoly_get_fmpz(out + k, form->at + k, q->frame.context);
    store_release(q->store, form);
    expansion_free(q->store, &e);
}

PolyMatrix *quotient_products(Quotient *q, const Poly *p) {
    int size = q->standard.len;
    PolyMatrix *m = poly_matrix_new(q->store, size);
    Expansion e = expand(q, p);
    for (int j = 0; j < size; j++) {
        Dense *form = form_of_multiple(q, &e, j);
        for (int k = 0; k < size; k++)
            m->at[j * size + k] = poly_from_raw(q->store, form->at + k, &q->frame);
        store_release(q->store, form);
    }
    expansion_free(q->store, &e);
    return m;
}

static Monomial standard_product(const Quotient *q, int i, int j) {
    return monomial_product(q->ring, q->standard.at[i], q->standard.at[j]);
}

/* Puts numbers, which it releases with their array, over one denominator. */
static Dense *gather(const Quotient *q, Dense **numbers, int count) {
    Store *store = q->store;
    Context context = q->frame.context;
    Dense *v = dense_new(store, count + 1, &q->frame), *work = dense_new(store, 1, &q->frame);
    fmpz_mpoly_struct *common = v->at + count;
    fmpz_mpoly_one(common, context);
    for (int k = 0; k < count; k++) {
        fmpz_mpoly_set(work->at, numbers[k]->at + 1, context);
        take_gcd(q, work->at, common);
        coefficient_divide(store, common, work->at, context);
        coefficient_mul(store, common, common, numbers[k]->at + 1, context);
    }
    for (int k = 0; k < count; k++) {
        fmpz_mpoly_set(work->at, common, context);
        coefficient_divide(store, work->at, numbers[k]->at + 1, context);
        coefficient_mul(store, v->at + k, work->at, numbers[k]->at, context);
        store_release(store, numbers[k]);
    }
    store_release(store, work);
    store_release(store, numbers);
    return v;
}

static Dense *dot_product(const Quotient *q, const Dense *a, const Dense *b) {
    AddendVec summands = {0};
    for (int k = 0; k < a->cap - 1; k++)
        if (a->at[k].length && b->at[k].length)
            vec_push(q->store, &summands, (BasisSummand){a->at + k, b->at + k, denominator_of(b)});
    return combine(q, &summands, 1, denominator_of(a));
}

static Dense *standard_traces(Quotient *q) {
    int size = q->standard.len;
    Dense **traces = store_array(q->store, Dense *, size);
    const fmpz_mpoly_struct *one = normal_form(q, MONOMIAL_ONE)->at;
    for (int k = 0; k < size; k++) {
        AddendVec summands = {0};
        for (int j = 0; j < size; j++) {
            const Dense *form = normal_form(q, standard_product(q, k, j));
            if (form->at[j].length)
                vec_push(q->store, &summands, (BasisSummand){one, form->at + j, denominator_of(form)});
        }
        traces[k] = combine(q, &summands, 1, NULL);
    }
    return gather(q, traces, size);
}

/* The traces of p * b_j. */
static Dense *weighted_traces(Quotient *q, const Poly *p) {
    if (!q->traces)
        q->traces = standard_traces(q);
    Dense **traces = store_array(q->store, Dense *, q->standard.len);
    Expansion e = expand(q, p);
    for (int j = 0; j < q->standard.len; j++) {
        Dense *form = form_of_multiple(q, &e, j);
        traces[j] = dot_product(q, form, q->traces);
        store_release(q->store, form);
    }
    expansion_free(q->store, &e);
    return gather(q, traces, q->standard.len);
}

PolyMatrix *quotient_hermite(Quotient *q, const Poly *p, const Poly **denominator) {
    Store *store = q->store;
    int size = q->standard.len;
    Dense *weighted = weighted_traces(q, p);
    Map entries = {0};
    IntVec products = {0};
    VEC(Dense *) traces = {0};
    for (int i = 0; i < size; i++)
        for (int j = 0; j <= i; j++) {
            Monomial m = standard_product(q, i, j);
            if (map_get(&entries, m, 0))
                continue;
            map_put(store, &entries, m, 0, q);
            vec_push(store, &products, m);
            vec_push(store, &traces, dot_product(q, normal_form(q, m), weighted));
        }
    Dense *all = gather(q, traces.at, traces.len);
    for (int k = 0; k < products.len; k++)
        map_put(store, &entries, products.at[k], 0, poly_from_raw(store, all->at + k, &q->frame));
    *denominator = poly_from_raw(store, denominator_of(all), &q->frame);
    PolyMatrix *matrix = poly_matrix_new(store, size);
    for (int i = 0; i < size * size; i++)
        matrix->at[i] = map_get(&entries, standard_product(q, i / size, i % size), 0);
    store_release(store, all);
    store_release(store, weighted);
    map_free(store, &entries);
    vec_free(store, &products);
    return matrix;
}

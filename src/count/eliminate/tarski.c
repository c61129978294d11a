#include "count/eliminate/tarski.h"

#include "cad/describe/fit.h"
#include "common/logic/length.h"
#include "common/logic/simplify/simplify.h"
#include "common/poly/factor.h"
#include "common/resultant/resultant.h"

enum { MOST_FACTORS = 24, MOST_CHOICES = 3000000, MOST_SAMPLES = 30000, MOST_ASSUMED_TERMS = 4 };

/* The sign of a polynomial in terms of the table's factors, which are bits. */
typedef struct {
    Sign sign;
    uint32_t factors, odd_factors;
} SignProduct;

typedef struct {
    Facts *facts;
    const TarskiInquiry *inquiry;
    int degree;
    PolyVec factors;
    Relation possible[MOST_FACTORS];
    VEC(SignProduct) products; /* `degree` minors for each query, and then the extras */
    uint32_t zero, negative;
    SignTable table;
} Tabulation;

/* Divides by a factor that is not 0 as often as possible, and counts on in `power`. */
static const Poly *without_powers(Store *store, const Poly *p, const Poly *factor, int *power) {
    for (const Poly *q; !poly_is_constant(factor) && !poly_is_zero(p) && (q = poly_divide(store, p, factor));
         ++*power)
        p = q;
    return p;
}

/* Appends polynomials with the signs of the leading principal minors of Hermite's matrix for q. */
static void add_minors(Store *store, const Poly *p, Var x, const Poly *q, PolyVec *minors) {
    const Poly *lead = poly_leading_coefficient(store, p, x);
    const Poly *r = poly_mul(store, poly_derivative(store, p, x), q);
    int degree = poly_degree(p, x);
    int scalings = FLINT_MAX(poly_degree(r, x) - degree + 1, 0);
    r = without_powers(store, poly_pseudo_remainder(store, r, p, x), lead, &scalings);
    int drop = degree - poly_degree(r, x);
    for (int size = 1; size <= degree; size++) {
        const Poly *minor = size < drop    ? poly_int(store, 0)
                            : size == drop ? poly_pow(store, poly_leading_coefficient(store, r, x), drop)
                                           : poly_principal_subresultant(store, p, r, x, degree - size);
        int power = drop + scalings * size;
        minor = poly_scale(store, without_powers(store, minor, lead, &power), reversal_sign(size));
        vec_push(store, minors, power % 2 ? poly_mul(store, minor, lead) : minor);
    }
}

static PolyVec polys_of(Store *store, const TarskiInquiry *inquiry) {
    PolyVec polys = {0};
    vec_each (q, &inquiry->queries)
        add_minors(store, inquiry->p, inquiry->x, *q, &polys);
    vec_each (extra, &inquiry->extras)
        vec_push(store, &polys, *extra);
    return polys;
}

static PolyVec factors_of(Store *store, const PolyVec *polys) {
    PolyVec factors = {0};
    vec_each (p, polys)
        polys_add_factors(store, &factors, *p);
    polys_sort(&factors);
    return factors;
}

int64_t inquiry_length(Store *store, const TarskiInquiry *inquiry) {
    PolyVec polys = polys_of(store, inquiry), factors = factors_of(store, &polys);
    int64_t length = 0;
    vec_each (factor, &factors)
        length += comparison_length(store, *factor);
    vec_free(store, &polys);
    vec_free(store, &factors);
    return length;
}

static SignProduct product_of(Store *store, const PolyVec *factors, const Poly *p) {
    SignProduct product = {poly_factors(store, p)->sign, 0, 0};
    vec_each (factor, poly_factors(store, p))
        for (int i = 0; i < factors->len; i++)
            if (factors->at[i] == factor->base) {
                product.factors |= 1U << i;
                product.odd_factors |= (uint32_t)(factor->exponent % 2) << i;
            }
    return product;
}

static int chosen_sign(const Tabulation *t, SignProduct product) {
    int sign = t->zero & product.factors ? 0 : product.sign;
    for (uint32_t rest = t->negative & product.odd_factors; rest; rest &= rest - 1)
        sign = -sign;
    return sign;
}

/* False if no Hankel matrix has such minors: across an odd number of zeros, one sign decides the next
 * (Frobenius). */
static bool count_query(const Tabulation *t, int query, Counts *counts) {
    for (int size = 1, last = 1; size <= t->degree; size++) {
        int sign = chosen_sign(t, t->products.at[query * t->degree + size - 1]);
        int gap = size - counts->ranks[query], change = reversal_sign(gap) * last * sign;
        if (!sign)
            continue;
        if (gap % 2 == 0 && change < 0)
            return false;
        counts->sums[query] += gap % 2 ? change : 0;
        counts->ranks[query] = size;
        last = sign;
    }
    return true;
}

static void add_sample(Tabulation *t) {
    Store *store = t->table.store;
    const TarskiInquiry *inquiry = t->inquiry;
    Counts counts = {0};
    spend(store, 20 + 4 * (Ticks)t->products.len);
    for (int query = 0; query < inquiry->queries.len; query++)
        if (!count_query(t, query, &counts))
            return;
    for (int i = 0; i < inquiry->extras.len; i++)
        counts.extras[i] = sign_of(chosen_sign(t, t->products.at[inquiry->queries.len * t->degree + i]));
    SignVerdict verdict = inquiry->judge(&counts, inquiry->data);
    if (verdict == VERDICT_IMPOSSIBLE)
        return;
    if (t->table.samples.len == MOST_SAMPLES)
        store_fail(store, STATUS_DECLINED, "too many signs of subresultants");
    vec_push(store, &t->table.samples, (Sample){NULL, verdict == VERDICT_TRUE});
    for (int i = 0; i < t->factors.len; i++)
        vec_push(store, &t->table.candidates.at[i].signs,
                 (signed char)chosen_sign(t, (SignProduct){SIGN_POSITIVE, 1U << i, 1U << i}));
}

/* Adds a sample for each choice of the signs from `next` on. Those of the first, small factors are facts for
 * the others. */
static void tabulate(Tabulation *t, int next, bool assuming) {
    if (next == t->factors.len) {
        add_sample(t);
        return;
    }
    const Poly *factor = t->factors.at[next];
    Relation possible = t->possible[next] & (assuming ? facts_signs(t->facts, factor) : REL_ALWAYS);
    assuming = assuming && factor->term_count <= MOST_ASSUMED_TERMS && next < MOST_ASSUMED_TERMS;
    uint32_t bit = 1U << next;
    for (int sign = -1; sign <= 1; sign++) {
        Relation relation = relation_of(sign_of(sign));
        if (!(possible & relation))
            continue;
        t->zero = (t->zero & ~bit) | (sign == 0 ? bit : 0);
        t->negative = (t->negative & ~bit) | (sign < 0 ? bit : 0);
        int mark = facts_mark(t->facts);
        if (!assuming || facts_assume(t->facts, formula_atom(t->table.store, factor, relation)))
            tabulate(t, next + 1, assuming);
        if (assuming)
            facts_undo(t->facts, mark);
    }
}

static Relation possible_signs(Facts *facts, const TarskiInquiry *inquiry, const Poly *factor) {
    Store *store = facts_store(facts);
    bool nonzero = poly_divide(store, poly_leading_coefficient(store, inquiry->p, inquiry->x), factor);
    vec_each (p, &inquiry->nonzero)
        nonzero = nonzero || poly_divide(store, *p, factor);
    return facts_signs(facts, factor) & (nonzero ? REL_NE : REL_ALWAYS);
}

const Formula *inquiry_formula(Facts *facts, const TarskiInquiry *inquiry) {
    Store *store = facts_store(facts);
    PolyVec polys = polys_of(store, inquiry);
    Tabulation t = {facts, inquiry, poly_degree(inquiry->p, inquiry->x), factors_of(store, &polys),
                    .table = {.store = store}};
    double choices = 1;
    for (int i = 0; i < t.factors.len && i < MOST_FACTORS; i++) {
        const Poly *factor = t.factors.at[i];
        t.possible[i] = possible_signs(facts, inquiry, factor);
        choices *= !!(t.possible[i] & REL_LT) + !!(t.possible[i] & REL_EQ) + !!(t.possible[i] & REL_GT);
        vec_push(store, &t.table.candidates,
                 (Candidate){.poly = factor, .length = comparison_length(store, factor)});
    }
    if (t.factors.len > MOST_FACTORS || choices > MOST_CHOICES)
        store_fail(store, STATUS_DECLINED, "too many subresultants");
    vec_each (p, &polys)
        vec_push(store, &t.products, product_of(store, &t.factors, *p));
    tabulate(&t, 0, true);
    const Formula *f =
        t.table.samples.len ? fit_samples(&t.table, NULL, true, false) : formula_bool(store, false);
    t.table.samples.len = 0; /* they have no points */
    table_free(&t.table);
    vec_free(store, &t.products);
    vec_free(store, &t.factors);
    vec_free(store, &polys);
    return f;
}

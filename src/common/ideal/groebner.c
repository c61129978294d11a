#include "common/ideal/groebner.h"

#include "common/ideal/certify.h"

enum { FIRST_MARGIN = 20, MOST_COUNTED = 1 << 14 };

static bool is_divisible(const Ring *ring, const IntVec *leads, Monomial m) {
    spend(ring->store, 3 * (Ticks)leads->len);
    vec_each (lead, leads)
        if (monomial_divides(ring, *lead, m))
            return true;
    return false;
}

/* Counts down the multiples of m, by variables from `position` on, that no lead divides. */
static void count_standard(Ring *ring, const IntVec *leads, Monomial m, int position, double *left) {
    if (is_divisible(ring, leads, m))
        return;
    *left -= monomial_degree(ring, m) < MAX_MONOMIAL_DEGREE / 2 ? 1 : MOST_COUNTED;
    for (int i = position; i < ring->vars.len && *left >= 0; i++)
        count_standard(ring, leads, monomial_product(ring, m, monomial_of_var(ring, i)), i, left);
}

/* With n inputs in n variables, let polynomials of their homogeneous ideal have leads without the
 * homogenising variable, which leave as many monomials as the product of the degrees. Under an order by
 * degree there is then no solution at infinity. By Bézout's theorem the quotient has just that dimension, so
 * no lead is missing. */
static bool meets_bezout_bound(const Trace *trace) {
    Ring *ring = trace->ring;
    if (trace->inputs != ring->vars.len || ring->split != ring->vars.len)
        return false;
    double left = 1;
    for (int i = 0; i < trace->inputs; i++)
        left *= monomial_degree(ring, trace->polys.at[i]->monomials[0]);
    if (left >= MOST_COUNTED)
        return false;
    IntVec leads = {0};
    for (int i = trace->inputs; i < trace->polys.len; i++)
        vec_push(ring->store, &leads, trace->polys.at[i]->monomials[0]);
    count_standard(ring, &leads, MONOMIAL_ONE, 0, &left);
    vec_free(ring->store, &leads);
    return left == 0;
}

/* A failed check means an unlucky prime or a hasty guess. Both happen finitely often. */
static Trace certified_trace(Ring *ring, const PolyVec *inputs) {
    Residue prime = 0;
    for (int margin = FIRST_MARGIN;; margin += FIRST_MARGIN) {
        Trace trace = trace_learn(ring, inputs, prime = next_trace_prime(prime));
        if (lift_basis(&trace, &prime, margin) &&
            certify_basis(&trace, trace.end == TRACE_COMPLETE && !meets_bezout_bound(&trace)))
            return trace;
        trace_free(&trace);
    }
}

/* Dehomogenises a Gröbner basis, which gives one again, and drops what has become redundant. */
static PolyVec minimal_polys(const Trace *trace) {
    Ring *ring = trace->ring;
    Store *store = ring->store;
    IntVec leads = {0}, sorted = {0}, kept = {0};
    for (int i = trace->inputs; i < trace->polys.len; i++) {
        vec_push(store, &leads, monomial_head(ring, trace->polys.at[i]->monomials[0], ring->vars.len));
        vec_push(store, &sorted, leads.at[leads.len - 1]);
    }
    monomials_sort_down(ring, sorted.at, sorted.len);
    PolyVec polys = {0};
    for (int k = sorted.len - 1; k >= 0; k--) {
        if (is_divisible(ring, &kept, sorted.at[k]))
            continue;
        int i = 0;
        while (leads.at[i] != sorted.at[k])
            i++;
        vec_push(store, &kept, sorted.at[k]);
        vec_push(store, &polys, poly_primitive(store, sparse_poly(ring, trace->polys.at[trace->inputs + i])));
    }
    vec_free(store, &leads);
    vec_free(store, &sorted);
    vec_free(store, &kept);
    return polys;
}

/* Replaces the inputs that an unfinished trace has reached by what it found, which spans them. Those among
 * them that only came to nothing modulo a prime are not proved redundant, so `generators` always stay. */
static void restart_from(const Trace *trace, const PolyVec *generators, PolyVec *inputs) {
    Ring *ring = trace->ring;
    Store *store = ring->store;
    int reached = monomial_degree(ring, trace->polys.at[trace->polys.len - 1]->monomials[0]), kept = 0;
    vec_each (p, inputs)
        if ((*p)->total_degree > reached || polys_contain(generators, *p))
            inputs->at[kept++] = *p;
    inputs->len = kept;
    for (int i = trace->inputs; i < trace->polys.len; i++)
        polys_add(store, inputs, poly_primitive(store, sparse_poly(ring, trace->polys.at[i])));
}

static const Poly *constant_among(const PolyVec *polys) {
    vec_each (p, polys)
        if (poly_is_constant(*p))
            return *p;
    return NULL;
}

static void add_other_vars(Store *store, const Poly *p, const VarVec *first, VarVec *second) {
    for (int i = 0; i < p->var_count; i++)
        if (vars_find(first, p->vars[i]) < 0)
            vars_add(store, second, p->vars[i]);
}

/* Homogenising adds components at infinity, whose bases can be far larger than the one that is wanted. So the
 * computation starts again whenever a polynomial falls in degree. */
Basis groebner_basis(Store *store, const PolyVec *generators, const VarVec *first) {
    Basis basis = {.first = vars_copy(store, first)};
    PolyVec given = {0}, inputs = {0};
    vec_each (p, generators) {
        if (!poly_is_zero(*p) && polys_add(store, &given, poly_primitive(store, *p)))
            vec_push(store, &inputs, given.at[given.len - 1]);
        add_other_vars(store, *p, first, &basis.second);
    }
    Ring *ring = ring_new(store, &basis.first, &basis.second);
    for (bool done = !inputs.len; !done;) {
        if (constant_among(&inputs)) {
            vec_push(store, &basis.polys, poly_int(store, 1));
            break;
        }
        Trace trace = certified_trace(ring, &inputs);
        done = trace.end == TRACE_COMPLETE;
        if (done)
            basis.polys = minimal_polys(&trace);
        else
            restart_from(&trace, &given, &inputs);
        trace_free(&trace);
    }
    ring_free(ring);
    vec_free(store, &given);
    vec_free(store, &inputs);
    return basis;
}

void basis_free(Store *store, Basis *basis) {
    vec_free(store, &basis->first);
    vec_free(store, &basis->second);
    vec_free(store, &basis->polys);
}

const Poly *basis_reduce(Store *store, const Basis *basis, const Poly *p) {
    if (poly_is_zero(p))
        return p;
    VarVec second = vars_copy(store, &basis->second);
    add_other_vars(store, p, &basis->first, &second);
    Ring *ring = ring_new(store, &basis->first, &second);
    SparseVec polys = {0};
    vec_push(store, &polys, sparse_of(ring, p, false));
    vec_each (g, &basis->polys) {
        Sparse *s = sparse_of(ring, *g, false);
        for (int t = s->len - 1; t >= 0 && mpz_sgn(s->coefficients) < 0; t--)
            mpz_neg(s->coefficients + t, s->coefficients + t);
        vec_push(store, &polys, s);
    }
    Macaulay matrix = {0};
    macaulay_add(&matrix, ring, &polys, 0, polys.at[0]->monomials[0], false);
    macaulay_close(&matrix, ring, &polys, 1);
    spend_estimate(store, 4 * macaulay_exact_cost(&matrix, &polys));
    Sparse *rest = sparse_new(store, matrix.columns.len + 3);
    macaulay_reduce_exactly(&matrix, &polys, matrix.rows.at[0], rest);
    for (int c = 0; c < rest->len; c++)
        if (c < matrix.columns.len)
            rest->monomials[c] = matrix.columns.at[c];
        else
            mpz_set_ui(rest->coefficients + c, 0);
    const Poly *remainder = sparse_poly(ring, rest);
    store_release(store, rest);
    macaulay_free(store, &matrix);
    sparses_free(store, &polys);
    ring_free(ring);
    vec_free(store, &second);
    return remainder;
}

static bool is_eliminant(const Basis *basis, const Poly *p) {
    for (int i = 0; i < p->var_count; i++)
        if (vars_find(&basis->first, p->vars[i]) >= 0)
            return false;
    return true;
}

PolyVec basis_eliminants(Store *store, const Basis *basis) {
    PolyVec polys = {0};
    vec_each (p, &basis->polys)
        if (is_eliminant(basis, *p))
            vec_push(store, &polys, *p);
    return polys;
}

/* Splits p's leading part into a monomial in the first block and its coefficient. */
static Monomial split_lead(Ring *ring, const Poly *p, const Poly **coefficient) {
    Sparse *s = sparse_of(ring, p, false);
    Monomial head = monomial_head(ring, s->monomials[0], ring->split);
    for (int t = 0; t < s->len; t++)
        if (monomial_head(ring, s->monomials[t], ring->split) == head)
            s->monomials[t] = monomial_quotient(ring, s->monomials[t], head);
        else
            mpz_set_ui(s->coefficients + t, 0);
    *coefficient = sparse_poly(ring, s);
    store_release(ring->store, s);
    return head;
}

/* Whether some lead has only the chosen variables. */
static bool lead_within(const Ring *ring, const IntVec *leads, const bool *chosen) {
    vec_each (lead, leads) {
        int i = 0;
        while (i < ring->split && (chosen[i] || !monomial_exponents(ring, *lead)[i]))
            i++;
        if (i == ring->split)
            return true;
    }
    return false;
}

GenericBasis basis_generic(Store *store, const Basis *basis) {
    GenericBasis generic = {0};
    Ring *ring = ring_new(store, &basis->first, &basis->second);
    IntVec leads = {0};
    /* A polynomial that leads with a power of one variable makes it integral, after the smaller monomials. */
    const Poly **escapes = store_array(store, const Poly *, ring->split);
    vec_each (p, &basis->polys) {
        if (is_eliminant(basis, *p))
            continue;
        const Poly *coefficient;
        Monomial lead = split_lead(ring, *p, &coefficient);
        for (int i = 0; i < ring->split; i++)
            if (monomial_exponents(ring, lead)[i] == monomial_degree(ring, lead) &&
                (!escapes[i] || coefficient->total_degree < escapes[i]->total_degree))
                escapes[i] = coefficient;
        if (is_divisible(ring, &leads, lead))
            continue;
        vec_push(store, &leads, lead);
        vec_push(store, &generic.polys, *p);
        vec_push(store, &generic.leads, coefficient);
    }
    bool *chosen = store_array(store, bool, ring->split);
    for (int i = ring->split - 1; i >= 0; i--) {
        spend(store, (Ticks)leads.len * ring->split);
        chosen[i] = true;
        chosen[i] = !lead_within(ring, &leads, chosen);
        if (chosen[i])
            vec_push(store, &generic.free, basis->first.at[i]);
        if (escapes[i])
            polys_add(store, &generic.escapes, escapes[i]);
    }
    store_release(store, chosen);
    store_release(store, escapes);
    vec_free(store, &leads);
    ring_free(ring);
    return generic;
}

void generic_basis_free(Store *store, GenericBasis *generic) {
    vec_free(store, &generic->polys);
    vec_free(store, &generic->leads);
    vec_free(store, &generic->escapes);
    vec_free(store, &generic->free);
}

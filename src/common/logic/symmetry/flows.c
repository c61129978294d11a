#include "common/logic/symmetry/flows.h"

#include "common/base/map.h"

/* A monomial of a polynomial's derivative must cancel. This is what one unknown adds to it. Monomials are
 * told apart by a hash, which may only merge conditions; so the kernel is checked at the end. */
typedef struct {
    uint64_t monomial;
    int unknown, factor;
    const fmpz *coefficient;
} Contribution;

/* The unknowns are the entries of the matrix that mixes polynomials, and then the motions' weights. */
typedef struct {
    Store *store;
    const MotionVec *motions;
    const PolyVec *polys;
    int mixed, first_motion, live_motions;
    bool *is_zero;
    VEC(Contribution) terms;
} FlowConditions;

void add_motions(Store *store, MotionVec *motions, const VarVec *vars, bool scalings) {
    vec_each (var, vars)
        vec_push(store, motions, (Motion){*var, scalings ? *var : NO_VAR, false});
}

static uint64_t hash_of_var(Var var) {
    return var == NO_VAR ? 0 : hash_mix(hash_mix(1, (uint64_t)var), 2);
}

static void add_shear(FlowConditions *c, Contribution term, const Poly *p, int t, Var var, Var by) {
    int position = poly_var_position(p, var);
    if (position < 0)
        return;
    term.factor *= poly_exponent(p, t, position) - (var == by ? poly_exponent(p, 0, position) : 0);
    term.monomial += hash_of_var(by) - hash_of_var(var);
    term.coefficient = var == by ? NULL : term.coefficient;
    if (term.factor)
        vec_push(c->store, &c->terms, term);
}

/* What the terms of polynomial `from` add to the conditions for polynomial `to`. */
static void add_terms(FlowConditions *c, int from, int to) {
    const Poly *p = c->polys->at[from];
    spend(c->store, (Ticks)p->term_count * (20 + 15 * c->live_motions));
    for (int t = 0; t < p->term_count; t++) {
        Contribution term = {hash_mix(3, (uint64_t)to), to * c->mixed + from, -1, p->raw->coeffs + t};
        term_each (power, p, t)
            term.monomial += (uint64_t)power.exponent * hash_of_var(power.var);
        if (to < c->mixed)
            vec_push(c->store, &c->terms, term);
        for (int k = 0; from == to && k < c->motions->len; k++) {
            Motion motion = c->motions->at[k];
            term.unknown = c->first_motion + k;
            term.factor = 1;
            if (!c->is_zero[term.unknown])
                add_shear(c, term, p, t, motion.var, motion.by);
            term.factor = -1;
            if (!c->is_zero[term.unknown] && motion.turns)
                add_shear(c, term, p, t, motion.by, motion.var);
        }
    }
}

static int compare_monomials(const void *left, const void *right) {
    const Contribution *a = left, *b = right;
    return a->monomial != b->monomial ? (a->monomial < b->monomial ? -1 : 1) : a->unknown - b->unknown;
}

/* An unknown that is alone in a condition is 0. That settles most polynomials without any arithmetic. */
static void drop_lone_unknowns(FlowConditions *c, int first) {
    for (bool again = true; again;) {
        Contribution *at = c->terms.at;
        int kept = first;
        spend(c->store, 5 * (Ticks)(c->terms.len - first));
        for (int i = first; i < c->terms.len; i++) {
            bool lone = (kept == first || at[kept - 1].monomial != at[i].monomial) &&
                        (i + 1 == c->terms.len || at[i + 1].monomial != at[i].monomial);
            c->live_motions -= lone && !c->is_zero[at[i].unknown] && at[i].unknown >= c->first_motion;
            c->is_zero[at[i].unknown] |= lone;
            if (!c->is_zero[at[i].unknown])
                at[kept++] = at[i];
        }
        again = kept < c->terms.len;
        c->terms.len = kept;
    }
}

static void clear_flows(void *flows) {
    fmpz_mat_clear(((Flows *)flows)->weights);
}

static Flows *flows_new(Store *store, const MotionVec *motions, int rows, int columns) {
    Flows *flows = store_object(store, sizeof *flows, clear_flows);
    fmpz_mat_init(flows->weights, rows, columns);
    flows->motions = motions;
    flows->count = 0;
    return flows;
}

/* A^T A, for the matrix A of the conditions on the live unknowns: it is small, and has the same kernel. */
static Flows *normal_matrix(const FlowConditions *c, const int *columns, int size) {
    Flows *normal = flows_new(c->store, NULL, size, size);
    fmpz *product = fmpz_in(c->store);
    const Contribution *at = c->terms.at;
    for (int i = 0, first = 0; i < c->terms.len; i++) {
        first = at[i].monomial == at[first].monomial ? first : i;
        for (int j = first; j < c->terms.len && at[j].monomial == at[i].monomial; j++) {
            if (c->is_zero[at[i].unknown] || c->is_zero[at[j].unknown])
                continue;
            spend(c->store, 20);
            fmpz *entry = fmpz_mat_entry(normal->weights, columns[at[i].unknown], columns[at[j].unknown]);
            fmpz_set_si(product, (slong)at[i].factor * at[j].factor);
            if (at[i].coefficient && at[j].coefficient) {
                fmpz_mul(product, product, at[i].coefficient);
                fmpz_mul(product, product, at[j].coefficient);
            }
            fmpz_add(entry, entry, product);
        }
    }
    store_release(c->store, product);
    return normal;
}

/* In a row of the result, the entries of the mixing matrix follow the weights. */
static Flows *solve_conditions(const FlowConditions *c) {
    int unknowns = c->first_motion + c->motions->len, size = 0;
    int *columns = store_array(c->store, int, unknowns);
    for (int k = 0; k < unknowns; k++)
        columns[k] = c->is_zero[k] ? -1 : size++;
    Flows *normal = normal_matrix(c, columns, size), *kernel = flows_new(c->store, NULL, size, size);
    spend(c->store, 300 + 10 * (Ticks)size * size * size);
    int nullity = (int)fmpz_mat_nullspace(kernel->weights, normal->weights);
    Flows *flows = flows_new(c->store, c->motions, nullity + 1, unknowns);
    fmpz *content = fmpz_mat_entry(flows->weights, nullity, 0);
    for (int i = 0; i < nullity; i++) {
        fmpz *row = fmpz_mat_entry(flows->weights, flows->count, 0);
        for (int k = 0; k < unknowns; k++)
            if (columns[k] >= 0)
                fmpz_set(row + (k + c->motions->len) % unknowns, flow_weight(kernel, columns[k], i));
        _fmpz_vec_content(content, row, unknowns);
        _fmpz_vec_scalar_divexact_fmpz(row, row, unknowns, content);
        flows->count += !_fmpz_vec_is_zero(row, c->motions->len);
    }
    store_release(c->store, normal);
    store_release(c->store, kernel);
    store_release(c->store, columns);
    return flows;
}

static const Poly *sheared(Store *store, const Poly *p, Var var, Var by) {
    const Poly *image = poly_derivative(store, p, var);
    if (by == NO_VAR || poly_is_zero(image))
        return image;
    image = poly_mul(store, poly_var(store, by), image);
    return by == var
               ? poly_sub(store, image, poly_scale(store, p, poly_exponent(p, 0, poly_var_position(p, var))))
               : image;
}

const Poly *flow_change(Store *store, const Flows *flows, int flow, const Poly *p) {
    const Poly *sum = poly_int(store, 0);
    for (int k = 0; k < flows->motions->len; k++) {
        Motion motion = flows->motions->at[k];
        if (fmpz_is_zero(flow_weight(flows, flow, k)))
            continue;
        const Poly *image = sheared(store, p, motion.var, motion.by);
        image = motion.turns ? poly_sub(store, image, sheared(store, p, motion.by, motion.var)) : image;
        sum = poly_add(store, sum, poly_mul(store, poly_fmpz(store, flow_weight(flows, flow, k)), image));
    }
    return sum;
}

static bool are_symmetries(const FlowConditions *c, const Flows *flows) {
    Store *store = c->store;
    for (int flow = 0; flow < flows->count; flow++)
        for (int i = 0; i < c->polys->len; i++) {
            const Poly *change = flow_change(store, flows, flow, c->polys->at[i]);
            for (int j = 0; i < c->mixed && j < c->mixed; j++) {
                const fmpz *share = flow_weight(flows, flow, c->motions->len + i * c->mixed + j);
                change = poly_sub(store, change, poly_mul(store, poly_fmpz(store, share), c->polys->at[j]));
            }
            if (!poly_is_zero(change))
                return false;
        }
    return true;
}

Flows *find_flows(Store *store, const MotionVec *motions, const PolyVec *polys, int mixed) {
    FlowConditions c = {store, motions, polys, mixed, mixed * mixed, motions->len, .terms = {0}};
    c.is_zero = store_array(store, bool, c.first_motion + motions->len + 1);
    for (int i = 0; i < polys->len && c.live_motions; i++) {
        int first = c.terms.len;
        for (int from = i < mixed ? 0 : i; from < FLINT_MAX(mixed, i + 1); from++)
            add_terms(&c, from, i);
        if (c.terms.len > first)
            qsort(c.terms.at + first, (size_t)(c.terms.len - first), sizeof *c.terms.at, compare_monomials);
        drop_lone_unknowns(&c, first);
    }
    Flows *flows = c.live_motions ? solve_conditions(&c) : NULL;
    store_release(store, c.is_zero);
    vec_free(store, &c.terms);
    if (flows && flows->count && are_symmetries(&c, flows))
        return flows;
    store_release(store, flows);
    return NULL;
}

/* `polyhedron_eliminate` of polyhedra.h. */
#include "common/linear/polyhedra.h"

enum { WORDS = 4 };

/* The rows of an earlier system that a row is a combination of. Only those with a minimal set matter
 * (Chernikov 1965), as long as no other row has been dropped since. */
typedef struct {
    uint64_t bits[WORDS];
} Ancestry;

typedef struct {
    Store *store;
    Polyhedron *rows;
    VEC(Ancestry) histories; /* empty if there are too many rows, or an equation */
    int steps;               /* since they began */
} Elimination;

static Sign slope(const Poly *p, Var x) {
    int position = poly_var_position(p, x);
    return position < 0 ? SIGN_ZERO : sign_of(fmpz_sgn(p->raw->coeffs + position));
}

/* How many rows more eliminating x leaves. An equation with x goes to `*equation`. */
static int64_t growth(const Polyhedron *polyhedron, Var x, const Constraint **equation) {
    int64_t counts[3] = {0, 0, 0};
    *equation = NULL;
    vec_each (row, polyhedron) {
        counts[1 + slope(row->poly, x)]++;
        *equation = row->relation == REL_EQ && slope(row->poly, x) ? row : *equation;
    }
    return *equation ? -1 : counts[0] + counts[2] ? counts[0] * counts[2] - counts[0] - counts[2] : INT64_MAX;
}

/* Appends a positive multiple of `row` plus a multiple of `by`, without x. */
static void add_combination(Store *store, Polyhedron *out, const Constraint *row, const Constraint *by,
                            Var x) {
    const Poly *const *c = poly_coefficients(store, by->poly, x);
    bool rising = slope(by->poly, x) == SIGN_POSITIVE;
    const Poly *sum = poly_substitute(store, row->poly, x, rising ? poly_neg(store, c[0]) : c[0],
                                      rising ? c[1] : poly_neg(store, c[1]));
    polyhedron_add(store, out, sum, by->relation == REL_LT ? REL_LT : row->relation);
}

static void begin_histories(Elimination *e) {
    e->histories.len = e->steps = 0;
    bool possible = e->rows->len <= 64 * WORDS;
    vec_each (row, e->rows)
        possible &= row->relation != REL_EQ;
    for (int i = 0; i < e->rows->len && possible; i++) {
        vec_push(e->store, &e->histories, (Ancestry){{0}});
        e->histories.at[i].bits[i / 64] = (uint64_t)1 << i % 64;
    }
}

/* Whether the joint history of two rows, which goes to `joint`, holds that of no third. */
static bool is_minimal(const Elimination *e, int a, int b, Ancestry *joint) {
    int size = 0;
    spend(e->store, 20);
    for (int w = 0; w < WORDS; w++)
        size +=
            __builtin_popcountll(joint->bits[w] = e->histories.at[a].bits[w] | e->histories.at[b].bits[w]);
    bool minimal = size <= e->steps + 2;
    spend(e->store, minimal ? 3 * (Ticks)e->histories.len : 0);
    for (int i = 0; i < e->histories.len && minimal; i++) {
        minimal = i == a || i == b;
        for (int w = 0; w < WORDS; w++)
            minimal |= (e->histories.at[i].bits[w] & ~joint->bits[w]) != 0;
    }
    return minimal;
}

static void eliminate_variable(Elimination *e, Var x) {
    Store *store = e->store;
    const Polyhedron *rows = e->rows;
    const Constraint *equation;
    growth(rows, x, &equation);
    bool tracked = e->histories.len > 0;
    Polyhedron out = {0};
    Elimination next = {store, e->rows, .steps = e->steps + 1};
    for (int i = 0; i < rows->len; i++) {
        if (slope(rows->at[i].poly, x))
            continue;
        vec_push(store, &out, rows->at[i]);
        if (tracked)
            vec_push(store, &next.histories, e->histories.at[i]);
    }
    for (int i = 0; i < rows->len; i++) {
        Sign own = slope(rows->at[i].poly, x);
        if (equation && own)
            add_combination(store, &out, &rows->at[i], equation, x);
        for (int k = 0; !equation && own == SIGN_POSITIVE && k < rows->len; k++) {
            Ancestry joint;
            if (slope(rows->at[k].poly, x) != SIGN_NEGATIVE || (tracked && !is_minimal(e, i, k, &joint)))
                continue;
            add_combination(store, &out, &rows->at[i], &rows->at[k], x);
            if (tracked && next.histories.len < out.len)
                vec_push(store, &next.histories, joint);
        }
    }
    vec_free(store, e->rows);
    vec_free(store, &e->histories);
    *e->rows = out;
    *e = next;
}

static Var cheapest_variable(Store *store, const Polyhedron *polyhedron, const VarVec *vars) {
    Var best = NO_VAR;
    int64_t least = INT64_MAX;
    spend(store, 20 * (Ticks)vars->len * polyhedron->len);
    vec_each (x, vars) {
        const Constraint *equation;
        int64_t own = growth(polyhedron, *x, &equation);
        best = own < least ? *x : best;
        least = FLINT_MIN(own, least);
    }
    return best;
}

bool polyhedron_eliminate(Store *store, Polyhedron *polyhedron, const VarVec *vars) {
    Elimination e = {store, polyhedron, .steps = 0};
    bool possible = true;
    for (Var x = 0; possible && x != NO_VAR;) {
        x = cheapest_variable(store, polyhedron, vars);
        Polyhedron least = {0};
        vec_each (row, polyhedron)
            vec_push(store, &least, *row);
        possible = polyhedron_minimise(store, &least);
        /* A few redundant rows cost less than the histories are worth. */
        bool taken = x == NO_VAR || !e.histories.len || 4 * least.len < 3 * polyhedron->len;
        vec_free(store, taken ? polyhedron : &least);
        if (taken) {
            *polyhedron = least;
            begin_histories(&e);
        }
        if (possible && x != NO_VAR)
            eliminate_variable(&e, x);
    }
    vec_free(store, &e.histories);
    return possible;
}

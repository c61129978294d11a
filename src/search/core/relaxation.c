#include "search/core/relaxation.h"

#include "common/logic/simplify/shape.h"
#include "common/poly/term_list.h"

enum { OF_VARIABLE, OF_POLYNOMIAL };

static const Threshold *threshold_of(const Relaxation *r, Lit lit) {
    return lit / 2 < r->thresholds.len && r->thresholds.at[lit / 2].threshold ? &r->thresholds.at[lit / 2]
                                                                              : NULL;
}

static bool check(void *data, const LitVec *trail, int kept, LitVec *conflict) {
    Relaxation *r = data;
    if (kept < r->marks.len) {
        simplex_undo(r->simplex, r->marks.at[kept]);
        r->marks.len = kept;
    }
    bool possible = true;
    while (possible && r->marks.len < trail->len) {
        Lit lit = trail->at[r->marks.len];
        const Threshold *t = threshold_of(r, lit);
        int mark = simplex_mark(r->simplex);
        possible = !t || !t->wanted[lit & 1] ||
                   simplex_bound(r->simplex, t->column, lit & 1 ? SIDE_LOWER : SIDE_UPPER, t->threshold,
                                 t->strict != (lit & 1), lit);
        if (possible)
            vec_push(r->store, &r->marks, mark);
    }
    if (possible && simplex_check(r->simplex))
        return true;
    FarkasProof certificate = simplex_certificate(r->simplex);
    vec_each (culprit, &certificate)
        vec_push(r->store, conflict, culprit->reason);
    return false;
}

/* A bound that could go either way follows the present values, which costs no pivot. */
static Lit phase(void *data, Lit saved) {
    Relaxation *r = data;
    const Threshold *t = threshold_of(r, saved);
    if (!t || !t->wanted[saved & 1] || !t->wanted[!(saved & 1)] || r->ladders.at[t->column].len == 1)
        return saved;
    const Nearby *value = simplex_value(r->simplex, t->column);
    int order = fmpq_cmp(value->real, t->threshold);
    order = order ? order : fmpq_sgn(value->delta);
    return (saved & ~1) + (order > 0 || (order == 0 && t->strict));
}

Relaxation *relaxation_new(Store *store) {
    Relaxation *r = store_array(store, Relaxation, 1);
    *r = (Relaxation){store, cdcl_new(store, (Theory){check, phase, r}), .simplex = simplex_new(store),
                      .small = fmpq_in(store)};
    return r;
}

void relaxation_free(Relaxation *r) {
    Store *store = r->store;
    cdcl_free(r->cdcl);
    vec_each (ladder, &r->ladders)
        vec_free(store, ladder);
    map_free(store, &r->columns);
    map_free(store, &r->lits);
    const void *const blocks[] = {r->monomials.at, r->simplex,  r->thresholds.at, r->ladders.at,
                                  r->vars.at,      r->marks.at, r->small,         r};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        store_release(store, blocks[i]);
}

/* The tables hold numbers from 0, and give -1 for none. */
static int look_up(const Map *map, int64_t first, int64_t second) {
    return (int)(intptr_t)map_get(map, first, second) - 1;
}

static int enter(Relaxation *r, Map *map, int64_t first, int64_t second, int number) {
    map_put(r->store, map, first, second, (void *)(intptr_t)(number + 1));
    return number;
}

static Column variable_column(Relaxation *r, Var var) {
    Column column = look_up(&r->columns, var, OF_VARIABLE);
    if (column >= 0)
        return column;
    vec_push(r->store, &r->vars, var);
    return enter(r, &r->columns, var, OF_VARIABLE, simplex_add_unknown(r->simplex));
}

const Poly *monomial_of(Store *store, const Poly *p, int t) {
    TermList list = terms_begin(store);
    fmpz_one(terms_push_copy(&list, p, t, NO_VAR));
    return terms_finish(&list);
}

/* `p` is primitive, without a constant term. */
static Column column_of(Relaxation *r, const Poly *p) {
    Store *store = r->store;
    if (p->total_degree == 1 && p->term_count == 1)
        return variable_column(r, p->vars[0]);
    Column column = look_up(&r->columns, p->id, OF_POLYNOMIAL);
    if (column >= 0)
        return column;
    if (p->term_count == 1) {
        for (int i = 0; i < p->var_count; i++)
            variable_column(r, p->vars[i]);
        vec_push(store, &r->monomials, p);
        return enter(r, &r->columns, p->id, OF_POLYNOMIAL, simplex_add_unknown(r->simplex));
    }
    Column *unknowns = store_array(store, Column, p->term_count);
    for (int t = 0; t < p->term_count; t++)
        unknowns[t] = poly_term_degree(p, t) == 1 ? variable_column(r, poly_next_power(p, t, 0).var)
                                                  : column_of(r, monomial_of(store, p, t));
    column = simplex_add_sum(r->simplex, unknowns, p->raw->coeffs, p->term_count);
    store_release(store, unknowns);
    return enter(r, &r->columns, p->id, OF_POLYNOMIAL, column);
}

void relaxation_add_monomial(Relaxation *r, const Poly *monomial) {
    column_of(r, monomial);
}

/* The literal of p < 0 or p <= 0. A new one is tied to its neighbours on the column's ladder. */
static Lit bound_lit(Relaxation *r, const Poly *p, bool strict) {
    Store *store = r->store;
    const Shape *shape = shape_of(store, p);
    Column column = column_of(r, shape->term);
    while (r->ladders.len <= column)
        vec_push(store, &r->ladders, (LitVec){0});
    LitVec *ladder = &r->ladders.at[column];
    int place = 0;
    for (int end = ladder->len; place < end;) {
        int middle = (place + end) / 2;
        const Threshold *t = threshold_of(r, ladder->at[middle]);
        int order = fmpq_cmp(t->threshold, shape->threshold);
        order = order ? order : strict - t->strict;
        if (order == 0)
            return ladder->at[middle];
        *(order < 0 ? &place : &end) = middle + (order < 0);
    }
    Lit lit = cdcl_new_lit(r->cdcl);
    while (r->thresholds.len < lit / 2)
        vec_push(store, &r->thresholds, (Threshold){0});
    vec_push(store, &r->thresholds, (Threshold){column, shape->threshold, strict, {false, false}});
    if (place > 0)
        cdcl_add_clause(r->cdcl, (Lit[]){lit_not(ladder->at[place - 1]), lit}, 2);
    if (place < ladder->len)
        cdcl_add_clause(r->cdcl, (Lit[]){lit_not(lit), ladder->at[place]}, 2);
    vec_push(store, ladder, lit);
    store->ticks += 300 + (ladder->len - place) / 2;
    for (int i = ladder->len - 1; i > place; i--)
        ladder->at[i] = ladder->at[i - 1];
    return ladder->at[place] = lit;
}

/* For <, <=, > and >=. */
static Lit inequality_lit(Relaxation *r, const Poly *p, Relation relation) {
    bool above = relation & REL_GT;
    Lit lit = bound_lit(r, p, relation == REL_LT || relation == REL_GE) + above;
    Threshold *t = &r->thresholds.at[lit / 2];
    if (!t->wanted[0] && !t->wanted[1])
        cdcl_prefer(r->cdcl, lit_not(lit));
    t->wanted[above] = true;
    return lit;
}

static bool is_conjunctive(const Formula *f) {
    return f->kind == FORMULA_AND || f->kind == FORMULA_TRUE || (f->poly && f->relation == REL_EQ);
}

/* Appends literals whose disjunction implies f, which is not conjunctive. */
static void add_disjuncts(Relaxation *r, const Formula *f, LitVec *clause) {
    if (f->poly && f->relation == REL_NE) {
        vec_push(r->store, clause, inequality_lit(r, f->poly, REL_LT));
        vec_push(r->store, clause, inequality_lit(r, f->poly, REL_GT));
    } else if (f->poly) {
        vec_push(r->store, clause, inequality_lit(r, f->poly, f->relation));
    }
    vec_each (operand, f)
        vec_push(r->store, clause, relaxation_lit(r, *operand));
}

/* Adds clauses by which the guard implies f. */
static void imply(Relaxation *r, Lit guard, const Formula *f) {
    if (f->poly && f->relation == REL_EQ) {
        cdcl_add_clause(r->cdcl, (Lit[]){lit_not(guard), inequality_lit(r, f->poly, REL_LE)}, 2);
        cdcl_add_clause(r->cdcl, (Lit[]){lit_not(guard), inequality_lit(r, f->poly, REL_GE)}, 2);
    } else if (is_conjunctive(f)) {
        vec_each (operand, f)
            if (guard == LIT_TRUE || (*operand)->poly)
                imply(r, guard, *operand);
            else
                cdcl_add_clause(r->cdcl, (Lit[]){lit_not(guard), relaxation_lit(r, *operand)}, 2);
    } else {
        LitVec clause = {0};
        vec_push(r->store, &clause, lit_not(guard));
        add_disjuncts(r, f, &clause);
        cdcl_add_clause(r->cdcl, clause.at, clause.len);
        vec_free(r->store, &clause);
    }
}

Lit relaxation_lit(Relaxation *r, const Formula *f) {
    if (formula_is_constant(f))
        return f->kind == FORMULA_TRUE ? LIT_TRUE : LIT_FALSE;
    Lit lit = look_up(&r->lits, f->id, 0);
    if (lit >= 0)
        return lit;
    if (f->poly && f->relation != REL_EQ && f->relation != REL_NE)
        return enter(r, &r->lits, f->id, 0, inequality_lit(r, f->poly, f->relation));
    lit = cdcl_new_lit(r->cdcl);
    imply(r, lit, f);
    return enter(r, &r->lits, f->id, 0, lit);
}

void relaxation_assert(Relaxation *r, const Formula *f) {
    imply(r, LIT_TRUE, f);
}

static void read_column(Relaxation *r, Column column, fmpq_t out) {
    const Nearby *value = simplex_value(r->simplex, column);
    spend(r->store, 60);
    fmpq_set(out, value->real);
    fmpq_addmul(out, value->delta, r->small);
}

void relaxation_read_values(Relaxation *r, Valuation *values) {
    simplex_small_enough(r->simplex, r->small);
    vec_each (var, &r->vars) {
        read_column(r, variable_column(r, *var), values->term);
        valuation_set(values, *var, values->term);
    }
}

void relaxation_monomial_value(Relaxation *r, const Poly *monomial, fmpq_t out) {
    read_column(r, column_of(r, monomial), out);
}

bool relaxation_claims(const Relaxation *r, const Formula *f) {
    Lit lit = look_up(&r->lits, f->id, 0);
    return lit < 0 || cdcl_holds(r->cdcl, lit);
}

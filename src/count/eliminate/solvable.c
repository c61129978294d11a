#include "count/eliminate/solvable.h"

#include "common/base/map.h"
#include "common/ideal/determinant.h"
#include "common/logic/walk.h"

/* The formula has up to 3 cases for each row of each matrix. */
enum { MOST_ROWS = 8 };

/* `weight` times the sum of the signs of `poly` at the real solutions. */
typedef struct {
    int weight;
    const Poly *poly;
} Query;

typedef VEC(Query) QueryVec;

/* The signature of a symmetric matrix is the sum of the signs of e_(k-1) e_k, where the e_k are the
 * elementary symmetric functions of its eigenvalues: Descartes' rule is exact for real roots. */
typedef struct {
    const Poly *poly;
    int weight;
    bool first; /* it is e_1, and follows e_0 = 1 */
} Coefficient;

typedef struct {
    Store *store;
    VEC(Coefficient) coefficients;
    int known; /* the part of the sum that needs no coefficient */
    Map formulas;
} Signatures;

static _Noreturn void decline(Store *store) {
    store_fail(store, STATUS_DECLINED, "the condition on Hermite's matrices would be too long");
}

/* A positive multiple of the number of solutions that satisfy all conjuncts. */
static QueryVec queries_for(Store *store, const Formula *rest, int size) {
    /* Twice each relation's indicator, in the powers of the sign. */
    static const int INDICATORS[8][3] = {[REL_LT] = {0, -1, 1}, [REL_EQ] = {2, 0, -2}, [REL_LE] = {2, -1, -1},
                                         [REL_GT] = {0, 1, 1},  [REL_NE] = {0, 0, 1},  [REL_GE] = {2, 1, -1}};
    QueryVec queries = {0};
    vec_push(store, &queries, (Query){1, poly_int(store, 1)});
    FormulaVec conjuncts = formula_operands(store, rest, FORMULA_AND);
    vec_each (f, &conjuncts) {
        if ((*f)->kind != FORMULA_ATOM)
            decline(store);
        QueryVec products = {0};
        for (int power = 0; power < 3; power++)
            for (int i = 0, weight = INDICATORS[(*f)->relation][power]; weight && i < queries.len; i++)
                vec_push(store, &products,
                         (Query){weight * queries.at[i].weight,
                                 poly_mul(store, queries.at[i].poly, poly_pow(store, (*f)->poly, power))});
        vec_free(store, &queries);
        queries = products;
        if (queries.len * size > MOST_ROWS)
            decline(store);
    }
    vec_free(store, &conjuncts);
    return queries;
}

/* A positive multiple of the Schur complement of the first entry, which is a positive number. */
static PolyMatrix *without_first_row(Store *store, PolyMatrix *m) {
    PolyMatrix *rest = poly_matrix_new(store, m->size - 1);
    for (int i = 1; i < m->size; i++)
        for (int j = 1; j < m->size; j++)
            rest->at[(i - 1) * rest->size + j - 1] =
                poly_sub(store, poly_mul(store, m->at[0], m->at[i * m->size + j]),
                         poly_mul(store, m->at[i], m->at[j]));
    store_release(store, m);
    return rest;
}

static void add_signature(Signatures *s, Quotient *quotient, Query query, Var spare) {
    Store *store = s->store;
    const Poly *denominator;
    PolyMatrix *m = quotient_hermite(quotient, query.poly, &denominator);
    int sign = poly_is_constant(denominator) ? poly_leading_sign(denominator) : 0;
    while (sign > 0 && m->size && poly_is_constant(m->at[0]) && poly_leading_sign(m->at[0]) > 0) {
        m = without_first_row(store, m);
        s->known += query.weight;
    }
    for (int i = 0; i < m->size; i++)
        m->at[i * (m->size + 1)] = poly_add(store, m->at[i * (m->size + 1)], poly_var(store, spare));
    const Poly *const *e = poly_coefficients(store, matrix_determinant(store, m), spare);
    for (int k = 1; k <= m->size; k++)
        vec_push(store, &s->coefficients,
                 (Coefficient){k % 2 ? poly_mul(store, e[m->size - k], denominator) : e[m->size - k],
                               query.weight, k == 1});
    store_release(store, m);
}

/* That the sum is positive, given its part so far and the sign of the coefficient before `index`. */
static const Formula *sum_is_positive(Signatures *s, int index, Sign before, int sum) {
    Store *store = s->store;
    int reach = 0;
    for (int i = index; i < s->coefficients.len; i++)
        reach += abs(s->coefficients.at[i].weight);
    if (sum > reach || sum + reach <= 0)
        return formula_bool(store, sum > reach);
    const Coefficient *c = &s->coefficients.at[index];
    before = c->first ? SIGN_POSITIVE : before;
    const Formula *f = map_get(&s->formulas, 3 * index + before, sum), *cases[3];
    if (f)
        return f;
    for (Sign sign = SIGN_NEGATIVE; sign <= SIGN_POSITIVE; sign++)
        cases[sign + 1] = sum_is_positive(s, index + 1, sign, sum + c->weight * before * sign);
    f = formula_bool(store, false);
    for (int i = 0; i < 3; i++) {
        Relation alike = REL_NEVER;
        for (int j = 0; j < 3; j++)
            alike |= cases[j] == cases[i] ? 1U << j : 0;
        f = formula_or(store, f, formula_and(store, formula_atom(store, c->poly, alike), cases[i]));
    }
    map_put(store, &s->formulas, 3 * index + before, sum, f);
    return f;
}

/* With one solution, a trace is a value. */
static const Formula *atom_at_solution(Store *store, const Formula *atom, void *quotient) {
    const Poly *denominator;
    PolyMatrix *trace = quotient_hermite(quotient, atom->poly, &denominator);
    const Poly *value = poly_mul(store, trace->at[0], denominator);
    store_release(store, trace);
    return formula_atom(store, value, atom->relation);
}

static const Formula *by_signatures(Store *store, const System *system, Quotient *quotient) {
    int size = quotient_dimension(quotient);
    /* The solutions that are not real come in pairs. */
    if (size % 2 && system->rest->kind == FORMULA_TRUE)
        return system->rest;
    if (size > MOST_ROWS)
        decline(store);
    Signatures s = {.store = store};
    QueryVec queries = queries_for(store, system->rest, size);
    vec_each (query, &queries)
        add_signature(&s, quotient, *query, store->names.len);
    const Formula *f = sum_is_positive(&s, 0, SIGN_POSITIVE, s.known);
    vec_free(store, &queries);
    vec_free(store, &s.coefficients);
    map_free(store, &s.formulas);
    return f;
}

static void add_parameters(Store *store, const System *system, const Var *vars, int count,
                           VarVec *parameters) {
    for (int i = 0; i < count; i++)
        if (vars_find(&system->unknowns, vars[i]) < 0)
            vars_add(store, parameters, vars[i]);
}

const Formula *formula_of_solvability(Store *store, const System *system, const GenericBasis *basis) {
    VarVec parameters = {0};
    add_parameters(store, system, system->rest->vars, system->rest->var_count, &parameters);
    vec_each (p, &basis->polys)
        add_parameters(store, system, (*p)->vars, (*p)->var_count, &parameters);
    Quotient *quotient = quotient_new(store, &basis->polys, &system->unknowns, &parameters);
    const Formula *f = quotient_dimension(quotient) == 1
                           ? formula_map_atoms(store, system->rest, NO_VAR, atom_at_solution, quotient)
                           : by_signatures(store, system, quotient);
    quotient_free(quotient);
    vec_free(store, &parameters);
    return f;
}

#include "search/quantifiers/multipliers.h"

#include "common/base/map.h"
#include "common/logic/normal.h"
#include "common/logic/walk.h"

enum { MOST_CASES = 64, MOST_ROWS = 250 };

/* poly > 0, poly >= 0 or poly = 0. */
typedef struct {
    const Poly *poly;
    Relation relation;
    int degree;   /* in the states */
    bool numeric; /* it has no other variable */
} Antecedent;

typedef struct {
    Store *store;
    bool exact;
    bool binds; /* the multipliers are quantified */
    Map done;
    VarVec states; /* of the quantifier at hand */
    VarSet is_state;
    VEC(Antecedent) rows;
} Proof;

static void add_row(Proof *proof, const Poly *p, Relation relation) {
    Antecedent row = {p, relation, 0, true};
    for (int t = 0; t < p->term_count; t++) {
        int degree = 0;
        term_each (power, p, t) {
            degree += var_set_has(&proof->is_state, power.var) ? power.exponent : 0;
            row.numeric &= var_set_has(&proof->is_state, power.var);
        }
        row.degree = FLINT_MAX(row.degree, degree);
    }
    vec_push(proof->store, &proof->rows, row);
}

/* Appends the products of row i with the earlier inequalities, or of an equation with the states, up to a
 * degree. Products of two rows with parameters would make the result cubic. */
static void multiply_row(Proof *proof, int i, int given, int degree) {
    Store *store = proof->store;
    const Antecedent row = proof->rows.at[i];
    int count = row.relation == REL_EQ ? proof->states.len : FLINT_MIN(given, i + 1);
    for (int k = 0; k < count && row.degree > 0 && proof->rows.len < MOST_ROWS; k++) {
        const Antecedent other = row.relation == REL_EQ
                                     ? (Antecedent){poly_var(store, proof->states.at[k]), REL_ALWAYS, 1, true}
                                     : proof->rows.at[k];
        if (other.degree == 0 || other.relation == REL_EQ || row.degree + other.degree > degree ||
            (!row.numeric && !other.numeric))
            continue;
        const Poly *product = poly_mul(store, row.poly, other.poly);
        bool known = false;
        vec_each (earlier, &proof->rows)
            known |= earlier->poly == product;
        if (!known)
            add_row(proof, product, relation_times(row.relation, other.relation));
    }
}

static void add_consequences(Proof *proof, int degree) {
    Store *store = proof->store;
    int given = proof->rows.len;
    for (int i = 0; i < proof->states.len; i++) {
        const Poly *x = poly_var(store, proof->states.at[i]);
        add_row(proof, poly_mul(store, x, x), REL_GE);
        for (int k = -1; k < i && proof->rows.len < MOST_ROWS; k++) {
            const Poly *y = k < 0 ? poly_int(store, 1) : poly_var(store, proof->states.at[k]);
            add_row(proof, poly_pow(store, poly_add(store, x, y), 2), REL_GE);
            add_row(proof, poly_pow(store, poly_sub(store, x, y), 2), REL_GE);
        }
    }
    for (int i = 0; i < proof->rows.len; i++)
        multiply_row(proof, i, given, degree);
}

/* Whether the row is `state >= 0`. */
static bool is_sign_of_state(const Antecedent *row) {
    return row->relation == REL_GE && row->numeric && row->degree == 1 && row->poly->term_count == 1 &&
           poly_leading_sign(row->poly) == SIGN_POSITIVE;
}

/* Says that all coefficients of `sum` in the states vanish, but for the constant one, which is returned. That
 * of a state that is not negative may be negative, which saves the multiplier of its sign. */
static const Poly *cancel_states(Proof *proof, const Poly *sum, int first, const VarSet *not_negative,
                                 FormulaVec *conditions) {
    for (int i = first; i < proof->states.len; i++) {
        Var x = proof->states.at[i];
        const Poly *const *coefficients = poly_coefficients(proof->store, sum, x);
        for (int d = poly_degree(sum, x); d > 0; d--) {
            const Poly *constant = cancel_states(proof, coefficients[d], i + 1, not_negative, conditions);
            vec_push(proof->store, conditions,
                     formula_atom(proof->store, constant, var_set_has(not_negative, x) ? REL_LE : REL_EQ));
        }
        sum = coefficients[0];
    }
    return sum;
}

/* Says that the rows have no solution. */
static const Formula *refute_rows(Proof *proof) {
    Store *store = proof->store;
    int given = proof->rows.len;
    int degree = 0;
    vec_each (row, &proof->rows)
        degree = FLINT_MAX(degree, row->degree);
    if (degree > 1) {
        proof->exact = false;
        add_consequences(proof, degree);
    }
    FormulaVec conditions = {0};
    FormulaVec strict = {0};
    PolyVec terms = {0};
    VarVec multipliers = {0}, signed_states = {0};
    vec_each (row, &proof->rows) {
        if (degree <= 1 && is_sign_of_state(row)) {
            vec_push(store, &signed_states, row->poly->vars[0]);
            continue;
        }
        Var var = store_new_var(store, "multiplier");
        const Poly *multiplier = poly_var(store, var);
        vec_push(store, &multipliers, var);
        vec_push(store, &terms, poly_mul(store, multiplier, row->poly));
        if (row->relation != REL_EQ)
            vec_push(store, &conditions, formula_atom(store, multiplier, REL_GE));
        if (row->relation == REL_GT && row - proof->rows.at < given)
            vec_push(store, &strict, formula_atom(store, multiplier, REL_GT));
    }
    VarSet not_negative = var_set_of(store, &signed_states);
    const Poly *constant =
        cancel_states(proof, poly_sum(store, terms.at, terms.len), 0, &not_negative, &conditions);
    vec_push(store, &strict, formula_atom(store, constant, REL_LT));
    vec_push(store, &conditions, formula_atom(store, constant, REL_LE));
    vec_push(store, &conditions, formula_join_vec(store, FORMULA_OR, &strict));
    const Formula *f = formula_join_vec(store, FORMULA_AND, &conditions);
    f = proof->binds ? formula_quantify_all(store, FORMULA_EXISTS, &multipliers, f) : f;
    var_set_free(store, &not_negative);
    vec_free(store, &signed_states);
    vec_free(store, &multipliers);
    vec_free(store, &terms);
    return f;
}

/* Says that the rows and the pending formulas have no solution together. */
static const Formula *refute_cases(Proof *proof, const Formula *pending) {
    Store *store = proof->store;
    int before = proof->rows.len;
    FormulaVec conjuncts = formula_operands(store, pending, FORMULA_AND);
    const Formula *split = NULL;
    vec_each (conjunct, &conjuncts) {
        const Formula *f = *conjunct;
        bool plain = f->poly && f->relation != REL_NE;
        if (plain)
            add_row(proof, f->relation & REL_LT ? poly_neg(store, f->poly) : f->poly,
                    f->relation & REL_LT ? relation_mirror(f->relation) : f->relation);
        *conjunct = plain || !split ? formula_bool(store, true) : f;
        split = plain || split ? split : f;
    }
    const Formula *rest = formula_join_vec(store, FORMULA_AND, &conjuncts);
    FormulaVec parts = {0};
    if (!split)
        vec_push(store, &parts, refute_rows(proof));
    for (int i = 0; split && i < (split->poly ? 2 : split->len); i++) {
        const Formula *own =
            split->poly ? formula_atom(store, split->poly, i ? REL_GT : REL_LT) : split->at[i];
        vec_push(store, &parts, refute_cases(proof, formula_and(store, rest, own)));
    }
    proof->rows.len = before;
    return formula_join_vec(store, FORMULA_AND, &parts);
}

static const Formula *replace(Proof *proof, const Formula *f) {
    Store *store = proof->store;
    const Formula *result = f->quantified ? map_get(&proof->done, f->id, 0) : f;
    if (result)
        return result;
    if (f->kind == FORMULA_FORALL) {
        proof->states.len = 0;
        const Formula *violation =
            formula_not(store, formula_strip(store, f, FORMULA_FORALL, &proof->states));
        if (violation->quantified || violation->atoms > 1000 ||
            formula_case_count(violation, MOST_CASES) >= MOST_CASES)
            return NULL;
        proof->is_state = var_set_of(store, &proof->states);
        result = refute_cases(proof, violation);
        var_set_free(store, &proof->is_state);
    } else if (f->kind == FORMULA_EXISTS) {
        proof->states.len = 0;
        result = replace(proof, formula_open_block(store, f, &proof->states));
    } else {
        FormulaVec operands = {0};
        for (int i = 0; i < f->len && (i == 0 || operands.at[i - 1]); i++)
            vec_push(store, &operands, replace(proof, f->at[i]));
        result = operands.len && operands.at[operands.len - 1]
                     ? formula_join(store, f->kind, operands.at, operands.len)
                     : NULL;
        vec_free(store, &operands);
    }
    if (result)
        map_put(store, &proof->done, f->id, 0, result);
    return result;
}

const Formula *by_multipliers(Store *store, const Formula *f, bool *exact) {
    Proof proof = {store, .exact = true};
    f = replace(&proof, f);
    *exact = proof.exact;
    map_free(store, &proof.done);
    vec_free(store, &proof.states);
    vec_free(store, &proof.rows);
    return f;
}

const Formula *solvable_by_alternative(Store *store, const VarVec *vars, const Formula *f) {
    Proof proof = {store, .binds = true, .states = *vars, .is_state = var_set_of(store, vars)};
    f = formula_not(store, refute_cases(&proof, f));
    var_set_free(store, &proof.is_state);
    vec_free(store, &proof.rows);
    return f;
}

#include "common/logic/points/valuation.h"

#include "common/logic/walk.h"
#include "common/poly/term_list.h"

static void clear_valuation(void *object) {
    Valuation *v = object;
    for (int i = 0; i < v->count; i++)
        fmpq_clear(v->values + i);
    flint_free(v->values);
    fmpq_clear(v->term);
    fmpq_clear(v->power);
    fmpq_clear(v->sum);
}

Valuation *valuation_new(Store *store) {
    Valuation *v = store_object(store, sizeof *v, clear_valuation);
    v->store = store;
    fmpq_init(v->term);
    fmpq_init(v->power);
    fmpq_init(v->sum);
    return v;
}

void valuation_free(Valuation *v) {
    map_free(v->store, &v->truths);
    store_release(v->store, v);
}

const fmpq *valuation_of(Valuation *v, Var var) {
    if (var >= v->count) {
        v->values = flint_realloc(v->values, sizeof *v->values * (size_t)(2 * var + 8));
        for (; v->count < 2 * var + 8; v->count++)
            fmpq_init(v->values + v->count);
    }
    return v->values + var;
}

void valuation_set(Valuation *v, Var var, const fmpq_t value) {
    valuation_of(v, var);
    fmpq_set(v->values + var, value);
    if (v->truths.len)
        map_free(v->store, &v->truths);
}

static void multiply_term(Valuation *v, Var var, int exponent) {
    const fmpq *value = valuation_of(v, var);
    double limbs =
        (double)exponent * (double)(fmpz_bits(fmpq_numref(value)) + fmpz_bits(fmpq_denref(value))) / 64;
    spend_estimate(v->store, limbs < 1 ? 40 : 400 + limbs * FLINT_MIN(30 + limbs, 3000));
    if (exponent > 1)
        fmpq_pow_si(v->power, value, exponent);
    fmpq_mul(v->term, v->term, exponent > 1 ? v->power : value);
}

static void start_term(Valuation *v, const Poly *p, int t) {
    fmpz_set(fmpq_numref(v->term), p->raw->coeffs + t);
    fmpz_one(fmpq_denref(v->term));
}

const fmpq *valuation_evaluate(Valuation *v, const Poly *p) {
    fmpq_zero(v->sum);
    for (int t = 0; t < p->term_count; t++) {
        start_term(v, p, t);
        term_each (power, p, t)
            multiply_term(v, power.var, power.exponent);
        fmpq_add(v->sum, v->sum, v->term);
    }
    return v->sum;
}

bool valuation_satisfies(Valuation *v, const Formula *f) {
    static const bool truths[] = {false, true};
    const bool *known = map_get(&v->truths, f->id, 0);
    if (known)
        return *known;
    spend(v->store, 60);
    bool neutral = f->kind == FORMULA_AND || f->kind == FORMULA_TRUE;
    bool holds =
        f->poly ? relation_holds(f->relation, sign_of(fmpq_sgn(valuation_evaluate(v, f->poly)))) : neutral;
    for (int i = 0; i < f->len && holds == neutral; i++)
        holds = valuation_satisfies(v, f->at[i]);
    map_put(v->store, &v->truths, f->id, 0, &truths[holds]);
    return holds;
}

static void collect_implicant(Valuation *v, const Formula *f, Map *seen, FormulaVec *atoms) {
    if (map_get(seen, f->id, 0))
        return;
    map_put(v->store, seen, f->id, 0, f);
    if (f->poly && f->relation == REL_NE)
        f = formula_atom(v->store, f->poly, relation_of(sign_of(fmpq_sgn(valuation_evaluate(v, f->poly)))));
    if (f->poly)
        vec_push(v->store, atoms, f);
    const Formula *chosen = NULL;
    vec_each (operand, f) {
        if (f->kind == FORMULA_AND)
            collect_implicant(v, *operand, seen, atoms);
        else if (map_get(seen, (*operand)->id, 0))
            return;
        else if ((!chosen || (*operand)->atoms < chosen->atoms) && valuation_satisfies(v, *operand))
            chosen = *operand;
    }
    if (chosen)
        collect_implicant(v, chosen, seen, atoms);
}

void valuation_implicant(Valuation *v, const Formula *f, FormulaVec *atoms) {
    Map seen = {0};
    collect_implicant(v, f, &seen, atoms);
    map_free(v->store, &seen);
}

typedef struct {
    Valuation *valuation;
    VarSet vars;
} Application;

static const Formula *apply_to_atom(Store *store, const Formula *atom, void *data) {
    const Application *a = data;
    Valuation *v = a->valuation;
    const Poly *p = atom->poly;
    TermList list = terms_begin(store);
    fmpz *common = fmpz_in(store);
    fmpz_one(common);
    /* The first pass finds the common denominator. */
    for (int pass = 0; pass < 2; pass++)
        for (int t = 0; t < p->term_count; t++) {
            start_term(v, p, t);
            term_each (power, p, t)
                if (var_set_has(&a->vars, power.var))
                    multiply_term(v, power.var, power.exponent);
            if (pass == 0) {
                fmpz_lcm(common, common, fmpq_denref(v->term));
                continue;
            }
            fmpq_mul_fmpz(v->term, v->term, common);
            terms_push(&list, fmpq_numref(v->term));
            term_each (power, p, t)
                if (!var_set_has(&a->vars, power.var))
                    terms_times(&list, power.var, power.exponent);
        }
    store_release(store, common);
    return formula_atom(store, terms_finish(&list), atom->relation);
}

const Formula *valuation_apply(Valuation *v, const Formula *f, const VarVec *vars) {
    Application application = {v, var_set_of(v->store, vars)};
    f = formula_map_atoms(v->store, f, NO_VAR, apply_to_atom, &application);
    var_set_free(v->store, &application.vars);
    return f;
}

Model valuation_model(Valuation *v, const VarVec *vars) {
    Model model = {0};
    vec_each (var, vars)
        vec_push(v->store, &model,
                 (Assignment){*var, algebraic_from_rational(v->store, valuation_of(v, *var))});
    return model;
}

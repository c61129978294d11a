#include "search/quantifiers/improve.h"

#include "common/logic/optimum.h"
#include "common/logic/walk.h"

static const Ticks SHORT_SEARCH = TICKS_PER_MS / 4;

enum { MOST_DEEPENINGS = 8, MODERATE_BITS = 16, MOST_KEPT_BITS = 64 };

void take_values(Valuation *values, Search *search, const Formula *violation) {
    for (int i = 0; i < violation->var_count; i++)
        valuation_set(values, violation->vars[i], valuation_of(search_values(search), violation->vars[i]));
}

static bool is_moderate(Valuation *values, const Formula *f) {
    bool moderate = true;
    for (int i = 0; i < f->var_count; i++) {
        const fmpq *value = valuation_of(values, f->vars[i]);
        moderate &= fmpz_bits(fmpq_numref(value)) <= fmpz_bits(fmpq_denref(value)) + MODERATE_BITS &&
                    fmpq_height_bits(value) <= 256;
    }
    return moderate;
}

/* A counterexample that barely is one excludes little. So its strict inequalities are made to hold by much
 * more. */
static void deepen(Valuation *values, Search *search, const Formula *violation) {
    Store *store = values->store;
    FormulaVec atoms = {0};
    fmpq *target = fmpq_in(store);
    for (long factor = 4096, tries = 0; factor > 1 && tries < MOST_DEEPENINGS; tries++) {
        atoms.len = 0;
        valuation_implicant(values, violation, &atoms);
        vec_each (atom, &atoms) {
            if ((*atom)->relation & REL_EQ)
                continue;
            fmpq_mul_si(target, valuation_evaluate(values, (*atom)->poly), factor);
            *atom = formula_compare_rational(store, (*atom)->poly, (*atom)->relation | REL_EQ, target);
        }
        if (search_solve(search, &atoms, SHORT_SEARCH) == VERDICT_SAT &&
            is_moderate(search_values(search), violation))
            take_values(values, search, violation);
        else
            factor = factor > 2 ? FLINT_MAX(factor / 64, 2) : 1;
    }
    store_release(store, target);
    vec_free(store, &atoms);
}

/* To a multiple of 2^-places. */
static void round_dyadic(fmpq_t x, slong places, bool up) {
    (places < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(x, x, (ulong)FLINT_ABS(places));
    (up ? fmpz_cdiv_q : fmpz_fdiv_q)(fmpq_numref(x), fmpq_numref(x), fmpq_denref(x));
    fmpz_one(fmpq_denref(x));
    (places < 0 ? fmpq_mul_2exp : fmpq_div_2exp)(x, x, (ulong)FLINT_ABS(places));
}

/* Rounds each value as far as it stays a counterexample, so that numbers do not grow from round to round. */
static void round_values(Valuation *values, const Formula *violation) {
    fmpq *exact = fmpq_in(values->store);
    fmpq *rounded = fmpq_in(values->store);
    for (int i = 0; i < violation->var_count; i++) {
        fmpq_set(exact, valuation_of(values, violation->vars[i]));
        bool done = false;
        for (ulong step = 0; !done && step / 2 * 3 + 1 < fmpz_bits(fmpq_denref(exact)); step++) {
            fmpq_set(rounded, exact);
            round_dyadic(rounded, (slong)(step / 2 * 3), step % 2);
            valuation_set(values, violation->vars[i], rounded);
            done = valuation_satisfies(values, violation);
        }
        if (!done)
            valuation_set(values, violation->vars[i], exact);
    }
    store_release(values->store, exact);
    store_release(values->store, rounded);
}

/* Linear equations may tie the values together. So each is rounded in turn, and the search moves the later
 * ones. */
static void round_in_turn(Valuation *values, Search *search, const Formula *violation) {
    Store *store = values->store;
    FormulaVec settled = {0};
    fmpq *value = fmpq_in(store);
    for (int i = 0; i < violation->var_count; i++) {
        Var var = violation->vars[i];
        for (int step = 0; settled.len == i; step++) {
            slong bits = (slong)1 << step / 2 * 2;
            fmpq_set(value, valuation_of(values, var));
            if (bits <= MOST_KEPT_BITS)
                round_dyadic(
                    value, bits - (slong)fmpz_bits(fmpq_numref(value)) + (slong)fmpz_bits(fmpq_denref(value)),
                    step % 2);
            vec_push(store, &settled, formula_compare_rational(store, poly_var(store, var), REL_EQ, value));
            if (fmpq_equal(value, valuation_of(values, var)))
                break;
            if (search_solve(search, &settled, SHORT_SEARCH) == VERDICT_SAT)
                take_values(values, search, violation);
            else
                settled.len--;
        }
    }
    store_release(store, value);
    vec_free(store, &settled);
}

void improve_counterexample(Valuation *values, Search *search, const Formula *violation) {
    deepen(values, search, violation);
    if (formula_is_linear(values->store, violation))
        round_in_turn(values, search, violation);
    else
        round_values(values, violation);
}

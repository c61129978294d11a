#include "cad/lift/residual.h"

#include "cad/lift/require.h"
#include "common/logic/walk.h"

/* A subformula's value in one evaluation. */
typedef struct {
    int64_t evaluated, justified; /* serials of evaluations */
    const Formula *value;
    int decisive; /* the one operand that gives a junction its value, or -1 */
} Residual;

static bool is_untouched(const Lifting *lifting, const Formula *f) {
    int dimension = point_dimension(lifting->point);
    if (f->kind == FORMULA_ATOM)
        return poly_main_var(f->poly) >= dimension;
    return f->var_count == 0 || f->vars[0] >= dimension;
}

static Residual *residual_of(Lifting *lifting, const Formula *f) {
    Residual *residual = map_get(&lifting->residuals, f->id, 0);
    if (!residual) {
        residual = store_alloc(lifting->store, sizeof *residual);
        map_put(lifting->store, &lifting->residuals, f->id, 0, residual);
    }
    return residual;
}

/* Equations are tried first: their resultants are in the projection anyway. */
static int turn_of(const Formula *f) {
    if (f->kind != FORMULA_ATOM)
        return 2;
    return f->relation != REL_EQ && f->relation != REL_NE;
}

static const Formula *evaluate(Lifting *lifting, const Formula *f, int64_t serial);

static const Formula *evaluate_junction(Lifting *lifting, const Formula *f, Residual *residual) {
    FormulaKind absorbing = f->kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE;
    FormulaVec operands = {0};
    for (int turn = 0; turn <= 2; turn++)
        for (int i = 0; i < f->len; i++) {
            if (turn_of(f->at[i]) != turn)
                continue;
            const Formula *value = evaluate(lifting, f->at[i], residual->evaluated);
            if (value->kind == absorbing) {
                residual->decisive = i;
                vec_free(lifting->store, &operands);
                return value;
            }
            vec_push(lifting->store, &operands, value);
        }
    return formula_join_vec(lifting->store, f->kind, &operands);
}

static const Formula *evaluate(Lifting *lifting, const Formula *f, int64_t serial) {
    if (is_untouched(lifting, f))
        return f;
    spend(lifting->store, 60);
    Residual *residual = residual_of(lifting, f);
    if (residual->evaluated == serial)
        return residual->value;
    *residual = (Residual){.evaluated = serial, .decisive = -1};
    if (f->kind == FORMULA_ATOM)
        residual->value =
            formula_bool(lifting->store, relation_holds(f->relation, sample_sign(lifting, f->poly)));
    else
        residual->value = evaluate_junction(lifting, f, residual);
    return residual->value;
}

/* A propagated constraint may be taken to hold anywhere (constraints.h). */
static bool is_propagated(const Lifting *lifting, const Formula *atom) {
    return !map_get(&lifting->original, atom->id, 0);
}

static void justify(Lifting *lifting, const Formula *f, int64_t serial) {
    if (is_untouched(lifting, f))
        return;
    Residual *residual = residual_of(lifting, f);
    if (residual->justified == serial)
        return;
    residual->justified = serial;
    if (f->kind == FORMULA_ATOM && !(is_propagated(lifting, f) && sample_sign(lifting, f->poly) == SIGN_ZERO))
        require(lifting, f->poly, INVARIANT_SIGN);
    for (int i = 0; i < f->len; i++)
        if (residual->decisive < 0 || residual->decisive == i)
            justify(lifting, f->at[i], serial);
}

const Formula *residual_on_cell(Lifting *lifting, const Formula *f) {
    int64_t serial = ++lifting->serial;
    const Formula *value = evaluate(lifting, f, serial);
    justify(lifting, f, serial);
    return value;
}

static const Formula *zero_if_listed(Store *store, const Formula *atom, void *data) {
    const FormulaVec *nullified = data;
    vec_each (listed, nullified)
        if (*listed == atom)
            return formula_bool(store, atom->relation == REL_EQ);
    return atom;
}

const Formula *residual_without_nullified(Lifting *lifting, const Formula *f, const FormulaVec *equations) {
    Var level = point_dimension(lifting->point);
    FormulaVec nullified = {0};
    vec_each (atom, equations) {
        if (!sample_nullifies(lifting, (*atom)->poly, level))
            continue;
        vec_push(lifting->store, &nullified, *atom);
        note_event(lifting, level, EVENT_PIVOT_NULLIFIED);
        if (!is_propagated(lifting, *atom))
            require_nullified(lifting, (*atom)->poly);
    }
    if (nullified.len)
        f = formula_map_atoms(lifting->store, f, level, zero_if_listed, &nullified);
    vec_free(lifting->store, &nullified);
    return f;
}

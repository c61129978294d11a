/* Sends a variable to infinity or to its one bound. A formula in negation normal form stays true when its
 * atoms do, so where all of them gain as x moves one way, x may be moved as far as it can go. */
#include "common/logic/walk.h"
#include "strategy/step.h"

/* One variable, moving up or down. */
typedef struct {
    const Goal *goal;
    FormulaVec atoms; /* those with x */
    Var x;
    bool up;
} Trend;

static bool has_sign_in(Facts *facts, const Poly *p, bool mirrored, Relation allowed) {
    Relation signs = facts_signs(facts, p);
    return ((mirrored ? relation_mirror(signs) : signs) & relation_not(allowed)) == 0;
}

static bool holds_at_infinity(const Trend *m, const Formula *atom) {
    const Poly *leading = poly_leading_coefficient(m->goal->store, atom->poly, m->x);
    bool mirrored = !m->up && poly_degree(atom->poly, m->x) % 2;
    return has_sign_in(m->goal->facts, leading, mirrored, atom->relation & REL_NE);
}

/* Whether the atom, once true, stays so. */
static bool gains(const Trend *m, const Formula *atom) {
    Relation side = atom->relation & REL_NE;
    if (side != REL_LT && side != REL_GT)
        return false;
    const Poly *slope = poly_derivative(m->goal->store, atom->poly, m->x);
    return has_sign_in(m->goal->facts, slope, !m->up, side | REL_EQ);
}

/* The one atom that does not gain, if it is a conjunct and a weak linear bound; else NULL. */
static const Formula *stopping_bound(const Trend *m, const Formula *f) {
    const Formula *bound = NULL;
    vec_each (entry, &m->atoms) {
        const Formula *atom = *entry;
        if (gains(m, atom))
            continue;
        if (bound || atom->poly->total_degree > 1 || (atom->relation != REL_LE && atom->relation != REL_GE))
            return NULL;
        bound = atom;
    }
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++)
        if (f->at[i] == bound)
            return bound;
    return NULL;
}

static const Formula *to_true(Store *store, const Formula *atom, void *data) {
    (void)atom;
    (void)data;
    return formula_bool(store, true);
}

/* f with x at the end of its way, or NULL if x is not monotone in this direction. */
static const Formula *at_the_end(const Trend *m, const Formula *f) {
    Store *store = m->goal->store;
    bool unbounded = true;
    for (int i = 0; i < m->atoms.len && unbounded; i++)
        unbounded = holds_at_infinity(m, m->atoms.at[i]);
    if (unbounded)
        return formula_map_atoms(store, f, m->x, to_true, NULL);
    const Formula *bound = stopping_bound(m, f);
    if (!bound)
        return NULL;
    const Poly *const *c = poly_coefficients(store, bound->poly, m->x);
    return formula_substitute(store, f, m->x, poly_neg(store, c[0]), c[1]);
}

/* Numeric bounds hold all along the way of a monotone variable, since its own either gain or stop it. */
static bool assume_numeric_bounds(Facts *facts, const Formula *f) {
    for (int i = 0; f->kind == FORMULA_AND && i < f->len; i++) {
        const Formula *own = f->at[i];
        if (own->kind == FORMULA_ATOM && own->var_count == 1 && own->poly->total_degree == 1 &&
            !facts_assume(facts, own))
            return false;
    }
    return true;
}

static const Formula *without_variable(const Goal *goal, const Formula *f, const FormulaVec *atoms, Var x) {
    Trend m = {goal, .x = x, .up = true};
    spend(goal->store, 8 * (Ticks)atoms->len);
    vec_each (atom, atoms)
        if (formula_has_var(*atom, x))
            vec_push(goal->store, &m.atoms, *atom);
    const Formula *result = at_the_end(&m, f);
    m.up = false;
    result = result ? result : at_the_end(&m, f);
    if (result)
        explain(goal->store, "%s: monotone, so it takes its extreme value", store_var_name(goal->store, x));
    vec_free(goal->store, &m.atoms);
    return result;
}

static bool reduce_monotone(Goal *goal) {
    const Formula *f = goal->formula;
    if (f->quantified || f->extended)
        return false;
    FormulaVec atoms = {0};
    formula_collect_atoms(goal->store, f, &atoms);
    int mark = facts_mark(goal->facts);
    const Formula *result = assume_numeric_bounds(goal->facts, f) ? NULL : formula_bool(goal->store, false);
    for (int i = 0; i < goal->vars.len && !result; i++)
        result = without_variable(goal, f, &atoms, goal->vars.at[i]);
    facts_undo(goal->facts, mark);
    vec_free(goal->store, &atoms);
    goal->formula = result ? result : f;
    return result;
}

const StepKind MONOTONE = {AT_REDUCTION, .reduce = reduce_monotone};

/* Each subformula matters only at the samples where the rest leaves the result open. So it is replaced by the
 * shortest formula found that is right at those, as in multi-level logic minimisation. */
#include "cad/describe/fit.h"

#include "cad/describe/two_level.h"
#include "common/logic/walk.h"

#include <assert.h>

enum { MOST_OPERANDS_TO_PAIR = 12, MOST_ATOMS_TO_REWORK = 400 };

static int64_t weight(Store *store, const Formula *f) {
    FormulaVec atoms = {0};
    formula_collect_atoms(store, f, &atoms);
    int64_t sum = 0;
    vec_each (atom, &atoms)
        sum += 4 * (*atom)->poly->total_degree + (*atom)->poly->term_count;
    vec_free(store, &atoms);
    return sum;
}

bool formula_is_shorter(Store *store, const Formula *f, const Formula *g) {
    return f->atoms != g->atoms ? f->atoms < g->atoms : f != g && weight(store, f) < weight(store, g);
}

static const Formula *shorter(Store *store, const Formula *old, const Formula *new) {
    return new && (!old || formula_is_shorter(store, new, old)) ? new : old;
}

/* A constant or one literal that is true on `on` and false on `off`, or NULL. */
static const Formula *trivial_fit(Literals *l, const uint64_t *on, const uint64_t *off) {
    if (!bits_meet(l, on, on) || !bits_meet(l, off, off))
        return formula_bool(l->store, bits_meet(l, on, on));
    spend(l->store, 3 * (Ticks)l->literals.len);
    vec_each (literal, &l->literals)
        if (!bits_meet(l, literal->holds, off) && bits_within(l, on, literal->holds))
            return literal_formula(l, literal);
    return NULL;
}

static const Formula *two_level_fit(Literals *l, const uint64_t *on, const uint64_t *off, int seeds,
                                    int64_t most, bool conjunctive) {
    if (!conjunctive)
        return cover_by_implicants(l, on, off, seeds, most);
    const Formula *negation = cover_by_implicants(l, off, on, seeds, most);
    return negation ? formula_not(l->store, negation) : NULL;
}

static const Formula *improve(Literals *l, const Formula *f, const uint64_t *on, const uint64_t *off,
                              int seeds);

/* Refits operand i, together with operand j if that is another, to the samples that the others leave open. */
static void refit_operands(Literals *l, FormulaKind kind, FormulaVec *operands, int i, int j,
                           const uint64_t *on, const uint64_t *off, int seeds) {
    bool conjunction = kind == FORMULA_AND;
    Bits open = bits_copy(l, conjunction ? off : on);
    spend(l->store, (Ticks)operands->len * (15 + l->words));
    for (int k = 0; k < operands->len; k++)
        if (k != i && k != j)
            (conjunction ? bits_keep : bits_remove)(l, open, literals_truth(l, operands->at[k]));
    on = conjunction ? on : open;
    off = conjunction ? open : off;
    if (i == j) {
        operands->at[i] = improve(l, operands->at[i], on, off, seeds);
    } else {
        int64_t atoms = operands->at[i]->atoms + operands->at[j]->atoms;
        const Formula *both = trivial_fit(l, on, off);
        if (!both && atoms > 2 && seeds > 1)
            both = two_level_fit(l, on, off, 2, atoms, !conjunction);
        if (both && both->atoms < atoms) {
            operands->at[i] = both;
            operands->at[j] = formula_bool(l->store, conjunction);
        }
    }
    store_release(l->store, open);
}

static const Formula *improve(Literals *l, const Formula *f, const uint64_t *on, const uint64_t *off,
                              int seeds) {
    Store *store = l->store;
    const Formula *trivial = trivial_fit(l, on, off);
    if (trivial || !formula_is_junction(f))
        return shorter(store, f, trivial);
    FormulaVec operands = formula_operands(store, f, f->kind);
    formulas_sort_down(&operands); /* so that the costliest goes if either would do */
    for (int i = 0; i < operands.len; i++)
        refit_operands(l, f->kind, &operands, i, i, on, off, seeds);
    for (int i = 0; i < operands.len && operands.len > 2 && operands.len <= MOST_OPERANDS_TO_PAIR; i++)
        for (int j = 0; j < i; j++)
            if (operands.at[i]->atoms && operands.at[j]->atoms)
                refit_operands(l, f->kind, &operands, i, j, on, off, seeds);
    f = formula_join_vec(store, f->kind, &operands);
    for (int conjunctive = 0; conjunctive < 2 && f->atoms > 2 && seeds > 1; conjunctive++)
        f = shorter(store, f, two_level_fit(l, on, off, 2, f->atoms, conjunctive));
    return f;
}

static const Formula *improve_fully(Literals *l, const Formula *f, const uint64_t *off, int seeds) {
    for (int64_t before = INT64_MAX; f->atoms < before;) {
        before = f->atoms;
        f = improve(l, f, l->inside, off, f->atoms > MOST_ATOMS_TO_REWORK ? 1 : seeds);
    }
    return f;
}

const Formula *fit_samples(const SignTable *table, const Formula *start, bool polished) {
    Literals l = literals_new(table, polished);
    Bits outside = bits_minus(&l, l.all, l.inside);
    int seeds = polished ? 6 : 1;
    const Formula *best = trivial_fit(&l, l.inside, outside);
    for (int conjunctive = 0; conjunctive < 2 && (!best || best->atoms > 1); conjunctive++) {
        const Formula *bound = best ? best : start;
        const Formula *cover = two_level_fit(&l, l.inside, outside, seeds + 1,
                                             bound ? 2 * bound->atoms : INT64_MAX, conjunctive);
        best = shorter(l.store, best, cover ? improve_fully(&l, cover, outside, seeds) : NULL);
    }
    if (start && (!best || (best->atoms > 2 && start->atoms < 2000)))
        best = shorter(l.store, best, improve_fully(&l, start, outside, seeds));
    best = shorter(l.store, start, best);
    assert(best);
    store_release(l.store, outside);
    literals_free(&l);
    return best;
}

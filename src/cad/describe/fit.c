/* Each subformula matters only at the samples where the rest leaves the result open. So it is replaced by the
 * shortest formula found that is right at those, as in multi-level logic minimisation. */
#include "cad/describe/fit.h"

#include "cad/describe/two_level.h"
#include "common/logic/length.h"
#include "common/logic/walk.h"

#include <assert.h>

enum { MOST_OPERANDS_TO_PAIR = 12, MOST_ATOMS_TO_REWORK = 400, LONG_ATOM = 50 };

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
        if (both &&
            formula_is_shorter(
                l->store, both,
                formula_join(l->store, kind, (const Formula *[]){operands->at[i], operands->at[j]}, 2))) {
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
    if (!formula_is_junction(f) || (trivial && formula_is_shorter(store, trivial, f)))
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
    for (int64_t before = INT64_MAX; formula_length(l->store, f) < before;) {
        before = formula_length(l->store, f);
        f = improve(l, f, l->inside, off, f->atoms > MOST_ATOMS_TO_REWORK ? 1 : seeds);
    }
    return f;
}

const Formula *fit_samples(const SignTable *table, const Formula *start, bool polished, bool products) {
    Literals l = literals_new(table, products);
    Bits outside = bits_minus(&l, l.all, l.inside);
    int seeds = polished ? 6 : 1;
    const Formula *best = trivial_fit(&l, l.inside, outside);
    for (int conjunctive = 0;
         conjunctive < 2 && (!best || best->atoms > 1 || formula_length(l.store, best) > LONG_ATOM);
         conjunctive++) {
        const Formula *bound = best ? best : start;
        const Formula *cover = two_level_fit(&l, l.inside, outside, seeds + 1,
                                             bound ? 2 * bound->atoms + 2 : INT64_MAX, conjunctive);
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

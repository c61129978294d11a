#include "common/logic/simplify/clauses.h"

#include <assert.h>

enum { MOST_CLAUSES = 1500 };

static uint64_t signature(const Formula *clause) {
    uint64_t bits = 0;
    vec_each (operand, clause)
        bits |=
            (uint64_t)1 << ((*operand)->kind == FORMULA_ATOM ? (*operand)->poly->id : (*operand)->id) % 64;
    return bits;
}

/* The position in `clause` of `literal` or of an atom on its polynomial, or -1. */
static int counterpart(const Formula *clause, const Formula *literal) {
    for (int i = 0; i < clause->len; i++) {
        const Formula *other = clause->at[i];
        if (other == literal ||
            (other->kind == FORMULA_ATOM && literal->kind == FORMULA_ATOM && other->poly == literal->poly))
            return i;
    }
    return -1;
}

/* What `clause` becomes beside `other`, which is not longer: true, something simpler, or itself. */
static const Formula *strengthen(Store *store, const Formula *clause, const Formula *other) {
    int clash = -1;
    Relation narrowed = REL_NEVER;
    bool same_elsewhere = clause->len == other->len;
    spend(store, 4 * (Ticks)clause->len * other->len);
    vec_each (literal, other) {
        int position = counterpart(clause, *literal);
        if (position < 0)
            return clause;
        const Formula *own = clause->at[position];
        if (((*literal)->relation & ~own->relation) == 0) {
            same_elsewhere &= own == *literal;
            continue;
        }
        if (clash >= 0)
            return clause;
        clash = position;
        narrowed = own->relation & (*literal)->relation;
    }
    if (clash < 0)
        return formula_bool(store, true);
    if (narrowed != REL_NEVER && !same_elsewhere)
        return clause;
    /* Resolution needs the rest of `other` to imply the rest of `clause`, not the atom that is narrowed. */
    int on_clash = 0;
    vec_each (literal, other)
        on_clash += counterpart(clause, *literal) == clash;
    if (on_clash > 1)
        return clause;
    FormulaVec literals = {0};
    for (int i = 0; i < clause->len; i++)
        vec_push(store, &literals,
                 i == clash ? formula_atom(store, clause->at[i]->poly, narrowed) : clause->at[i]);
    return formula_join_vec(store, FORMULA_OR, &literals);
}

void clauses_subsume(Store *store, FormulaVec *clauses) {
    if (clauses->len < 2 || clauses->len > MOST_CLAUSES)
        return;
    spend(store, 2 * (Ticks)clauses->len * clauses->len);
    uint64_t *signatures = store_array(store, uint64_t, clauses->len);
    for (int i = 0; i < clauses->len; i++)
        signatures[i] = signature(clauses->at[i]);
    for (int i = 0; i < clauses->len; i++)
        for (int j = 0; j < clauses->len && clauses->at[i]->kind == FORMULA_OR; j++) {
            const Formula *clause = clauses->at[i];
            const Formula *other = clauses->at[j];
            if (i == j || (signatures[j] & ~signatures[i]) || other->kind != FORMULA_OR ||
                other->len > clause->len)
                continue;
            clauses->at[i] = strengthen(store, clause, other);
        }
    store_release(store, signatures);
}

static bool has_operand(const Formula *f, const Formula *operand) {
    vec_each (own, f)
        if (*own == operand)
            return true;
    return false;
}

const Formula *clauses_pull_common(Store *store, const Formula *f) {
    if (f->kind != FORMULA_AND)
        return NULL;
    assert(f->at);
    vec_each (clause, f)
        if ((*clause)->kind != FORMULA_OR)
            return NULL;
    FormulaVec common = {0};
    vec_each (literal, f->at[0]) {
        int sharing = 1;
        while (sharing < f->len && has_operand(f->at[sharing], *literal))
            sharing++;
        if (sharing == f->len)
            vec_push(store, &common, *literal);
    }
    if (common.len == 0)
        return NULL;
    const Formula shared = {.len = common.len, .at = common.at};
    FormulaVec rests = {0};
    vec_each (clause, f) {
        FormulaVec rest = {0};
        vec_each (literal, *clause)
            if (!has_operand(&shared, *literal))
                vec_push(store, &rest, *literal);
        vec_push(store, &rests, formula_join_vec(store, FORMULA_OR, &rest));
    }
    vec_push(store, &common, formula_join_vec(store, FORMULA_AND, &rests));
    return formula_join_vec(store, FORMULA_OR, &common);
}

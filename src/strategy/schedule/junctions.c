/* `eliminate_all` of goal.h: the walk over a formula's Boolean structure down to its quantifiers. */
#include "common/base/map.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/schedule/side_by_side.h"
#include "strategy/step.h"

/* Operands without quantifiers first, then the small ones: each result is a fact for the rest. */
static int compare_effort(const void *a, const void *b) {
    const Formula *f = *(const Formula *const *)a;
    const Formula *g = *(const Formula *const *)b;
    if (f->quantified != g->quantified)
        return f->quantified ? 1 : -1;
    return formula_compare(f, g);
}

static const Formula *eliminate_junction(const Goal *goal, const Formula *f) {
    Store *store = goal->store;
    FormulaVec operands = formula_operands(store, f, f->kind);
    vec_sort(&operands, compare_effort);
    int mark = facts_mark(goal->facts);
    bool settled = false;
    Ticks last = 0;
    for (int i = 0; i < operands.len && !settled; i++) {
        Ticks before = store->ticks;
        if (i + 1 < operands.len && operands.at[i]->quantified && team_pays(store, last)) {
            operands.at[i] = eliminate_side_by_side(goal, f->kind, operands.at + i, operands.len - i);
            operands.len = i + 1;
        } else if (operands.at[i]->quantified) {
            operands.at[i] = eliminate_all(goal, simplify_under(goal->facts, operands.at[i]));
        }
        last = store->ticks - before;
        const Formula *own = operands.at[i];
        settled = !facts_assume(goal->facts, f->kind == FORMULA_AND ? own : formula_not(store, own));
    }
    facts_undo(goal->facts, mark);
    if (settled)
        vec_push(store, &operands, formula_bool(store, f->kind == FORMULA_OR));
    return simplify_under(goal->facts, formula_join_vec(store, f->kind, &operands));
}

/* Eliminates each shared part once, and so without the facts of its places. */
static const Formula *eliminate_shared(const Goal *goal, const Formula *f, Map *seen) {
    const Formula *result = f->quantified ? map_get(seen, f->id, 0) : f;
    if (result)
        return result;
    if (formula_is_junction(f)) {
        FormulaVec operands = {0};
        vec_each (operand, f)
            vec_push(goal->store, &operands, eliminate_shared(goal, *operand, seen));
        result = formula_join_vec(goal->store, f->kind, &operands);
    } else {
        result = eliminate_all(goal, f);
    }
    map_put(goal->store, seen, f->id, 0, result);
    map_put(goal->store, seen, formula_not(goal->store, f)->id, 0, formula_not(goal->store, result));
    return result;
}

const Formula *eliminate_all(const Goal *goal, const Formula *f) {
    Store *store = goal->store;
    if (!f->quantified)
        return f;
    if (formula_is_junction(f) && formula_is_tangled(store, f)) {
        Map seen = {0};
        f = eliminate_shared(goal, f, &seen);
        map_free(store, &seen);
        return simplify_under(goal->facts, f);
    }
    if (formula_is_junction(f))
        return eliminate_junction(goal, f);
    if (f->kind == FORMULA_FORALL || f->negated)
        return formula_not(store, eliminate_all(goal, formula_not(store, f)));
    if (f->kind != FORMULA_EXISTS)
        return eliminate_counting(goal, f);
    VarVec vars = {0};
    const Formula *body = formula_strip(store, f, FORMULA_EXISTS, &vars);
    const Formula *result = eliminate_block(goal, &vars, body);
    vec_free(store, &vars);
    return result;
}

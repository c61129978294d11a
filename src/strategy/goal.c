/* The walk over a formula's Boolean structure down to its quantifiers. */
#include "strategy/goal.h"

#include "common/base/map.h"
#include "common/base/race.h"
#include "common/logic/simplify/simplify.h"
#include "common/logic/walk.h"
#include "strategy/by_cad.h"
#include "strategy/schedule/side_by_side.h"

#include <string.h>

Solver solver_new(Store *store) {
    static const VarVec no_order = {0};
    Solver s = {.store = store, .facts = facts_new(store), .order = &no_order, .vs_degree = 2};
    if (store->options.method == METHOD_VS) {
        s.policy = POLICY_SUBSTITUTE;
        s.vs_degree = 3;
    }
    if (store->options.vs_degree && (store->options.method == METHOD_VS || store->options.vs_degree < 2))
        s.vs_degree = store->options.vs_degree;
    return s;
}

int solver_order_position(const Solver *s, Var var) {
    for (int i = 0; i < s->order->len; i++)
        if (strcmp(store_var_name(s->store, s->order->at[i]), store_var_name(s->store, var)) == 0)
            return i;
    return -1;
}

/* Operands without quantifiers first, then the small ones: each result is a fact for the rest. */
static int compare_effort(const void *a, const void *b) {
    const Formula *f = *(const Formula *const *)a;
    const Formula *g = *(const Formula *const *)b;
    if (f->quantified != g->quantified)
        return f->quantified ? 1 : -1;
    return formula_compare(f, g);
}

static const Formula *eliminate_junction(Solver *s, const Formula *f) {
    Store *store = s->store;
    FormulaVec operands = formula_operands(store, f, f->kind);
    vec_sort(&operands, compare_effort);
    int mark = facts_mark(s->facts);
    bool settled = false;
    Ticks last = 0;
    for (int i = 0; i < operands.len && !settled; i++) {
        Ticks before = store->ticks;
        if (i + 1 < operands.len && operands.at[i]->quantified && team_pays(store, last)) {
            operands.at[i] = eliminate_side_by_side(s, f->kind, operands.at + i, operands.len - i);
            operands.len = i + 1;
        } else if (operands.at[i]->quantified) {
            operands.at[i] = eliminate_all(s, simplify_under(s->facts, operands.at[i]));
        }
        last = store->ticks - before;
        const Formula *own = operands.at[i];
        settled = !facts_assume(s->facts, f->kind == FORMULA_AND ? own : formula_not(store, own));
    }
    facts_undo(s->facts, mark);
    if (settled)
        vec_push(store, &operands, formula_bool(store, f->kind == FORMULA_OR));
    return simplify_under(s->facts, formula_join_vec(store, f->kind, &operands));
}

/* Eliminates each shared part once, and so without the facts of its places. */
static const Formula *eliminate_shared(Solver *s, const Formula *f, Map *seen) {
    const Formula *result = f->quantified ? map_get(seen, f->id, 0) : f;
    if (result)
        return result;
    if (formula_is_junction(f)) {
        FormulaVec operands = {0};
        vec_each (operand, f)
            vec_push(s->store, &operands, eliminate_shared(s, *operand, seen));
        result = formula_join_vec(s->store, f->kind, &operands);
    } else {
        result = eliminate_all(s, f);
    }
    map_put(s->store, seen, f->id, 0, result);
    map_put(s->store, seen, formula_not(s->store, f)->id, 0, formula_not(s->store, result));
    return result;
}

const Formula *eliminate_all(Solver *s, const Formula *f) {
    Store *store = s->store;
    if (!f->quantified)
        return f;
    if (formula_is_junction(f) && formula_is_tangled(store, f)) {
        Map seen = {0};
        f = eliminate_shared(s, f, &seen);
        map_free(store, &seen);
        return simplify_under(s->facts, f);
    }
    if (formula_is_junction(f))
        return eliminate_junction(s, f);
    if (f->kind == FORMULA_FORALL || f->negated)
        return formula_not(store, eliminate_all(s, formula_not(store, f)));
    if (f->kind != FORMULA_EXISTS)
        return eliminate_counting(s, f);
    VarVec vars = {0};
    const Formula *body = formula_strip(store, f, FORMULA_EXISTS, &vars);
    const Formula *result = eliminate_block(s, &vars, body);
    vec_free(store, &vars);
    return result;
}

bool is_satisfiable(Store *store, const Formula *f) {
    Solver s = solver_new(store);
    const VarVec vars = {(Var *)f->vars, f->var_count, f->var_count};
    const Formula *truth = eliminate_block(&s, &vars, f);
    facts_free(s.facts);
    return truth->kind == FORMULA_TRUE;
}

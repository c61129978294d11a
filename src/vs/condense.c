#include "vs/condense.h"

enum { KEY_WITHOUT_EQUATIONS, KEY_CONDENSED };

typedef struct {
    Substitution *sub;
    Approach approach;
    const Family *family;
    Relation slopes;
    Map done;
} Condenser;

static FormulaVec operands_without_x(const Substitution *sub, const OutlineNode *node) {
    FormulaVec operands = {0};
    vec_each (operand, node->formula)
        if (!formula_has_var(*operand, sub->x))
            vec_push(sub->store, &operands, *operand);
    return operands;
}

static const Formula *widened(Condenser *condenser, const OutlineNode *node) {
    Substitution *sub = condenser->sub;
    const Formula *f = node->formula;
    if (node->finite && !condenser->approach.first_pivots)
        return formula_bool(sub->store, false);
    if (f->kind == FORMULA_ATOM && !node->equational)
        return f;
    const Formula *result = map_get(&condenser->done, f->id, KEY_WITHOUT_EQUATIONS);
    if (result)
        return result;
    FormulaVec operands = operands_without_x(sub, node);
    vec_each (part, &node->parts)
        if (part->profile->constant & part->profile->signs & REL_EQ)
            vec_push(sub->store, &operands, vanishes_identically(sub, part->profile->poly));
    for (int i = 0; i < node->children.len; i++) {
        const OutlineNode *child = node->children.at[i];
        vec_push(sub->store, &operands,
                 i < followed_children(node, condenser->approach) ? widened(condenser, child)
                                                                  : child->formula);
    }
    result = formula_join_vec(sub->store, f->kind == FORMULA_AND ? FORMULA_AND : FORMULA_OR, &operands);
    map_put(sub->store, &condenser->done, f->id, KEY_WITHOUT_EQUATIONS, result);
    return result;
}

static bool is_source(const Condenser *condenser, const OutlineNode *atom) {
    const Family *family = condenser->family;
    return wanted_slopes(atom, family->profile, family->side, condenser->approach) & condenser->slopes;
}

static const Formula *condensed(Condenser *condenser, const OutlineNode *node);

static const Formula *condensed_conjunction(Condenser *condenser, const OutlineNode *node) {
    Store *store = condenser->sub->store;
    int first = -1, sources = 0;
    for (int i = followed_children(node, condenser->approach) - 1; i >= 0; i--)
        if (condensed(condenser, node->children.at[i])->kind != FORMULA_FALSE) {
            first = i;
            sources++;
        }
    if (!sources)
        return formula_bool(store, false);
    FormulaVec operands = operands_without_x(condenser->sub, node);
    for (int i = 0; i < node->children.len; i++) {
        const OutlineNode *child = node->children.at[i];
        bool covered = !condenser->family->by_equation || (i < first && i < node->pivots);
        vec_push(store, &operands,
                 i == first && sources == 1 ? condensed(condenser, child)
                 : covered                  ? widened(condenser, child)
                                            : child->formula);
    }
    return formula_join_vec(store, FORMULA_AND, &operands);
}

/* False if the test point has no source below the node. */
static const Formula *condensed(Condenser *condenser, const OutlineNode *node) {
    Store *store = condenser->sub->store;
    const Formula *f = node->formula;
    if (f->kind == FORMULA_ATOM)
        return is_source(condenser, node) ? f : formula_bool(store, false);
    const Formula *result = map_get(&condenser->done, f->id, KEY_CONDENSED);
    if (result)
        return result;
    spend(store, 100 + 30LL * f->len);
    if (f->kind == FORMULA_AND) {
        result = condensed_conjunction(condenser, node);
    } else {
        FormulaVec operands = {0};
        vec_each (child, &node->children)
            vec_push(store, &operands, condensed(condenser, *child));
        result = formula_join_vec(store, FORMULA_OR, &operands);
    }
    map_put(store, &condenser->done, f->id, KEY_CONDENSED, result);
    return result;
}

const Formula *condense(Substitution *sub, const OutlineNode *top, Approach approach, const Family *family,
                        Relation slopes) {
    Condenser condenser = {.sub = sub, .approach = approach, .family = family, .slopes = slopes};
    const Formula *result = condensed(&condenser, top);
    map_free(sub->store, &condenser.done);
    return result;
}

const Formula *without_equations(Substitution *sub, const OutlineNode *top, Approach approach) {
    Condenser condenser = {.sub = sub, .approach = approach};
    const Formula *result = widened(&condenser, top);
    map_free(sub->store, &condenser.done);
    return result;
}

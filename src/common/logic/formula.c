#include "common/logic/formula_table.h"

#include <assert.h>
#include <string.h>

enum { LONGEST_ORDERED_BLOCK = 256 };
static const int64_t MOST_ATOMS = INT64_MAX / 4;

/* A Formula with its links and operands, in one block. */
typedef struct FormulaNode {
    Formula formula;
    struct FormulaNode *same_hash;
    const Formula *negation;
    const Formula *operands[];
} FormulaNode;

FormulaTable *formula_table(Store *store) {
    if (!store->formulas)
        store->formulas = store_alloc(store, sizeof *store->formulas);
    return store->formulas;
}

static int compare_vars(const void *a, const void *b) {
    return *(const Var *)a - *(const Var *)b;
}

/* The union of the variables of two or more operands, halving so that long lists merge quickly. */
static VarVec merge_vars(Store *store, const Formula *const *operands, int count) {
    VarVec merged = {0};
    if (count == 1) {
        for (int i = 0; i < operands[0]->var_count; i++)
            vec_push(store, &merged, operands[0]->vars[i]);
        return merged;
    }
    VarVec left = merge_vars(store, operands, count / 2);
    VarVec right = merge_vars(store, operands + count / 2, count - count / 2);
    for (int i = 0, j = 0; i < left.len || j < right.len;) {
        bool from_left = j == right.len || (i < left.len && left.at[i] <= right.at[j]);
        Var var = from_left ? left.at[i++] : right.at[j++];
        if (!merged.len || merged.at[merged.len - 1] != var)
            vec_push(store, &merged, var);
    }
    vec_free(store, &left);
    vec_free(store, &right);
    return merged;
}

static VarVec free_vars(Store *store, const Formula *f) {
    VarVec vars = {0};
    if (f->poly) {
        for (int i = f->poly->var_count - 1; i >= 0; i--)
            vec_push(store, &vars, f->poly->vars[i]);
        return vars;
    }
    uint64_t small = 0;
    for (int i = 0; i < f->len; i++) {
        const Formula *operand = f->at[i];
        if (operand->var_count && operand->vars[operand->var_count - 1] >= 64)
            return merge_vars(store, f->at, f->len);
        for (int j = 0; j < operand->var_count; j++)
            small |= (uint64_t)1 << operand->vars[j];
    }
    for (; small; small &= small - 1)
        vec_push(store, &vars, __builtin_ctzll(small));
    return vars;
}

/* A quantifier of its body's first or last variable shares the body's list. */
static VarVec quantifier_vars(Store *store, const Formula *f) {
    const Formula *body = f->at[0];
    bool first = body->vars[0] == f->var;
    if (first || body->vars[body->var_count - 1] == f->var)
        return (VarVec){(Var *)body->vars + first, body->var_count - 1, 0};
    store->ticks += body->var_count;
    VarVec vars = {store_array(store, Var, body->var_count - 1), 0, 0};
    for (int i = 0; i < body->var_count; i++)
        if (body->vars[i] != f->var)
            vars.at[vars.len++] = body->vars[i];
    return vars;
}

static void summarise(Store *store, Formula *f) {
    VarVec vars = formula_is_quantifier(f) ? quantifier_vars(store, f) : free_vars(store, f);
    f->vars = vars.at;
    f->var_count = vars.len;
    f->atoms = f->poly != NULL;
    f->quantified = formula_is_quantifier(f);
    f->extended = f->kind == FORMULA_ROOT || f->kind >= FORMULA_AT_LEAST;
    for (int i = 0; i < f->len; i++) {
        f->depth = FLINT_MAX(f->depth, f->at[i]->depth + 1);
        f->atoms = FLINT_MIN(f->atoms + f->at[i]->atoms, MOST_ATOMS);
        f->quantified |= f->at[i]->quantified;
        f->extended |= f->at[i]->extended;
    }
}

static bool same_node(const Formula *a, const Formula *b) {
    return a->kind == b->kind && a->poly == b->poly && a->relation == b->relation && a->var == b->var &&
           a->index == b->index && a->negated == b->negated && a->len == b->len &&
           (a->len == 0 || memcmp(a->at, b->at, sizeof(const Formula *) * (size_t)a->len) == 0);
}

static const Formula *intern(Store *store, Formula key) {
    spend(store, 40 + 8 * (Ticks)key.len);
    FormulaTable *table = formula_table(store);
    uint64_t hash = hash_mix((uint64_t)key.kind << 4 | key.relation << 1 | key.negated, 0);
    hash = hash_mix(hash, (uint64_t)key.var << 32 ^ (uint64_t)key.index);
    hash = hash_mix(hash, key.poly ? (uint64_t)key.poly->id : 0);
    for (int i = 0; i < key.len; i++)
        hash = hash_mix(hash, (uint64_t)key.at[i]->id);
    FormulaNode *first = map_get(&table->by_hash, (int64_t)hash, 0);
    for (FormulaNode *node = first; node; node = node->same_hash)
        if (same_node(&node->formula, &key))
            return &node->formula;
    store->ticks += 200 + 20 * (Ticks)key.len;
    FormulaNode *node = store_alloc(store, sizeof *node + sizeof(const Formula *) * (size_t)key.len);
    for (int i = 0; i < key.len; i++)
        node->operands[i] = key.at[i];
    node->formula = key;
    node->formula.at = node->operands;
    node->formula.id = table->count++;
    node->same_hash = first;
    summarise(store, &node->formula);
    store->depth = FLINT_MAX(store->depth, node->formula.depth);
    map_put(store, &table->by_hash, (int64_t)hash, 0, node);
    return &node->formula;
}

const Formula *formula_bool(Store *store, bool value) {
    const Formula **constant = &formula_table(store)->constants[value];
    if (!*constant)
        *constant = intern(store, (Formula){.kind = value ? FORMULA_TRUE : FORMULA_FALSE, .var = NO_VAR});
    return *constant;
}

const Formula *formula_atom(Store *store, const Poly *p, Relation relation) {
    Sign sign = poly_leading_sign(p);
    if (poly_is_constant(p) || relation == REL_NEVER || relation == REL_ALWAYS)
        return formula_bool(store, relation_holds(relation, sign));
    return intern(store, (Formula){.kind = FORMULA_ATOM,
                                   .poly = poly_primitive(store, p),
                                   .relation = sign == SIGN_NEGATIVE ? relation_mirror(relation) : relation,
                                   .var = NO_VAR});
}

const Formula *formula_root(Store *store, Var var, Relation relation, int index, const Poly *p) {
    if (relation == REL_NEVER || index < 1 || index > poly_degree(p, var))
        return formula_bool(store, false);
    return intern(store, (Formula){.kind = FORMULA_ROOT,
                                   .poly = poly_primitive(store, p),
                                   .relation = relation,
                                   .var = var,
                                   .index = index});
}

static int compare_ids(const void *a, const void *b) {
    return (*(const Formula *const *)a)->id - (*(const Formula *const *)b)->id;
}

static void sort_by_id(FormulaVec *list) {
    if (list->len > 24) {
        vec_sort(list, compare_ids);
        return;
    }
    for (int i = 1; i < list->len; i++) {
        const Formula *item = list->at[i];
        int j = i;
        for (; j > 0 && list->at[j - 1]->id > item->id; j--)
            list->at[j] = list->at[j - 1];
        list->at[j] = item;
    }
}

const Formula *formula_join(Store *store, FormulaKind kind, const Formula *const *operands, int count) {
    assert(kind == FORMULA_AND || kind == FORMULA_OR);
    FormulaKind absorbing = kind == FORMULA_AND ? FORMULA_FALSE : FORMULA_TRUE;
    for (int i = 0; i < count; i++)
        if (operands[i]->kind == absorbing || count == 1)
            return operands[i];
    FormulaVec flat = {0};
    for (int i = 0; i < count; i++)
        if (operands[i]->kind == kind) {
            vec_each (inner, operands[i])
                vec_push(store, &flat, *inner);
        } else if (!formula_is_constant(operands[i])) {
            vec_push(store, &flat, operands[i]);
        }
    spend(store, 40 + 15 * (Ticks)flat.len);
    sort_by_id(&flat);
    int distinct = 0;
    for (int i = 0; i < flat.len; i++)
        if (i == 0 || flat.at[i] != flat.at[distinct - 1])
            flat.at[distinct++] = flat.at[i];
    const Formula *result;
    if (distinct > 1)
        result = intern(store, (Formula){.kind = kind, .var = NO_VAR, .len = distinct, .at = flat.at});
    else
        result = distinct ? flat.at[0] : formula_bool(store, kind == FORMULA_AND);
    vec_free(store, &flat);
    return result;
}

const Formula *formula_join_vec(Store *store, FormulaKind kind, FormulaVec *operands) {
    const Formula *result = formula_join(store, kind, operands->at, operands->len);
    vec_free(store, operands);
    return result;
}

const Formula *formula_and(Store *store, const Formula *a, const Formula *b) {
    return formula_join(store, FORMULA_AND, (const Formula *[]){a, b}, 2);
}

const Formula *formula_or(Store *store, const Formula *a, const Formula *b) {
    return formula_join(store, FORMULA_OR, (const Formula *[]){a, b}, 2);
}

static const Formula *negate(Store *store, const Formula *f) {
    if (formula_is_constant(f))
        return formula_bool(store, f->kind == FORMULA_FALSE);
    if (f->kind == FORMULA_ATOM)
        return formula_atom(store, f->poly, relation_not(f->relation));
    if (f->kind == FORMULA_EXISTS || f->kind == FORMULA_FORALL)
        return formula_quantify(store, formula_dual(f->kind), f->var, formula_not(store, f->at[0]));
    if (formula_is_junction(f)) {
        FormulaVec operands = {0};
        vec_each (operand, f)
            vec_push(store, &operands, formula_not(store, *operand));
        return formula_join_vec(store, formula_dual(f->kind), &operands);
    }
    return intern(store, (Formula){.kind = f->kind,
                                   .poly = f->poly,
                                   .relation = f->relation,
                                   .var = f->var,
                                   .index = f->index,
                                   .negated = !f->negated,
                                   .len = f->len,
                                   .at = f->at});
}

const Formula *formula_not(Store *store, const Formula *f) {
    /* The link is a cache, not part of the formula's value. */
    FormulaNode *node = (FormulaNode *)f;
    if (!node->negation) {
        node->negation = negate(store, f);
        ((FormulaNode *)node->negation)->negation = f;
    }
    return node->negation;
}

const Formula *formula_implies(Store *store, const Formula *a, const Formula *b) {
    return formula_or(store, formula_not(store, a), b);
}

const Formula *formula_iff(Store *store, const Formula *a, const Formula *b) {
    const Formula *forward = formula_implies(store, a, b);
    return formula_and(store, forward, formula_implies(store, b, a));
}

static const Formula *bind(Store *store, FormulaKind kind, int count, Var var, const Formula *body) {
    return intern(store, (Formula){.kind = kind, .var = var, .index = count, .len = 1, .at = &body});
}

const Formula *formula_quantify(Store *store, FormulaKind kind, Var var, const Formula *body) {
    assert(kind == FORMULA_EXISTS || kind == FORMULA_FORALL);
    return formula_has_var(body, var) ? bind(store, kind, 0, var, body) : body;
}

const Formula *formula_quantify_all(Store *store, FormulaKind kind, const VarVec *vars, const Formula *body) {
    if (vars->len > LONGEST_ORDERED_BLOCK) {
        /* Inwards from both ends of the body's list of variables, so that all the nodes share it. */
        VarSet block = var_set_of(store, vars);
        while (body->var_count && var_set_has(&block, body->vars[body->var_count - 1]))
            body = formula_quantify(store, kind, body->vars[body->var_count - 1], body);
        while (body->var_count && var_set_has(&block, body->vars[0]))
            body = formula_quantify(store, kind, body->vars[0], body);
        var_set_free(store, &block);
    }
    for (int i = vars->len - 1; i >= 0; i--)
        body = formula_quantify(store, kind, vars->at[i], body);
    return body;
}

const Formula *formula_at_least(Store *store, int count, Var var, const Formula *body) {
    if (count <= 0)
        return formula_bool(store, true);
    if (count == 1 || !formula_has_var(body, var))
        return formula_quantify(store, FORMULA_EXISTS, var, body);
    return bind(store, FORMULA_AT_LEAST, count, var, body);
}

const Formula *formula_connected(Store *store, Var var, const Formula *body) {
    return formula_has_var(body, var) ? bind(store, FORMULA_CONNECTED, 0, var, body)
                                      : formula_bool(store, true);
}

const Formula *formula_rebuild(Store *store, const Formula *f, const Formula *const *operands) {
    if (f->len == 0 || memcmp(f->at, operands, sizeof(const Formula *) * (size_t)f->len) == 0)
        return f;
    if (formula_is_junction(f))
        return formula_join(store, f->kind, operands, f->len);
    if (f->kind < FORMULA_AT_LEAST)
        return formula_quantify(store, f->kind, f->var, operands[0]);
    const Formula *positive = f->kind == FORMULA_AT_LEAST
                                  ? formula_at_least(store, f->index, f->var, operands[0])
                                  : formula_connected(store, f->var, operands[0]);
    return f->negated ? formula_not(store, positive) : positive;
}

bool formula_has_var(const Formula *f, Var var) {
    if (f->var_count > 12)
        return bsearch(&var, f->vars, (size_t)f->var_count, sizeof var, compare_vars) != NULL;
    for (int i = 0; i < f->var_count; i++)
        if (f->vars[i] == var)
            return true;
    return false;
}

int formula_compare(const Formula *f, const Formula *g) {
    if (f->atoms != g->atoms)
        return f->atoms < g->atoms ? -1 : 1;
    if (!f->poly != !g->poly)
        return f->poly ? -1 : 1;
    int order = f->poly ? poly_compare(f->poly, g->poly) : 0;
    return order ? order : f->id - g->id;
}

static int compare_up(const void *a, const void *b) {
    return formula_compare(*(const Formula *const *)a, *(const Formula *const *)b);
}

static int compare_down(const void *a, const void *b) {
    return compare_up(b, a);
}

void formulas_sort(FormulaVec *formulas) {
    vec_sort(formulas, compare_up);
}

void formulas_sort_down(FormulaVec *formulas) {
    vec_sort(formulas, compare_down);
}

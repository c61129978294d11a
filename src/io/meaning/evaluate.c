#include "io/meaning/evaluate.h"

#include "io/meaning/angles.h"
#include "io/meaning/arithmetic.h"
#include "io/meaning/comparison.h"
#include "io/meaning/derived.h"

enum { MAX_COUNT = 1000 };

static void gather_operands(InfixReader *reader, const Node *node, FormulaKind kind, FormulaVec *operands) {
    Store *store = reader->parser.store;
    builder_enter(&reader->builder, node->place);
    if (kind == FORMULA_OR && node->kind == NODE_IMPLIES) {
        vec_push(store, operands, formula_not(store, infix_formula(reader, node->first)));
        gather_operands(reader, node->first->next, kind, operands);
    } else if (kind == FORMULA_OR ? node->kind == NODE_OR
                                  : node->kind == NODE_AND || node->kind == NODE_LIST) {
        for (const Node *operand = node->first; operand; operand = operand->next)
            gather_operands(reader, operand, kind, operands);
    } else {
        builder_leave(&reader->builder);
        vec_push(store, operands, infix_formula(reader, node));
        return;
    }
    builder_leave(&reader->builder);
}

static const Formula *junction(InfixReader *reader, const Node *node, FormulaKind kind) {
    FormulaVec operands = {0};
    gather_operands(reader, node, kind, &operands);
    return build_join(&reader->builder, kind, &operands);
}

static const Formula *parity(InfixReader *reader, const Node *node) {
    const Formula *f = infix_formula(reader, node->first);
    for (const Node *operand = node->first->next; operand; operand = operand->next) {
        f = build_iff(&reader->builder, f, infix_formula(reader, operand));
        f = node->kind == NODE_XOR ? formula_not(reader->parser.store, f) : f;
    }
    return f;
}

static const Formula *counted(InfixReader *reader, const Node *node, Var var, const Formula *body) {
    Store *store = reader->parser.store;
    if (node->kind == NODE_CONNECTED)
        return formula_connected(store, var, body);
    if (node->kind == NODE_INFINITE)
        return formula_at_least(store, INFINITELY_MANY, var, body);
    if (node->kind == NODE_ALMOST_ALL)
        return formula_not(store, formula_at_least(store, INFINITELY_MANY, var, formula_not(store, body)));
    int count = infix_small_integer(reader, node->first->next->next, 0, MAX_COUNT, "a count");
    const Formula *enough = count ? formula_at_least(store, count, var, body) : formula_bool(store, true);
    if (node->kind == NODE_AT_LEAST)
        return enough;
    return build_and(&reader->builder, enough,
                     formula_not(store, formula_at_least(store, count + 1, var, body)));
}

/* Appends the variables that stand for a bound name, and returns what they range over. */
static const Formula *range_of(InfixReader *reader, const Bound *bound, VarVec *vars) {
    Store *store = reader->parser.store;
    vec_push(store, vars, bound->angle ? bound->cosine : bound->var);
    if (!bound->angle)
        return reader->all_positive ? formula_atom(store, poly_var(store, bound->var), REL_GT)
                                    : formula_bool(store, true);
    vec_push(store, vars, bound->sine);
    return on_circle(reader, bound);
}

static const Formula *quantified(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    const Node *names = node_target(node->first);
    Bound *bound = store_array(builder->store, Bound, node_count(names) + 1);
    int count = 0;
    for (const Node *name = names->first; name; name = name->next) {
        infix_bind(reader, bound + count, name->symbol, builder_new_var(builder, name->symbol->text));
        bound[count++].may_be_angle = node->kind <= NODE_FORALL;
    }
    const Formula *f = infix_formula(reader, node->first->next);
    VarVec vars = {0};
    FormulaVec ranges = {0};
    for (int i = 0; i < count; i++) {
        if (!bound[i].used && !bound[i].angle)
            infix_warn_of_joined_name(reader, bound[i].symbol, node_target(node->first->next));
        vec_push(builder->store, &ranges, range_of(reader, bound + i, &vars));
    }
    for (int i = count - 1; i >= 0; i--)
        infix_unbind(reader, bound + i);
    const Formula *range = formula_join_vec(builder->store, FORMULA_AND, &ranges);
    if (range->kind != FORMULA_TRUE)
        f = node->kind == NODE_FORALL ? build_or(builder, formula_not(builder->store, range), f)
                                      : build_and(builder, range, f);

    builder->place = node->place;
    builder_charge(builder, f->var_count);
    if (node->kind == NODE_EXISTS || node->kind == NODE_FORALL)
        f = build_quantified(builder, node->kind == NODE_EXISTS ? FORMULA_EXISTS : FORMULA_FORALL, &vars, f);
    else
        f = counted(reader, node, bound->var, f);
    vec_free(builder->store, &vars);
    store_release(builder->store, bound);
    return f;
}

/* Binds the free variables, but for those of a list. */
static const Formula *closure(InfixReader *reader, const Node *node, const Formula *f) {
    Store *store = reader->parser.store;
    VarVec kept = {0};
    for (const Node *name = node->first->next ? node_target(node->first->next)->first : NULL; name;
         name = name->next)
        vec_push(store, &kept, infix_variable(reader, name));
    builder_charge(&reader->builder, (double)kept.len * f->var_count);
    bool is_universal = node->value == DERIVE_EVERYWHERE;
    if (reader->all_positive) {
        const Formula *range = all_positive(store, f);
        f = is_universal ? formula_implies(store, range, f) : formula_and(store, range, f);
    }
    f = derive_closure(&reader->builder, is_universal ? FORMULA_FORALL : FORMULA_EXISTS, f, &kept);
    vec_free(store, &kept);
    return f;
}

static const Formula *derived(InfixReader *reader, const Node *node) {
    const Formula *f = infix_formula(reader, node->first);
    reader->builder.place = node->place;
    if (node->value <= DERIVE_EVERYWHERE)
        return closure(reader, node, f);
    return derive(&reader->builder, (Derivation)node->value, f, infix_variable(reader, node->first->next));
}

static const Formula *positive(InfixReader *reader, const Node *node) {
    bool outer = reader->all_positive;
    int scope = reader->scope;
    reader->all_positive = true;
    reader->scope = ++reader->scopes;
    const Formula *f = infix_formula(reader, node->first);
    reader->all_positive = outer;
    reader->scope = scope;
    return f;
}

static const Formula *formula_choice(InfixReader *reader, const Node *node) {
    const Formula *condition = infix_formula(reader, node->first);
    const Formula *then = infix_formula(reader, node->first->next);
    return build_choice(&reader->builder, condition, then, infix_formula(reader, node->first->next->next));
}

static const Formula *shared_formula(InfixReader *reader, const Node *node) {
    int64_t key = 2 * (int64_t)reader->scope + 1;
    const Formula *f = map_get(&reader->known, (intptr_t)node, key);
    if (!f) {
        f = infix_formula(reader, node);
        map_put(reader->parser.store, &reader->known, (intptr_t)node, key, f);
    }
    return f;
}

static const Formula *evaluate_formula(InfixReader *reader, const Node *node) {
    Store *store = reader->parser.store;
    switch (node->kind) {
    case NODE_TRUE:
    case NODE_FALSE:
        return formula_bool(store, node->kind == NODE_TRUE);
    case NODE_REFERENCE:
        return shared_formula(reader, node->first);
    case NODE_TASK:
        if (node->value != GOAL_NONE || node->first->next->next)
            infix_refuse(reader, node, "a formula");
        return infix_formula(reader, node->first);
    case NODE_ASSUMING:
        return infix_formula(reader, node->first);
    case NODE_COMPARE:
    case NODE_DISTINCT:
    case NODE_REAL:
    case NODE_HURWITZ:
    case NODE_SCHUR:
    case NODE_DEFINITE:
    case NODE_SEMIDEFINITE:
        return infix_atom(reader, node);
    case NODE_POSITIVE:
        return positive(reader, node);
    case NODE_IF:
        return formula_choice(reader, node);
    case NODE_NOT:
        return formula_not(store, infix_formula(reader, node->first));
    case NODE_AND:
    case NODE_LIST:
        return junction(reader, node, FORMULA_AND);
    case NODE_OR:
    case NODE_IMPLIES:
        return junction(reader, node, FORMULA_OR);
    case NODE_IFF:
    case NODE_XOR:
        return parity(reader, node);
    case NODE_DERIVED:
        return derived(reader, node);
    default:
        if (node->kind < NODE_EXISTS)
            infix_refuse(reader, node, "a formula");
        return quantified(reader, node);
    }
}

const Formula *infix_formula(InfixReader *reader, const Node *node) {
    builder_enter(&reader->builder, node->place);
    const Formula *f = evaluate_formula(reader, node);
    builder_leave(&reader->builder);
    return f;
}

#include "io/syntax/evaluate.h"

#include "io/languages/derived.h"
#include "io/syntax/arithmetic.h"

enum { MAX_COUNT = 1000 };

/* Whether `name relation root` needs no new variable: the root's polynomial is in that very name. */
static bool is_root_of(const Node *root, const Node *name) {
    if (!root || root->kind != NODE_ROOT || !name || name->kind != NODE_NAME)
        return false;
    const Node *own = root->first->next->next;
    return own->kind == NODE_NAME && own->symbol == name->symbol;
}

static const Formula *chain(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    FormulaVec links = {0};
    Term left = {0};
    bool left_known = false;
    for (const Node *a = node->first, *b; (b = a->next); a = b) {
        Relation relation = (Relation)b->link;
        if (is_root_of(b, a) || is_root_of(a, b)) {
            vec_push(builder->store, &links,
                     a->kind == NODE_NAME ? infix_root_atom(reader, a, relation, b)
                                          : infix_root_atom(reader, b, relation_mirror(relation), a));
            left_known = false;
            continue;
        }
        if (!left_known)
            left = infix_term(reader, a);
        Term right = infix_term(reader, b);
        vec_push(builder->store, &links, term_compare(builder, left, relation, right));
        left = right;
        left_known = true;
    }
    return build_join(builder, FORMULA_AND, &links);
}

static const Formula *distinct(InfixReader *reader, const Node *node) {
    TermVec terms = {0};
    for (const Node *operand = node->first; operand; operand = operand->next)
        vec_push(reader->parser.store, &terms, infix_term(reader, operand));
    const Formula *f = term_all_distinct(&reader->builder, &terms);
    vec_free(reader->parser.store, &terms);
    return f;
}

/* A term is real wherever it is defined. */
static const Formula *all_real(InfixReader *reader, const Node *node) {
    FormulaVec parts = {0};
    const Node *first = node->first->kind == NODE_LIST ? node->first->first : node->first;
    for (const Node *operand = first; operand; operand = operand->next) {
        Term term = infix_term(reader, operand);
        vec_push(reader->parser.store, &parts, term_compare(&reader->builder, term, REL_EQ, term));
    }
    return build_join(&reader->builder, FORMULA_AND, &parts);
}

static const Formula *atom(InfixReader *reader, const Node *node) {
    const Formula *f = node->kind == NODE_COMPARE    ? chain(reader, node)
                       : node->kind == NODE_DISTINCT ? distinct(reader, node)
                                                     : all_real(reader, node);
    f = build_with_definitions(&reader->builder, FORMULA_EXISTS, 0, f);
    builder_drop_definitions(&reader->builder, 0);
    return f;
}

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

static const Formula *quantified(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    Bound *bound = store_array(builder->store, Bound, node_count(node->first) + 1);
    VarVec vars = {0};
    for (const Node *name = node->first->first; name; name = name->next) {
        infix_bind(bound + vars.len, name->symbol, builder_new_var(builder, name->symbol->text));
        vec_push(builder->store, &vars, bound[vars.len].var);
    }
    const Formula *f = infix_formula(reader, node->first->next);
    for (int i = 0; i < vars.len; i++)
        if (!bound[i].used)
            infix_warn_of_joined_name(reader, bound[i].symbol, node->first->next);
    for (int i = vars.len - 1; i >= 0; i--)
        infix_unbind(bound + i);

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

static const Formula *derived(InfixReader *reader, const Node *node) {
    const Formula *f = infix_formula(reader, node->first);
    Var last = node->first->next ? infix_variable(reader, node->first->next) : NO_VAR;
    reader->builder.place = node->place;
    return derive(&reader->builder, (Derivation)node->value, f, last);
}

static const Formula *evaluate_formula(InfixReader *reader, const Node *node) {
    Store *store = reader->parser.store;
    switch (node->kind) {
    case NODE_TRUE:
    case NODE_FALSE:
        return formula_bool(store, node->kind == NODE_TRUE);
    case NODE_REFERENCE:
    case NODE_ASSUMING:
        return infix_formula(reader, node->first);
    case NODE_COMPARE:
    case NODE_DISTINCT:
    case NODE_REAL:
        return atom(reader, node);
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
            source_error(reader->parser.source, node->place,
                         "expected a formula, found a term that is not compared with anything");
        return quantified(reader, node);
    }
}

const Formula *infix_formula(InfixReader *reader, const Node *node) {
    builder_enter(&reader->builder, node->place);
    const Formula *f = evaluate_formula(reader, node);
    builder_leave(&reader->builder);
    return f;
}

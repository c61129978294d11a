#include "io/meaning/comparison.h"

#include "io/meaning/arithmetic.h"
#include "io/meaning/spectral.h"

/* Whether `name relation root` needs no new variable: the root's polynomial is in that very name. */
static bool is_root_of(const Node *root, const Node *name) {
    if (!root || root->kind != NODE_ROOT || !name || name->kind != NODE_NAME)
        return false;
    const Node *own = root->first->next->next;
    return own->kind == NODE_NAME && own->symbol == name->symbol;
}

/* The sign of an infinity, and zero for any other node. */
static Sign infinite_sign(const Node *node) {
    Sign sign = SIGN_POSITIVE;
    for (node = node_target(node); node->kind == NODE_SUM && node->first && !node->first->next;
         node = node_target(node->first))
        sign = node->first->link ? -sign : sign;
    return node->kind == NODE_INFINITY ? sign : SIGN_ZERO;
}

static bool is_finite_scalar(const Node *node) {
    return !infinite_sign(node) && node_target(node)->kind != NODE_LIST;
}

static const Formula *compare_unusual(InfixReader *reader, const Node *a, Relation relation, const Node *b);

/* Lists compare entry by entry, with each other or with one term. They differ if any entries do. */
static const Formula *compare_lists(InfixReader *reader, const Node *a, Relation relation, const Node *b) {
    Builder *builder = &reader->builder;
    bool a_steps = a->kind == NODE_LIST;
    bool b_steps = b->kind == NODE_LIST;
    if (a_steps && b_steps && node_count(a) != node_count(b))
        source_error(builder->source, b->place,
                     "this list has another length than the one it is compared with");
    builder_enter(builder, a->place);
    FormulaVec parts = {0};
    for (const Node *x = a_steps ? a->first : a, *y = b_steps ? b->first : b; x && y;
         x = a_steps ? x->next : x, y = b_steps ? y->next : y) {
        if (relation != relation_mirror(relation) &&
            (node_target(x)->kind == NODE_LIST || node_target(y)->kind == NODE_LIST))
            source_error(builder->source, a->place, "matrices have no order; is definiteness meant?");
        vec_push(builder->store, &parts, compare_unusual(reader, x, relation, y));
    }
    builder_leave(builder);
    return build_join(builder, relation == REL_NE ? FORMULA_OR : FORMULA_AND, &parts);
}

static const Formula *compare_unusual(InfixReader *reader, const Node *a, Relation relation, const Node *b) {
    Builder *builder = &reader->builder;
    if (node_target(a)->kind == NODE_LIST || node_target(b)->kind == NODE_LIST)
        return compare_lists(reader, node_target(a), relation, node_target(b));
    int gap = infinite_sign(a) - infinite_sign(b);
    Term left = infix_term(reader, infinite_sign(a) ? b : a);
    if (!gap)
        return term_compare(builder, left, relation, infix_term(reader, b));
    return relation_holds(relation, sign_of(gap)) ? term_compare(builder, left, REL_EQ, left)
                                                  : formula_bool(builder->store, false);
}

static const Formula *chain(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    FormulaVec links = {0};
    Term left = {0};
    bool left_known = false;
    for (const Node *a = node->first, *b; (b = a->next); a = b) {
        Relation relation = (Relation)b->link;
        if (is_root_of(node_target(b), a) || is_root_of(node_target(a), b)) {
            vec_push(builder->store, &links,
                     a->kind == NODE_NAME
                         ? infix_root_atom(reader, a, relation, node_target(b))
                         : infix_root_atom(reader, b, relation_mirror(relation), node_target(a)));
            left_known = false;
            continue;
        }
        if (!is_finite_scalar(a) || !is_finite_scalar(b)) {
            vec_push(builder->store, &links, compare_unusual(reader, a, relation, b));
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
    if (node_count(node) == 2 && !(is_finite_scalar(node->first) && is_finite_scalar(node->first->next)))
        return compare_unusual(reader, node->first, REL_NE, node->first->next);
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
    const Node *operand = node_target(node->first);
    bool is_list = operand->kind == NODE_LIST;
    for (const Node *part = is_list ? operand->first : operand; part; part = is_list ? part->next : NULL)
        if (part->kind != NODE_NAME || !part->symbol->local) /* which may yet be an angle */
            vec_push(reader->parser.store, &parts, compare_unusual(reader, part, REL_EQ, part));
    return build_join(&reader->builder, FORMULA_AND, &parts);
}

static const Formula *stable(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    Symbol *symbol = node->first->next->symbol;
    int mark = builder->definitions.len;
    Bound bound;
    infix_bind(reader, &bound, symbol, builder_new_var(builder, symbol->text));
    Term polynomial = infix_term(reader, node->first);
    infix_unbind(reader, &bound);
    if (!bound.used)
        source_error(builder->source, node->first->next->place, "%s does not occur in the polynomial",
                     source_quote_name(builder->source, symbol->text));
    builder->place = node->place;
    return term_stable(builder, (NodeKind)node->kind, polynomial, bound.var, mark);
}

static const Formula *definite(InfixReader *reader, const Node *node) {
    TermVec entries = infix_entries(reader, node->first);
    reader->builder.place = node->place;
    return term_definite(&reader->builder, (NodeKind)node->kind, &entries);
}

/* Binds the variables that name the parts of terms, which were defined since the mark. */
static const Formula *closed(Builder *builder, int mark, const Formula *f) {
    f = build_with_definitions(builder, FORMULA_EXISTS, mark, f);
    builder_drop_definitions(builder, mark);
    return f;
}

const Formula *infix_atom(InfixReader *reader, const Node *node) {
    static const Formula *(*const makers[])(InfixReader *, const Node *) = {
        [NODE_COMPARE] = chain,        [NODE_DISTINCT] = distinct, [NODE_REAL] = all_real,
        [NODE_HURWITZ] = stable,       [NODE_SCHUR] = stable,      [NODE_DEFINITE] = definite,
        [NODE_SEMIDEFINITE] = definite};
    int mark = reader->builder.definitions.len;
    builder_drop_definitions(&reader->builder, mark); /* so that no definition outside it is used */
    return closed(&reader->builder, mark, makers[node->kind](reader, node));
}

const Formula *infix_equation(InfixReader *reader, Var var, const Node *node) {
    Builder *builder = &reader->builder;
    Term term = infix_term(reader, node);
    return closed(builder, 0, term_compare(builder, term_of_var(builder, var), REL_EQ, term));
}

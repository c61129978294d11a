#include "io/syntax/arithmetic.h"

static Fraction number(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    if (node->kind == NODE_INTEGER)
        return fraction_of(builder, poly_int(builder->store, node->value));
    return fraction_from_decimal(builder, builder->source->text.at + node->place, node->length);
}

int infix_small_integer(InfixReader *reader, const Node *node, int least, int most, const char *what) {
    if (node->kind == NODE_NUMBER || node->kind == NODE_INTEGER) {
        Fraction value = number(reader, node);
        if (value.numerator->bits < 30 && fmpz_is_one(value.denominator->raw->coeffs)) {
            long whole = poly_is_zero(value.numerator) ? 0 : fmpz_get_si(value.numerator->raw->coeffs);
            if (whole >= least && whole <= most)
                return (int)whole;
        }
    }
    source_error(reader->parser.source, node->place, "%s must be a whole number from %d to %d", what, least,
                 most);
}

static void gather_summands(InfixReader *reader, const Node *sum, bool negate, TermVec *terms) {
    Builder *builder = &reader->builder;
    builder_enter(builder, sum->place);
    for (const Node *operand = sum->first; operand; operand = operand->next) {
        bool minus = negate != (operand->link != 0);
        if (operand->kind == NODE_SUM) {
            gather_summands(reader, operand, minus, terms);
        } else {
            Term term = infix_term(reader, operand);
            vec_push(builder->store, terms, minus ? term_negate(builder, term) : term);
        }
    }
    builder_leave(builder);
}

static Term sum(InfixReader *reader, const Node *node) {
    TermVec terms = {0};
    gather_summands(reader, node, false, &terms);
    reader->builder.place = node->place;
    return term_sum(&reader->builder, &terms);
}

static Term fold(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    Term result = infix_term(reader, node->first);
    for (const Node *operand = node->first->next; operand; operand = operand->next) {
        Term next = infix_term(reader, operand);
        builder->place = operand->place;
        if (node->kind == NODE_POWER)
            result = term_power(builder, result, next, true);
        else if (node->kind != NODE_PRODUCT)
            result = term_extreme(builder, result, node->kind == NODE_MIN ? REL_LE : REL_GE, next);
        else
            result = term_multiply(builder, result, operand->link ? term_invert(builder, next) : next);
    }
    return result;
}

static bool is_squarefree_univariate(Builder *builder, const Poly *p) {
    if (p->var_count != 1)
        return false;
    builder_charge(builder, (double)p->total_degree * p->total_degree * (1 + p->bits / 64.0));
    return poly_is_constant(poly_gcd(builder->store, p, poly_derivative(builder->store, p, p->vars[0])));
}

/* The polynomial of a root's node, with its own name standing for `var`. */
static const Poly *root_poly(InfixReader *reader, const Node *root, Var var) {
    const Node *poly = root->first->next;
    Source *source = reader->parser.source;
    Builder *builder = &reader->builder;
    int mark = builder->definitions.len;
    builder_drop_definitions(builder, mark); /* so that each root in the polynomial is defined anew */
    Bound bound;
    infix_bind(&bound, poly->next->symbol, var);
    Term term = infix_term(reader, poly);
    infix_unbind(&bound);
    const Poly *p = term_as_poly(&term);
    for (int i = mark; i < builder->definitions.len; i++)
        if (formula_has_var(builder->definitions.at[i].formula, var))
            p = NULL;
    if (!p || !poly_degree(p, var))
        source_error(source, poly->place, "expected a polynomial in which %s occurs",
                     source_quote_name(source, poly->next->symbol->text));
    if (root->kind == NODE_SIMPLE_ROOT && !is_squarefree_univariate(builder, p))
        source_error(source, poly->place,
                     "Root is only read with constant coefficients and no multiple roots");
    return p;
}

static int root_index(InfixReader *reader, const Node *root) {
    const Node *name = root->first->next->next;
    if (name->kind != NODE_NAME)
        source_error(reader->parser.source, name->place, "expected the variable whose root is meant");
    return infix_small_integer(reader, root->first, 1, MAX_EXPONENT, "a root's index");
}

static Term root(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    Store *store = builder->store;
    int index = root_index(reader, node);
    Var var = builder_new_var(builder, "root");
    const Poly *p = root_poly(reader, node, var);
    if (node->kind != NODE_ROOT_FROM_ABOVE)
        return term_root(builder, index, p, var);
    builder_charge(builder, 50.0 * poly_degree(p, var) * p->term_count);
    p = poly_substitute(store, p, var, poly_neg(store, poly_var(store, var)), poly_int(store, 1));
    return term_negate(builder, term_root(builder, index, p, var));
}

static Term evaluate_term(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    switch (node->kind) {
    case NODE_NUMBER:
    case NODE_INTEGER:
        return term_of(builder, number(reader, node));
    case NODE_NAME:
        return term_of_var(builder, infix_variable(reader, node));
    case NODE_REFERENCE:
    case NODE_ASSUMING:
        return infix_term(reader, node->first);
    case NODE_SUM:
        return sum(reader, node);
    case NODE_PRODUCT:
    case NODE_POWER:
    case NODE_MIN:
    case NODE_MAX:
        return fold(reader, node);
    case NODE_ABS:
        return term_abs(builder, infix_term(reader, node->first));
    case NODE_SQRT:
        return term_sqrt(builder, infix_term(reader, node->first));
    case NODE_ROOT:
    case NODE_ROOT_FROM_ABOVE:
    case NODE_SIMPLE_ROOT:
        return root(reader, node);
    default:
        source_error(builder->source, node->place, "expected a term, found a %s",
                     node->kind == NODE_LIST ? "list" : "formula");
    }
}

Term infix_term(InfixReader *reader, const Node *node) {
    builder_enter(&reader->builder, node->place);
    Term term = evaluate_term(reader, node);
    builder_leave(&reader->builder);
    return term;
}

const Formula *infix_root_atom(InfixReader *reader, const Node *name, Relation relation, const Node *root) {
    int index = root_index(reader, root);
    Var var = infix_variable(reader, name);
    return formula_root(reader->parser.store, var, relation, index, root_poly(reader, root, var));
}

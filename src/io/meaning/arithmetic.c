#include "io/meaning/arithmetic.h"

#include "io/meaning/angles.h"
#include "io/meaning/spectral.h"

static Fraction number(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    if (node->kind == NODE_INTEGER)
        return fraction_of(builder, poly_int(builder->store, node->value));
    return fraction_from_decimal(builder, builder->source->text.at + node->place, node->length);
}

bool infix_rational(InfixReader *reader, const Node *node, fmpq_t out) {
    int mark = reader->builder.definitions.len;
    Term term = infix_term(reader, node);
    const Poly *p = term_as_poly(&term);
    bool is_rational = p && poly_is_constant(p) && mark == reader->builder.definitions.len;
    if (mark < reader->builder.definitions.len)
        builder_drop_definitions(&reader->builder, mark);
    fmpq_zero(out);
    if (is_rational && !poly_is_zero(p))
        fmpq_set_fmpz_frac(out, p->raw->coeffs, term.only.value.denominator->raw->coeffs);
    return is_rational;
}

bool infix_is_integer(InfixReader *reader, const Node *node, int *value) {
    fmpq *number = fmpq_in(reader->parser.store);
    bool fits = infix_rational(reader, node, number) && fmpz_is_one(fmpq_denref(number)) &&
                fmpz_bits(fmpq_numref(number)) < 30;
    *value = fits ? (int)fmpz_get_si(fmpq_numref(number)) : 0;
    store_release(reader->parser.store, number);
    return fits;
}

int infix_small_integer(InfixReader *reader, const Node *node, int least, int most, const char *what) {
    int value = 0;
    if (infix_is_integer(reader, node, &value) && value >= least && value <= most)
        return value;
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
        else
            result = term_multiply(builder, result, operand->link ? term_invert(builder, next) : next);
    }
    return result;
}

static Term extreme(InfixReader *reader, const Node *node) {
    TermVec terms = {0};
    for (const Node *operand = node->first; operand; operand = operand->next)
        vec_push(reader->parser.store, &terms, infix_term(reader, operand));
    reader->builder.place = node->place;
    return term_extreme(&reader->builder, &terms, node->kind == NODE_MIN ? REL_LE : REL_GE);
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
    infix_bind(reader, &bound, poly->next->symbol, var);
    Term term = infix_term(reader, poly);
    infix_unbind(reader, &bound);
    const Poly *p = term_as_poly(&term);
    for (int i = mark; i < builder->definitions.len; i++)
        if (formula_has_var(builder->definitions.at[i].formula, var))
            p = NULL;
    if (!p || !poly_degree(p, var))
        source_error(source, poly->place, "expected a polynomial in which %s occurs",
                     source_quote_name(source, poly->next->symbol->text));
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
    if (node->kind == NODE_COUNTED_ROOT && index > 1 && !is_squarefree_univariate(builder, p)) {
        if (index > MAX_COUNTED_ROOT)
            source_error(reader->parser.source, node->place,
                         "with parameters or multiple roots, the index of Root is limited to %d",
                         MAX_COUNTED_ROOT);
        return term_counted_root(builder, index, p, var);
    }
    if (node->kind != NODE_ROOT_FROM_ABOVE)
        return term_root(builder, index, p, var);
    builder_charge(builder, 50.0 * poly_degree(p, var) * p->term_count);
    p = poly_substitute(store, p, var, poly_neg(store, poly_var(store, var)), poly_int(store, 1));
    return term_negate(builder, term_root(builder, index, p, var));
}

TermVec infix_entries(InfixReader *reader, const Node *matrix) {
    TermVec entries = {0};
    for (const Node *row = node_target(matrix)->first; row; row = row->next)
        for (const Node *entry = node_target(row)->first; entry; entry = entry->next)
            vec_push(reader->parser.store, &entries, infix_term(reader, entry));
    return entries;
}

static Term determinant(InfixReader *reader, const Node *node) {
    TermVec entries = infix_entries(reader, node->first);
    reader->builder.place = node->place;
    return term_determinant(&reader->builder, &entries);
}

/* A root in one branch need not exist where the other is taken. */
static Term branch(InfixReader *reader, const Node *node, const Formula *taken) {
    int mark = reader->builder.definitions.len;
    builder_drop_definitions(&reader->builder, mark);
    Term term = infix_term(reader, node);
    builder_restrict_definitions(&reader->builder, mark, taken);
    return term;
}

static Term choice(InfixReader *reader, const Node *node) {
    const Formula *condition = reader->formula_of(reader, node->first);
    Term then = branch(reader, node->first->next, condition);
    Term otherwise = branch(reader, node->first->next->next, formula_not(reader->parser.store, condition));
    return term_choice(&reader->builder, condition, then, otherwise);
}

static Term of_angle(InfixReader *reader, const Node *node) {
    const Node *outer = reader->angle;
    int scope = reader->scope;
    reader->angle = node;
    reader->scope = ++reader->scopes;
    Term angle = infix_term(reader, node->first);
    reader->angle = outer;
    reader->scope = scope;
    return trigonometric(reader, node, angle);
}

static Term odd_root(InfixReader *reader, const Node *node) {
    int degree = infix_small_integer(reader, node->first->next, 1, MAX_RADICAL_DEGREE, "a root's degree");
    return term_radical(&reader->builder, infix_term(reader, node->first), degree, degree % 2);
}

typedef struct {
    Term term;
    int64_t generation; /* of the definitions that it may rest on; -1 for none */
} Known;

static Term shared_term(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    Known *known = map_get(&reader->known, (intptr_t)node, 2 * (int64_t)reader->scope);
    if (known && (known->generation < 0 || known->generation == builder->generation))
        return known->term;
    Term term = infix_term(reader, node);
    known = known ? known : store_array(builder->store, Known, 1);
    *known = (Known){term, builder->definitions.len ? builder->generation : -1};
    map_put(builder->store, &reader->known, (intptr_t)node, 2 * (int64_t)reader->scope, known);
    return term;
}

void infix_refuse(InfixReader *reader, const Node *node, const char *expected) {
    static const char *const kinds[] = {[NODE_STRING] = "a string",
                                        [NODE_NOTHING] = "a statement without a value",
                                        [NODE_LIST] = "a list",
                                        [NODE_BUILTIN] = "a function",
                                        [NODE_FUNCTION] = "a function",
                                        [NODE_PATTERN] = "a pattern",
                                        [NODE_RULE] = "a rule",
                                        [NODE_TASK] = "a call that can only be the whole problem",
                                        [NODE_INFINITY] = "infinity, which can only be compared with"};
    const char *found = node->kind >= NODE_TRUE ? "a formula" : kinds[node->kind];
    source_error(reader->parser.source, node->place, "expected %s, found %s", expected,
                 found ? found : "a term that is not compared with anything");
}

static Term evaluate_term(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    switch (node->kind) {
    case NODE_NUMBER:
    case NODE_INTEGER:
        return term_of(builder, number(reader, node));
    case NODE_NAME:
        return term_of_var(builder,
                           reader->angle ? angle_variable(reader, node) : infix_variable(reader, node));
    case NODE_REFERENCE:
        return shared_term(reader, node->first);
    case NODE_ASSUMING:
        return infix_term(reader, node->first);
    case NODE_SUM:
        return sum(reader, node);
    case NODE_PRODUCT:
    case NODE_POWER:
        return fold(reader, node);
    case NODE_MIN:
    case NODE_MAX:
        return extreme(reader, node);
    case NODE_ABS:
        return term_abs(builder, infix_term(reader, node->first));
    case NODE_SQRT:
        return term_radical(builder, infix_term(reader, node->first), 2, false);
    case NODE_ODD_ROOT:
        return odd_root(reader, node);
    case NODE_IF:
        return choice(reader, node);
    case NODE_DET:
        return determinant(reader, node);
    case NODE_SIN:
    case NODE_COS:
    case NODE_TAN:
        return of_angle(reader, node);
    case NODE_ROOT:
    case NODE_ROOT_FROM_ABOVE:
    case NODE_COUNTED_ROOT:
        return root(reader, node);
    default:
        infix_refuse(reader, node, "a term");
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

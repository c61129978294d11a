#include "io/syntax/evaluate.h"

#include "io/input/term.h"
#include "io/syntax/derived.h"

#include <string.h>

enum { MAX_COUNT = 1000, MAX_SEARCHES = 50 };

/* What a name means inside a binder; its symbol's `local`. */
typedef struct {
    Symbol *symbol;
    void *shadowed;
    Var var;
    bool used;
} Bound;

static Term infix_term(InfixReader *reader, const Node *node);

void infix_start(InfixReader *reader, Source *source, Format format, VarVec *free) {
    Store *store = source->store;
    *reader = (InfixReader){
        .parser = {.store = store, .source = source, .lexer = {.source = source, .format = format}},
        .builder = {.store = store, .source = source},
        .free = free};
    vec_each (var, free) {
        Symbol *symbol = symbol_of(store, &reader->parser.lexer.symbols, store_var_name(store, *var));
        *meaning_of(&reader->parser, symbol) = (Meaning){.is_variable = true, .free = *var};
    }
}

Var infix_free_variable(InfixReader *reader, Symbol *symbol, int place) {
    Meaning *meaning = meaning_of(&reader->parser, symbol);
    if (meaning->free == NO_VAR) {
        reader->builder.place = place;
        if (reader->parser.lexer.format == FORMAT_MATHEMATICA && symbol->text[0] == '#')
            source_error(reader->parser.source, place, "'#' can only stand in Root");
        meaning->free = builder_new_var(&reader->builder, symbol->text);
        vec_push(reader->parser.store, reader->free, meaning->free);
        vec_push(reader->parser.store, &reader->first_places, place);
    }
    return meaning->free;
}

static Var variable(InfixReader *reader, const Node *name) {
    Bound *bound = name->symbol->local;
    if (!bound)
        return infix_free_variable(reader, name->symbol, name->place);
    bound->used = true;
    return bound->var;
}

static void bind(Bound *bound, Symbol *symbol, Var var) {
    *bound = (Bound){.symbol = symbol, .shadowed = symbol->local, .var = var};
    symbol->local = bound;
}

static void unbind(const Bound *bound) {
    bound->symbol->local = bound->shadowed;
}

static Fraction number(InfixReader *reader, const Node *node) {
    Builder *builder = &reader->builder;
    if (node->kind == NODE_INTEGER)
        return fraction_of(builder, poly_int(builder->store, node->value));
    return fraction_from_decimal(builder, builder->source->text.at + node->place, node->length);
}

static int small_integer(InfixReader *reader, const Node *node, int least, int most, const char *what) {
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
    Bound bound;
    bind(&bound, poly->next->symbol, var);
    Term term = infix_term(reader, poly);
    unbind(&bound);
    const Poly *p = term_as_poly(&term);
    if (!p || !poly_degree(p, var))
        source_error(source, poly->place, "expected a polynomial in which %s occurs",
                     source_quote_name(source, poly->next->symbol->text));
    if (root->kind == NODE_SIMPLE_ROOT && !is_squarefree_univariate(&reader->builder, p))
        source_error(source, poly->place,
                     "Root is only read with constant coefficients and no multiple roots");
    return p;
}

static int root_index(InfixReader *reader, const Node *root) {
    const Node *name = root->first->next->next;
    if (name->kind != NODE_NAME)
        source_error(reader->parser.source, name->place, "expected the variable whose root is meant");
    return small_integer(reader, root->first, 1, MAX_EXPONENT, "a root's index");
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
        return term_of_var(builder, variable(reader, node));
    case NODE_REFERENCE:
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

static Term infix_term(InfixReader *reader, const Node *node) {
    builder_enter(&reader->builder, node->place);
    Term term = evaluate_term(reader, node);
    builder_leave(&reader->builder);
    return term;
}

/* Whether `name relation root` needs no new variable: the root's polynomial is in that very name. */
static bool is_root_of(const Node *root, const Node *name) {
    if (!root || root->kind != NODE_ROOT || !name || name->kind != NODE_NAME)
        return false;
    const Node *own = root->first->next->next;
    return own->kind == NODE_NAME && own->symbol == name->symbol;
}

static const Formula *root_atom(InfixReader *reader, const Node *name, Relation relation, const Node *root) {
    int index = root_index(reader, root);
    Var var = variable(reader, name);
    return formula_root(reader->parser.store, var, relation, index, root_poly(reader, root, var));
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
                     a->kind == NODE_NAME ? root_atom(reader, a, relation, b)
                                          : root_atom(reader, b, relation_mirror(relation), a));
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

/* A free name in the tree that contains `part`. */
static const Node *find_longer_name(const Node *node, const char *part, int depth) {
    if (node->kind == NODE_NAME) {
        const Meaning *meaning = node->symbol->global;
        bool fits = !node->symbol->local && meaning->free != NO_VAR && strstr(node->symbol->text, part);
        return fits ? node : NULL;
    }
    const Node *found = NULL;
    for (const Node *operand = node->first; operand && !found && depth < MAX_NESTING; operand = operand->next)
        found = find_longer_name(operand, part, depth + 1);
    return found;
}

static void warn_of_joined_name(InfixReader *reader, const Symbol *unused, const Node *body) {
    Source *source = reader->parser.source;
    if (reader->parser.lexer.format != FORMAT_TEXT || ++reader->searches > MAX_SEARCHES)
        return;
    const Node *longer = find_longer_name(body, unused->text, 0);
    if (!longer)
        return;
    const char *name = longer->symbol->text;
    const char *part = strstr(name, unused->text);
    const char *rest = part + strlen(unused->text);
    const char *product = store_printf(source->store, "%.*s%s%s%s%s", (int)(part - name), name,
                                       part > name ? "*" : "", unused->text,
                                       !*rest            ? ""
                                       : is_digit(*rest) ? "^"
                                                         : "*",
                                       rest);
    source_warn(source, SEVERITY_WARNING, longer->place,
                "%s is quantified but does not occur, and %s is one name; did you mean %s?",
                source_quote_name(source, unused->text), source_quote_name(source, name),
                source_quote_name(source, product));
}

static const Formula *counted(InfixReader *reader, const Node *node, Var var, const Formula *body) {
    Store *store = reader->parser.store;
    if (node->kind == NODE_CONNECTED)
        return formula_connected(store, var, body);
    if (node->kind == NODE_INFINITE)
        return formula_at_least(store, INFINITELY_MANY, var, body);
    if (node->kind == NODE_ALMOST_ALL)
        return formula_not(store, formula_at_least(store, INFINITELY_MANY, var, formula_not(store, body)));
    int count = small_integer(reader, node->first->next->next, 0, MAX_COUNT, "a count");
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
        bind(bound + vars.len, name->symbol, builder_new_var(builder, name->symbol->text));
        vec_push(builder->store, &vars, bound[vars.len].var);
    }
    const Formula *f = infix_formula(reader, node->first->next);
    for (int i = 0; i < vars.len; i++)
        if (!bound[i].used)
            warn_of_joined_name(reader, bound[i].symbol, node->first->next);
    for (int i = vars.len - 1; i >= 0; i--)
        unbind(bound + i);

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
    Var last = node->first->next ? variable(reader, node->first->next) : NO_VAR;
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
